import { checkNotNegative, checkOneOf } from "../../core/check.ts";
import type { Polyline } from "../form.ts";
import type { StrokeOptions } from "../types.ts";
import { clip } from "./boolean.ts";
import { type Box, joined } from "./box.ts";
import { inflate, type Pen } from "./clipper.ts";
import { cutIntoDashes } from "./dashes.ts";
import { Figure } from "./figure.ts";
import { checkStroke, penFor } from "./pen.ts";
import { boxOfRings, splitByBox } from "./rings.ts";

/** Clipper2's time grows with the square of the lines that lie side by side, so it gets no more than this at once. */
const MAX_BATCH = 256;

type Cap = NonNullable<StrokeOptions["cap"]>;

/** Rings that do not cross, and the box around them. */
interface Outline {
  readonly rings: number[][];
  readonly box: Box;
}

/** The region that a pen covers along lines. Round joins and caps stay within `tolerance` of true circles. */
export function strokeLines(lines: readonly Polyline[], options: StrokeOptions, tolerance: number): Figure {
  const radius = checkNotNegative("The stroke's width", options.width ?? 1) / 2;
  const cap = checkOneOf("The cap", options.cap ?? "butt", ["butt", "round", "square"]);
  const dashed = cutIntoDashes(lines, options);
  const pen = penFor(options, "miter", radius, tolerance, dashed);
  if (radius === 0) return Figure.EMPTY;

  checkStroke(dashed, radius, cap !== "butt");
  const { rings } = outlineInBatches(dashed, (batch) => outline(batch, radius, pen, cap));
  return new Figure(rings);
}

function outline(lines: readonly Polyline[], radius: number, pen: Pen, cap: Cap): number[][] {
  const pick = (test: (line: Polyline) => boolean) => lines.filter(test).map(({ points }) => points);
  const closedLines = pick(({ points, closed }) => points.length > 2 && closed);
  const openLines = pick(({ points, closed }) => points.length > 2 && !closed);
  const dots = pick(({ points }) => points.length === 2);

  const parts = [
    inflate(closedLines, radius, { ...pen, end: "joined" }),
    inflate(openLines, radius, { ...pen, end: cap }),
    // Clipper2 shapes a lone point by the join.
    cap === "butt" ? [] : inflate(dots, radius, { ...pen, join: cap, end: cap }),
  ].filter((rings) => rings.length > 0);
  return parts.length === 1 ? parts[0] : clip("union", parts.flat(), []);
}

/** Halves the lines by where they start, until they fit in a batch, and joins the halves' outlines. */
function outlineInBatches(lines: readonly Polyline[], make: (batch: readonly Polyline[]) => number[][]): Outline {
  if (lines.length <= MAX_BATCH) {
    const rings = make(lines);
    return { rings, box: boxOfRings(rings) };
  }

  const { left, top, right, bottom } = boxOfRings(lines.map(({ points }) => points));
  const axis = right - left > bottom - top ? 0 : 1;
  const sorted = lines.toSorted((one, other) => one.points[axis] - other.points[axis]);
  const middle = sorted.length >> 1;
  return unite(outlineInBatches(sorted.slice(0, middle), make), outlineInBatches(sorted.slice(middle), make));
}

/** Only the rings that reach the other outline's box can change. */
function unite(one: Outline, other: Outline): Outline {
  const { near: nearOne, far: farOne } = splitByBox(one.rings, other.box);
  const { near: nearOther, far: farOther } = splitByBox(other.rings, one.box);
  const mayMeet = nearOne.length > 0 && nearOther.length > 0;
  const near = mayMeet ? clip("union", nearOne, nearOther) : nearOne.concat(nearOther);
  return { rings: farOne.concat(near, farOther), box: joined(one.box, other.box) };
}
