import { assert, assertAlmostEquals, assertEquals, assertFalse, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { Area, Geometry, Path, Random, Sprite } from "@leveret/engine";
import { solid } from "../support/drawing.ts";
import { box, latticePath, placed, randomShape, star } from "../support/shapes.ts";

Deno.test("Geometry agrees with Java2D", () => {
  // Each line has two placed paths, the area of their overlap, and points, as Java2D's Area answered for them.
  const file = Deno.env.get("LEVERET_JAVA2D_CASES") ?? new URL("java2d_cases.jsonl", import.meta.url);
  for (const line of Deno.readTextFileSync(file).trim().split("\n")) {
    const { a, b, area, points } = JSON.parse(line);
    const [one, other] = [a, b].map(({ path, rule, apply }) => placed(Path.fromSvg(path, rule), ...apply));
    assertEquals([one.intersects(other), other.intersects(one)], [area > 0, area > 0], line);
    assertAlmostEquals(one.intersection(other).area, area, area * 0.02 + 5, line);
    for (const [x, y, inside] of points) assertEquals(one.contains(x, y), inside, line);
  }
});

Deno.test("intersects agrees with intersection on shared edges, at any turn, flip, size and distance", async () => {
  const pose = fc.tuple(
    fc.constantFrom(0, 1e6),
    fc.constantFrom(0, Math.PI / 2, 0.7, -2),
    fc.constantFrom(1, -1, 0.01, 300),
  );
  await fc.assert(
    fc.property(
      latticePath,
      latticePath,
      pose,
      fc.constantFrom(0, 0, 1e-13, 1e-11, 1e-8, 1e-5),
      (one, other, [far, theta, scale], nudge) => {
        const place = (path, dx = 0) => placed(path, far + dx, far, theta, scale, Math.abs(scale));
        const a = place(one);
        const b = place(other, nudge);
        for (const [p, q] of [[a, b], [b, a], [a, a], [a, place(one, nudge)]]) {
          assertEquals(
            p.intersects(q),
            !p.intersection(q).isEmpty,
          );
        }
        // A transform of both changes nothing, and on the lattice itself the answer is exact.
        if (nudge === 0 && far === 0) assertEquals(a.intersects(b), Area.from(one).intersect(other).area > 1e-9);
        assertFalse(a.intersects(place(Area.from(box(-4, -4, 8, 8)).subtract(one))));
      },
    ),
    { seed: 1, numRuns: 3000 },
  );
});

Deno.test("intersects agrees with intersection for curved, holed and very detailed shapes", () => {
  const random = new Random(3);
  const shape = () => random.chance(0.1) ? star(300, 25, 23) : randomShape(random);
  for (let i = 0; i < 1500; i++) {
    const [a, b] = [0, 1].map(() =>
      placed(shape(), random.range(0, 50), random.range(0, 50), i, random.range(-2, 2), random.range(0.1, 1))
    );
    assertEquals(a.intersects(b), !a.intersection(b).isEmpty);
  }
});

Deno.test("containment counts as intersecting, and touching or lying in a hole does not", () => {
  const frame = Area.from(box(-9, -9, 18, 18)).subtract(box(-2, -1, 4, 2));
  const brick = new Geometry(4, 2);
  assertEquals([brick.intersects(box(-9, -9, 18, 18)), brick.intersects(box(0, 0, 0.1, 0.1))], [true, true]);
  assertEquals([brick.intersects(frame), brick.intersects(box(2, 0, 5, 5)), brick.intersects(box(1.999999, 0, 5, 5))], [
    false,
    false,
    true,
  ]);
});

Deno.test("rectangles, paths and areas are centred, and vertices are not", () => {
  const corners = [[-2, -1], [2, -1], [2, 1], [-2, 1]];
  const triangle = [[1, 1], [5, 1], [1, 4]];
  assertEquals([new Geometry().vertices, new Geometry().contains(0, 0), new Geometry(4, 2).vertices], [
    [],
    false,
    corners,
  ]);
  assertEquals(new Geometry(box(10, 10, 4, 2)).vertices, corners);
  assertEquals(new Geometry(Area.from(box(10, 10, 4, 2))).bounds, { x: -2, y: -1, width: 4, height: 2 });
  for (const source of [triangle, { vertices: triangle }, placed(triangle, 50, 50)]) {
    assertEquals([new Geometry(source).vertices, new Geometry(source).contains({ x: 2, y: 2 })], [triangle, true]);
  }
  assertEquals(Geometry.extractVertices(Path.fromSvg("M1 1H5L1 4Z")), triangle);
});

Deno.test("apply scales, then rotates, then translates, and set waits for it", () => {
  const geometry = placed(box(0, 0, 2, 1));
  geometry.apply({ x: 10, y: 20 }, Math.PI / 2, { x: 3, y: -1 });
  assert(geometry.contains(10.5, 25.5) && !geometry.contains(9.5, 25.5));
  assertAlmostEquals(geometry.shape.bounds.height, 6);
  geometry.set(box(0, 0, 1, 1), 5, 0);
  assertEquals([geometry.contains(10.5, 25.5), geometry.baseShape.toSvg()], [true, "M5 0L6 0L6 1L5 1Z"]);
  geometry.apply(10, 20, Math.PI / 2, 3, -1);
  assert(!geometry.contains(10.5, 25.5) && geometry.contains(10.5, 36));
  assertThrows(() => geometry.apply(0, 0, NaN, 1, 1), RangeError, "theta must be a finite number, but is NaN");
  assertThrows(() => new Geometry([[0, Infinity]]), RangeError, "Infinity");
});

Deno.test("an intersection does not move when its geometry does", () => {
  const geometry = new Geometry(2, 2);
  const area = Area.from(geometry);
  const rest = Area.from(geometry).subtract(box(9, 9, 1, 1));
  geometry.apply(50, 0, 0, 1, 1);
  assert(geometry.contains(50, 0) && area.contains(0, 0) && rest.contains(0, 0));
});

Deno.test("a sprite's geometry follows it", () => {
  const sprite = new Sprite(solid([0, 0, 0, 0]), { geometry: new Geometry(2, 2) });
  Object.assign(sprite, { x: 7, scaleX: 3 });
  assertEquals(sprite.geometry.bounds, { x: 4, y: -1, width: 6, height: 2 });
});
