import { firstIndex } from "../../core/math/binary_search.ts";

/** Glyphs are found in blocks of this many. */
const BLOCK = 32;

/** A line with no more glyphs than this is not worth an index. */
export const SHORT_LINE = 128;

/** Finds the glyphs in a stretch of a long line. Marks and kerning may put a glyph to the left of the one before. */
export class GlyphIndex {
  readonly #count: number;
  /** For each block, the largest x in it or before it. */
  readonly #largestSoFar: Float64Array;
  /** For each block, the smallest x in it or after it. */
  readonly #smallestToCome: Float64Array;

  constructor(count: number, xOf: (glyph: number) => number) {
    const blocks = Math.ceil(count / BLOCK);
    this.#count = count;
    this.#largestSoFar = new Float64Array(blocks);
    this.#smallestToCome = new Float64Array(blocks);
    let largest = -Infinity;
    for (let i = 0; i < count; i++) {
      largest = Math.max(largest, xOf(i));
      this.#largestSoFar[Math.floor(i / BLOCK)] = largest;
    }
    let smallest = Infinity;
    for (let i = count - 1; i >= 0; i--) {
      smallest = Math.min(smallest, xOf(i));
      this.#smallestToCome[Math.floor(i / BLOCK)] = smallest;
    }
  }

  /** Every glyph before this one lies to the left of `left`. */
  start(left: number): number {
    return BLOCK * firstIndex(this.#largestSoFar.length, (block) => this.#largestSoFar[block] >= left);
  }

  /** This glyph and all after it lie to the right of `right`. */
  end(right: number): number {
    const block = firstIndex(this.#smallestToCome.length, (block) => this.#smallestToCome[block] > right);
    return Math.min(this.#count, BLOCK * block);
  }
}
