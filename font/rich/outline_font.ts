import type { Matrix } from "../../core/math/matrix.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import { FrameClock } from "../culling/frame_clock.ts";
import type { ShapedGlyph } from "../face/face.ts";
import { PARTS, SIZED_FACE } from "../internal.ts";
import type { BidiRun } from "../layout/bidi.ts";
import { type LineText, shapeRun } from "../layout/shape_line.ts";
import type { SizedFace } from "../layout/sized_face.ts";
import type { FontProfile } from "../types.ts";
import { numberGlyphs, type Spacing } from "../unicode/lines.ts";
import { type Sizing, sizingOf } from "../unicode/sizing.ts";
import { MIN_EM, Typesetter } from "../unicode/typesetter.ts";
import type { UnicodeRenderer } from "../unicode/unicode_renderer.ts";
import type { RunStyle } from "./runs.ts";
import type { Stretch, StyledFont, View } from "./styled_font.ts";

/** A font keeps the glyphs of this many other styles, or of more while they are on the screen. */
const USUAL_STYLES = 16;

const clock = new FrameClock();
/** The frame in which the typesetter of a style last drew. */
const lastDrawn = new WeakMap<Typesetter, number>();

/** A UnicodeRenderer's font in a style, with its fallbacks, painter and padding as they are when this is made. */
export class OutlineFont implements StyledFont {
  readonly ascent: number;
  readonly lineHeight: number;
  readonly transform: Matrix;
  readonly letterGap: number;
  readonly endGap: number;
  readonly overhang: number;
  readonly layerCount: number;
  readonly hasRules: boolean;
  readonly #faces: readonly SizedFace[];
  readonly #spacing: Spacing;
  /** The renderer's own, which holds those of the other styles. */
  readonly #plain: Typesetter;
  /** Its key among those, or null for the renderer's own style. */
  readonly #key: string | null;
  #drawing: { view: View; typesetter: Typesetter; sizing: Sizing } | undefined;

  constructor(renderer: UnicodeRenderer, style: RunStyle) {
    const { fallbacks, spacing, typesetter } = renderer[PARTS];
    const own = renderer.font.attributes;
    const { size = own.size, bold = own.bold, italic = own.italic } = style;
    const isOwn = size === own.size && bold === own.bold && italic === own.italic;
    const profile = changeStyle(own, size, bold, italic);
    const scale = size / own.size;
    const { advanceY } = renderer.padding;

    this.#plain = typesetter;
    this.#key = isOwn ? null : `${size} ${bold} ${italic}`;
    this.#faces = isOwn
      ? typesetter.fonts
      : [renderer.font, ...fallbacks].map((font) => font.deriveFont(profile)[SIZED_FACE]);
    this.#spacing = {
      ...spacing,
      spaceWidth: spacing.spaceWidth && spacing.spaceWidth * scale,
      missingId: this.#missingId(renderer),
    };

    const { metrics, letterGap } = this.#faces[0];
    this.ascent = metrics.ascent;
    this.lineHeight = metrics.height + advanceY;
    this.transform = own.transform;
    this.letterGap = letterGap + spacing.extraAdvance;
    this.endGap = spacing.extraAdvance;
    this.overhang = typesetter.overhang * Math.max(1, scale) + Math.abs(advanceY);
    this.layerCount = typesetter.glyphs.painters.length;
    this.hasRules = typesetter.glyphs.hasRules;
  }

  bidiRuns(text: string): BidiRun[] {
    return this.#faces[0].face.unicode.bidiRuns(text);
  }

  shape(line: LineText, part: BidiRun): ShapedGlyph[] {
    return numberGlyphs(shapeRun(this.#faces, line, part), line.text, this.#faces, this.#spacing);
  }

  draw(g: Graphics, stretches: readonly Stretch[]): void {
    this.#typesetter(g).draw(g, stretches);
  }

  drawLayer(g: Graphics, stretch: Stretch, layer: number, view: View): void {
    if (this.#drawing?.view !== view) {
      const typesetter = this.#typesetter(g);
      typesetter.glyphs.pages.beginDrawing(g);
      this.#drawing = { view, typesetter, sizing: sizingOf(view.matrix, this.#faces[0].profile.size) };
    }
    const { typesetter, sizing } = this.#drawing;
    if (sizing.em >= MIN_EM) typesetter.drawLayer(g, stretch, layer, sizing, view.bounds);
  }

  /** Another face numbers its glyphs in another way. */
  #missingId({ missingGlyph }: UnicodeRenderer): number {
    return missingGlyph ? this.#faces[0].instance.glyphOf(missingGlyph.codePointAt(0)!) : 0;
  }

  /** All texts in the same font and style share one, and with it the pictures of their glyphs. */
  #typesetter(g: Graphics): Typesetter {
    if (this.#key === null) return this.#plain;
    const { styles, glyphs } = this.#plain;
    clock.advance(g);
    let typesetter = styles.get(this.#key);
    if (!typesetter) {
      makeRoom(styles);
      typesetter = new Typesetter(this.#faces, glyphs.painters[0], glyphs.padding);
      styles.set(this.#key, typesetter);
    }
    lastDrawn.set(typesetter, clock.now);
    return typesetter;
  }
}

/** An axis that the font sets would override the style, so it gives way. */
function changeStyle(own: Required<FontProfile>, size: number, bold: boolean, italic: boolean): FontProfile {
  const variations = { ...own.variations };
  if (bold !== own.bold) delete variations.wght;
  if (italic !== own.italic) {
    delete variations.ital;
    delete variations.slnt;
  }
  return { ...own, size, bold, italic, variations };
}

/** Drops the oldest styles that are not on the screen. */
function makeRoom(styles: Map<string, Typesetter>): void {
  for (const [key, typesetter] of styles) {
    if (styles.size < USUAL_STYLES) return;
    if (clock.isRecent(lastDrawn.get(typesetter)!)) continue;
    typesetter.clear();
    styles.delete(key);
  }
}
