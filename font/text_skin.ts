import { show } from "../core/check.ts";
import { RANGES, type Ranges } from "../core/ranges.ts";
import type { Graphics } from "../gfx/graphics.ts";
import type { Skin } from "../gfx/types.ts";
import { checkOptions, checkText } from "./checks.ts";
import type { Font, TextAlign } from "./font.ts";
import { TextBlock } from "./layout/text_block.ts";

/** How a block of text is laid out. */
export interface TextOptions {
  /** The width to wrap at, which is then the block's. The default, Infinity, does not wrap. */
  wrapWidth?: number;
  /** How the lines lie within the block. The default is "left". */
  align?: TextAlign;
}

/**
 * A block of text as a Skin, centred on the origin. It is wrapped again only when something about it changes.
 *
 * ```ts
 * import { Font, TextSkin } from "@leveret/engine";
 *
 * using font = await Font.default({ size: 16 });
 * const sign = new TextSkin(font, "The quick brown hare", { wrapWidth: 100, align: "center" });
 * console.log(sign.width); // 100
 * ```
 */
export class TextSkin implements Skin {
  /** @ignore Internal. */
  static readonly [RANGES]: Ranges = { wrapWidth: "notNegative" };

  /** The font. */
  font: Font;
  /** The text. It may have line ends. */
  text: string;
  /** The width to wrap at, or Infinity. */
  wrapWidth: number;
  /** How the lines lie within the block. */
  align: TextAlign;
  #block: TextBlock | undefined;

  /** Takes the font and the text. */
  constructor(font: Font, text: string, options: TextOptions = {}) {
    // A game may leave both blank, and fill them in before the first use.
    if (font) checkFont(font);
    if (text && typeof text === "object") checkText(text);
    options = checkOptions("A TextSkin", options, "{ wrapWidth: 200 }");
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
    const { lines, width } = this.#layOut();
    const { align } = this;
    const half = Math.round(width / 2);
    let x = 0;
    if (align === "left") x = -half;
    if (align === "right") x = half;
    const y = -Math.round(this.height / 2);
    this.font.render(g, lines.length === 1 ? lines[0] : lines, x, y, align);
  }

  #layOut(): TextBlock {
    const { font, text, wrapWidth } = this;
    if (!this.#block?.suits(font, wrapWidth)) this.#block = new TextBlock(checkFont(font), wrapWidth);
    this.#block.setText(checkText(text));
    return this.#block;
  }
}

export function checkFont(font: Font): Font {
  if (typeof font?.toLines === "function") return font;
  throw new TypeError(
    `The font of a text must be a Font, but is ${
      show(font)
    }; get one with await Font.load(file) or await Font.default()`,
  );
}
