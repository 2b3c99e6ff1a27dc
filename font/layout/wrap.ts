import type { FontRenderer } from "../types.ts";
import { graphemeEnds } from "./graphemes.ts";
import { hyphenate, SOFT_HYPHEN, withoutSoftHyphens } from "./soft_hyphen.ts";

/** Rounding may not turn an exact fit into a break. */
const EPSILON = 1e-6;

/** A piece of text that stays on one line, with the spaces after it. */
interface Unit {
  readonly start: number;
  readonly end: number;
  readonly width: number;
  readonly widthWithoutSpaces: number;
  /** Whether it starts a word that is too long for any line, and so starts a line. */
  readonly startsLine: boolean;
}

/** What a paragraph is measured with. */
export interface Ruler {
  /** The width of a piece that starts at an index of the paragraph. It may hold soft hyphens. */
  widthOf(text: string, start: number): number;
  /** As `FontRenderer.breaks` gives them. */
  readonly breaks: number[] | undefined;
}

/** A line as it is shown, and the index of the paragraph at which it starts. */
export interface WrappedLine {
  readonly text: string;
  readonly start: number;
}

/** Wraps a paragraph in one font. */
export function wrap(renderer: FontRenderer, text: string, width: number, indent: string): string[] {
  const ruler = {
    widthOf: (part: string) => renderer.widthOf(withoutSoftHyphens(part)),
    breaks: renderer.breaks?.(text),
  };
  return fillLines(ruler, text, width, indent).map((line) => line.text);
}

/** Fills lines greedily. The sums of the words' widths give a guess, and measuring the whole line decides. */
export function fillLines(ruler: Ruler, text: string, width: number, indent: string): WrappedLine[] {
  const paragraph = new Paragraph(ruler, text, width, indent);
  const units = paragraph.units();
  const lines: WrappedLine[] = [];
  let first = 0;
  // The unit that the line must end before.
  let limit = 0;
  while (first < units.length) {
    if (limit <= first) {
      limit = first + 1;
      while (limit < units.length && !units[limit].startsLine) limit++;
    }

    let guess = 0;
    let sum = first === 0 ? ruler.widthOf(indent, 0) : 0;
    while (first + guess < limit && sum + units[first + guess].widthWithoutSpaces <= width) {
      sum += units[first + guess].width;
      guess++;
    }

    const { start } = units[first];
    const endOf = (count: number) => units[first + count - 1].end;
    const fits = (count: number) => paragraph.fits(paragraph.bareLine(start, endOf(count)), start);
    // A hyphen may be wider than the syllable after it, so the search leaves hyphens out and they are tried afterwards.
    let count = largest(Math.max(1, guess), limit - first, fits);
    while (count > 1 && !paragraph.fits(paragraph.line(start, endOf(count)), start)) count--;

    const line = paragraph.line(start, endOf(count));
    const isBlank = withoutSoftHyphens(line) === (first === 0 ? indent : "");
    if (!isBlank) lines.push({ text: line, start });
    first += count;
  }
  return lines.length > 0 ? lines : [{ text: "", start: 0 }];
}

/** Cuts up and measures the text of one paragraph. */
class Paragraph {
  constructor(
    readonly ruler: Ruler,
    readonly text: string,
    readonly width: number,
    readonly indent: string,
  ) {}

  fits(line: string, start: number): boolean {
    return this.ruler.widthOf(line, start) <= this.width + EPSILON;
  }

  /** A stretch of the text as a line, with its indent but without a hyphen. */
  bareLine(start: number, end: number): string {
    return (start === 0 ? this.indent : "") + trimEnd(this.text.slice(start, end));
  }

  /** The same as it is shown. */
  line(start: number, end: number): string {
    const line = this.bareLine(start, end);
    const breaksAtSoftHyphen = this.text[end - 1] === SOFT_HYPHEN && end < this.text.length;
    return breaksAtSoftHyphen ? trimEnd(hyphenate(line)) : line;
  }

  units(): Unit[] {
    const units: Unit[] = [];
    let start = 0;
    for (const end of this.#breaks()) {
      if (this.fits(this.line(start, end), start)) units.push(this.#unit(start, end, false));
      else this.#addGraphemes(units, start, end);
      start = end;
    }
    return units;
  }

  /** A soft hyphen stays with the grapheme before it. */
  #addGraphemes(units: Unit[], wordStart: number, wordEnd: number): void {
    const word = trimEnd(this.text.slice(wordStart, wordEnd));
    let start = wordStart;
    for (const offset of graphemeEnds(word)) {
      if (word[offset] === SOFT_HYPHEN) continue;
      const end = offset < word.length ? wordStart + offset : wordEnd;
      units.push(this.#unit(start, end, start === wordStart));
      start = end;
    }
  }

  #breaks(): number[] {
    const { ruler, text } = this;
    if (ruler.breaks) return ruler.breaks;
    const matches = text.matchAll(/[ \t\u00ad](?=[^ \t\u00ad\p{M}])|[ \t](?=\u00ad)/gu);
    return [...Array.from(matches, ({ index }) => index + 1), text.length];
  }

  #unit(start: number, end: number, startsLine: boolean): Unit {
    const whole = this.text.slice(start, end);
    const word = trimEnd(whole);
    const widthWithoutSpaces = this.ruler.widthOf(word, start);
    const width = widthWithoutSpaces + this.ruler.widthOf(whole.slice(word.length), start + word.length);
    return { start, end, width, widthWithoutSpaces, startsLine };
  }
}

/** The largest count from 1 to `most` that fits, or 1. It searches outwards from a guess. */
function largest(guess: number, most: number, fits: (count: number) => boolean): number {
  let low = 1;
  let high = most + 1;
  let probe = guess;
  for (let step = 1; high - low > 1; step *= 2) {
    if (probe <= 1 || fits(probe)) {
      low = Math.max(low, probe);
      probe += step;
    } else {
      high = probe;
      probe -= step;
    }
    if (probe <= low || probe >= high) probe = (low + high) >> 1;
  }
  return low;
}

/** No-break spaces stay. */
function trimEnd(text: string): string {
  let end = text.length;
  while (end > 0 && " \t\u3000".includes(text[end - 1])) end--;
  return text.slice(0, end);
}
