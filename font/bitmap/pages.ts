import { AssetError } from "../../core/io/asset_error.ts";
import { loadNamedFile } from "../../core/io/named_file.ts";
import type { Loader } from "../../core/io/loader.ts";
import { Image } from "../../gfx/image/image.ts";
import { Bitmap } from "../../gfx/render/bitmap.ts";
import { Mode } from "../../gfx/render/paint.ts";
import type { CharRecord, Descriptor } from "./descriptor.ts";

/** The channel of a pixel for each `chnl` of a packed font. */
const CHANNELS: Readonly<Record<number, number | undefined>> = { 1: 2, 2: 1, 4: 0, 8: 3 };

/** Loads a BMFont's pages, and gives the bitmap that each character is drawn from. */
export async function loadPages(
  font: Descriptor,
  loader: Loader,
  distanceRange = font.distanceRange,
): Promise<(char: CharRecord) => Bitmap> {
  const pages = new Map<number, ImageData>(), bitmaps = new Map<string, Bitmap>();
  for (const page of new Set(font.chars.map((char) => char.page))) {
    using image = await loadNamedFile(
      loader,
      "page",
      font.pages.get(page)!,
      Image.load,
      font.pages.size === 1 ? "png" : undefined,
    );
    pages.set(page, await image.pixels());
  }
  return (char) => {
    const pixels = pages.get(char.page)!,
      channel = font.packed ? CHANNELS[char.chnl] : undefined,
      key = `${char.page} ${channel}`;
    if (
      Math.min(char.x, char.y, char.width, char.height) < 0 || char.x + char.width > pixels.width ||
      char.y + char.height > pixels.height
    ) {
      const page = `"${font.pages.get(char.page)}" (${pixels.width}×${pixels.height})`;
      throw new AssetError(
        loader.reference,
        `its character ${char.id} lies outside its page ${page}; export the font again`,
      );
    }
    if (!bitmaps.has(key)) bitmaps.set(key, toBitmap(pixels, font, channel, distanceRange));
    return bitmaps.get(key)!;
  };
}

function toBitmap(pixels: ImageData, font: Descriptor, channel: number | undefined, range: number | undefined): Bitmap {
  const { width, height } = pixels, data = pixels.data as Uint8ClampedArray;
  let leastAlpha = 255, mostAlpha = 0, grey = true;
  for (let i = 0; i < data.length; i += 4) {
    leastAlpha = Math.min(leastAlpha, data[i + 3]);
    mostAlpha = Math.max(mostAlpha, data[i + 3]);
    grey &&= data[i + 3] === 0 || data[i] === data[i + 1] && data[i] === data[i + 2];
  }
  // Hiero does not declare its distance fields. They are padded by their spread, and are nowhere near opaque.
  if (grey && font.padding >= 2 && mostAlpha > 128 && mostAlpha < 250) range ??= 2 * font.padding;
  // A grey page without transparency holds coverage.
  if (grey) channel ??= leastAlpha === 255 ? 0 : range ? 3 : undefined;

  const bitmap = new Bitmap("a font's page", width, height);
  // A field goes into the colours of an opaque page, where premultiplying cannot change it.
  if (range) {
    bitmap.data = data.map((value, i) => i % 4 === 3 ? 255 : channel === undefined ? value : data[i - i % 4 + channel]);
  } else bitmap.data = channel === undefined ? data : data.map((_, i) => i % 4 === 3 ? data[i - 3 + channel] : 255);
  bitmap.mode = range ? Mode.distance : font.smooth ? Mode.linear : Mode.nearest;
  bitmap.distanceRange = range ?? 0;
  return bitmap;
}
