import type { Matrix } from "../core/math/matrix.ts";
import type { Destroyable } from "../core/types.ts";
import type { Path } from "../geom/path/path.ts";
import type { Graphics } from "../gfx/graphics.ts";

/** The size and style of a font. */
export interface FontProfile {
  /** Pixels to the em. The default is 20 when a font is loaded, and otherwise the typeface's own. */
  size?: number;
  /** Uses the family's bold face or weight axis, or else thickens the outlines. */
  bold?: boolean;
  /** Uses the family's italic face or axis, or else slants the outlines. */
  italic?: boolean;
  /** Applied to the glyphs and their positions. */
  transform?: Matrix;
  /** OpenType features by tag, such as `{ liga: false, smcp: true }`. A number picks an alternate. */
  features?: Readonly<Record<string, boolean | number>>;
  /** A variable font's axes by tag, such as `{ wght: 300 }`. */
  variations?: Readonly<Record<string, number>>;
  /** Extra space between letters, in ems. Words in joined scripts, such as Arabic and Devanagari, stay whole. */
  tracking?: number;
  /** Draws a line under the text. */
  underline?: boolean;
  /** Draws a line through the text. */
  strikethrough?: boolean;
  /** A BCP 47 tag such as "ja", for fonts whose letters depend on the language. */
  language?: string;
}

/** One glyph of a GlyphVector. */
export interface PlacedGlyph {
  /** Its number in the font. */
  readonly id: number;
  /** Pixels from the start of the baseline. */
  readonly x: number;
  /** Pixels below the baseline. */
  readonly y: number;
  /** The index in the text of the first character that it stands for. */
  readonly cluster: number;
}

/** A line of glyphs at their places. */
export interface GlyphVector {
  /** In visual order, from left to right. */
  readonly glyphs: readonly PlacedGlyph[];
  /** The width of the line. */
  readonly advance: number;
  /** The glyphs' outlines, with any underline and strike-through. */
  outline(): Path;
}

/** A font's vertical measures, in pixels. */
export interface LineMetrics {
  /** From the top of a line to its baseline. */
  readonly ascent: number;
  /** From the baseline down. */
  readonly descent: number;
  /** The gap before the next line. */
  readonly leading: number;
  /** The sum of those three. */
  readonly height: number;
  /** From the baseline down to the top of an underline. */
  readonly underlineOffset: number;
  /** The underline's thickness. */
  readonly underlineThickness: number;
  /** From the baseline down to the top of a strike-through, so it is negative. */
  readonly strikethroughOffset: number;
  /** The strike-through's thickness. */
  readonly strikethroughThickness: number;
}

/** What a Font measures and draws single lines with. */
export interface FontRenderer extends Destroyable {
  /** From the top of one line to the top of the next. */
  readonly lineHeight: number;
  /** From the top of a line to its baseline. */
  readonly ascent: number;
  /** False once it has been destroyed. */
  readonly valid: boolean;
  /** The most pixels that `render` paints above or below a line. With it, lines that are out of sight are skipped. */
  readonly overhang?: number;
  /** The width of a line. */
  widthOf(text: string): number;
  /** Draws a line whose top-left corner is (x, y). */
  render(g: Graphics, text: string, x: number, y: number): void;
  /**
   * The indices at which a new line may start, in order and ending with the text's length. Without it, lines start
   * after spaces and soft hyphens.
   */
  breaks?(text: string): number[];
}
