// Clipper2 spends time and memory on every crossing, and a few thousand lines can cross millions of times. Counting
// them all would be as slow, so they are estimated from pairs of edges that are drawn with a fixed seed.

import { MAX_CROSSINGS } from "../../core/limits.ts";
import { Random } from "../../core/math/random.ts";
import type { Ring } from "./rings.ts";

interface Line {
  readonly points: Ring;
  readonly closed: boolean;
}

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
export function checkCrossings(lines: readonly Line[]): void {
  const most = lines.reduce((sum, { points }) => sum + points.length / 2, 0);
  if (!mayCrossTooOften(most)) return;
  const edges = edgesOf(lines, most);
  const count = edges.length / 4;
  const pairs = count ** 2 / 2;
  const samples = Math.min(MAX_SAMPLES, Math.ceil(CROSSINGS_AT_LIMIT * pairs / MAX_CROSSINGS));
  const random = new Random(1);
  let found = 0;
  for (let i = 0; i < samples; i++) {
    const one = 4 * Math.floor(random.next() * count);
    const other = 4 * Math.floor(random.next() * count);
    if (straddles(edges, one, other) && straddles(edges, other, one)) found++;
  }
  const estimate = pairs * found / samples;
  if (found < MIN_EVIDENCE || estimate <= MAX_CROSSINGS) return;
  throw new RangeError(
    `Cannot compute a shape whose edges cross about ${Number(estimate.toPrecision(2))} times: the limit is ` +
      `${MAX_CROSSINGS}; simplify it, or work on a part at a time`,
  );
}

/** Four coordinates for each edge. */
function edgesOf(lines: readonly Line[], most: number): Float64Array {
  const edges = new Float64Array(most * 4);
  let end = 0;
  for (const { points, closed } of lines) {
    for (let from = 0; from < points.length - (closed ? 0 : 2); from += 2) {
      const to = (from + 2) % points.length;
      edges[end++] = points[from];
      edges[end++] = points[from + 1];
      edges[end++] = points[to];
      edges[end++] = points[to + 1];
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
  const start = dx * (edges[edge + 1] - y) - dy * (edges[edge] - x);
  const end = dx * (edges[edge + 3] - y) - dy * (edges[edge + 2] - x);
  return start < 0 && end > 0 || start > 0 && end < 0;
}
