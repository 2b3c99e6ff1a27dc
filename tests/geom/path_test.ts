import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { Area, Matrix, Path } from "@leveret/engine";
import { placed } from "../support/shapes.ts";

function assertBounds(path, ...expected) {
  Object.values(path.bounds).forEach((value, i) => assertAlmostEquals(value, expected[i], 1e-9));
}

Deno.test("SVG path data reads in all its spellings", () => {
  const cases = {
    "": "",
    "\uFEFF m1,2 3,4\r\n\th5v-6z l1 1": "M1 2L4 6L9 6L9 0ZM1 2L2 3",
    "M.5.5-1-1e1+2E-1 3.L1,2,3,4": "M0.5 0.5L-1 -10L0.2 3L1 2L3 4",
    "M0 0H1 2V3 4ZZm1 1l1 0": "M0 0L1 0L2 0L2 3L2 4ZM1 1L2 1",
    "M0 0C1 1 2 1 3 0s2-1 3 0S7 7 8 8": "M0 0C1 1 2 1 3 0C4 -1 5 -1 6 0C7 1 7 7 8 8",
    "M0 0q1 1 2 0t2 0T6 0S7 1 8 0T9 9": "M0 0Q1 1 2 0Q3 -1 4 0Q5 1 6 0C6 0 7 1 8 0Q8 0 9 9",
    "M0 0a5 5 0 015 5A0 3 0 0 0 9 9A1 1 0 1 1 9 9": "M0 0A5 5 0 0 1 5 5L9 9",
  };
  for (const [data, expected] of Object.entries(cases)) assertEquals(Path.fromSvg(data).toSvg(), expected);
});

Deno.test("malformed SVG path data throws an error that gives the place", () => {
  const cases = {
    "L1 1": 'expected "M" or "m" at index 0',
    "M1": "a number at index 2, but found the end",
    "M0 0X1": 'a command at index 4, but found "X1"',
    "M0 0L1,,2": "index 7",
    "M0 0L1 2,L3 4": "index 9",
    "M0 0A1 1 0 2 0 1 1": "a flag",
    "M0 0Z1": "a command",
    "M1e999 0": 'a finite number at index 1, but found "1e999 0"',
  };
  for (const [data, words] of Object.entries(cases)) assertThrows(() => Path.fromSvg(data), SyntaxError, words);
});

Deno.test("an SVG arc picks its centre by the flags, and grows if it cannot reach", () => {
  assertBounds(Path.fromSvg("M0 0A5 5 0 0 1 5 5"), 0, 0, 5, 5);
  assert(Path.fromSvg("M0 0A5 5 0 0 1 5 5").contains(3, 1.5) && Path.fromSvg("M0 0A5 5 0 0 0 5 5").contains(1.5, 3));
  assertBounds(Path.fromSvg("M0 0A5 5 0 1 1 5 5"), 0, -5, 10, 10);
  assertBounds(Path.fromSvg("M0 0A5 5 0 1 0 5 5"), -5, 0, 10, 10);
  assertBounds(Path.fromSvg("M0 0A1 2 0 0 1 10 0"), 0, -10, 10, 10);
  assertBounds(Path.fromSvg("M0 0A2 1 90 0 0 10 0"), 0, 0, 10, 10);
});

const coordinate = fc.integer({ min: -50, max: 50 });
const command = fc.oneof(
  ...Object.entries({ l: 2, Q: 4, c: 6, T: 2, s: 4 }).map(([letter, count]) =>
    fc.array(coordinate, { minLength: count, maxLength: count }).map((numbers) => letter + numbers)
  ),
  fc.tuple(coordinate, coordinate, coordinate, fc.nat(1), fc.nat(1), coordinate, coordinate).map((numbers) =>
    `A${numbers}`
  ),
);

Deno.test("a transformed path survives SVG, and its bounds hug its points", async () => {
  await fc.assert(
    fc.property(
      fc.array(command, { minLength: 1, maxLength: 4 }),
      coordinate,
      fc.constantFrom(1, -2),
      (commands, angle, scale) => {
        const path = Path.fromSvg(`M1 2${commands.join("")}`).transform(
          new Matrix(1, 0, 0.5, 1).rotate(angle).scale(scale, 1),
        );
        const again = Path.fromSvg(path.toSvg());
        const { x, y, width, height } = path.bounds;
        const slack = 1e-4 * (1 + width + height);
        assertAlmostEquals(again.length, path.length, slack);
        const points = again.flatten(slack / 2).flat();
        if (points.length < 2) return;
        for (const [axis, low, size] of [[0, x, width], [1, y, height]]) {
          assertAlmostEquals(Math.min(...points.map((point) => point[axis])), low, slack);
          assertAlmostEquals(Math.max(...points.map((point) => point[axis])), low + size, slack);
        }
      },
    ),
    { seed: 1 },
  );
});

Deno.test("lengths, areas and points along a path match their formulas", () => {
  const circle = Path.circle(0, 0, 100);
  const rounded = Path.roundedRectangle(0, 0, 60, 40, 10);
  assertAlmostEquals(circle.length, 200 * Math.PI, 1e-3);
  assertAlmostEquals(rounded.length, 120 + 20 * Math.PI, 1e-3);
  assertAlmostEquals(Area.from(rounded).area, 2000 + 100 * Math.PI, 1);
  assertEquals(Path.roundedRectangle(1, 2, 6, 4, 99).bounds, { x: 1, y: 2, width: 6, height: 4 });
  assertAlmostEquals(Path.fromSvg("M0 0Q.5 0 1 1").length, Math.sqrt(5) / 2 + Math.asinh(2) / 4, 1e-5);
  const quarter = circle.pointAt(50 * Math.PI);
  assert(Math.hypot(quarter.x, quarter.y - 100) < 1e-3 && Math.cos(quarter.angle) < -0.9999);
  const broken = Path.fromSvg("M0 0h10M50 50v10");
  assertEquals([-1, 4, 15, 99].map((d) => Object.values(broken.pointAt(d))), [[0, 0, 0], [4, 0, 0], [
    50,
    55,
    Math.PI / 2,
  ], [50, 60, Math.PI / 2]]);
});

Deno.test("a curve stays within its tolerance however far it is scaled", () => {
  for (const scale of [1e-3, 1, 1e5]) {
    const circle = placed(Path.circle(0, 0, 1), 0, 0, 0, scale);
    const tolerance = Math.min(0.05, scale / 1999);
    for (let angle = 0; angle < 6; angle += 0.0371) {
      const at = (radius) => circle.contains(radius * Math.cos(angle), radius * Math.sin(angle));
      assert(at(scale - tolerance) && !at(scale * (1 + 1e-9)));
    }
  }
});

Deno.test("changing a path changes its answers, and not those of what was made from it", () => {
  const path = Path.fromSvg("M0 0h4v4");
  const area = Area.from(path);
  const geometry = placed(path);
  assert(!path.contains(1, 3));
  path.lineTo(0, 4);
  assertEquals([path.contains(1, 3), area.contains(1, 3), geometry.contains(1, 3)], [true, false, false]);
});

Deno.test("numbers that are not finite are refused by name", () => {
  assertThrows(() => new Path().moveTo(0, NaN), RangeError, "y of a point must be a finite number, but is NaN");
  assertThrows(() => Path.ellipse(0, 0, Infinity, 1), RangeError, "Infinity");
  assertThrows(() => Path.circle(0, 0, 1).transform(new Matrix(NaN)), RangeError, "NaN");
  assertThrows(() => Path.polygon([{ x: 1, y: 2 }]), TypeError, "[x, y]");
  assertThrows(() => new Path("odd"), RangeError, '"odd"');
  assertThrows(() => new Path().quadTo(1, 1, 2, 2), Error, "moveTo");
});
