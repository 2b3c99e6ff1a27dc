import { checkOneOf, checkPositive, show } from "../../core/check.ts";
import { MAX_CURVE_POINTS } from "../../core/limits.ts";
import { warnOnce } from "../../core/warn.ts";
import type { Polyline } from "../form.ts";
import type { OffsetOptions } from "../types.ts";
import type { Pen } from "./clipper.ts";
import { checkCrossings, cornerCountOfLines, mayCrossTooOften } from "./crossings.ts";

/** A corner is sharp if the cosine of its turn is below this. */
const SHARP_COSINE = 0.99;
/** The most edges that a corner can give to the outline of an offset, and to that of a stroke. */
const OFFSET_EDGES_PER_CORNER = 3;
const STROKE_EDGES_PER_CORNER = 10;

/** The pen that options describe, for following some lines at a distance of `radius`. */
export function penFor(
  options: OffsetOptions & { cap?: string },
  defaultJoin: Pen["join"],
  radius: number,
  tolerance: number,
  lines: readonly Polyline[],
): Pen {
  if (typeof options !== "object" || options instanceof Promise) {
    warnOnce(`The options of a stroke or an offset must be an object, but are ${show(options)}, which is ignored`);
  }
  const join = checkOneOf("The join", options.join ?? defaultJoin, ["round", "miter", "square", "bevel"]);

  // All round joins and caps together must not take more than MAX_CURVE_POINTS.
  let arcAngle = 0;
  for (const line of lines) {
    if (join === "round") arcAngle += turningOf(line);
    if (options.cap === "round" && !line.closed) arcAngle += 2 * Math.PI;
  }
  // A chord over this angle lies radius · angle² / 8 from its arc.
  const leastAngle = arcAngle / MAX_CURVE_POINTS;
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
  if (!mayCrossTooOften(OFFSET_EDGES_PER_CORNER * cornerCountOfLines(rings))) return;
  checkCrossings(rings.map((ring) => parallelTo(ring, distance)));
}

/** Throws if the outlines of a stroke would cross too often. */
export function checkStroke(lines: readonly Polyline[], radius: number, hasCaps: boolean): void {
  if (!mayCrossTooOften(STROKE_EDGES_PER_CORNER * cornerCountOfLines(lines))) return;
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

/** Each edge moved to its left, which is outwards for a ring. As in Clipper2, a sharp inner corner is visited too. */
function parallelTo({ points, closed }: Polyline, distance: number): Polyline {
  const moved: number[] = [];
  let lastX = 0;
  let lastY = 0;
  for (let from = 0; from < points.length - (closed ? 0 : 2); from += 2) {
    const to = (from + 2) % points.length;
    const dx = points[to] - points[from];
    const dy = points[to + 1] - points[from + 1];
    const length = Math.sqrt(dx ** 2 + dy ** 2) || 1;
    const x = dx / length;
    const y = dy / length;

    const isInner = (lastX * y - lastY * x) * distance < 0;
    const isSharp = lastX * x + lastY * y < SHARP_COSINE;
    if (isInner && isSharp) moved.push(points[from], points[from + 1]);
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
