// A game's icon, in the sizes that the systems ask for.

import { readFile } from "../../core/io/file_system.ts";
import { decodeImage } from "../../gfx/image/codecs/decode.ts";
import { encodePng } from "../../gfx/image/encode_png.ts";
import { drawDefaultIcon } from "./default_icon.ts";

interface Picture {
  readonly width: number;
  readonly height: number;
  /** Straight RGBA. */
  readonly data: Uint8ClampedArray;
}

export class Icon {
  readonly #picture: Picture;

  private constructor(picture: Picture) {
    this.#picture = picture;
  }

  /** From an image file, or with none the engine's own. */
  static async load(file: string | undefined): Promise<Icon> {
    return new Icon(file === undefined ? drawDefaultIcon() : await decodeImage(await readFile(file, file), file));
  }

  png(side: number): Uint8Array {
    return encodePng(this.pixels(side));
  }

  /** The picture in the middle of a square. Each pixel is the mean of the area that it covers, so pixel art stays sharp. */
  pixels(side: number): ImageData {
    const { width, height } = this.#picture;
    const step = Math.max(width, height) / side;
    const left = (width - side * step) / 2;
    const top = (height - side * step) / 2;
    const square = new ImageData(side, side);
    for (let y = 0; y < side; y++) {
      for (let x = 0; x < side; x++) {
        square.data.set(meanOf(this.#picture, left + x * step, top + y * step, step), (y * side + x) * 4);
      }
    }
    return square;
  }
}

/** The colour of a square of a picture. What lies outside is transparent, and transparent pixels add no colour. */
function meanOf({ width, height, data }: Picture, left: number, top: number, side: number): number[] {
  const overlap = (pixel: number, start: number) => Math.min(pixel + 1, start + side) - Math.max(pixel, start);
  const sums = [0, 0, 0];
  let alpha = 0;
  for (let y = Math.max(0, Math.floor(top)); y < Math.min(height, top + side); y++) {
    for (let x = Math.max(0, Math.floor(left)); x < Math.min(width, left + side); x++) {
      const at = (y * width + x) * 4;
      const weight = overlap(x, left) * overlap(y, top) * data[at + 3];
      for (let channel = 0; channel < 3; channel++) sums[channel] += data[at + channel] * weight;
      alpha += weight;
    }
  }
  return [...sums.map((sum) => alpha > 0 ? sum / alpha : 0), alpha / side ** 2];
}
