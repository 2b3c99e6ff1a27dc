// Where three edges meet in one point, rounding can make a result's ring cross itself very slightly. Clipper2 then
// repairs the ring by cutting the loop off, even if that loop is a large triangular hole. It happens to about one in
// 2,000 random polygons on a coarse lattice. So a doubtful result is checked against that of slightly perturbed input,
// in which no three edges meet.

import { Random } from "../../core/math/random.ts";
import { clipOnGrid, type Operation, type Rule } from "./clipper.ts";
import { checkCrossings, mayCrossTooOften } from "./crossings.ts";
import { gridFor, withoutSlivers } from "./grid.ts";
import { cornerCountOf, magnitudeOf, perimeterOf, type Ring, signedArea } from "./rings.ts";
import { isFasterOnEnd, quarterTurned } from "./sweep_axis.ts";

/** How far vertices are perturbed, in steps of the grid. */
const PERTURBATION = 1024;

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
  if (mayCrossTooOften(cornerCountOf(subject) + cornerCountOf(other))) {
    checkCrossings(subject.concat(other).map((points) => ({ points, closed: true })));
  }
  if (!isFasterOnEnd(subject.concat(other))) return clipChecked(operation, subject, other, rule, grid);

  const turned = clipChecked(operation, quarterTurned(subject, 1), quarterTurned(other, 1), rule, grid);
  return quarterTurned(turned, -1);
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

  const clipMoved = (move: (value: number) => number) =>
    clipOnGrid(operation, mapRings(subject, move), mapRings(other, move), rule, grid);
  const random = new Random(1);
  const perturbed = clipMoved((value) => value + (random.next() - 0.5) * PERTURBATION * grid);
  const perimeter = subject.concat(other).reduce((sum, ring) => sum + perimeterOf(ring), 0);
  const areaTolerance = PERTURBATION * grid * perimeter;
  const agrees = (rings: Ring[]) => Math.abs(areaOf(rings) - areaOf(perturbed)) <= areaTolerance;

  if (agrees(first)) return withoutSlivers(first, grid);
  for (const scale of SCALES) {
    const scaled = clipMoved((value) => value * scale);
    const again = mapRings(scaled, (value) => value / scale);
    if (agrees(again)) return withoutSlivers(again, grid);
  }
  return withoutSlivers(perturbed, PERTURBATION * grid);
}

function areaOf(rings: readonly Ring[]): number {
  return rings.reduce((sum, ring) => sum + signedArea(ring), 0);
}

function mapRings(rings: readonly Ring[], move: (value: number) => number): number[][] {
  return rings.map((ring) => ring.map(move));
}

/** Whether more than two edges of the input pass through some vertex of the result. */
function isDoubtful(result: readonly Ring[], input: readonly Ring[], grid: number): boolean {
  if (cornerCountOf(result) * cornerCountOf(input) > MAX_INSPECTED) return true;
  const epsilon = 8 * grid;
  for (const ring of result) {
    for (let i = 0; i < ring.length; i += 2) {
      if (countEdgesThrough(input, ring[i], ring[i + 1], epsilon) > 2) return true;
    }
  }
  return false;
}

/** How many edges pass within about `epsilon` of a point. */
function countEdgesThrough(rings: readonly Ring[], x: number, y: number, epsilon: number): number {
  let count = 0;
  for (const ring of rings) {
    for (let to = 0, from = ring.length - 2; to < ring.length; from = to, to += 2) {
      const x0 = ring[from] - x;
      const y0 = ring[from + 1] - y;
      const x1 = ring[to] - x;
      const y1 = ring[to + 1] - y;
      const limit = epsilon * (Math.abs(x1 - x0) + Math.abs(y1 - y0));
      const isInLine = Math.abs(x0 * y1 - x1 * y0) <= limit;
      const isBetweenEnds = x0 * x1 + y0 * y1 <= limit;
      if (isInLine && isBetweenEnds) count++;
    }
  }
  return count;
}
