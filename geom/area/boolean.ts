// Where three edges meet in one point, rounding can make a result's ring cross itself by a hair. Clipper2 then
// repairs the ring by cutting the loop off, even if that loop is a large triangular hole. It happens to about one in
// 2,000 random polygons on a coarse lattice. So a doubtful result is checked against that of slightly shaken input,
// in which no three edges meet.

import { Random } from "../../core/math/random.ts";
import { clipOnGrid, type Operation, type Rule } from "./clipper.ts";
import { checkCrossings, mayCrossTooOften } from "./crossings.ts";
import { gridFor, withoutSlivers } from "./grid.ts";
import { magnitudeOf, perimeterOf, type Ring, signedArea } from "./rings.ts";
import { isFasterOnEnd, quarterTurned } from "./sweep_axis.ts";

/** How far vertices are shaken, in steps of the grid. */
const SHAKE = 1024;

/** Other grids to try, as factors of the coordinates. They round differently, and leave whole numbers exact. */
const SCALES = [105 / 128, 3 / 4, 7 / 8];

/** Past this many pairs of vertices and edges, computing again is faster than looking for a reason to. */
const MAX_INSPECTED = 40_000;

/** Combines two sets of rings, each filled by `rule`. */
export function clip(
  operation: Operation,
  subject: readonly Ring[],
  other: readonly Ring[],
  rule: Rule = "nonzero",
  grid: number = gridFor(Math.max(magnitudeOf(subject), magnitudeOf(other))),
): number[][] {
  if (mayCrossTooOften(cornersOf(subject) + cornersOf(other))) {
    checkCrossings(subject.concat(other).map((points) => ({ points, closed: true })));
  }
  if (!isFasterOnEnd(subject.concat(other))) return clipChecked(operation, subject, other, rule, grid);
  return quarterTurned(clipChecked(operation, quarterTurned(subject, 1), quarterTurned(other, 1), rule, grid), -1);
}

function clipChecked(
  operation: Operation,
  subject: readonly Ring[],
  other: readonly Ring[],
  rule: Rule,
  grid: number,
): number[][] {
  const first = clipOnGrid(operation, subject, other, rule, grid);
  if (!isDoubtful(first, subject.concat(other), grid)) return withoutSlivers(first, grid);

  const run = (move: (value: number) => number) =>
    clipOnGrid(operation, mapRings(subject, move), mapRings(other, move), rule, grid);
  const areaOf = (rings: Ring[]) => rings.reduce((sum, ring) => sum + signedArea(ring), 0);
  const random = new Random(1);
  const shaken = run((value) => value + (random.next() - 0.5) * SHAKE * grid);
  const slack = SHAKE * grid * subject.concat(other).reduce((sum, ring) => sum + perimeterOf(ring), 0);
  const agrees = (rings: Ring[]) => Math.abs(areaOf(rings) - areaOf(shaken)) <= slack;

  if (agrees(first)) return withoutSlivers(first, grid);
  for (const scale of SCALES) {
    const again = mapRings(run((value) => value * scale), (value) => value / scale);
    if (agrees(again)) return withoutSlivers(again, grid);
  }
  return withoutSlivers(shaken, SHAKE * grid);
}

function cornersOf(rings: readonly Ring[]): number {
  return rings.reduce((sum, ring) => sum + ring.length / 2, 0);
}

function mapRings(rings: readonly Ring[], move: (value: number) => number): number[][] {
  return rings.map((ring) => ring.map(move));
}

/** Whether more than two edges of the input pass through some vertex of the result. */
function isDoubtful(result: readonly Ring[], input: readonly Ring[], grid: number): boolean {
  const near = 8 * grid;
  if (cornersOf(result) * cornersOf(input) > MAX_INSPECTED) return true;
  for (const corners of result) {
    for (let k = 0; k < corners.length; k += 2) {
      const x = corners[k];
      const y = corners[k + 1];
      let edges = 0;
      for (const ring of input) {
        for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
          const x0 = ring[j] - x;
          const y0 = ring[j + 1] - y;
          const x1 = ring[i] - x;
          const y1 = ring[i + 1] - y;
          const reach = near * (Math.abs(x1 - x0) + Math.abs(y1 - y0));
          if (Math.abs(x0 * y1 - x1 * y0) <= reach && x0 * x1 + y0 * y1 <= reach) edges++;
        }
      }
      if (edges > 2) return true;
    }
  }
  return false;
}
