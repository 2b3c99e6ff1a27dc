import type { Graphics } from "../gfx/graphics.ts";
import type { Skin } from "../gfx/types.ts";
import type { Font, TextAlign } from "./font.ts";

/** How a block of text is laid out. */
export interface TextOptions {
  /** The width to wrap at, which is then the block's. The default, Infinity, does not wrap. */
  wrapWidth?: number;
  /** How the lines lie within the block. The default is "left". */
  align?: TextAlign;
}

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** A block of text as a Skin, centred on the origin. It is wrapped again only when something about it changes. */
export class TextSkin implements Skin {
  /** The font. */
  font: Font;
  /** The text. It may have line ends. */
  text: string;
  /** The width to wrap at, or Infinity. */
  wrapWidth: number;
  /** How the lines lie within the block. */
  align: TextAlign;
  #laidOut: { font: Font; text: string; wrapWidth: number; lines: string[]; width: number } | undefined;

  /** Takes the font and the text. */
  constructor(font: Font, text: string, options: TextOptions = {}) {
    this.font = font;
    this.text = text;
    this.wrapWidth = options.wrapWidth ?? Infinity;
    this.align = options.align ?? "left";
  }

  /** The width that it wraps at, or else that of its widest line. */
  get width(): number {
    return this.#layOut().width;
  }

  /** The height of its lines. */
  get height(): number {
    return this.font.heightOf(this.#layOut().lines.length);
  }

  /** Draws it centred on the origin. */
  render(g: Graphics): void {
    const { lines, width } = this.#layOut(), { align } = this, half = Math.round(width / 2);
    this.font.render(
      g,
      lines.length === 1 ? lines[0] : lines,
      align === "left" ? -half : align === "right" ? half : 0,
      -Math.round(this.height / 2),
      align,
    );
  }

  #layOut(): { lines: string[]; width: number } {
    const { font, text, wrapWidth } = this, last = this.#laidOut;
    if (last?.font === font && last.text === text && last.wrapWidth === wrapWidth) return last;
    const wraps = wrapWidth !== Infinity,
      lines = wraps ? font.toLines(text).flatMap((line) => this.#wrap(line)) : font.toLines(text);
    this.#laidOut = { font, text, wrapWidth, lines, width: wraps ? wrapWidth : font.widthOf(text) };
    return this.#laidOut;
  }

  /** An invisible mark gives each line the direction of its paragraph, whichever word the line starts with. */
  #wrap(paragraph: string): string[] {
    const lines = this.font.toParagraph(paragraph, this.wrapWidth, false);
    if (!RIGHT_TO_LEFT.test(paragraph)) return lines;
    const mark = RIGHT_TO_LEFT.test(/\p{L}/u.exec(paragraph)?.[0] ?? "") ? "\u200f" : "\u200e";
    return lines.map((line) => mark + line);
  }
}
