import { checkFinite, checkNotNegative, checkOneOf, checkPositive } from "../../core/check.ts";
import type { Polyline } from "../form.ts";
import { Ruler } from "../path/ruler.ts";
import type { OffsetOptions, StrokeOptions } from "../types.ts";
import { clip } from "./boolean.ts";
import { inflate, type Pen } from "./clipper.ts";
import { Figure } from "./figure.ts";

const MAX_DASHES = 100_000;

/** The region that a pen covers along lines. Round joins and caps stay within `tolerance` of true circles. */
export function strokeLines(lines: readonly Polyline[], options: StrokeOptions, tolerance: number): Figure {
  const radius = checkNotNegative("The stroke's width", options.width ?? 1) / 2;
  const cap = checkOneOf("The cap", options.cap ?? "butt", ["butt", "round", "square"]);
  const pen = penFor(options, "miter", radius, tolerance);
  const dashed = lines.flatMap((line) => dash(line, options));
  if (radius === 0) return Figure.EMPTY;

  const pick = (test: (line: Polyline) => boolean) => dashed.filter(test).map(({ points }) => points);
  const parts = [
    inflate(pick(({ points, closed }) => points.length > 2 && closed), radius, { ...pen, end: "joined" }),
    inflate(pick(({ points, closed }) => points.length > 2 && !closed), radius, { ...pen, end: cap }),
    // Clipper2 shapes a lone point by the join.
    cap === "butt" ? [] : inflate(pick(({ points }) => points.length === 2), radius, { ...pen, join: cap, end: cap }),
  ].filter((rings) => rings.length > 0);
  return new Figure(parts.length === 1 ? parts[0] : clip("union", parts.flat(), []));
}

export function penFor(options: OffsetOptions, usualJoin: Pen["join"], radius: number, tolerance: number): Pen {
  return {
    join: checkOneOf("The join", options.join ?? usualJoin, ["round", "miter", "square", "bevel"]),
    miterLimit: checkPositive("The miterLimit", options.miterLimit ?? 10),
    end: "polygon",
    tolerance: Math.min(Math.max(tolerance, radius * 1e-8), radius / 8),
  };
}

function dash(line: Polyline, { dashes = [], dashOffset = 0 }: StrokeOptions): Polyline[] {
  // As in SVG, an odd number of lengths is gone through twice.
  const pattern = dashes.length % 2 === 1 ? [...dashes, ...dashes] : dashes;
  const period = pattern.reduce((sum, length) => sum + checkNotNegative("A dash", length), 0);
  if (period === 0) return [line];
  const ruler = new Ruler([line]), { length } = ruler;
  if (length === 0) return [line];
  if (length / period * pattern.length > 2 * MAX_DASHES) {
    throw new RangeError(
      `Cannot cut a line of length ${length} into dashes of [${dashes}]: that is more than ${MAX_DASHES}`,
    );
  }

  const spans: [from: number, to: number][] = [];
  let at = -((checkFinite("The dashOffset", dashOffset) % period + period) % period);
  for (let i = 0; at < length; at += pattern[i], i = (i + 1) % pattern.length) {
    const to = at + pattern[i];
    if (i % 2 === 0 && (to > 0 || at === 0)) spans.push([Math.max(at, 0), Math.min(to, length)]);
  }
  const pieces = spans.map((span) => ruler.between(...span));
  if (line.closed && spans[0]?.[0] === 0 && spans.at(-1)![1] === length) {
    if (pieces.length === 1) return [line];
    pieces[0] = pieces.pop()!.concat(pieces[0].slice(2));
  }
  return pieces.map((points) => ({ points, closed: false }));
}
