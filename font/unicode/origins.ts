import type { Matrix } from "../../core/math/matrix.ts";
import type { Bounds } from "../../core/types.ts";
import type { Line } from "./lines.ts";

/** A line whose baseline starts at (x, y). */
export interface PlacedLine {
  readonly line: Line;
  readonly x: number;
  readonly y: number;
}

/** Finds where the glyphs of a line go. One list serves each line in turn. */
export class Origins {
  count = 0;
  /** As in a Line. */
  readonly glyphs: number[] = [];
  /** In the current coordinates. */
  readonly x: number[] = [];
  readonly y: number[] = [];
  readonly #transform: Matrix;
  readonly #reach: number;

  /** `transform` is the font's, and `reach` is how far from a glyph's origin anything may be painted. */
  constructor(transform: Matrix, reach: number) {
    this.#transform = transform;
    this.#reach = reach;
  }

  /** Lists the glyphs that may show in `view`, or without one, all. */
  find(placed: PlacedLine, view: Bounds | null): this {
    const { a, b, c, d } = this.#transform;
    const { glyphs } = placed.line;
    const reach = this.#reach;
    const { start, end } = this.#stretchInSight(placed, view);
    let count = 0;
    for (let i = start * 3; i < end * 3; i += 3) {
      const x = placed.x + a * glyphs[i + 1] + c * glyphs[i + 2];
      const y = placed.y + b * glyphs[i + 1] + d * glyphs[i + 2];
      if (view) {
        const isNearInX = x >= view.x - reach && x <= view.x + view.width + reach;
        const isNearInY = y >= view.y - reach && y <= view.y + view.height + reach;
        if (!isNearInX || !isNearInY) continue;
      }
      this.glyphs[count] = glyphs[i];
      this.x[count] = x;
      this.y[count] = y;
      count++;
    }
    this.count = count;
    return this;
  }

  /** The stretch of a line outside which no glyph reaches what can be seen. */
  #stretchInSight({ line, x, y }: PlacedLine, view: Bounds | null): { start: number; end: number } {
    const { c, d, determinant } = this.#transform;
    if (!view || !line.index || determinant === 0) return { start: 0, end: line.glyphs.length / 3 };
    const centreX = view.x + view.width / 2 - x;
    const centreY = view.y + view.height / 2 - y;
    const halfWidth = view.width / 2 + this.#reach;
    const halfHeight = view.height / 2 + this.#reach;
    // Undoing the font's transform gives distances along the baseline.
    const middle = (d * centreX - c * centreY) / determinant;
    const halfLength = (Math.abs(d) * halfWidth + Math.abs(c) * halfHeight) / Math.abs(determinant);
    return { start: line.index.start(middle - halfLength), end: line.index.end(middle + halfLength) };
  }
}
