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
export function buildStrip(straight: Uint8ClampedArray, bitmapWidth: number, region: Bounds): Pixels {
  const { width, height } = region;
  const lastLevel = lastLevelOf(width, height);
  const strip = blank(width + Math.max(1, width >> 1), height + lastLevel);

  let level: Pixels = { width, height, data: premultiplied(cropped(straight, bitmapWidth, region)) };
  paste(level, strip, 0, 0);
  for (let i = 1; i <= lastLevel; i++) {
    const isEven = level.width % 2 === 0 && level.height % 2 === 0;
    level = isEven ? halvedEvenly(level) : halved(level);
    paste(level, strip, width, stripLevelTop(height, i));
  }
  return strip;
}

/** A copy of a region of a bitmap's RGBA. */
export function cropped(rgba: Uint8ClampedArray, bitmapWidth: number, region: Bounds): Uint8ClampedArray {
  const rowBytes = region.width * 4;
  const part = new Uint8ClampedArray(rowBytes * region.height);
  for (let row = 0; row < region.height; row++) {
    const start = ((region.y + row) * bitmapWidth + region.x) * 4;
    part.set(rgba.subarray(start, start + rowBytes), row * rowBytes);
  }
  return part;
}

function blank(width: number, height: number): Pixels {
  return { width, height, data: new Uint8Array(width * height * 4) };
}

function paste(from: Pixels, to: Pixels, x: number, y: number): void {
  const rowBytes = from.width * 4;
  for (let row = 0; row < from.height; row++) {
    const line = from.data.subarray(row * rowBytes, (row + 1) * rowBytes);
    const at = ((y + row) * to.width + x) * 4;
    to.data.set(line, at);
  }
}

/** Each texel is the mean of four. */
function halvedEvenly({ width, height, data }: Pixels): Pixels {
  const to = blank(width / 2, height / 2);
  const means = to.data;
  const rowBytes = width * 4;
  let at = 0;
  for (let y = 0; y < height; y += 2) {
    for (let x = 0; x < width; x += 2) {
      const first = y * rowBytes + x * 4;
      for (let upper = first; upper < first + 4; upper++) {
        const lower = upper + rowBytes;
        const sum = data[upper] + data[upper + 4] + data[lower] + data[lower + 4];
        means[at] = (sum + 2) >> 2;
        at++;
      }
    }
  }
  return to;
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
          if (area === 0) continue;
          const at = (row * from.width + column) * 4;
          for (let channel = 0; channel < 4; channel++) sums[channel] += from.data[at + channel] * area;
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
