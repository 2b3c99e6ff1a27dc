/**
 * Compares what a game draws with a stored picture.
 *
 * @module
 */

import { checkInteger, show } from "../../core/check.ts";
import { AssetError } from "../../core/io/asset_error.ts";
import { optionalEnv, writeFile } from "../../core/io/file_system.ts";
import { pathOfUrl } from "../../core/io/paths.ts";
import { encodePng } from "../../gfx/image/encode_png.ts";
import { Image } from "../../gfx/image/image.ts";

/** How alike two pictures must be. GPUs differ a little in rounding and along edges. */
export interface ScreenshotOptions {
  /** How far a channel may be off, from 0 to 255. The default is 2. */
  tolerance?: number;
  /** How many pixels may be further off. The default is 0. */
  maxDifferentPixels?: number;
}

/**
 * Rejects unless a game's last frame, or any pixels, match a PNG file. A missing file fails too. On failure it writes
 * NAME.actual.png and NAME.diff.png beside the file. With LEVERET_UPDATE_SCREENSHOTS=1 it writes the file instead.
 */
export async function assertScreenshot(
  subject: { screenshot(): Promise<ImageData> } | ImageData,
  file: string | URL,
  options: ScreenshotOptions = {},
): Promise<void> {
  const tolerance = checkInteger("The tolerance", options.tolerance ?? 2, 0, 255);
  const allowed = checkInteger("maxDifferentPixels", options.maxDifferentPixels ?? 0, 0);
  if (subject instanceof Promise || typeof subject !== "object") {
    throw new TypeError(`assertScreenshot takes a game or its pixels, but got ${show(subject)}`);
  }
  const actual = "screenshot" in subject ? await subject.screenshot() : subject;
  const path = file instanceof URL ? pathOfUrl(file) : file;
  const stem = path.replace(/\.png$/i, "");
  if (optionalEnv("LEVERET_UPDATE_SCREENSHOTS") === "1") return await writeFile(path, encodePng(actual));

  const fail = async (problem: string) => {
    await writeFile(`${stem}.actual.png`, encodePng(actual));
    const remedy = "If that is right, rename it, or run the test with LEVERET_UPDATE_SCREENSHOTS=1";
    return new Error(
      `The screenshot does not match "${path}": ${problem}. It was drawn as "${stem}.actual.png". ${remedy}`,
    );
  };
  const expected = await Image.load(path).then((image) => image.pixels(), async (error) => {
    throw error instanceof AssetError ? await fail(error.reason) : error;
  });
  if (expected.width !== actual.width || expected.height !== actual.height) {
    throw await fail(`it is ${actual.width}×${actual.height} pixels, not ${expected.width}×${expected.height}`);
  }

  const { picture, count } = difference(actual, expected, tolerance);
  if (count <= allowed) return;
  await writeFile(`${stem}.diff.png`, encodePng(picture));
  throw await fail(`${count} pixels differ by more than ${tolerance}, and are red in "${stem}.diff.png"`);
}

/** Counts the pixels that differ, and paints them red on a faint grey copy of the second picture. */
function difference(
  { data: one, width, height }: ImageData,
  { data: other }: ImageData,
  tolerance: number,
): { picture: ImageData; count: number } {
  const picture = new ImageData(width, height);
  let count = 0;
  for (let i = 0; i < one.length; i += 4) {
    const error = pixelError(one, other, i);
    const faint = 192 + (other[i] + other[i + 1] + other[i + 2]) / 12;
    const differs = error > tolerance;
    picture.data.set(differs ? [255, 0, 0, 255] : [faint, faint, faint, 255], i);
    if (differs) count++;
  }
  return { picture, count };
}

/** The largest difference in a channel. Colours count by their alpha, since that of a transparent pixel cannot be seen. */
function pixelError(one: ArrayLike<number>, other: ArrayLike<number>, start: number): number {
  const oneAlpha = one[start + 3];
  const otherAlpha = other[start + 3];
  let error = Math.abs(oneAlpha - otherAlpha);
  for (let i = start; i < start + 3; i++) {
    error = Math.max(error, Math.abs(one[i] * oneAlpha - other[i] * otherAlpha) / 255);
  }
  return error;
}
