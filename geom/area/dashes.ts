import { checkFinite, checkNotNegative, show } from "../../core/check.ts";
import { MAX_DASHES } from "../../core/limits.ts";
import type { Polyline } from "../form.ts";
import { Ruler } from "../path/ruler.ts";
import type { StrokeOptions } from "../types.ts";

/** The distances along a line at which a dash starts and ends. */
type Span = [from: number, to: number];

/** Cuts lines into dashes. The pattern starts anew on each line. */
export function cutIntoDashes(lines: readonly Polyline[], options: StrokeOptions): readonly Polyline[] {
  const { dashes = [], dashOffset = 0 } = options;
  if (lines.length === 0) return lines;
  if (typeof dashes?.reduce !== "function") {
    throw new TypeError(`The dashes must be an array of lengths, such as [4, 2], but are ${show(dashes)}`);
  }

  const pattern = new DashPattern(dashes);
  if (pattern.period === 0) return lines;
  pattern.skip(checkFinite("The dashOffset", dashOffset));

  // All are counted before any is cut.
  let allowance = MAX_DASHES;
  const plans = lines.map((line) => {
    const ruler = new Ruler([line]);
    const spans = pattern.spansAlong(ruler.length, allowance + 1);
    allowance -= Math.max(0, spans.length - 1);
    if (allowance > 0) return { line, ruler, spans };
    throw new RangeError(
      `Cannot cut a stroke into dashes of [${dashes.slice(0, 8)}]: that is more than ${MAX_DASHES}; ` +
        "use longer dashes, or stroke only the part that is seen",
    );
  });
  return plans.flatMap(({ line, ruler, spans }) => cutLine(line, ruler, spans));
}

class DashPattern {
  readonly period: number;
  /** Dashes and gaps in turn. */
  readonly #lengths: readonly number[];
  /** The dash or gap that a line starts in, and the distance, 0 or less, at which that began. */
  #firstIndex = 0;
  #firstStart = 0;

  constructor(dashes: readonly number[]) {
    // As in SVG, an odd number of lengths is gone through twice.
    this.#lengths = dashes.length % 2 === 1 ? [...dashes, ...dashes] : dashes;
    this.period = this.#lengths.reduce((sum, length) => sum + checkNotNegative("A dash", length), 0);
  }

  /** Makes lines start this far into the pattern. */
  skip(offset: number): void {
    const lengths = this.#lengths;
    const phase = (offset % this.period + this.period) % this.period;
    this.#firstStart = -phase;
    while (this.#firstStart < 0 && this.#firstStart + lengths[this.#firstIndex] <= 0) {
      this.#firstStart += lengths[this.#firstIndex];
      this.#firstIndex = (this.#firstIndex + 1) % lengths.length;
    }
  }

  /** The dashes of a line of some length, but no more than `most`. */
  spansAlong(length: number, most: number): Span[] {
    const lengths = this.#lengths;
    const spans: Span[] = [];
    let start = this.#firstStart;
    for (let i = this.#firstIndex; start < length && spans.length < most; i = (i + 1) % lengths.length) {
      const end = start + lengths[i];
      const isDash = i % 2 === 0;
      if (isDash) spans.push([Math.max(start, 0), Math.min(end, length)]);
      start = end;
    }
    return spans;
  }
}

function cutLine(line: Polyline, ruler: Ruler, spans: readonly Span[]): Polyline[] {
  if (ruler.length === 0) return [line];
  const pieces = spans.map(([from, to]) => ruler.between(from, to));

  // A dash that runs through the start of a closed line is one piece.
  if (line.closed && spans[0]?.[0] === 0 && spans.at(-1)![1] === ruler.length) {
    if (pieces.length === 1) return [line];
    const last = pieces.pop()!;
    pieces[0] = last.concat(pieces[0].slice(2));
  }
  return pieces.map((points) => ({ points, closed: false }));
}
