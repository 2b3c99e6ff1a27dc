import { Matrix } from "../../core/math/matrix.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import { AngelCodeRenderer } from "../bitmap/angel_code_renderer.ts";
import { overhangOf } from "../built_in_renderer.ts";
import type { ShapedGlyph } from "../face/face.ts";
import { SIZE } from "../internal.ts";
import type { BidiRun } from "../layout/bidi.ts";
import { graphemeEnds } from "../layout/graphemes.ts";
import type { LineText } from "../layout/shape_line.ts";
import type { FontRenderer } from "../types.ts";
import { UnicodeRenderer } from "../unicode/unicode_renderer.ts";
import type { RunStyle } from "./runs.ts";
import type { Stretch, StyledFont } from "./styled_font.ts";

/** How far italic text leans, and how far apart the two strikes of bold text are, in ems. */
const SLANT = 0.2;
const EMBOLDENING = 1 / 24;

/**
 * A bitmap font, or a game's own renderer, in a style. They only measure and draw strings, so a size is a scale, italic
 * is a slant, and bold is drawn twice.
 */
export class UnshapedFont implements StyledFont {
  readonly ascent: number;
  readonly lineHeight: number;
  readonly transform = Matrix.IDENTITY;
  readonly letterGap = 0;
  readonly endGap = 0;
  readonly overhang: number;
  readonly layerCount = 1;
  readonly hasRules = false;
  readonly #renderer: FontRenderer;
  readonly #scale: number;
  /** From the renderer's pixels to the text's, around the baseline. Null if they are the same. */
  readonly #matrix: Matrix | null;
  /** From the first strike to the second, in the renderer's pixels, or 0. */
  readonly #strikeOffset: number;

  constructor(renderer: FontRenderer, { size, bold, italic }: RunStyle) {
    const ownSize = sizeOf(renderer);
    const scale = size !== undefined && ownSize > 0 ? size / ownSize : 1;
    this.#renderer = renderer;
    this.#scale = scale;
    this.#matrix = scale !== 1 || italic ? new Matrix(scale, 0, italic ? -SLANT * scale : 0, scale) : null;
    this.#strikeOffset = bold ? Math.max(1, Math.round(ownSize * EMBOLDENING)) : 0;
    this.ascent = renderer.ascent * scale;
    this.lineHeight = renderer.lineHeight * scale;
    this.overhang = (overhangOf(renderer) + ownSize) * scale;
  }

  bidiRuns(): undefined {
    return undefined;
  }

  /** Each grapheme is a glyph. */
  shape({ text }: LineText, { start, end, level }: BidiRun): ShapedGlyph[] {
    const ends = graphemeEnds(text.slice(start, end)).map((offset) => start + offset);
    const graphemes = ends.map((to, i) => {
      const cluster = ends[i - 1] ?? start;
      return { cluster, text: text.slice(cluster, to) };
    });
    if (level % 2 === 1) graphemes.reverse();
    return graphemes.map(({ cluster, text }, i) => {
      // Measuring a pair takes in its kerning.
      const next = graphemes[i + 1]?.text ?? "";
      const width = this.#renderer.widthOf(text + next) - this.#renderer.widthOf(next);
      const extra = next === "" ? this.#strikeOffset : 0;
      return { id: 0, cluster, advance: (width + extra) * this.#scale, x: 0, y: 0 };
    });
  }

  draw(g: Graphics, stretches: readonly Stretch[]): void {
    for (const stretch of stretches) this.drawLayer(g, stretch);
  }

  drawLayer(g: Graphics, { line, text, x, y }: Stretch): void {
    const left = x + line.glyphs[1];
    if (!this.#matrix) return this.#strike(g, text, left, y);
    g.push();
    try {
      g.translate(left, y);
      g.transform(this.#matrix);
      this.#strike(g, text, 0, 0);
    } finally {
      g.pop();
    }
  }

  #strike(g: Graphics, text: string, x: number, baseline: number): void {
    const top = baseline - this.#renderer.ascent;
    this.#renderer.render(g, text, x, top);
    if (this.#strikeOffset > 0) this.#renderer.render(g, text, x + this.#strikeOffset, top);
  }
}

function sizeOf(renderer: FontRenderer): number {
  if (renderer instanceof AngelCodeRenderer) return renderer[SIZE];
  return renderer instanceof UnicodeRenderer ? renderer.font.size : renderer.lineHeight;
}
