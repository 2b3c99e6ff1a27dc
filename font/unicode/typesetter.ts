import { largestScale, Matrix } from "../../core/math/matrix.ts";
import type { Bounds } from "../../core/types.ts";
import type { Path } from "../../geom/path/path.ts";
import { Color } from "../../gfx/color.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import type { Insets } from "../../gfx/image/nine_slice.ts";
import { checkPainter } from "../checks.ts";
import { FrameCache } from "../culling/frame_cache.ts";
import type { Cut } from "../layout/cut.ts";
import { type Glyph, GlyphPages } from "./glyph_pages.ts";
import { FillPainter, type GlyphPainter } from "./glyph_painter.ts";
import type { Line } from "./lines.ts";
import { rasterize } from "./rasterize.ts";

/** Glyphs are painted at 2^(step/64) times the font's size, so at most half a percent off the size that is wanted. */
const STEPS = 64;
/** Below this many pixels to the em, a glyph is painted for each quarter of a pixel that it may start at. */
const SMALL = 48;
/** Above this many pixels to the em, plain glyphs are filled as shapes. */
const LARGE = 160;
/** No picture has more pixels to the em than this. Beyond, it is stretched. */
const LARGEST = 512;
/** No glyph's outline is further from its origin than this many ems. */
const GLYPH_EMS = 4;
/** Stacked marks and slanting words take an origin at most this many ems from the line. */
const STACK_EMS = 4;

/** Draws lines at the resolution that they appear in, painting glyphs as they are needed. */
export class Typesetter {
  readonly pages = new GlyphPages();
  /** From the bottom up. */
  readonly #painters: GlyphPainter[] = [];
  readonly #outlines = new FrameCache<number, Path>(512);

  constructor(readonly fonts: readonly Cut[], painter: GlyphPainter, readonly padding: Insets) {
    for (let each: GlyphPainter | undefined = painter; each; each = each.above) {
      if (this.#painters.push(checkPainter(each)) > 8) {
        throw new RangeError("A glyph painter may have at most 7 others above it");
      }
    }
  }

  /** The most pixels that it paints above or below a line. */
  get overhang(): number {
    const { size, transform } = this.fonts[0].profile;
    // A baseline that slopes leaves the line further and further behind.
    if (transform.b !== 0) return Infinity;
    let reach = 0;
    for (const painter of this.#painters) reach = Math.max(reach, this.#reach(painter));
    return reach + STACK_EMS * size * largestScale(transform);
  }

  /** Paints a glyph as it is needed when drawn unscaled. */
  preload(glyph: number): void {
    const shifts = this.fonts[0].profile.size < SMALL ? 4 : 1;
    for (let layer = 0; layer < this.#painters.length; layer++) {
      for (let quarter = 0; quarter < shifts; quarter++) this.#glyph(glyph, layer, 0, quarter);
    }
  }

  /** (x, y) is the start of the baseline. */
  draw(g: Graphics, line: Line, x: number, y: number): void {
    const { matrix, color, quads, visibleBounds: view } = g;
    const { a, b, c, d, e, f } = matrix;
    const { size, transform: t, underline, strikethrough } = this.fonts[0].profile,
      scale = largestScale(matrix),
      em = size * scale;
    if (!(em >= 0.25)) return;
    this.pages.beginDrawing(g);

    // Upright text is painted at its very size and set on whole pixels. Other text is resampled from a larger picture.
    const upright = b === 0 && c === 0 && a > 0 && Math.abs(a - d) < a * 0.004 && em <= LARGEST;
    const octaves = Math.log2(Math.min(scale, LARGEST / size)),
      step = upright ? Math.round(octaves * STEPS) : Math.ceil(octaves * 2 - 0.01) * STEPS / 2;
    const unit = 2 ** (-step / STEPS), painters = this.#painters, { glyphs } = line;
    const asShapes = em > LARGE && painters.length === 1 && painters[0].constructor === FillPainter;

    for (let layer = 0; layer < painters.length; layer++) {
      const reach = this.#reach(painters[layer]);
      const { start, end } = this.#glyphsInSight(view, line, x, y, reach);
      for (let i = start * 3; i < end * 3; i += 3) {
        const u = x + t.a * glyphs[i + 1] + t.c * glyphs[i + 2], v = y + t.b * glyphs[i + 1] + t.d * glyphs[i + 2];
        const px = a * u + c * v + e, py = b * u + d * v + f;
        const inSight = u >= view.x - reach && u <= view.x + view.width + reach &&
          v >= view.y - reach && v <= view.y + view.height + reach;
        if (!inSight) continue;
        if (asShapes && !this.fonts[glyphs[i] >> 16].face.hasColor) {
          this.#fill(g, this.#outline(g, glyphs[i]), u, v);
          continue;
        }
        const quarters = em < SMALL && upright ? Math.round(px * 4) : Math.round(px) * 4;
        const glyph = this.#glyph(glyphs[i], layer, step, quarters & 3);
        if (!glyph) continue;
        this.pages.markDrawn(glyph);
        const { skin } = glyph;
        if (glyph.colored) g.color = Color.WHITE.withAlpha(color.alpha);
        if (upright) {
          quads.drawOnPixels(skin, (quarters >> 2) + glyph.x, Math.round(py) + glyph.y);
        } else {
          const left = u + glyph.x * unit;
          const top = v + glyph.y * unit;
          quads.drawIn(skin, { left, top, right: left + skin.width * unit, bottom: top + skin.height * unit });
        }
        if (glyph.colored) g.color = color;
      }
    }
    if (underline || strikethrough) this.#fill(g, this.fonts[0].decorations(line.advance), x, y);
  }

  /** How far from a glyph's origin a painter may paint, in the font's pixels. */
  #reach(painter: GlyphPainter): number {
    const { size, transform } = this.fonts[0].profile;
    const { left, top, right, bottom } = this.padding;
    const outline = GLYPH_EMS * size * largestScale(transform) + Math.abs(transform.e) + Math.abs(transform.f);
    return outline + painter.reach + Math.max(left, top, right, bottom);
  }

  /** The stretch of a line outside which no glyph's origin comes within `reach` of what can be seen. */
  #glyphsInSight(view: Bounds, line: Line, x: number, y: number, reach: number): { start: number; end: number } {
    const { c, d, determinant } = this.fonts[0].profile.transform;
    if (!line.index || determinant === 0) return { start: 0, end: line.glyphs.length / 3 };
    const centreX = view.x + view.width / 2 - x;
    const centreY = view.y + view.height / 2 - y;
    const halfWidth = view.width / 2 + reach;
    const halfHeight = view.height / 2 + reach;
    // Undoing the font's transform gives distances along the baseline.
    const middle = (d * centreX - c * centreY) / determinant;
    const halfLength = (Math.abs(d) * halfWidth + Math.abs(c) * halfHeight) / Math.abs(determinant);
    return { start: line.index.start(middle - halfLength), end: line.index.end(middle + halfLength) };
  }

  #fill(g: Graphics, path: Path, x: number, y: number): void {
    const top = this.#painters[this.#painters.length - 1];
    g.push();
    g.transform(new Matrix(1, 0, 0, 1, x, y));
    g.fill(path, top instanceof FillPainter ? top.color : undefined);
    g.pop();
  }

  #outline(g: Graphics, glyph: number): Path {
    const known = this.#outlines.get(glyph, g);
    return known ?? this.#outlines.set(glyph, this.fonts[glyph >> 16].outline(glyph & 0xffff), g);
  }

  #glyph(glyph: number, layer: number, step: number, quarter: number): Glyph | null {
    // The usual keys stay below 2^31, where V8 needs no allocation for them.
    const key = (glyph & 0xffff) + (quarter + layer * 4) * 2 ** 16 + (step + (glyph >> 16) * 8192) * 2 ** 21;
    const known = this.pages.get(key);
    if (known !== undefined) return known;
    const request = {
      cut: this.fonts[glyph >> 16],
      id: glyph & 0xffff,
      painter: this.#painters[layer],
      padding: this.padding,
    };
    return this.pages.add(key, rasterize({ ...request, scale: 2 ** (step / STEPS), shift: quarter / 4 }));
  }
}
