// Keeps long texts cheap to draw. A LineFinder finds the lines that are in sight, and a GlyphIndex the glyphs within a
// long line. A FrameCache holds on to what is being drawn, with a FrameClock to tell it when a frame has passed.

import type { Graphics } from "../../gfx/graphics.ts";
import { withoutSoftHyphens } from "../layout/soft_hyphen.ts";
import { FrameCache } from "./frame_cache.ts";

/** A shorter text is split afresh each time. */
const LONG_TEXT = 256;
/** The characters of long texts that are remembered, besides those being drawn. */
const MAX_CHARACTERS = 2 ** 20;

/** A text's lines, ready for a renderer, and about how many characters they take up. */
interface Split {
  readonly lines: readonly string[];
  readonly weight: number;
}

/** The first elements of an array as they last were, and the number of the line that follows each. */
interface Snapshot {
  readonly texts: string[];
  readonly ends: number[];
}

/** Arrays whose owner sees to it that each element is one line. */
const singleLines = new WeakSet<readonly string[]>();

/** An empty array for texts without line ends. A line of it is found without looking at those before. */
export function createLineArray(): string[] {
  const lines: string[] = [];
  singleLines.add(lines);
  return lines;
}

/** Finds lines by their numbers in a long text or array, without splitting all of it in each frame. */
export class LineFinder {
  readonly #splits = new FrameCache<string, Split>(MAX_CHARACTERS, (split) => split.weight);
  readonly #snapshots = new WeakMap<readonly string[], Snapshot>();

  constructor(readonly toLines: (text: string) => string[]) {}

  /** A text's lines, without soft hyphens. Pass `g` if they are about to be drawn. */
  split(text: string, g?: Graphics): readonly string[] {
    if (typeof text !== "string" || text.length < LONG_TEXT) return this.toLines(text).map(withoutSoftHyphens);
    const known = this.#splits.get(text, g);
    if (known) return known.lines;
    const lines = this.toLines(text).map(withoutSoftHyphens);
    return this.#splits.set(text, { lines, weight: text.length + 16 * lines.length }, g).lines;
  }

  count(texts: string | readonly string[]): number {
    if (typeof texts === "string") return this.split(texts).length;
    return singleLines.has(texts) ? texts.length : this.#seek(texts, Infinity).line;
  }

  /** Calls `visit` for each line whose number is from `first` to `last`. */
  visit(
    texts: string | readonly string[],
    first: number,
    last: number,
    g: Graphics | undefined,
    visit: (line: string, number: number) => void,
  ): void {
    const array = typeof texts === "string" ? [texts] : texts;
    const seeks = first > 0 && array.length > 1;
    let { element, line } = seeks ? this.#seek(array, first) : { element: 0, line: 0 };
    for (; element < array.length && line <= last; element++) {
      const lines = this.split(array[element], g);
      const end = Math.min(lines.length, last + 1 - line);
      for (let i = Math.max(0, first - line); i < end; i++) visit(lines[i], line + i);
      line += lines.length;
    }
  }

  /** The element that holds a line, or else the array's length, and the number of that element's first line. */
  #seek(array: readonly string[], line: number): { element: number; line: number } {
    if (singleLines.has(array)) return { element: line, line };
    if (!this.#snapshots.has(array)) this.#snapshots.set(array, { texts: [], ends: [] });
    const { texts, ends } = this.#snapshots.get(array)!;

    // Any element may have been replaced by one with line ends, but telling so takes only a comparison of pointers.
    const known = Math.min(array.length, texts.length);
    let element = 0;
    while (element < known && ends[element] <= line && array[element] === texts[element]) element++;
    if (element < known && array[element] !== texts[element]) {
      texts.length = element;
      ends.length = element;
    }

    for (; element < array.length; element++) {
      if (element === texts.length) {
        ends.push((ends.at(-1) ?? 0) + this.split(array[element]).length);
        texts.push(array[element]);
      }
      if (ends[element] > line) break;
    }
    return { element, line: element === 0 ? 0 : ends[element - 1] };
  }
}
