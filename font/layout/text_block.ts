import { isBuiltIn } from "../built_in_renderer.ts";
import { createLineArray } from "../culling/line_finder.ts";
import type { Font } from "../font.ts";
import { REVISION } from "../internal.ts";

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

/** What one paragraph came to. */
interface Paragraph {
  readonly source: string;
  readonly lines: readonly string[];
  readonly width: number;
}

/** The lines of a changing text in one font and at one width. Of a long text, only new paragraphs are laid out. */
export class TextBlock {
  readonly lines = createLineArray();
  /** The width that it wraps at, or else that of its widest line. */
  width = 0;
  readonly #revision: number | undefined;
  #text: string | undefined;
  #head = NO_HEAD;
  /** Those of the head, by their text. */
  #paragraphs = new Map<string, Paragraph>();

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
    const known = this.#paragraphs;
    if (!keepsHead || text.slice(0, this.#head.text.length) !== this.#head.text) {
      this.#head = NO_HEAD;
      if (known.size > 0) this.#paragraphs = new Map();
    }
    this.lines.length = this.#head.lineCount;
    this.width = this.#head.width;

    const headLength = keepsHead ? text.lastIndexOf("\n") + 1 : 0;
    if (headLength > this.#head.text.length) {
      this.#extendHead(text.slice(this.#head.text.length, headLength).replace(/\r?\n$/, ""), known);
      this.#head = { text: text.slice(0, headLength), lineCount: this.lines.length, width: this.width };
    }
    for (const source of this.font.toLines(text.slice(headLength))) this.#append(this.#measure(source));
  }

  #extendHead(text: string, known: ReadonlyMap<string, Paragraph>): void {
    for (const source of this.font.toLines(text)) {
      const paragraph = known.get(source) ?? this.#measure(detach(source));
      this.#paragraphs.set(paragraph.source, paragraph);
      this.#append(paragraph);
    }
  }

  #append({ lines, width }: Paragraph): void {
    for (const line of lines) this.lines.push(line);
    this.width = Math.max(this.width, width);
  }

  #measure(source: string): Paragraph {
    if (this.wrapWidth === Infinity) return { source, lines: [source], width: this.font.widthOf(source) };
    return { source, lines: this.#wrap(source), width: this.wrapWidth };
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

/** A copy. A slice keeps all of its string in memory, so each paragraph of a log would keep another version of it. */
function detach(slice: string): string {
  return ` ${slice}`.slice(1);
}

function revisionOf(font: Font): number | undefined {
  const renderer = font.fontRenderer;
  return isBuiltIn(renderer) ? renderer[REVISION] : undefined;
}
