import type { Bounds } from "../../core/types.ts";
import type { Font, TextAlign } from "../../font/font.ts";
import type { Color } from "../../gfx/color.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import { band } from "./boxes.ts";
import type { Size } from "./internal.ts";

const ALIGN_SHARES = { left: 0, center: 0.5, right: 1 };
/** In heights of a line. */
const MAX_WORD = 6;

/** The size of plain text that wraps, rounded up. */
export function measureText(font: Font, text: string, maxWidth: number): Size {
  const lines = wrap(font, text, maxWidth);
  const width = lines.reduce((widest, line) => Math.max(widest, font.widthOf(line)), 0);
  return { width: Math.ceil(width), height: Math.ceil(font.heightOf(Math.max(1, lines.length))) };
}

/** The width that keeps words whole. Text without spaces, as in Chinese, still wraps once it is long. */
export function widestWord(font: Font, text: string): number {
  const widest = text.split(/\s+/).reduce((most, word) => Math.max(most, font.widthOf(word)), 0);
  return Math.ceil(Math.min(widest, MAX_WORD * font.lineHeight));
}

/** Plain text in the middle of a box. It is wrapped again only when it changes. */
export class TextBlock {
  #wrapped: { font: Font; text: string; width: number; lines: string[] } | undefined;

  draw(g: Graphics, font: Font, text: string, box: Bounds, align: TextAlign, color: Color): void {
    const { width } = box;
    if (this.#wrapped?.font !== font || this.#wrapped.text !== text || this.#wrapped.width !== width) {
      this.#wrapped = { font, text, width, lines: wrap(font, text, width) };
    }
    const { lines } = this.#wrapped;
    const { y } = band(box, font.heightOf(lines.length));
    g.push();
    g.color = g.color.multiply(color);
    font.render(g, lines, box.x + Math.round(width * ALIGN_SHARES[align]), y, align);
    g.pop();
  }
}

function wrap(font: Font, text: string, width: number): string[] {
  return width === Infinity ? font.toLines(text) : font.toParagraphs(text, Math.max(1, width), false);
}
