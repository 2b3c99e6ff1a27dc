import { checkOneOf, checkPositive, show } from "../../core/check.ts";
import { MAX_CURVE_POINTS } from "../../core/limits.ts";
import { warnOnce } from "../../core/warn.ts";
import type { Polyline } from "../form.ts";
import type { OffsetOptions } from "../types.ts";
import type { Pen } from "./clipper.ts";
import { checkCrossings, mayCrossTooOften } from "./crossings.ts";

/** A corner is sharp if the cosine of its turn is below this. */
const SHARP_COSINE = 0.99;

/** The pen that options describe, for following some lines at a distance of `radius`. */
export function penFor(
  options: OffsetOptions & { cap?: string },
  usualJoin: Pen["join"],
  radius: number,
  tolerance: number,
  lines: readonly Polyline[],
): Pen {
  if (typeof options !== "object" || options instanceof Promise) {
    warnOnce(`The options of a stroke or an offset must be an object, but are ${show(options)}, which is ignored`);
  }
  const join = checkOneOf("The join", options.join ?? usualJoin, ["round", "miter", "square", "bevel"]);
  let arcs = 0;
  for (const line of lines) {
    if (join === "round") arcs += turningOf(line);
    if (options.cap === "round" && !line.closed) arcs += 2 * Math.PI;
  }
  // A chord over this angle lies radius · angle² / 8 from its arc.
  const leastAngle = arcs / MAX_CURVE_POINTS;
  const leastTolerance = radius * Math.max(1e-8, leastAngle ** 2 / 8);
  return {
    join,
    miterLimit: checkPositive("The miterLimit", options.miterLimit ?? 10),
    end: "polygon",
    tolerance: Math.min(Math.max(tolerance, leastTolerance), radius / 8),
  };
}

/** Throws if the outlines of an offset would cross too often. */
export function checkOffset(rings: readonly Polyline[], distance: number): void {
  if (mayCrossTooOften(3 * cornersOf(rings))) checkCrossings(rings.map((ring) => parallelTo(ring, distance)));
}

/** Throws if the outlines of a stroke would cross too often. */
export function checkStroke(lines: readonly Polyline[], radius: number, hasCaps: boolean): void {
  if (!mayCrossTooOften(10 * cornersOf(lines))) return;
  const outlines: Polyline[] = [];
  for (const line of lines) {
    outlines.push(parallelTo(line, radius), parallelTo(line, -radius));
    if (!hasCaps || line.closed) continue;
    // A diamond stands for both caps. It matters only where the line is short.
    const [x, y] = line.points;
    outlines.push({ points: [x - radius, y, x, y - radius, x + radius, y, x, y + radius], closed: true });
  }
  checkCrossings(outlines);
}

function cornersOf(lines: readonly Polyline[]): number {
  return lines.reduce((sum, { points }) => sum + points.length / 2, 0);
}

/** Each edge moved to its left, which is outwards for a ring. As in Clipper2, a sharp inner corner is visited too. */
function parallelTo({ points, closed }: Polyline, distance: number): Polyline {
  const moved: number[] = [];
  let lastX = 0;
  let lastY = 0;
  for (let from = 0; from < points.length - (closed ? 0 : 2); from += 2) {
    const to = (from + 2) % points.length;
    const length = Math.sqrt((points[to] - points[from]) ** 2 + (points[to + 1] - points[from + 1]) ** 2) || 1;
    const x = (points[to] - points[from]) / length;
    const y = (points[to + 1] - points[from + 1]) / length;
    const isInner = (lastX * y - lastY * x) * distance < 0;
    if (isInner && lastX * x + lastY * y < SHARP_COSINE) moved.push(points[from], points[from + 1]);
    moved.push(points[from] + y * distance, points[from + 1] - x * distance);
    moved.push(points[to] + y * distance, points[to + 1] - x * distance);
    lastX = x;
    lastY = y;
  }
  return { points: moved, closed };
}

/** The sum of the angles, all taken as positive, by which a line turns at its corners. */
function turningOf({ points, closed }: Polyline): number {
  const { length } = points;
  let sum = 0;
  for (let from = 0; from < length - (closed ? 0 : 4); from += 2) {
    const corner = (from + 2) % length;
    const to = (from + 4) % length;
    const inX = points[corner] - points[from];
    const inY = points[corner + 1] - points[from + 1];
    const outX = points[to] - points[corner];
    const outY = points[to + 1] - points[corner + 1];
    sum += Math.abs(Math.atan2(inX * outY - inY * outX, inX * outX + inY * outY));
  }
  return sum;
}
