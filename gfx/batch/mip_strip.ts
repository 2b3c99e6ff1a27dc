// A texture's own mipmaps mix a region with its neighbours. So a region, or an image in the atlas, gets a strip when it
// is first drawn small: a copy of itself, with each of its smaller levels in a column to the right.

import type { Bounds } from "../../core/types.ts";
import { stripLevelTop } from "../gpu/layout.ts";
import { premultiplied } from "./alpha.ts";

/** Premultiplied RGBA. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array<ArrayBuffer>;
}

/** The level at which a picture is one texel. */
export function lastLevelOf(width: number, height: number): number {
  return 31 - Math.clz32(Math.max(width, height));
}

/** `straight` is a whole bitmap's RGBA. */
export function buildStrip(straight: Uint8ClampedArray, bitmapWidth: number, { x, y, width, height }: Bounds): Pixels {
  const lastLevel = lastLevelOf(width, height);
  const strip = blank(width + Math.max(1, width >> 1), height + lastLevel);
  let level = blank(width, height);
  for (let row = 0; row < height; row++) {
    const start = ((y + row) * bitmapWidth + x) * 4;
    level.data.set(premultiplied(straight.subarray(start, start + width * 4)), row * width * 4);
  }
  paste(level, strip, 0, 0);
  for (let i = 1; i <= lastLevel; i++) {
    level = halved(level);
    paste(level, strip, width, stripLevelTop(height, i));
  }
  return strip;
}

function blank(width: number, height: number): Pixels {
  return { width, height, data: new Uint8Array(width * height * 4) };
}

function paste(from: Pixels, to: Pixels, x: number, y: number): void {
  const rowBytes = from.width * 4;
  for (let row = 0; row < from.height; row++) {
    to.data.set(from.data.subarray(row * rowBytes, (row + 1) * rowBytes), ((y + row) * to.width + x) * 4);
  }
}

/** Each texel is the mean of the area that it covers, which along an odd side is parts of three. */
function halved(from: Pixels): Pixels {
  const to = blank(Math.max(1, from.width >> 1), Math.max(1, from.height >> 1));
  const spanX = from.width / to.width;
  const spanY = from.height / to.height;
  const sums = new Float64Array(4);
  for (let y = 0; y < to.height; y++) {
    for (let x = 0; x < to.width; x++) {
      sums.fill(0);
      for (let row = 2 * y; row < Math.min(from.height, 2 * y + 3); row++) {
        for (let column = 2 * x; column < Math.min(from.width, 2 * x + 3); column++) {
          const area = overlap(column, x, spanX) * overlap(row, y, spanY);
          const at = (row * from.width + column) * 4;
          for (let channel = 0; area > 0 && channel < 4; channel++) sums[channel] += from.data[at + channel] * area;
        }
      }
      const at = (y * to.width + x) * 4;
      for (let channel = 0; channel < 4; channel++) to.data[at + channel] = sums[channel] / (spanX * spanY) + 0.5;
    }
  }
  return to;
}

/** How much of a texel lies under one of the next level. */
function overlap(texel: number, larger: number, span: number): number {
  return Math.max(0, Math.min(texel + 1, (larger + 1) * span) - Math.max(texel, larger * span));
}
