import { assert, assertAlmostEquals, assertEquals, assertFalse } from "@std/assert";
import * as fc from "fast-check";
import { Area, Path, Random, raycast, separation, slide, sweep, Vector2 } from "@leveret/engine";
import { box, latticePath, placed, randomShape } from "../support/shapes.ts";

const xy = (point) => [point.x + 0, point.y + 0];

Deno.test("the separating vector leaves a corner diagonally, and a convex shape by its nearest side", () => {
  assertEquals(xy(separation(box(7, 1, 4, 4), box(0, 0, 10, 10))), [3, 0]);
  assertEquals(separation(box(10, 0, 4, 4), box(0, 0, 10, 10)), null);
  const corner = Area.from(box(0, 0, 1000, 1000)).subtract(box(100, 0, 900, 900));
  assert(separation(box(98, 891, 10, 10), corner).equals({ x: 2, y: -1 }, 1e-6));
  assert(separation(corner, box(30, 500, 10, 10)).equals({ x: 40, y: 0 }, 1e-6));
});

Deno.test("the separating vector separates, and no shorter move does", () => {
  const random = new Random(6);
  let tested = 0;
  for (let i = 0; i < 150; i++) {
    const shape = randomShape(random);
    const obstacle = placed(randomShape(random), random.range(-20, 20), 5, i, random.pick([1, -1, 6]));
    const at = ({ x, y }) => placed(shape, x, y, 1, 0.8);
    const move = separation(at({ x: 0, y: 0 }), obstacle);
    if (!move) continue;
    tested++;
    assertFalse(at(move).intersects(obstacle));
    for (let k = 0; k < 24; k++) {
      assert(at(move.rotate(k * Math.PI / 12).scale(k % 2 ? 0.98 : random.next())).intersects(obstacle));
    }
  }
  assert(tested > 80);
});

Deno.test("a ray gives the first point and normal, and cannot slip through a corner", () => {
  const frame = Area.from(box(0, 0, 10, 10)).subtract(box(2, 2, 6, 6));
  const cast = (x0, y0, x1, y1, shape = frame) => {
    const hit = raycast({ x: x0, y: y0 }, { x: x1, y: y1 }, shape);
    return hit && [hit.fraction, ...xy(hit.point), ...xy(hit.normal)];
  };
  assertEquals(cast(-10, 5, 30, 5), [0.25, 0, 5, -1, 0]);
  assertEquals(cast(5, 5, 5, 11), [0.5, 5, 8, 0, -1]);
  assertEquals(cast(1, 1, 1, -9), [0, 1, 1, 0, 1]);
  assertEquals([cast(-10, 5, -1, 5), cast(0, 5, -5, 5), cast(5, 5, 5, 5), cast(0, 0, 1, 1, new Path())], [
    null,
    null,
    null,
    null,
  ]);
  assertEquals(cast(-5, -5, 5, 5).slice(0, 3), [0.5, 0, 0]);
  const { point, normal } = raycast({ x: -200, y: 60 }, { x: 0, y: 60 }, Path.circle(0, 0, 100));
  assert(point.equals({ x: -80, y: 60 }, 0.1) && normal.equals({ x: -0.8, y: 0.6 }, 0.04));
});

Deno.test("a sweep cannot tunnel, and glides over the seam between two tiles", () => {
  const hit = sweep(box(0, 0, 1, 1), { x: 1e6, y: 0 }, box(501, -5, 0.01, 10));
  assertEquals([hit.fraction, xy(hit.normal), hit.point.x], [0.0005, [-1, 0], 501]);
  assertEquals(sweep(box(0, 0, 1, 1), { x: 5, y: 0 }, box(2, 1, 1, 1)), null);
  assertEquals(sweep(box(0, 0, 1, 1), { x: 4, y: 0 }, box(2, 0, 1, 1)).fraction, 0.25);
  assertEquals(sweep(box(0, 0, 4, 4), { x: 1, y: 0 }, box(3, 0, 9, 4)).fraction, 0);
  assertEquals(sweep(box(0, 0, 4, 4), { x: -1, y: 0 }, box(3, 0, 9, 4)), null);
});

/** Whether the boundary touches itself. A corner that grazes exactly such a point is stopped, to be safe. */
function pinched(shape) {
  const rings = Area.from(shape).toPath().flatten().map((ring) => ring.map(([x, y]) => new Vector2(x, y)));
  const edges = rings.flatMap((ring) => ring.map((from, i) => [from, ring.at(i - 1)]));
  return rings.flat().some((p) =>
    edges.filter(([a, b]) => a.distanceTo(p) + b.distanceTo(p) - a.distanceTo(b) < 1e-9).length > 2
  );
}

Deno.test("a sweep stops exactly where the shapes begin to intersect, corner to corner too", async () => {
  const step = fc.integer({ min: -2, max: 2 });
  await fc.assert(
    fc.property(
      latticePath,
      latticePath,
      step,
      step,
      step,
      fc.constantFrom(0, 0.6),
      (shape, other, dx, dy, side, theta) => {
        const start = new Vector2(-7 * dx + side, -7 * dy).rotate(theta);
        const motion = new Vector2(14 * dx, 14 * dy).rotate(theta);
        const obstacle = placed(other, 0, 0, theta);
        const at = (t) => placed(shape, ...xy(motion.scale(t).add(start)), theta);
        fc.pre(!at(0).intersects(obstacle));
        const hit = sweep(at(0), motion, obstacle);
        const end = hit?.fraction ?? 1;
        for (let k = 0; k <= 40; k++) assertFalse(at(end * k / 40).intersects(obstacle));
        if (hit && end < 1 && !pinched(shape) && !pinched(other)) {
          assert(at(end + 1e-5).intersects(obstacle) && hit.normal.dot(motion) < 0);
        }
      },
    ),
    { seed: 1, numRuns: 1500 },
  );
});

Deno.test("sliding follows a slope, stops in a corner and pushes out", () => {
  const slope = Path.polygon([[-50, 50], [50, -50], [50, 50]]);
  const floor = box(-99, 1, 198, 9);
  const wall = box(5, -99, 9, 198);
  assert(slide(box(-1, -1, 1, 1), { x: 10, y: 0 }, [slope]).motion.equals({ x: 5, y: -5 }, 1e-6));
  const { motion, hits } = slide(box(0, -1, 1, 1), { x: 20, y: 20 }, [wall, floor]);
  assert(motion.equals({ x: 4, y: 1 }, 1e-6));
  assertEquals(hits.map((hit) => [hit.object === floor, ...xy(hit.normal)]), [[true, 0, -1], [false, -1, 0]]);
  assertAlmostEquals(slide(box(0, 0.25, 1, 1), { x: 0, y: 0 }, [floor]).motion.y, -0.25);
});

Deno.test("a body that is thrown about a cave never ends up in the rock", () => {
  const random = new Random(9);
  const rock = Area.from(box(-300, -300, 600, 600));
  const cave = rock.subtract(
    Area.fromAll(Array.from({ length: 30 }, (_, i) => placed(randomShape(random), i * 7 - 100, i % 5 * 9, i, 2))).union(
      box(-20, -20, 40, 40),
    ),
  );
  for (const shape of [box(-3, -3, 6, 6), Path.circle(0, 0, 4)]) {
    let place = new Vector2();
    let travelled = 0;
    for (let i = 0; i < 1500; i++) {
      const { motion } = slide(
        placed(shape, place.x, place.y),
        Vector2.fromAngle(i / 40 + random.next(), random.pick([1, 9, 900])),
        [cave],
      );
      place = place.add(motion);
      travelled += motion.length;
      assert(!cave.intersects(placed(shape, place.x, place.y)) && rock.contains(place.x, place.y));
    }
    assert(travelled > 1500);
  }
});
