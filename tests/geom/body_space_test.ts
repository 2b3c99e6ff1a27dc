import { assert, assertEquals } from "@std/assert";
import { CollisionGroup, CollisionSpace, Geometry, Random, Sprite, teleport } from "@leveret/engine";
import { block, blockSprite, SKIN, walker } from "../support/bodies.ts";
import { box, placed } from "../support/shapes.ts";

/** Counts how often its geometry is read. */
class Counted {
  static reads = 0;
  constructor(readonly shape: Geometry) {}

  get geometry() {
    Counted.reads++;
    return this.shape;
  }
}

function moveBy(member, x: number, y: number, jumps: boolean) {
  if (member instanceof Sprite) {
    if (jumps) member.teleport(member.x + x, member.y + y);
    else Object.assign(member, { x: member.x + x, y: member.y + y });
    return;
  }
  const { bounds } = member;
  const [toX, toY] = [bounds.x + bounds.width / 2 + x, bounds.y + bounds.height / 2 + y];
  if (jumps) teleport(member, toX, toY);
  else member.apply(toX, toY, 0, 1, 1);
}

Deno.test("bodies among the groups of a space move exactly as among arrays, whatever the members do", () => {
  for (let seed = 0; seed < 9; seed++) {
    const random = new Random(seed);
    const space = new CollisionSpace();
    const lists = { solids: [], platforms: [], coins: [] };
    const add = (member, group) => {
      space.add(member, group);
      lists[group].push(member);
    };
    const spawn = () => {
      const [x, y] = [random.range(-400, 400), random.range(-300, 100)];
      const [width, height] = [random.range(2, 70), random.range(2, 20)];
      const member = random.chance(0.5)
        ? blockSprite(x, y, width, height)
        : placed(box(-width / 2, -height / 2, width, height), x, y);
      add(member, random.pick(Object.keys(lists)));
    };
    const floor = block(-9000, 100, 18_000, 10);
    space.add(floor, "solids");
    lists.solids.push(floor);
    for (let i = 0; i < 150; i++) spawn();
    const groups = { solids: new CollisionGroup(space, "solids"), platforms: new CollisionGroup(space, "platforms") };
    const twins = [-200, 0, 200].map((
      x,
    ) => [walker({ x, y: -50 }, { ...groups }), walker({ x, y: -50 }, { ...lists })]);
    const hidden = new Map();

    for (let step = 0; step < 150; step++) {
      for (let i = 0; i < 4; i++) {
        const list = lists[random.pick(Object.keys(lists))];
        const member = random.chance(0.3) && twins[0][1].body.ground?.object || random.pick(list);
        if (member === floor) continue;
        const reach = random.pick([3, 40, 600]);
        const action = random.pick(["move", "move", "move", "jump", "spawn", "remove", "hide"]);
        if (action === "spawn") spawn();
        else if (action === "remove" && list.includes(member)) space.remove(list.splice(list.indexOf(member), 1)[0]);
        else if (action === "hide" && member instanceof Sprite) {
          const { geometry } = member;
          member.geometry = hidden.get(member) ?? null;
          hidden.set(member, geometry);
        } else moveBy(member, random.range(-reach, reach), random.range(-reach, reach) / 4, action === "jump");
      }
      if (seed % 3 === 1 && random.chance(0.3)) space.update();
      for (const [inSpace, inArray] of twins) {
        if (seed % 3 === 2 && random.chance(0.2)) continue;
        const speed = random.pick([-200, 200, 200, -3000]);
        const leaps = random.chance(0.1);
        for (const each of [inSpace, inArray]) {
          if (leaps) each.body.velocityY = -400;
          each.run(1, speed);
        }
        const state = ({ at, body, crushes }) => [at, body.wall, body.onCeiling, crushes.length];
        assertEquals(state(inSpace), state(inArray), `seed ${seed}, step ${step}`);
        assert(inSpace.body.ground?.object === inArray.body.ground?.object);
      }
    }
    assert([...groups.solids].every((member, i) => member === lists.solids[i]));
  }
});

Deno.test("in a large space that is never refreshed, a far member that starts to move pushes at once", () => {
  for (const wall of [blockSprite(-5000, 0, 2, 60), placed(box(-1, -30, 2, 60), -5000)]) {
    const space = new CollisionSpace();
    for (let i = 0; i < 1500; i++) space.add(i === 700 ? wall : blockSprite(i * 10, 900, 8, 8));
    space.query({ x: 0, y: 0 });
    const { run, assertAt } = walker({ x: 0, y: 0 }, { solids: space }, 0);
    run(6);
    moveBy(wall, 5100, 0, false);
    run();
    assertAt(105, 0);
  }
});

Deno.test("in a refreshed space, a move reads few members, and finds those that start to move", () => {
  const space = new CollisionSpace();
  for (let i = 0; i < 3000; i++) space.add(new Counted(block(i * 10, 900, 8, 8)));
  const [near, far, unannounced] = [-60, -5000, -9000].map((x) => blockSprite(x, 0, 2, 60));
  for (const wall of [near, far, unannounced]) space.add(wall);
  space.refresh();
  const { run, assertAt } = walker({ x: 0, y: 0 }, { solids: space }, 0);
  run(4);
  Counted.reads = 0;
  run();
  assert(Counted.reads < 300, `${Counted.reads}`);

  near.x = 10;
  run();
  assertAt(15, 0);
  far.x = 50;
  space.update();
  run();
  assertAt(55, 0);
  unannounced.x += 1;
  run(13);
  unannounced.x = 90;
  run();
  assertAt(95, 0);
});

Deno.test("a body that stood idle is still carried by a ground that has since come to rest", () => {
  const ground = block(-20, 0, 40, 2);
  const space = new CollisionSpace();
  space.add(ground);
  const idle = walker({ x: 0, y: 0 }, { solids: space });
  idle.run(2);
  ground.apply(700, 0, 0, 1, 1);
  walker({ x: 0, y: 900 }, { solids: space }).run(50);
  idle.run();
  idle.assertAt(700, 0);
});

Deno.test("a body passes through its own sprite, and heeds a subclass of a space that hides members", () => {
  class Empty extends CollisionSpace {
    override [Symbol.iterator]() {
      return [].values();
    }
  }
  const hero = new Sprite(SKIN, { geometry: new Geometry(8, 24) });
  const [space, empty] = [new CollisionSpace(), new Empty()];
  space.add(hero);
  empty.add(block(10, -50, 5, 100));
  for (const solids of [space, empty]) walker(hero, { solids }, 0).run(30, 60);
  assertEquals([Math.round(hero.x), hero.y], [60, 0]);
});

Deno.test("queries stay right, in the order of adding, and read few members while members come and go", () => {
  const random = new Random(2);
  const space = new CollisionSpace();
  const members = [];
  const spawn = () => {
    const member = new Counted(block(random.range(0, 2000), random.range(0, 2000), random.pick([3, 60]), 20));
    members.push(member);
    space.add(member);
  };
  for (let i = 0; i < 2000; i++) spawn();
  space.refresh();
  for (let round = 0; round < 300; round++) {
    for (let i = 0; i < 8; i++) {
      spawn();
      const index = random.chance(0.7) ? members.length - 1 - random.integer(0, 300) : random.integer(0, 1500);
      space.remove(members.splice(index, 1)[0]);
    }
    const region = new Geometry(100, 100);
    region.apply(random.range(0, 2000), random.range(0, 2000), 0, 1, 1);
    Counted.reads = 0;
    const found = space.query(region).map((member) => members.indexOf(member));
    assert(Counted.reads < 300, `${Counted.reads}`);
    assertEquals(found, members.flatMap(({ shape }, i) => shape.intersects(region) ? [i] : []));
  }
});

Deno.test("a far member that comes back from having no geometry has jumped", () => {
  const wall = blockSprite(-900, 0, 2, 60);
  const { geometry } = wall;
  const space = new CollisionSpace();
  space.add(wall);
  const { at, run } = walker({ x: 0, y: 0 }, { solids: space }, 0);
  run(5);
  wall.geometry = null;
  run();
  Object.assign(wall, { x: 900, geometry });
  run();
  assertEquals(at, { x: 0, y: 0 });
});
