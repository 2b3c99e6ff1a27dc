import { checkFinite, checkNotNegative } from "../../core/check.ts";
import { Matrix } from "../../core/math/matrix.ts";
import { Area } from "../../geom/area/area.ts";
import type { Path } from "../../geom/path/path.ts";
import type { Shape } from "../../geom/shape.ts";
import { checkColor, Color } from "../../gfx/color.ts";
import { checkOptions, checkPainter } from "../checks.ts";
import type { LineMetrics } from "../types.ts";

/** The picture of one glyph. Its coordinates are the font's pixels from the glyph's origin, whatever the zoom. */
export interface GlyphCanvas {
  /** The glyph's shape. */
  readonly outline: Path;
  /** The font's vertical measures. */
  readonly metrics: LineMetrics;
  /** Lays a colour, or one for each point, over a shape. `blur` is a standard deviation. */
  fill(shape: Shape, color: Color | ((x: number, y: number) => Color), blur?: number): void;
}

/** Paints each glyph once, when it is loaded. The current colour tints the result whenever it is drawn. */
export interface GlyphPainter {
  /** How far it paints beyond the outline, in pixels. */
  readonly reach: number;
  /** A painter that comes after this one has done the whole line, so that no outline covers the letter before. */
  readonly above?: GlyphPainter;
  /** Paints one glyph. */
  paint(glyph: GlyphCanvas): void;
}

/**
 * Fills glyphs with one colour. In white, it is the default.
 *
 * ```ts
 * import { Color, FillPainter, Font } from "@leveret/engine";
 *
 * const painter = new FillPainter(Color.parse("gold"));
 * using font = await Font.default({ size: 32, painter });
 * ```
 */
export class FillPainter implements GlyphPainter {
  /** It stays inside the outline. */
  readonly reach: number = 0;
  /** The colour. */
  readonly color: Color;

  /** The default colour is white. */
  constructor(color: Color = Color.WHITE) {
    this.color = checkColor("A painter's colour", color);
  }

  /** Paints one glyph. */
  paint(glyph: GlyphCanvas): void {
    glyph.fill(glyph.outline, this.color);
  }
}

/**
 * Fills glyphs with a colour that changes from the top of the capitals to the baseline.
 *
 * ```ts
 * import { Color, Font, GradientPainter } from "@leveret/engine";
 *
 * const painter = new GradientPainter(Color.parse("yellow"), Color.parse("red"));
 * using font = await Font.default({ size: 32, painter });
 * ```
 */
export class GradientPainter implements GlyphPainter {
  /** It stays inside the outline. */
  readonly reach: number = 0;
  readonly #top: Color;
  readonly #bottom: Color;

  /** Takes the two colours. */
  constructor(top: Color, bottom: Color) {
    this.#top = checkColor("A painter's top colour", top);
    this.#bottom = checkColor("A painter's bottom colour", bottom);
  }

  /** Paints one glyph. */
  paint(glyph: GlyphCanvas): void {
    const capitals = glyph.metrics.ascent * 0.75;
    glyph.fill(glyph.outline, (_, y) => this.#bottom.mix(this.#top, Math.min(1, Math.max(0, -y / capitals))));
  }
}

/**
 * Draws a line around glyphs, beneath another painter.
 *
 * ```ts
 * import { Color, Font, OutlinePainter } from "@leveret/engine";
 *
 * const painter = new OutlinePainter({ width: 3, color: Color.parse("navy") });
 * using font = await Font.default({ size: 32, painter });
 * ```
 */
export class OutlinePainter implements GlyphPainter {
  /** The line's width. */
  readonly reach: number;
  /** What paints the glyphs themselves. */
  readonly above: GlyphPainter;
  readonly #color: Color;

  /** By default the line is 2 pixels wide and black, and the glyphs are white. */
  constructor(options: { width?: number; color?: Color } = {}, above: GlyphPainter = new FillPainter()) {
    options = checkOptions("An OutlinePainter", options, "{ width: 2, color: Color.BLACK }");
    this.reach = checkNotNegative("An outline's width", options.width ?? 2);
    this.#color = checkColor("An outline's colour", options.color ?? Color.BLACK);
    this.above = above && checkPainter(above);
  }

  /** Paints one glyph. */
  paint(glyph: GlyphCanvas): void {
    glyph.fill(Area.from(glyph.outline).offset(this.reach), this.#color);
  }
}

/**
 * Draws a shadow or a glow beneath another painter.
 *
 * ```ts
 * import { Font, OutlinePainter, ShadowPainter } from "@leveret/engine";
 *
 * const painter = new ShadowPainter({ x: 0, y: 4, blur: 2 }, new OutlinePainter());
 * using font = await Font.default({ size: 32, painter });
 * ```
 */
export class ShadowPainter implements GlyphPainter {
  /** How far the shadow spreads. */
  readonly reach: number;
  /** What paints the glyphs themselves. */
  readonly above: GlyphPainter;
  readonly #offset: Matrix;
  readonly #blur: number;
  readonly #color: Color;

  /** By default the shadow is black, sharp, and 2 pixels to the right and down. */
  constructor(
    options: { x?: number; y?: number; blur?: number; color?: Color } = {},
    above: GlyphPainter = new FillPainter(),
  ) {
    options = checkOptions("A ShadowPainter", options, "{ x: 2, y: 2, color: Color.BLACK }");
    const x = checkFinite("A shadow's x", options.x ?? 2);
    const y = checkFinite("A shadow's y", options.y ?? 2);
    this.#offset = new Matrix(1, 0, 0, 1, x, y);
    this.#blur = checkNotNegative("A shadow's blur", options.blur ?? 0);
    this.#color = checkColor("A shadow's colour", options.color ?? Color.BLACK);
    this.reach = Math.max(Math.abs(x), Math.abs(y)) + 3 * this.#blur;
    this.above = above && checkPainter(above);
  }

  /** Paints one glyph. */
  paint(glyph: GlyphCanvas): void {
    glyph.fill(glyph.outline.transform(this.#offset), this.#color, this.#blur);
  }
}
