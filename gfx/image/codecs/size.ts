import { MAX_IMAGE_PIXELS, MAX_IMAGE_SIDE } from "../../../core/limits.ts";

/** Why an image cannot have this size, or undefined if it can. */
export function sizeProblem(width: number, height: number): string | undefined {
  const size = `its size, ${width}×${height} pixels,`;
  if (!Number.isInteger(width) || !Number.isInteger(height) || width < 1 || height < 1) {
    return `${size} is not two whole numbers above 0`;
  }
  if (Math.max(width, height) > MAX_IMAGE_SIDE || width * height > MAX_IMAGE_PIXELS) {
    return `${size} is past the limit of 16,384 a side and 2^27 in all; scale it down or split it`;
  }
}
