import type { Matrix } from "../../core/math/matrix.ts";
import type { Bounds } from "../../core/types.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import type { ShapedGlyph } from "../face/face.ts";
import type { BidiRun } from "../layout/bidi.ts";
import type { LineText } from "../layout/shape_line.ts";
import type { PlacedLine } from "../unicode/origins.ts";

/** Neighbouring glyphs of one font, at their places. */
export interface Stretch extends PlacedLine {
  /** Their characters, from left to right. */
  readonly text: string;
}

/** The transform and the visible bounds of a Graphics, read once for each time that a text is drawn. */
export interface View {
  readonly matrix: Matrix;
  readonly bounds: Bounds;
}

/** A font at one size and in one style. Lengths along a line are pixels before its `transform`. */
export interface StyledFont {
  readonly ascent: number;
  readonly lineHeight: number;
  readonly transform: Matrix;
  /** Added between letters. */
  readonly letterGap: number;
  /** Added after a line's last letter. */
  readonly endGap: number;
  /** The most pixels that it paints outside a line. */
  readonly overhang: number;
  /** How many layers of paint a glyph has. */
  readonly layerCount: number;
  /** Whether it draws an underline or a strike-through. */
  readonly hasRules: boolean;
  /** The runs of a paragraph from left to right, or undefined if this font does not reorder text. */
  bidiRuns(text: string): BidiRun[] | undefined;
  /** The glyphs of a part of a line, from left to right. */
  shape(line: LineText, part: BidiRun): ShapedGlyph[];
  /** Draws all layers, as plain text is drawn and faded. */
  draw(g: Graphics, stretches: readonly Stretch[]): void;
  /** Draws one layer of opaque text. */
  drawLayer(g: Graphics, stretch: Stretch, layer: number, view: View): void;
}
