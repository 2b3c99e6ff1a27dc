// Reads only the size in an image file's header, so it loads no decoder.

import { tagAt, viewOf } from "../../../core/io/bytes.ts";
import { formatNameOf } from "./decode.ts";
import { hasLength, Marker, SegmentField, startsFrame } from "./jpeg_markers.ts";
import { sizeProblem } from "./size.ts";

type Size = [width: number, height: number];

const READERS: Readonly<Record<string, (view: DataView, bytes: Uint8Array) => Size>> = {
  PNG: (view) => [view.getUint32(16), view.getUint32(20)],
  JPEG: jpegSize,
  GIF: gifSize,
  WebP: webpSize,
  BMP: bmpSize,
  TGA: (view) => [view.getUint16(12, true), view.getUint16(14, true)],
};

/** How many pixels decoding a file will give. It is 0 for one that the decoder will refuse from its header. */
export function declaredPixels(bytes: Uint8Array): number {
  const read = READERS[formatNameOf(bytes) ?? ""];
  if (!read) return 0;
  try {
    const [width, height] = read(viewOf(bytes), bytes);
    return sizeProblem(width, height) ? 0 : width * height;
  } catch (error) {
    // The header is cut off.
    if (error instanceof RangeError) return 0;
    throw error;
  }
}

function jpegSize(view: DataView): Size {
  let at = 2;
  while (true) {
    const marker = view.getUint8(at + 1);
    if (view.getUint8(at) !== Marker.prefix || !hasLength(marker)) {
      at++;
      continue;
    }
    if (startsFrame(marker)) return [view.getUint16(at + SegmentField.width), view.getUint16(at + SegmentField.height)];
    at += 2 + view.getUint16(at + SegmentField.length);
  }
}

/** The first frame may reach beyond the screen that the header gives. */
function gifSize(view: DataView): Size {
  const extensionMark = 0x21;
  const flags = view.getUint8(10);
  const paletteBytes = flags & 0x80 ? 6 << (flags & 7) : 0;
  let at = 13 + paletteBytes;
  while (view.getUint8(at) === extensionMark) {
    at += 2;
    while (view.getUint8(at) > 0) at += 1 + view.getUint8(at);
    at++;
  }
  const right = view.getUint16(at + 1, true) + view.getUint16(at + 5, true);
  const bottom = view.getUint16(at + 3, true) + view.getUint16(at + 7, true);
  return [Math.max(view.getUint16(6, true), right), Math.max(view.getUint16(8, true), bottom)];
}

function webpSize(view: DataView, bytes: Uint8Array): Size {
  const kind = tagAt(bytes, 12, 4);
  const low14Bits = 0x3fff;
  if (kind === "VP8 ") return [view.getUint16(26, true) & low14Bits, view.getUint16(28, true) & low14Bits];
  if (kind === "VP8X") {
    const uint24 = (at: number) => view.getUint16(at, true) + view.getUint8(at + 2) * 2 ** 16;
    return [uint24(24) + 1, uint24(27) + 1];
  }
  const bits = view.getUint32(21, true);
  return [(bits & low14Bits) + 1, ((bits >> 14) & low14Bits) + 1];
}

function bmpSize(view: DataView): Size {
  const hasOldHeader = view.getInt32(14, true) === 12;
  if (hasOldHeader) return [view.getUint16(18, true), view.getUint16(20, true)];
  return [view.getInt32(18, true), Math.abs(view.getInt32(22, true))];
}
