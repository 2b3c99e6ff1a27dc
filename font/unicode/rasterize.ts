// Turns one glyph into pixels, on the CPU.

import { Matrix } from "../../core/math/matrix.ts";
import { Figure } from "../../geom/area/figure.ts";
import { FORM } from "../../geom/internal.ts";
import { Path } from "../../geom/path/path.ts";
import { figureOf, type Shape } from "../../geom/shape.ts";
import type { Color } from "../../gfx/color.ts";
import type { Decoded } from "../../gfx/image/codecs/codec.ts";
import type { Insets } from "../../gfx/image/nine_slice.ts";
import type { Bounds } from "../../core/types.ts";
import type { SizedFace } from "../layout/sized_face.ts";
import { blurred, coverageOf } from "./coverage.ts";
import type { GlyphCanvas, GlyphPainter } from "./glyph_painter.ts";

/** How a glyph is wanted. */
export interface GlyphRequest {
  readonly sizedFace: SizedFace;
  readonly id: number;
  readonly painter: GlyphPainter;
  readonly padding: Insets;
  /** Pixels of the picture to a pixel of the font. */
  readonly scale: number;
  /** The fraction of a pixel by which the origin lies to the right. */
  readonly shift: number;
}

/** A glyph's picture. (x, y) is its top-left corner, in whole pixels from the origin. */
export class GlyphPicture implements Bounds {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** Whether it has colours of its own, which the current colour must not tint. */
  colored = false;
  readonly #toPixels: Matrix;
  /** Premultiplied. */
  readonly #rgba: Float32Array;

  /** `box` is in the font's pixels. A clear pixel around it lets turned text fade out smoothly. */
  constructor(box: Bounds, { scale, shift }: Pick<GlyphRequest, "scale" | "shift">) {
    this.x = Math.floor(box.x * scale + shift) - 1;
    this.y = Math.floor(box.y * scale) - 1;
    this.width = Math.min(MAX_SIDE, Math.ceil((box.x + box.width) * scale + shift) + 1 - this.x);
    this.height = Math.min(MAX_SIDE, Math.ceil((box.y + box.height) * scale) + 1 - this.y);
    this.#toPixels = new Matrix(scale, 0, 0, scale, shift - this.x, -this.y);
    this.#rgba = new Float32Array(this.width * this.height * 4);
  }

  fill(shape: Shape, color: Color | ((x: number, y: number) => Color), blur = 0): void {
    const { width, height } = this;
    const { a: scale, e, f } = this.#toPixels;
    const rgba = this.#rgba;
    const figure = shape instanceof Path ? shape[FORM].figure(0.03 / scale) : figureOf(shape);
    let coverage = coverageOf(new Figure([]).place(figure, this.#toPixels), width, height);
    if (blur > 0) coverage = blurred(coverage, width, height, blur * scale);
    for (let i = 0; i < coverage.length; i++) {
      if (coverage[i] < 0.001) continue;
      const own = typeof color === "function"
        ? color((i % width + 0.5 - e) / scale, (Math.floor(i / width) + 0.5 - f) / scale)
        : color;
      const alpha = own.alpha * coverage[i];
      rgba[i * 4] += (own.red - rgba[i * 4]) * alpha;
      rgba[i * 4 + 1] += (own.green - rgba[i * 4 + 1]) * alpha;
      rgba[i * 4 + 2] += (own.blue - rgba[i * 4 + 2]) * alpha;
      rgba[i * 4 + 3] += (1 - rgba[i * 4 + 3]) * alpha;
    }
  }

  /** Draws a bitmap, whose pixels `place` takes to the font's, with enough samples to shrink it smoothly. */
  drawBitmap({ data, width, height }: Decoded, place: Matrix): void {
    const back = this.#toPixels.multiply(place).invert();
    const rgba = this.#rgba;
    const side = Math.min(16, Math.ceil(Math.hypot(back.a, back.b)));
    const count = side * side;
    for (let i = 0; i < this.width * this.height * count; i++) {
      const pixel = Math.floor(i / count);
      const sample = i % count;
      const x = pixel % this.width + (sample % side + 0.5) / side;
      const y = Math.floor(pixel / this.width) + (Math.floor(sample / side) + 0.5) / side;
      const u = back.a * x + back.c * y + back.e - 0.5;
      const v = back.b * x + back.d * y + back.f - 0.5;

      // Bilinear filtering of the four pixels of the bitmap around (u, v).
      for (let corner = 0; corner < 4; corner++) {
        const column = Math.floor(u) + (corner & 1);
        const row = Math.floor(v) + (corner >> 1);
        const at = (row * width + column) * 4;
        if (column < 0 || column >= width || row < 0 || row >= height) continue;
        const alpha = (1 - Math.abs(u - column)) * (1 - Math.abs(v - row)) * data[at + 3] / 255 / count;
        for (let channel = 0; channel < 3; channel++) rgba[pixel * 4 + channel] += data[at + channel] / 255 * alpha;
        rgba[pixel * 4 + 3] += alpha;
      }
    }
  }

  /** Straight RGBA. */
  bytes(): Uint8ClampedArray<ArrayBuffer> {
    const rgba = this.#rgba;
    const bytes = new Uint8ClampedArray(rgba.length);
    for (let i = 0; i < rgba.length; i += 4) {
      const alpha = rgba[i + 3];
      for (let channel = 0; channel < 3; channel++) bytes[i + channel] = 255 * (rgba[i + channel] / alpha);
      bytes[i + 3] = 255 * alpha;
    }
    return bytes;
  }
}

/** Whatever a damaged font claims, no glyph is larger than this. */
const MAX_SIDE = 2048;

/** Null for a glyph that shows nothing. A colour glyph shows only for the topmost painter, and in its own colours. */
export function rasterize(request: GlyphRequest): GlyphPicture | null {
  const { sizedFace, id, painter, padding } = request;
  const layers = sizedFace.instance.layers(id);
  const bitmap = sizedFace.instance.bitmap(id);
  if (layers.length > 0 || bitmap) return painter.above ? null : rasterizeInColor(request, layers, bitmap);

  const outline = sizedFace.outline(id);
  const { x, y, width, height } = outline.bounds;
  const { reach } = painter;
  if (width === 0 || height === 0) return null;
  const picture = new GlyphPicture({
    x: x - reach - padding.left,
    y: y - reach - padding.top,
    width: width + 2 * reach + padding.left + padding.right,
    height: height + 2 * reach + padding.top + padding.bottom,
  }, request);
  const canvas: GlyphCanvas = { outline, metrics: sizedFace.metrics, fill: (...args) => picture.fill(...args) };
  painter.paint(canvas);
  return picture;
}

function rasterizeInColor(
  request: GlyphRequest,
  layers: readonly { id: number; color: Color }[],
  bitmap: { pixels: Decoded; box: Bounds } | undefined,
): GlyphPicture {
  const { sizedFace } = request;
  const outlines = layers.map(({ id }) => sizedFace.outline(id));
  if (bitmap) {
    const { x, y, width, height } = bitmap.box;
    outlines.push(Path.rectangle(x, y, width, height).transform(sizedFace.matrix));
  }
  const { bounds } = outlines.reduce((all, outline) => all.append(outline), new Path());

  const picture = new GlyphPicture(bounds, request);
  picture.colored = true;
  layers.forEach(({ color }, i) => picture.fill(outlines[i], color));
  if (bitmap) {
    const { box, pixels } = bitmap;
    const place = sizedFace.matrix.translate(box.x, box.y).scale(box.width / pixels.width, box.height / pixels.height);
    picture.drawBitmap(pixels, place);
  }
  return picture;
}
