import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import { Area, Path, Random, separation } from "@leveret/engine";
import { box, placed, star } from "../support/shapes.ts";

function rows(count: number, length: number, gap = 4) {
  const path = new Path();
  for (let i = 0; i < count; i++) path.moveTo(0, i * gap).lineTo(length, i * gap);
  return path;
}

Deno.test("a large area answers for a small part as its cells say, mirrored or not", () => {
  const random = new Random(4);
  for (const [density, scaleX] of [[0.25, 1], [0.6, -1], [0.9, 1]]) {
    const filled = Array.from({ length: 60 }, () => Array.from({ length: 60 }, () => random.chance(density)));
    const cells = filled.flatMap((line, y) => line.flatMap((isFilled, x) => isFilled ? [box(x, y, 1, 1)] : []));
    const shape = placed(Area.fromAll(cells), scaleX < 0 ? 60 : 0, 0, 0, scaleX, 1);
    const isFilled = (x, y) => filled[Math.floor(y)]?.[scaleX < 0 ? 59 - Math.floor(x) : Math.floor(x)] ?? false;
    for (let i = 0; i < 300; i++) {
      // Halves land on edges and corners as often as not.
      const [x, y] = [random.integer(-4, 122) / 2, random.integer(-4, 122) / 2];
      assertEquals(shape.contains(x, y), isFilled(x, y), `${x}, ${y}`);
      const side = random.integer(1, 8);
      let quarters = 0;
      for (let k = 0; k < side * side; k++) {
        quarters += Number(isFilled(x + k % side / 2, y + Math.floor(k / side) / 2));
      }
      const probe = box(x, y, side / 2, side / 2);
      assertAlmostEquals(shape.intersection(probe).area, quarters / 4, 1e-6);
      assertEquals(shape.intersects(probe), quarters > 0);
    }
  }
});

Deno.test("the overlap with a long, winding outline is what subtraction leaves out", () => {
  const random = new Random(8);
  const terrain = Area.from(Path.polygon(star(400, 500, 300))).subtract(Path.polygon(star(90, 250, 30)));
  for (let i = 0; i < 40; i++) {
    const probe = Area.from(Path.circle(random.range(-450, 450), random.range(-450, 450), random.range(1, 60)));
    assertAlmostEquals(terrain.intersect(probe).area, probe.area - probe.subtract(terrain).area, 1e-4);
  }
  const bite = Path.circle(0, 280, 15);
  assert(!terrain.subtract(bite).intersects(bite));
});

Deno.test("dashes are counted over all subpaths, and in a pattern that hides them", () => {
  assertThrows(() => Area.stroke(rows(3000, 2000), { dashes: [1, 1] }), RangeError, "more than 100000");
  const dashes = [...Array(4000).fill(0), 1e9, 1e9];
  assertThrows(() => Area.stroke(rows(100, 10), { dashes }), RangeError, "longer dashes");
});

Deno.test("a stroke of many lines covers what they cover one by one", () => {
  const dashed = Area.stroke(rows(3, 2000), { dashes: [1, 1] });
  assertEquals([dashed.area, dashed.pieces().length], [3000, 3000]);
  assertEquals(Area.stroke(rows(1, 2000), { dashes: [1, 1], cap: "square", width: 2 }).polygons()[0].outer.length, 4);

  const random = new Random(6);
  const lines = Array.from({ length: 700 }, () => {
    const [x, y] = [random.range(0, 200), random.range(0, 200)];
    return new Path().moveTo(x, y).lineTo(x + random.range(-20, 20), y + random.range(-20, 20));
  });
  const together = Area.stroke(lines.reduce((all, line) => all.append(line), new Path()), { width: 2 });
  assertAlmostEquals(together.xor(Area.fromAll(lines.map((line) => Area.stroke(line, { width: 2 })))).area, 0, 1e-4);
});

Deno.test("a long level row keeps its place through a union and an offset", () => {
  const row = Area.fromAll(Array.from({ length: 600 }, (_, i) => box(10 + i * 4, 5, 1, 2)));
  const grown = row.offset(0.5, { join: "miter" });
  assertEquals([row.area, row.bounds], [1200, { x: 10, y: 5, width: 2397, height: 2 }]);
  assertEquals([grown.area, grown.bounds], [3600, { x: 9.5, y: 4.5, width: 2398, height: 3 }]);
});

Deno.test("shapes that would take millions of points are refused", () => {
  const random = new Random(1);
  const grid = rows(2000, 8000);
  for (let i = 0; i < 2000; i++) grid.moveTo(i * 4, 0).lineTo(i * 4, 8000);
  const scribble = Path.polygon(Array.from({ length: 9000 }, () => [random.next(), random.next()]));
  const specks = Area.stroke(rows(50, 200), { dashes: [1, 1] });
  const wideDots = { dashes: [1, 1], width: 900, cap: "round" };
  assertThrows(() => Area.stroke(grid), RangeError, "cross about");
  assertThrows(() => Area.from(scribble), RangeError, "cross about");
  assertThrows(() => specks.offset(1e6), RangeError, "cross about");
  assertThrows(() => Area.stroke(rows(1, 20_000), wideDots), RangeError, "cross about");
  const burr = placed(star(800, 50, 49));
  assertThrows(() => separation(burr, placed(burr, 5)), RangeError, "simplify");
});

Deno.test("curves and round joins that would take millions of points are made coarser", () => {
  const circles = new Path();
  for (let i = 0; i < 200; i++) circles.append(Path.circle(0, 0, 1e9));
  const lines = circles.flatten(0.05);
  assertEquals(lines.length, 200);
  assert(lines[0].length > 2000 && lines[0].length <= 2500, `${lines[0].length}`);

  const zigzag = new Path().moveTo(0, 0);
  for (let i = 1; i < 300; i++) zigzag.lineTo(i, i % 2 * 10);
  const blob = Area.stroke(zigzag, { width: 2e9, join: "round" });
  // Two opposite sectors, each as wide as the turn at a corner.
  assertAlmostEquals(blob.area / 1e18, 2 * Math.atan(10), 1e-3);
  assert(blob.polygons()[0].outer.length < 5000);
});

Deno.test("a point that is level with the tips of a large shape's teeth is outside it", () => {
  const teeth = Array.from({ length: 600 }, (_, i) => [i * 2, i % 2 ? 0 : 10]);
  const saw = Area.from(Path.polygon([...teeth, [1200, 20], [0, 20]]));
  for (const shape of [saw, placed(saw, 1200, 0, 0, -1, 1)]) {
    for (let x = 2; x < 300; x += 4) assertEquals([shape.contains(x + 1, 0), shape.contains(x, 10)], [false, true]);
  }
});
