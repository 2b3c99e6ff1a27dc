import { assert, assertEquals } from "@std/assert";
import { Area, KinematicBody, Path, Random, teleport } from "@leveret/engine";
import { block, walker } from "../support/bodies.ts";
import { box, placed } from "../support/shapes.ts";

const floor = () => block(-500, 0, 1000, 1);

Deno.test("a body that is pushed against a thin wall is crushed there, at any speed, and is free afterwards", () => {
  for (const speed of [0.01, 0.7, 3, 25, 400]) {
    const wall = block(10, -100, 0.5, 100);
    const press = block(-904.5, -100, 900, 100);
    const { at, run, assertAt, crushes } = walker({ x: 0, y: 0 }, { solids: [floor(), press, wall] });
    run(2);
    for (let x = speed; x < 7 || x < 20 * speed && x < 900; x += speed) {
      press.apply(x, 0, 0, 1, 1);
      crushes.length = 0;
      run();
      assertAt(Math.min(6, Math.max(0, x - 0.5)), 0);
      if (Math.abs(x - 6.5) > 1e-3) assertEquals(crushes.length, x > 6.5 ? 1 : 0, `${speed} ${x}`);
    }
    assert(crushes[0].includes(press) && crushes[0].includes(wall));
    press.apply(0, 0, 0, 1, 1);
    crushes.length = 0;
    run(3, -60);
    assertEquals([Math.round(at.x), crushes], [3, []]);
  }
});

Deno.test("a press that only just touches a body does not crush it", () => {
  const press = block(-50, -40, 100, 10);
  const { run, assertAt, crushes } = walker({ x: 0, y: -3 }, { solids: [floor(), press] });
  run(20);
  press.apply(0, 18, 0, 1, 1);
  run(10, 60);
  assertAt(10, 0);
  assertEquals(crushes, []);
});

Deno.test("a solid lift crushes a body against the ceiling, and a one-way lift passes through it", () => {
  for (const kind of ["solids", "platforms"]) {
    const lift = block(-50, 0, 100, 30);
    const terrain = { solids: [block(-50, -21, 100, 1)], platforms: [] };
    terrain[kind].push(lift);
    const { at, body, run, crushes } = walker({ x: 0, y: 0 }, terrain);
    run(2);
    for (let y = 3; y <= 15; y += 3) {
      lift.apply(0, -y, 0, 1, 1);
      run();
      assert(at.y > -8.001);
    }
    assertEquals([crushes.length, body.onGround], kind === "solids" ? [3, true] : [0, false]);
  }
});

Deno.test("a wall pushes a body up a slope, and a press holds it on a gentle one", () => {
  const wall = block(-30, -200, 10, 200);
  const slope = placed([[0, 0], [100, -100], [100, 0]]);
  const pushed = walker({ x: -10, y: 0 }, { solids: [floor(), slope, wall] });
  pushed.run(2);
  wall.apply(70, 0, 0, 1, 1);
  pushed.run();
  pushed.assertAt(54, -58);
  assertEquals(pushed.crushes, []);

  const press = block(-500, -40, 1000, 10);
  const held = walker({ x: 0, y: -5 }, { solids: [placed([[-500, 20], [500, -20], [500, 20]]), press] });
  held.run(20);
  press.apply(0, 20, 0, 1, 1);
  held.run(3);
  held.assertAt(0, -0.16);
  assertEquals(held.crushes.length, 3);
});

Deno.test("a solid that jumps and pins a body crushes it where it stands", () => {
  const wall = block(4, -100, 1, 100);
  const bar = block(-4, -100, 1, 100);
  teleport(bar, -50, 0);
  const { run, assertAt, crushes } = walker({ x: 0, y: 0 }, { solids: [floor(), wall, bar] });
  run(2);
  teleport(bar, 1, 0);
  run(2);
  assertAt(0, 0);
  assertEquals(crushes.map((solids) => solids.includes(bar) && solids.includes(wall)), [true, true]);
});

Deno.test("a room that shrinks around a body crushes it, and does not throw it out", () => {
  const room = placed(Area.from(box(-21, -21, 42, 42)).subtract(box(-20, -20, 40, 40)));
  const { at, run, crushes } = walker({ x: 3, y: 8 }, { solids: [room] }, 0);
  for (let scale = 1; scale > 0.2; scale -= 0.02) {
    room.apply(0, 0, 0, scale, scale);
    run();
    assertEquals(crushes.length > 0, scale < 0.295, `${scale}`);
    assert(Math.abs(at.x) < 4 && at.y > 0 && at.y < 12, `${scale}: ${at.x}, ${at.y}`);
  }
});

Deno.test("onCrush is called once the move is complete, and may put the body elsewhere", () => {
  const press = block(-50, -30, 100, 10);
  const owner = { x: 0, y: 0 };
  const seen = [];
  const body = new KinematicBody(owner, Path.rectangle(-4, -12, 8, 12), {
    solids: [floor(), press],
    onCrush(crushed) {
      seen.push([crushed === body, owner.x, body.onGround]);
      owner.x = 200;
    },
  });
  body.move(1);
  press.apply(0, 10, 0, 1, 1);
  body.velocityX = 2;
  body.move(1);
  body.move(1);
  assertEquals([seen, owner.x], [[[true, 2, true]], 202]);
});

Deno.test("whatever moves, turns and jumps in a thin room, a body stays in it, and is clear of all or says so", () => {
  const random = new Random(5);
  let crushed = 0;
  for (let round = 0; round < 40; round++) {
    const walls = [block(-41, -41, 82, 1), block(-41, 40, 82, 1), block(-41, -41, 1, 82), block(40, -41, 1, 82)];
    const things = Array.from({ length: 3 }, () => {
      const [width, height] = [random.pick([1, 10, 50]), random.pick([1, 10, 50])];
      return { shape: placed(box(-width / 2, -height / 2, width, height), 99, 99), x: 99, y: 99, theta: 0 };
    });
    const solids = random.shuffled([...walls, ...things.map(({ shape }) => shape)]);
    const { at, body, run, crushes } = walker({ x: 0, y: 0 }, { solids });
    for (let step = 0; step < 50; step++) {
      for (const thing of things) {
        const share = random.pick([0, 0.05, 0.05, 1]);
        thing.x += (random.range(-50, 50) - thing.x) * share;
        thing.y += (random.range(-50, 50) - thing.y) * share;
        if (round % 2 && random.chance(0.3)) thing.theta += random.range(-0.5, 0.5);
        thing.shape.apply(thing.x, thing.y, thing.theta, 1, 1);
        if (random.chance(0.1)) teleport(thing.shape, thing.x, thing.y);
      }
      crushes.length = 0;
      run(1, random.range(-200, 200));
      const where = `round ${round}, step ${step}: ${at.x}, ${at.y}`;
      assert(Math.abs(at.x) < 36.001 && at.y < 40.001 && at.y > -28.001, where);
      const core = box(at.x - 3.999, at.y - 11.999, 7.998, 11.998);
      assert(crushes.length === 1 || !solids.some((solid) => solid.intersects(core)), where);
      assert(Number.isFinite(body.velocityY));
      crushed += crushes.length;
    }
  }
  assert(crushed > 20 && crushed < 1000, `${crushed}`);
});
