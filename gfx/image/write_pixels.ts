import { checkInteger, show } from "../../core/check.ts";
import { PATCH } from "../internal.ts";
import { checkPixels } from "./png_file.ts";
import { Image } from "./image.ts";

/**
 * Replaces a rectangle of an image's stored pixels, whose top-left corner is (x, y), with RGBA of straight alpha. It
 * needs no GPU. What is drawn afterwards shows them. What was drawn earlier in the same frame may too.
 */
export function writePixels(image: Image, pixels: ImageData, x = 0, y = 0): void {
  if (!(image instanceof Image)) throw new TypeError(`Cannot write pixels to ${show(image)}: it is not an Image`);
  const data = checkPixels(pixels);
  const { width, height } = pixels;
  const { bitmap } = image[PATCH];
  if (width > bitmap.width || height > bitmap.height) {
    throw new RangeError(
      `Cannot write ${width}×${height} pixels to ${bitmap.name}, which has ${bitmap.width}×${bitmap.height}`,
    );
  }
  checkInteger("The x to write pixels at", x, 0, bitmap.width - width);
  checkInteger("The y to write pixels at", y, 0, bitmap.height - height);
  // Painting that is still waiting would otherwise land on top.
  bitmap.owner?.flush();
  bitmap.write({ x, y, width, height }, data);
}
