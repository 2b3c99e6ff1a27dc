import { assert, assertEquals } from "@std/assert";
import { CollisionSpace, Geometry, Path, Random, Sprite, teleport } from "@leveret/engine";
import { block, blockSprite, SKIN, walker } from "../support/bodies.ts";
import { placed, randomShape } from "../support/shapes.ts";

function spaceOf(members) {
  const space = new CollisionSpace();
  for (const member of members) space.add(member);
  return {
    colliders: space,
    add: (member) => space.add(member),
    remove: (member) => space.remove(member),
  };
}

function setOf(members) {
  const set = new Set(members);
  return { colliders: set, add: (member) => set.add(member), remove: (member) => set.delete(member) };
}

/** Ways to take a sprite from x = 0 to x = 30 that are not motion. `wait` lets the body move. */
const JUMPS = {
  "teleport": ({ sprite }) => sprite.teleport(30, sprite.y),
  "a new parent": ({ sprite }) => new Sprite(SKIN, { x: 30 }).addChild(sprite),
  "mirroring": ({ sprite }) => Object.assign(sprite, { x: 30, scaleX: -1 }),
  "mirroring both ways": ({ sprite }) => Object.assign(sprite, { x: 30, scaleX: -1, scaleY: -1 }),
  "a new geometry": ({ sprite }) => Object.assign(sprite, { x: 30, geometry: new Geometry(sprite.geometry) }),
  "leaving the collection": ({ sprite, collection, wait }) => {
    collection.remove(sprite);
    wait();
    sprite.x = 30;
    collection.add(sprite);
  },
  "a while without geometry": ({ sprite, wait }) => {
    const { geometry } = sprite;
    sprite.geometry = null;
    wait();
    Object.assign(sprite, { x: 30, geometry });
  },
};

for (const [name, jump] of Object.entries(JUMPS)) {
  Deno.test(`an obstacle that jumps by ${name} neither carries nor pushes, and does when it moves again`, () => {
    for (const collect of [setOf, spaceOf]) {
      for (const kind of ["solids", "platforms"]) {
        const sprite = blockSprite(0, 5, 200, 10);
        const collection = collect([sprite]);
        const rider = walker({ x: 10, y: -0.01 }, { [kind]: collection.colliders }, 0);
        rider.run(5);
        assert(rider.body.onGround);
        jump({ sprite, collection, wait: rider.run });
        rider.run();
        rider.assertAt(10, 0);
        sprite.x += 7;
        rider.run();
        rider.assertAt(17, 0);
      }

      const sprite = blockSprite(0, 0, 2, 60);
      const collection = collect([sprite]);
      const bystander = walker({ x: 15, y: 0 }, { solids: collection.colliders }, 0);
      bystander.run(5);
      jump({ sprite, collection, wait: bystander.run });
      bystander.run();
      assertEquals(bystander.at, { x: 15, y: 0 });
      sprite.x -= 500;
      bystander.run();
      bystander.assertAt(-475, 0);
    }
  });
}

Deno.test("a member that is taken out of a space and put back between two moves has jumped", () => {
  const wall = block(-20, -30, 2, 60);
  const { colliders, add, remove } = spaceOf([wall]);
  const { at, run } = walker({ x: 0, y: 0 }, { solids: colliders }, 0);
  run(3);
  remove(wall);
  wall.apply(50, 0, 0, 1, 1);
  add(wall);
  run();
  teleport(wall, 0, 0);
  run();
  assertEquals(at, { x: 0, y: 0 });
});

Deno.test("a ground that grows to one side does not carry, and one that changes as it moves does", () => {
  const ground = new Geometry(40, 10);
  ground.apply(0, 5, 0, 1, 1);
  const { run, assertAt } = walker({ x: 0, y: 0 }, { solids: [ground] });
  run(2);
  ground.set(Path.rectangle(0, 0, 60, 10));
  ground.apply(10, 5, 0, 1, 1);
  run();
  assertAt(0, 0);
  ground.set(Path.rectangle(0, 0, 62, 10));
  ground.apply(15, 5, 0, 1, 1);
  run();
  assertAt(5, 0);
});

Deno.test("a body that was teleported is not carried by its old ground, nor hit by what passed before it came", () => {
  const ground = blockSprite(0, 5, 200, 10);
  const wall = blockSprite(-50, -20, 2, 30);
  const hero = new Sprite(SKIN, { x: -70 });
  const { run, assertAt } = walker(hero, { solids: [ground, wall] });
  run(2);
  ground.x += 9;
  wall.x += 100;
  hero.teleport(0, 0);
  run();
  assertAt(0, 0);
  ground.x += 9;
  hero.teleport(1, 0);
  run();
  assertAt(1, 0);

  const plain = walker({ x: 0, y: 0 }, { solids: [ground] });
  plain.run(2);
  ground.x += 9;
  plain.at.x = 40;
  plain.run();
  plain.assertAt(40, 0);
  ground.x += 9;
  plain.at.x += 1;
  plain.run();
  plain.assertAt(50, 0);
});

Deno.test("a body is not pushed by another body that was teleported across it", () => {
  const other = walker(new Sprite(SKIN, { x: -30 }), {}, 0);
  const { at, run } = walker({ x: 0, y: 0 }, { solids: [other.body] }, 0);
  run();
  other.at.teleport(30, 0);
  run();
  assertEquals(at.x, 0);
});

Deno.test("a turning, scaling and moving obstacle moves only the bodies that it touches, and keeps out of them", () => {
  const random = new Random(3);
  const counts = { clear: 0, touched: 0 };
  for (let round = 0; round < 400; round++) {
    const from = [0, 0, random.range(-3, 3), random.range(0.3, 2), random.range(0.3, 2)];
    const change = (size) => random.pick([0, random.range(-size, size)]);
    const to = [change(60), change(60), from[2] + change(3), from[3] * 2 ** change(1.5), from[4] * 2 ** change(1.5)];
    const obstacle = placed(randomShape(random), ...from);
    const start = { x: random.range(-60, 60), y: random.range(-60, 60) };
    const { at, body, run, crushes } = walker({ ...start }, { solids: [obstacle] }, 0);
    const withMargin = Path.rectangle(start.x - 5, start.y - 13, 10, 14);
    if (obstacle.intersects(withMargin)) continue;

    const ghost = new Geometry(obstacle);
    const passes = (shape) =>
      Array.from({ length: 201 }, (_, i) => i / 200).some((time) => {
        ghost.apply(...from.map((value, k) => value + (to[k] - value) * time));
        return ghost.intersects(shape);
      });
    run();
    obstacle.apply(...to);
    run();
    if (!passes(withMargin)) {
      counts.clear++;
      assertEquals(at, start, `round ${round}`);
    } else if (passes(Path.rectangle(start.x - 2, start.y - 10, 4, 8))) {
      counts.touched++;
      assert(crushes.length > 0 || at.x !== start.x || at.y !== start.y, `round ${round}`);
    }
    assert(crushes.length > 0 || !body.geometry.intersects(obstacle), `round ${round}`);
  }
  assert(counts.clear > 100 && counts.touched > 20, JSON.stringify(counts));
});

Deno.test("a door turns about its hinge, and the short way round", () => {
  const door = blockSprite(0, 0, 100, 2);
  door.originX = -50;
  door.rotation = 2 * Math.PI - 0.8;
  const behind = walker({ x: -7, y: 6 }, { solids: [door] }, 0);
  const before = walker({ x: 80, y: 6 }, { solids: [door] }, 0);
  behind.run();
  before.run();
  door.rotation = 0.8;
  behind.run();
  before.run();
  assertEquals(behind.at, { x: -7, y: 6 });
  assert(before.at.y > 30, `${before.at.y}`);
});

Deno.test("a tilting plank keeps its rider, solid or not", () => {
  for (const kind of ["solids", "platforms"]) {
    const plank = block(-100, 0, 200, 4);
    const { at, body, run, crushes } = walker({ x: 50, y: 0 }, { [kind]: [plank] });
    run(2);
    for (let i = 1; i < 200; i++) {
      const tilt = 0.5 * Math.sin(i / 10);
      plank.apply(0, 0, tilt, 1, 1);
      run();
      assert(body.onGround && Math.abs(at.x - 50) < 9, `${kind} ${i} ${at.x}`);
      const lowerFoot = at.x - 4 * Math.sign(tilt);
      assert(Math.abs(at.y - lowerFoot * Math.tan(tilt)) < 0.01, `${kind} ${i} ${at.y}`);
    }
    assertEquals(crushes, []);
  }
});

Deno.test("the floor and the walls of a fast train carry a body just as far, in any order", () => {
  const parts = [block(-20, 0, 40, 2), block(-12, -30, 2, 30), block(10, -30, 2, 30), block(-20, -14, 40, 2)];
  const random = new Random(1);
  for (let round = 0; round < 12; round++) {
    for (const part of parts) part.apply(0, 0, 0, 1, 1);
    const { run, assertAt, crushes } = walker({ x: 1, y: 0 }, { solids: random.shuffled(parts) });
    run(2);
    for (let i = 0; i < 5; i++) {
      const [x, y] = [random.range(-50, 50), random.range(-50, 50)];
      for (const part of parts) part.apply(x, y, 0, 1, 1);
      run();
      assertAt(x + 1, y);
    }
    assertEquals(crushes, []);
  }
});

Deno.test("a body that a solid lands on is put out by the shortest way that is free", () => {
  for (const [size, x, expected] of [[20, 9, -5], [20, -2, 12], [100, 1, -53]]) {
    const crate = blockSprite(500, -size / 2, size, size);
    const { run, assertAt, crushes } = walker({ x: 0, y: 0 }, { solids: [block(-200, 0, 400, 0.5), crate] });
    run(2);
    crate.teleport(x, crate.y);
    run();
    assertAt(expected, 0);
    assertEquals(crushes, []);
  }
});
