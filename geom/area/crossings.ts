// Clipper2 spends time and memory on every crossing, and a few thousand lines can cross millions of times. Counting
// them all would be as slow, so they are estimated from pairs of edges that are drawn with a fixed seed.

import { MAX_CROSSINGS } from "../../core/limits.ts";
import { Random } from "../../core/math/random.ts";
import type { Polyline } from "../form.ts";

/** An edge is stored as x0, y0, x1 and y1. */
const EDGE_SIZE = 4;

/** Enough pairs are drawn that this many would cross at the limit, which gives an error of about a tenth. */
const CROSSINGS_AT_LIMIT = 100;
const MAX_SAMPLES = 1_000_000;
/** Fewer crossings among the samples prove nothing. */
const MIN_EVIDENCE = 10;

/** Whether so many edges could pass the limit at all. */
export function mayCrossTooOften(edgeCount: number): boolean {
  return edgeCount ** 2 / 2 > MAX_CROSSINGS;
}

/** Throws if lines cross too often. */
export function checkCrossings(lines: readonly Polyline[]): void {
  const cornerCount = cornerCountOfLines(lines);
  if (!mayCrossTooOften(cornerCount)) return;

  const edges = edgesOf(lines, cornerCount);
  const edgeCount = edges.length / EDGE_SIZE;
  const pairs = edgeCount ** 2 / 2;
  const samples = Math.min(MAX_SAMPLES, Math.ceil(CROSSINGS_AT_LIMIT * pairs / MAX_CROSSINGS));
  const found = countSampledCrossings(edges, samples);
  const estimate = pairs * found / samples;
  if (found < MIN_EVIDENCE || estimate <= MAX_CROSSINGS) return;
  throw new RangeError(
    `Cannot compute a shape whose edges cross about ${Number(estimate.toPrecision(2))} times: the limit is ` +
      `${MAX_CROSSINGS}; simplify it, or work on a part at a time`,
  );
}

export function cornerCountOfLines(lines: readonly Polyline[]): number {
  return lines.reduce((sum, { points }) => sum + points.length / 2, 0);
}

/** How many out of some random pairs of edges cross. */
function countSampledCrossings(edges: Float64Array, samples: number): number {
  const edgeCount = edges.length / EDGE_SIZE;
  const random = new Random(1);
  let found = 0;
  for (let i = 0; i < samples; i++) {
    const one = EDGE_SIZE * Math.floor(random.next() * edgeCount);
    const other = EDGE_SIZE * Math.floor(random.next() * edgeCount);
    if (straddles(edges, one, other) && straddles(edges, other, one)) found++;
  }
  return found;
}

function edgesOf(lines: readonly Polyline[], cornerCount: number): Float64Array {
  const edges = new Float64Array(cornerCount * EDGE_SIZE);
  let end = 0;
  for (const { points, closed } of lines) {
    for (let from = 0; from < points.length - (closed ? 0 : 2); from += 2) {
      const to = (from + 2) % points.length;
      edges[end] = points[from];
      edges[end + 1] = points[from + 1];
      edges[end + 2] = points[to];
      edges[end + 3] = points[to + 1];
      end += EDGE_SIZE;
    }
  }
  return edges.subarray(0, end);
}

/** Whether the ends of one edge lie on opposite sides of another's line. */
function straddles(edges: Float64Array, edge: number, line: number): boolean {
  const x = edges[line];
  const y = edges[line + 1];
  const dx = edges[line + 2] - x;
  const dy = edges[line + 3] - y;
  const startSide = dx * (edges[edge + 1] - y) - dy * (edges[edge] - x);
  const endSide = dx * (edges[edge + 3] - y) - dy * (edges[edge + 2] - x);
  return (startSide < 0 && endSide > 0) || (startSide > 0 && endSide < 0);
}
