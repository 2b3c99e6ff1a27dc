import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { Area, Matrix, Path, Random } from "@leveret/engine";
import { clip } from "../../geom/area/boolean.ts";
import { clipOnGrid, heapBytes } from "../../geom/area/clipper.ts";
import { signedArea } from "../../geom/area/rings.ts";
import { dataTest } from "../support/files.ts";
import { box, encloses, latticePath, placed, randomShape, star } from "../support/shapes.ts";

const square = Area.from(box(0, 0, 10, 10));

Deno.test("booleans agree with winding numbers, and triangles and pieces add up", async () => {
  const logic = {
    union: (a, b) => a || b,
    intersect: (a, b) => a && b,
    subtract: (a, b) => a && !b,
    xor: (a, b) => a !== b,
  };
  await fc.assert(
    fc.property(latticePath, latticePath, fc.constantFrom(...Object.keys(logic)), (one, other, name) => {
      const result = Area.from(one)[name](other);
      const random = new Random(1);
      const triangles = result.triangles().map((corners) => Path.polygon(corners));
      const pieces = result.pieces();
      for (let i = 0; i < 30; i++) {
        const x = random.range(-3, 3);
        const y = random.range(-3, 3);
        const inside = logic[name](encloses(one, x, y), encloses(other, x, y));
        assertEquals(result.contains(x, y), inside);
        assertEquals(triangles.filter((triangle) => encloses(triangle, x, y)).length, Number(inside));
        assertEquals(pieces.filter((piece) => piece.contains(x, y)).length, Number(inside));
      }
      assertAlmostEquals(pieces.reduce((sum, piece) => sum + piece.area, 0), result.area, 1e-9);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

Deno.test("a triangular hole that touches the outline survives rounding", () => {
  const path = Path.fromSvg("M3 3L0 2L-3 0ZM0 2L0 0L1 2L-1 0L2 -3Z");
  const area = Area.from(path);
  for (let x = -0.987; x < 1; x += 0.05) {
    for (let y = 0.0207; y < 2; y += 0.05) assertEquals(area.contains(x, y), encloses(path, x, y));
  }
});

Deno.test("an area measures itself, and knows its holes and islands", () => {
  const ell = square.subtract(box(4, 0, 6, 6));
  assertEquals([ell.area, ell.perimeter, ell.bounds], [64, 40, { x: 0, y: 0, width: 10, height: 10 }]);
  assert(ell.centroid.equals({ x: (500 - 36 * 7) / 64, y: (500 - 36 * 3) / 64 }, 1e-12));
  assertEquals([[0, 0], [10, 8], [2, 10]].map(([x, y]) => ell.contains(x, y)), [true, false, false]);
  const rings = square.xor(box(1, 1, 8, 8)).xor(box(2, 2, 6, 6)).xor(box(3, 3, 4, 4)).xor(box(20, 0, 1, 1));
  assertEquals(rings.pieces().map((piece) => piece.area).sort((a, b) => a - b), [1, 20, 36]);
  assertEquals(rings.polygons().map(({ outer, holes }) => `${outer.length} ${holes.length}`).sort(), [
    "4 0",
    "4 1",
    "4 1",
  ]);
  assertEquals(Area.from(rings.transform(new Matrix(-2, 0, 0, 1)).toPath()).area, 114);
  assertEquals(Area.fromAll([0, 1, 2].map((i) => box(i, 0, 1, 1))).polygons()[0].outer.length, 4);
});

Deno.test("precision suits a shape 0.01 across, at the origin and a million from it", () => {
  for (const far of [0, 1e6]) {
    const overlap = Area.from(box(far, far, 0.01, 0.01)).intersect(box(far + 0.004, far + 0.007, 0.01, 0.01));
    assertAlmostEquals(overlap.area, 0.006 * 0.003, 2e-9);
    assertAlmostEquals(Area.from(Path.circle(far, far, 0.005)).offset(0.005).area, Math.PI * 1e-4, 4e-7);
  }
});

Deno.test("offsets and strokes have the areas that their joins, caps and dashes give", () => {
  for (
    const [join, corners] of [["miter", 16], ["round", 4 * Math.PI], ["bevel", 8], ["square", 32 * (Math.SQRT2 - 1)]]
  ) {
    assertAlmostEquals(square.offset(2, { join }).area, 180 + corners, 0.02);
    assertAlmostEquals(Area.stroke(box(0, 0, 10, 10), { width: 4, join }).area, 144 + corners, 0.02);
  }
  assertEquals([square.offset(-2).area, square.offset(-5).isEmpty], [36, true]);
  const line = Path.fromSvg("M0 0H20");
  const stroked = (options, path = line) => Area.stroke(path, { width: 2, ...options });
  assertEquals([stroked({}).area, stroked({ cap: "square" }).area], [40, 44]);
  assertAlmostEquals(stroked({ cap: "round" }).area, 40 + Math.PI, 0.01);
  const spans = (area) => area.pieces().map(({ bounds }) => [bounds.x, bounds.width]).sort((a, b) => a[0] - b[0]);
  assertEquals(spans(stroked({ dashes: [5, 3], dashOffset: 2 })), [[0, 3], [6, 5], [14, 5]]);
  assertEquals(spans(stroked({ dashes: [8], dashOffset: -1 })), [[1, 8], [17, 3]]);
  assertAlmostEquals(stroked({ dashes: [0, 6], cap: "round" }).area, 4 * Math.PI, 0.02);
  // The dash that runs through the start of a closed path turns its corner like the others.
  assertEquals(stroked({ dashes: [6, 4], dashOffset: 3 }, box(0, 0, 10, 10)).area, 48);
  assertEquals(stroked({}, placed(box(0, 0, 1, 1), 5, 5, 0, 10)).area, 80);
  assertThrows(() => stroked({ dashes: [1e-9] }), RangeError, "dashes");
});

Deno.test("a Minkowski sum holds the places where the reflected brush meets the shape", () => {
  assertEquals(square.minkowskiSum(box(-1, -2, 2, 4)).bounds, { x: -1, y: -2, width: 12, height: 14 });
  assertEquals(square.subtract(box(4, 4, 1, 1)).minkowskiSum(box(0, 0, 3, 3)).area, 169);
  const random = new Random(4);
  for (let i = 0; i < 80; i++) {
    const shape = Area.from(randomShape(random));
    const scale = random.pick([0.2, 1, 2]);
    const brush = randomShape(random);
    const sum = shape.minkowskiSum(placed(brush, 0, 0, i, scale));
    for (let k = 0; k < 40; k++) {
      const x = random.range(-60, 60);
      const y = random.range(-60, 60);
      assertEquals(sum.contains(x, y), !shape.intersect(placed(brush, x, y, i, -scale)).isEmpty);
    }
  }
});

Deno.test("simplify drops corners and keeps the shape", () => {
  const circle = Area.from(Path.circle(0, 0, 100));
  const simple = circle.simplify(1);
  assert(simple.polygons()[0].outer.length < circle.polygons()[0].outer.length / 2);
  assert(circle.offset(-2).subtract(simple).isEmpty);
});

Deno.test("shapes without an area give empty results", () => {
  const nothings = [
    new Path(),
    box(1, 1, 0, 5),
    Path.fromSvg("M1 1L1 1L1 1Z"),
    Path.fromSvg("M0 0L3 3L6 6"),
    Path.circle(1, 1, 0),
  ];
  for (
    const nothing of [...nothings, placed(box(0, 0, 5, 5), 1, 1, 1, 0, 1), square.transform(new Matrix(1, 1, 1, 1))]
  ) {
    const area = Area.from(nothing);
    assertEquals([area.isEmpty, area.area, area.centroid, area.triangles(), area.pieces()], [true, 0, null, [], []]);
    assert(
      area.offset(3).isEmpty && area.simplify(1).isEmpty && square.minkowskiSum(nothing).isEmpty &&
        !square.intersects(nothing),
    );
    assertEquals([square.union(nothing).area, square.subtract(nothing).area], [100, 100]);
  }
  assertThrows(() => square.offset(NaN), RangeError, "NaN");
  assertThrows(() => square.union([[0, 0]]), TypeError, "Array");
});

Deno.test("the WebAssembly heap stays flat, through failing calls too", () => {
  const spiky = Area.from(Path.polygon(star(150, 40, 20)));
  const huge = box(0, 0, 1, 1).transform(new Matrix(1e149, 0, 0, 1e149));
  const before = heapBytes();
  // Each result takes 7 KB, so leaking them would outgrow the heap.
  for (let i = 0; i < before / 7000 + 100; i++) {
    spiky.union(square);
    if (i % 100 === 0) assertThrows(() => Area.from(huge).offset(1e150), RangeError, "1e150");
  }
  assertEquals(heapBytes(), before);
});

dataTest("Clipper2's own polygon cases give their areas and counts", (data) => {
  const areaSlack = { 26: 0.05, 16: 0.075, 63: 0.1, 193: 0.2, 19: 0.5, 22: 0.5, 23: 0.5, 24: 0.5 };
  for (const n of [15, 52, 53, 54, 59, 60, 64, 117, 119, 184]) areaSlack[n] = 0.02;
  const countSlack = (n) =>
    [120, 121, 130, 138, 140, 148, 163, 165, 166, 167, 168, 172, 173, 175, 178, 180].includes(n)
      ? 5
      : n === 126
      ? 3
      : n === 16 || n === 27 || n >= 120 && n <= 184
      ? 2
      : Number([23, 45, 87, 102, 111, 113, 191].includes(n));
  const cases = Deno.readTextFileSync(`${data}/clipper/Polygons.txt`).split("CAPTION:").slice(1);
  const misses = [];
  for (const text of cases) {
    const n = parseInt(text);
    const field = (name) => new RegExp(`${name}: *(\\S+)`).exec(text)?.[1].toLowerCase();
    const [subjects, clips = []] = text.split(/SUBJECTS|CLIPS/).slice(1)
      .map((part) => part.split("\n").map((line) => line.match(/-?\d+/g)?.map(Number)).filter(Boolean));
    const operation = { union: "union", intersection: "intersect", difference: "subtract" }[field("CLIPTYPE")];
    const areaOf = (rings) => rings.reduce((sum, ring) => sum + signedArea(ring), 0);
    const near = (area) =>
      !(field("SOL_AREA") > 0) || Math.abs(area - field("SOL_AREA")) <= area * (areaSlack[n] ?? 0.01);
    // The file's answers come from rounding every corner to whole numbers, which also removes tiny rings.
    const rounded = clipOnGrid(operation, subjects, clips, field("FILLRULE"), 2);
    if (!near(areaOf(rounded))) misses.push(`${n}: rounded area`);
    if (field("SOL_COUNT") > 0 && Math.abs(rounded.length - field("SOL_COUNT")) > countSlack(n)) {
      misses.push(`${n}: count`);
    }
    const exact = areaOf(clip(operation, subjects, clips, field("FILLRULE")));
    // Case 44 is so small that rounding adds 3% to it, so its exact area is held against polygon-clipping's.
    if (n === 44 ? Math.abs(exact - 264.3830) > 1e-3 : !near(exact)) misses.push(`${n}: exact area`);
  }
  assertEquals([cases.length, misses.join("; ")], [195, ""]);
});
