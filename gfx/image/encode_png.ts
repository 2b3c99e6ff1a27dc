import { encode } from "fast-png";
import { show } from "../../core/check.ts";

/** The bytes of a PNG file that holds the pixels exactly. */
export function encodePng(pixels: ImageData): Uint8Array {
  const { width, height } = pixels;
  return encode({ width, height, data: checkPixels(pixels), depth: 8, channels: 4 });
}

/** The RGBA bytes of something that claims to be an ImageData. */
export function checkPixels(pixels: ImageData): Uint8ClampedArray {
  const data: unknown = pixels?.data;
  const isBytes = data instanceof Uint8ClampedArray || data instanceof Uint8Array;
  if (isBytes && data.length === pixels.width * pixels.height * 4) return data as Uint8ClampedArray;
  throw new TypeError(`The pixels must be an ImageData with four bytes a pixel, but are ${show(pixels)}`);
}
