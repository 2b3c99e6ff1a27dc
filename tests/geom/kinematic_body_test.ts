import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { Area, Geometry, KinematicBody, Path } from "@leveret/engine";

function placed(shape) {
  const geometry = new Geometry();
  geometry.set(shape, 0, 0);
  geometry.apply(0, 0, 0, 1, 1);
  return geometry;
}
const box = (x, y, width, height) => placed(Path.rectangle(x, y, width, height));

/** A body 8 wide and 12 high, with its position between its feet. */
function hero(x, y, terrain) {
  const at = { x, y };
  const body = new KinematicBody(at, Path.rectangle(-4, -12, 8, 12), terrain);
  const run = (steps, speed = 0, each = () => {}) => {
    for (let i = 0; i < steps; i++) {
      body.velocityX = speed;
      body.velocityY += 15;
      body.move(1 / 60);
      each(i);
    }
  };
  const assertAt = (x, y) => assert(Math.hypot(at.x - x, at.y - y) < 1e-3, `(${at.x}, ${at.y}) is not (${x}, ${y})`);
  return { at, body, run, assertAt };
}

Deno.test("a body walks over a hill at a steady pace without leaving it, and stands still on its side", () => {
  const { body, run, assertAt } = hero(0, 0, {
    solids: [placed([[-50, 0], [20, 0], [60, -40], [100, 0], [300, 0], [300, 9], [-50, 9]])],
  });
  run(20, 120, () => assert(body.onGround));
  run(60);
  assertAt(40, -24);
  assert(body.ground.normal.equals({ x: -Math.SQRT1_2, y: -Math.SQRT1_2 }, 1e-9));
  run(20, 360, () => assert(body.onGround));
  assertAt(160, 0);
});

Deno.test("a steep slope is a wall from below, and is slid down from above", () => {
  const solids = [placed([[-90, 0], [20, 0], [40, -60], [40, 9], [-90, 9]])];
  const walker = hero(0, 0, { solids });
  walker.run(60, 100);
  walker.assertAt(16, 0);
  assertEquals([walker.body.wall, walker.body.onGround, walker.body.velocityX], [1, true, 0]);
  const faller = hero(30, -70, { solids });
  faller.run(90);
  assert(faller.body.onGround && faller.at.x <= 16 && Math.abs(faller.at.y) < 1e-3);
  const wedged = hero(1, -70, { solids: [placed([[0, 0], [20, -60], [20, 9], [-20, 9], [-20, -60]])] });
  wedged.run(90);
  wedged.assertAt(0, -12);
  assert(wedged.body.onGround);
});

Deno.test("a ceiling ends a jump, and a ledge ends the ground", () => {
  const { at, body, run } = hero(0, 0, { solids: [box(-10, 0, 20, 5), box(-10, -25, 20, 5)] });
  body.velocityY = -6000;
  run(1);
  assertEquals([body.onCeiling, body.velocityY, Math.round(at.y)], [true, 0, -8]);
  run(30);
  run(20, 60, () => assertEquals(body.onGround, at.x < 14 - 1e-9 || at.x < 14.5 && body.onGround));
});

Deno.test("a one-way platform is passed from below and the side, landed on, and dropped through", () => {
  const planks = placed(Area.fromAll([Path.rectangle(-20, -10, 40, 2), Path.rectangle(-20, -18, 40, 2)]));
  const { body, run, assertAt } = hero(-40, 0, { solids: [box(-99, 0, 200, 5)], platforms: [planks] });
  run(40, 60);
  assertAt(0, 0);
  assertEquals(body.dropThrough(), false);
  body.velocityY = -260;
  run(60);
  assertAt(0, -18);
  assert(body.ground.object === planks && body.dropThrough());
  run(60);
  assertAt(0, -10);
});

Deno.test("a moving platform carries a body any way, and catches one that it rises into", () => {
  for (const kind of ["solids", "platforms"]) {
    const lift = box(-20, 0, 40, 2);
    const { at, body, run, assertAt } = hero(3, 0, { [kind]: [lift] });
    run(1);
    for (let i = 1; i < 200; i++) {
      const x = 90 * Math.sin(i / 9);
      const y = 200 * Math.sin(i / 5);
      lift.apply(x, y, 0, 1, 1);
      run(1);
      assertAt(x + 3, y);
      assert(body.onGround);
    }
    lift.apply(0, 0, 0, 1, 1);
    run(1);
    at.y = -100;
    run(1);
    lift.apply(0, -500, 0, 1, 1);
    run(1);
    assertAt(3, -500);
  }
});

Deno.test("a fast, thin wall pushes a body ahead of it", () => {
  const wall = box(-31, -40, 1, 40);
  const { at, run } = hero(0, 0, { solids: [wall, box(-999, 0, 2000, 5)] });
  run(1);
  wall.apply(300, 0, 0, 1, 1);
  run(1);
  assertAlmostEquals(at.x, 274, 1e-3);
});

Deno.test("at any speed, a body stays in a thin room and out of what is in it", async () => {
  const speed = fc.oneof(fc.integer({ min: -300, max: 300 }), fc.integer({ min: -90_000, max: 90_000 }));
  const rock = fc.tuple(
    fc.integer({ min: -6, max: 5 }),
    fc.integer({ min: 1, max: 5 }),
    fc.integer({ min: 0, max: 4 }),
  );
  await fc.assert(
    fc.property(fc.array(rock), fc.array(fc.tuple(speed, speed), { minLength: 40 }), (rocks, speeds) => {
      const corners = (x, y) => [[x, y], [x + 16, y], [x + 16, y + 16], [x, y + 16]];
      const room = placed(Area.fromAll([
        Area.from(Path.rectangle(-96.1, -96.1, 192.2, 192.2)).subtract(Path.rectangle(-96, -96, 192, 192)),
        ...rocks.map(([x, y, cut]) => Path.polygon(corners(x * 16, y * 16).toSpliced(cut, 1))),
      ]));
      const { at, body } = hero(0, 0, { solids: [room] });
      for ([body.velocityX, body.velocityY] of speeds) {
        body.move(1 / 60);
        assert(Math.abs(at.x) <= 92 && at.y <= 96 && at.y >= -84 && !body.geometry.intersects(room));
      }
    }),
    { seed: 1, numRuns: 150 },
  );
});
