import { createLineArray } from "../culling/line_finder.ts";
import type { Font } from "../font.ts";
import { type KnownRenderer, REVISION } from "../internal.ts";

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const RIGHT_TO_LEFT_MARK = "\u200f";
const LEFT_TO_RIGHT_MARK = "\u200e";

/** A shorter text is laid out whole each time. */
const LONG_TEXT = 1000;

/** The paragraphs at the start of a text, with the line end after them, and what they came to. */
interface Head {
  readonly text: string;
  readonly lineCount: number;
  readonly width: number;
}

const NO_HEAD: Head = { text: "", lineCount: 0, width: 0 };

/** The lines of a changing text in one font and at one width. Adding to a long text lays out only its end again. */
export class TextBlock {
  readonly lines = createLineArray();
  /** The width that it wraps at, or else that of its widest line. */
  width = 0;
  readonly #revision: number | undefined;
  #text: string | undefined;
  #head = NO_HEAD;

  constructor(readonly font: Font, readonly wrapWidth: number) {
    this.#revision = revisionOf(font);
  }

  suits(font: Font, wrapWidth: number): boolean {
    return font === this.font && wrapWidth === this.wrapWidth && revisionOf(font) === this.#revision;
  }

  setText(text: string): void {
    if (text !== this.#text) {
      // If laying out throws, the next call must try again.
      this.#text = undefined;
      this.#layOut(text);
    }
    // An equal string may be another one in memory, and comparing those would read both in every frame.
    this.#text = text;
  }

  #layOut(text: string): void {
    // A game's own renderer does not say when its widths change.
    const keepsHead = this.#revision !== undefined && text.length >= LONG_TEXT;
    if (!keepsHead || text.slice(0, this.#head.text.length) !== this.#head.text) this.#head = NO_HEAD;
    this.lines.length = this.#head.lineCount;
    this.width = this.#head.width;

    const headLength = keepsHead ? text.lastIndexOf("\n") + 1 : 0;
    if (headLength > this.#head.text.length) {
      this.#append(text.slice(this.#head.text.length, headLength).replace(/\r?\n$/, ""));
      this.#head = { text: text.slice(0, headLength), lineCount: this.lines.length, width: this.width };
    }
    this.#append(text.slice(headLength));
  }

  #append(text: string): void {
    const { font, wrapWidth } = this;
    const wraps = wrapWidth !== Infinity;
    for (const paragraph of font.toLines(text)) {
      for (const line of wraps ? this.#wrap(paragraph) : [paragraph]) this.lines.push(line);
    }
    this.width = wraps ? wrapWidth : Math.max(this.width, font.widthOf(text));
  }

  /** An invisible mark gives each line the direction of its paragraph, whichever word the line starts with. */
  #wrap(paragraph: string): string[] {
    const lines = this.font.toParagraph(paragraph, this.wrapWidth, false);
    if (!RIGHT_TO_LEFT.test(paragraph)) return lines;
    const firstLetter = /\p{L}/u.exec(paragraph)?.[0] ?? "";
    const mark = RIGHT_TO_LEFT.test(firstLetter) ? RIGHT_TO_LEFT_MARK : LEFT_TO_RIGHT_MARK;
    return lines.map((line) => mark + line);
  }
}

function revisionOf(font: Font): number | undefined {
  return (font.fontRenderer as KnownRenderer | undefined)?.[REVISION];
}
