// Rich text. parser.ts reads markup into runs, and a Content joins those into one text with a style at each index. A
// Layout has each Paragraph wrapped and shaped, in the fonts that a FontSet gives for the styles. A Drawing then cuts
// the lines into pieces of one colour, and draws them with the glyph pages of plain text.

import { checkNotNegative, checkOneOf } from "../../core/check.ts";
import { RANGES, type Ranges } from "../../core/ranges.ts";
import { checkColor, Color } from "../../gfx/color.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import type { Skin } from "../../gfx/types.ts";
import { checkGraphics, checkOptions } from "../checks.ts";
import type { Font, TextAlign } from "../font.ts";
import { checkFont, type TextOptions } from "../text_skin.ts";
import { Content, type NamedImages } from "./content.ts";
import { Drawing } from "./drawing.ts";
import { FontSet, type StyleFonts } from "./font_set.ts";
import { Layout } from "./layout.ts";
import type { TextRun } from "./runs.ts";

/** How a rich text is laid out, and what its markup may use. */
export interface RichTextOptions extends TextOptions {
  /** The colour of the runs that have none. The default is white. */
  color?: Color;
  /** The skins that `[image=name]` stands for. */
  images?: Readonly<Record<string, Skin>>;
  /** The font for bold runs. The default is the bold face of an installed font, or else a thickened one. */
  boldFont?: Font;
  /** The font for italic runs. The default is the italic face of an installed font, or else a slanted one. */
  italicFont?: Font;
  /** The font for runs that are both. The default is made from one of those two. */
  boldItalicFont?: Font;
}

const ALIGNS: readonly TextAlign[] = ["left", "center", "right"];

/**
 * Text in several colours, styles and sizes, with inline images, as a Skin that is centred on the origin. Its markup has
 * `[b]`, `[i]`, `[color=gold]` and `[size=30]`, which are closed as in `[/b]`, and `[image=coin]`. `[[` is a bracket.
 *
 * ```ts
 * import { Font, markup, RichText, Sprite } from "@leveret/engine";
 *
 * using font = await Font.default({ size: 16 });
 * const name = "Hazel";
 * const text = new RichText(font, markup`[b]${name}[/b] found a [color=gold]key[/color]`, { wrapWidth: 200 });
 * const sign = new Sprite(text, { x: 400, y: 300 });
 * console.log(text.text); // Hazel found a key
 * ```
 */
export class RichText implements Skin {
  /** @ignore Internal. */
  static readonly [RANGES]: Ranges = { wrapWidth: "notNegative", revealed: "notNegative" };

  /** The font, whose fallbacks, painter and spacing serve every run. */
  font: Font;
  /** The width to wrap at, or Infinity. */
  wrapWidth: number;
  /** How the lines lie within the block. */
  align: TextAlign;
  /** The colour of the runs that have none. The current colour, such as a sprite's, tints all runs. */
  color: Color;
  /** How many graphemes are drawn, in reading order. It starts as Infinity, and changes neither layout nor shaping. */
  revealed: number = Infinity;
  readonly #images: NamedImages;
  readonly #styleFonts: StyleFonts;
  #source: string | readonly TextRun[];
  #content: Content;
  #fonts: FontSet | undefined;
  #layout: Layout | undefined;
  /** The last that `measure` made for another width. */
  #trial: Layout | undefined;
  #drawing: Drawing | undefined;

  /** Takes the font, and markup or runs. Bad markup is a SyntaxError. */
  constructor(font: Font, content: string | readonly TextRun[], options: RichTextOptions = {}) {
    options = checkOptions("A RichText", options, "{ wrapWidth: 200 }");
    const { boldFont, italicFont, boldItalicFont } = options;
    for (const each of [boldFont, italicFont, boldItalicFont]) if (each !== undefined) checkFont(each);
    this.font = checkFont(font);
    this.wrapWidth = checkWrapWidth(options.wrapWidth ?? Infinity);
    this.align = checkOneOf("The alignment", options.align ?? "left", ALIGNS);
    this.color = checkColor("A rich text's colour", options.color ?? Color.WHITE);
    this.#images = checkOptions('The "images" of a RichText', options.images ?? {}, "{ coin: image }");
    this.#styleFonts = { boldFont, italicFont, boldItalicFont };
    this.#content = new Content(content, this.#images);
    this.#source = content;
  }

  /** Its markup or runs. They are read when they are set, so set an array again after changing it. */
  get content(): string | readonly TextRun[] {
    return this.#source;
  }

  set content(content: string | readonly TextRun[]) {
    if (typeof content === "string" && content === this.#source) return;
    const read = new Content(content, this.#images);
    // A game may set the same runs in every update, and shaping costs far more than reading them.
    if (!read.equals(this.#content)) {
      this.#content = read;
      this.#fonts = undefined;
    }
    this.#source = content;
  }

  /** What it says, without tags. An image is U+FFFC. */
  get text(): string {
    return this.#content.text;
  }

  /** How many graphemes there are to reveal. An image, a space and a line end are one each. */
  get graphemeCount(): number {
    return this.#content.graphemeCount;
  }

  /** The width that it wraps at, or else that of its widest line. */
  get width(): number {
    return this.#layOut().width;
  }

  /** The height of its lines. */
  get height(): number {
    return this.#layOut().height;
  }

  /** The width of its widest line, and its height, if it were wrapped at a width. The default is its own `wrapWidth`. */
  measure(wrapWidth: number = this.wrapWidth): { width: number; height: number } {
    this.#trial = this.#layoutAt(wrapWidth);
    return { width: this.#trial.widestLine, height: this.#trial.height };
  }

  /** Draws it centred on the origin. */
  render(g: Graphics): void {
    const { align, revealed } = this;
    const layout = this.#layOut();
    if (this.#drawing?.layout !== layout || this.#drawing.align !== align) {
      this.#drawing = new Drawing(layout, checkOneOf("The alignment", align, ALIGNS));
    }
    if (revealed !== Infinity) checkNotNegative("The revealed graphemes of a rich text", revealed);
    this.#drawing.draw(checkGraphics(g), Math.floor(revealed), checkColor("A rich text's colour", this.color));
  }

  #layOut(): Layout {
    this.#layout = this.#layoutAt(this.wrapWidth);
    return this.#layout;
  }

  #layoutAt(wrapWidth: number): Layout {
    if (!this.#fonts?.isCurrent || this.#fonts.font !== this.font) {
      this.#fonts = new FontSet(checkFont(this.font), this.#styleFonts);
    }
    if (this.#layout?.suits(this.#content, this.#fonts, wrapWidth)) return this.#layout;
    if (this.#trial?.suits(this.#content, this.#fonts, wrapWidth)) return this.#trial;
    return new Layout(this.#content, this.#fonts, checkWrapWidth(wrapWidth));
  }
}

function checkWrapWidth(width: number): number {
  return width === Infinity ? width : checkNotNegative("The width to wrap at", width);
}
