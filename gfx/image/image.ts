import { checkPositive, show } from "../../core/check.ts";
import { createLoader, readBytes, type Source } from "../../core/io/loader.ts";
import type { Destroyable, Referenced } from "../../core/types.ts";
import type { Graphics } from "../graphics.ts";
import { BATCH, PATCH } from "../internal.ts";
import { Bitmap } from "../render/bitmap.ts";
import { Mode } from "../render/paint.ts";
import { Patch } from "../render/patch.ts";
import { drawPatch, IN_PLACE } from "../render/quads.ts";
import type { Skin } from "../types.ts";
import { decodeImage } from "./codecs/decode.ts";
import { sizeProblem } from "./codecs/size.ts";
import { checkPixels } from "./encode_png.ts";
import { Region } from "./region.ts";

/** Options of {@linkcode Image.load}. */
export interface ImageOptions {
  /** The image's name. The default is the source's path or URL. */
  reference?: string;
  /** False for pixel art. The default is true. */
  smoothing?: boolean;
}

/**
 * A picture, drawn centred on the origin. Loading needs no GPU: the pixels are uploaded when the image is first
 * drawn, and several games may draw one image.
 */
export class Image implements Skin, Referenced, Destroyable, Disposable {
  /** The image's name in caches and errors. */
  readonly reference: string;
  /** @internal */
  readonly [PATCH]: Patch;
  readonly #bitmap: Bitmap;
  #hasAlpha = true;

  /** A blank, transparent image. */
  constructor(reference: string, width: number, height: number) {
    const name = `the image ${show(reference)}`;
    if (width === undefined) throw new TypeError(`Cannot make ${name} without a size; to read a file, use Image.load`);
    const problem = sizeProblem(width, height);
    if (problem) throw new RangeError(`Cannot make ${name}: ${problem}`);
    this.reference = reference;
    this.#bitmap = new Bitmap(name, width, height);
    this[PATCH] = new Patch(this.#bitmap, 0, 0, width, height);
  }

  /** Reads a PNG file. Rejects with an AssetError. */
  static async load(source: Source, options: ImageOptions = {}): Promise<Image> {
    const loader = createLoader(source);
    const { width, height, data, hasAlpha } = await decodeImage(await readBytes(loader), loader.reference);
    const image = new Image(options.reference ?? loader.reference, width, height);
    image.#bitmap.data = data;
    image.#hasAlpha = hasAlpha;
    image.smoothing = options.smoothing ?? true;
    return image;
  }

  /** Copies RGBA pixels with straight alpha. */
  static fromPixels(reference: string, pixels: ImageData): Image {
    const data = new Uint8ClampedArray(checkPixels(pixels));
    const image = new Image(reference, pixels.width, pixels.height);
    image.#bitmap.data = data;
    return image;
  }

  /** The width that it is drawn at. Setting it stretches the image and leaves the stored pixels alone. */
  get width(): number {
    return this[PATCH].halfWidth * 2;
  }

  set width(width: number) {
    this[PATCH].halfWidth = checkPositive("An image's width", width) / 2;
  }

  /** The height that it is drawn at. Setting it stretches the image and leaves the stored pixels alone. */
  get height(): number {
    return this[PATCH].halfHeight * 2;
  }

  set height(height: number) {
    this[PATCH].halfHeight = checkPositive("An image's height", height) / 2;
  }

  /** Whether pixels blend into each other when the image is scaled, turned or drawn between pixels. */
  get smoothing(): boolean {
    return this.#bitmap.mode === Mode.linear;
  }

  set smoothing(smoothing: boolean) {
    this.#bitmap.mode = smoothing ? Mode.linear : Mode.nearest;
  }

  /** False once it has been destroyed. */
  get valid(): boolean {
    return !this.#bitmap.destroyed;
  }

  /** False if it came from a file that stores no transparency. */
  get hasAlpha(): boolean {
    return this.#hasAlpha;
  }

  /** Draws it centred on the origin. */
  render(g: Graphics): void {
    this.#bitmap.checkAlive();
    drawPatch(g[BATCH], this[PATCH], IN_PLACE);
  }

  /** A rectangle of this image as a Skin of its own. Pixels outside the rectangle never bleed into it. */
  region(x: number, y: number, width: number, height: number): Skin {
    const bitmap = this.#bitmap;
    bitmap.checkAlive();
    const slack = 1e-9;
    if (
      !(x >= 0 && y >= 0 && width > 0 && height > 0 && x + width <= this.width + slack &&
        y + height <= this.height + slack)
    ) {
      throw new RangeError(
        `Cannot take ${width}×${height} pixels at (${x}, ${y}) from ${bitmap.name}: ` +
          `the rectangle must have an area and lie within its ${this.width}×${this.height} pixels`,
      );
    }
    const scaleX = bitmap.width / this.width, scaleY = bitmap.height / this.height;
    const patch = new Patch(bitmap, x * scaleX, y * scaleY, width * scaleX, height * scaleY);
    patch.halfWidth = width / 2;
    patch.halfHeight = height / 2;
    return new Region(patch);
  }

  /** A copy of the stored pixels: RGBA with straight alpha. */
  async pixels(): Promise<ImageData> {
    return await this.#bitmap.read();
  }

  /** Frees its pixels and its GPU memory. Drawing that is already recorded still shows it. */
  destroy(): void {
    this.#bitmap.destroy();
  }

  /** Calls `destroy`. */
  [Symbol.dispose](): void {
    this.destroy();
  }
}
