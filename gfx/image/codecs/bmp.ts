// Written here because the packages for it need Node's Buffer, and give files without alpha an alpha of 0.

import { viewOf } from "../../../core/io/bytes.ts";
import { checkDeclaredSize, cutOff, type Decoded, Refusal } from "./codec.ts";

const Compression = { none: 0, rle8: 1, rle4: 2, masks: 3, alphaMasks: 6 } as const;
/** The bits to a pixel that each compression allows. */
const DEPTHS: Readonly<Record<number, readonly number[] | undefined>> = {
  [Compression.none]: [1, 2, 4, 8, 16, 24, 32],
  [Compression.rle8]: [8],
  [Compression.rle4]: [4],
  [Compression.masks]: [16, 32],
  [Compression.alphaMasks]: [16, 32],
};

/** Offsets in the file. The info header follows the file header, and the palette follows both. */
const Field = { pixelsAt: 10, infoSize: 14, width: 18, height: 22, depth: 28, compression: 30, masks: 54 } as const;
/** The same for OS/2's short info header, whose numbers have 16 bits. */
const OldField = { width: 18, height: 20, depth: 24 } as const;
const FILE_HEADER_SIZE = 14;
const OLD_INFO_SIZE = 12;
const INFO_SIZE_WITH_ALPHA_MASK = 56;

/** What follows a count of 0 in run-length data. Any other value is a number of literal pixels. */
const Escape = { endOfRow: 0, endOfImage: 1, skip: 2 } as const;

interface Header {
  readonly pixelsAt: number;
  readonly infoSize: number;
  readonly width: number;
  readonly height: number;
  readonly topDown: boolean;
  /** Bits to a pixel. Up to 8, a pixel is an index into the palette. */
  readonly depth: number;
  readonly compression: number;
}

/** Gives a pixel's stored value. Rows count in the file's order. */
type PixelReader = (x: number, row: number) => number;

export function decode(bytes: Uint8Array): Decoded {
  const header = readHeader(bytes);
  checkHeader(header);
  const { width, height, depth, compression, infoSize, topDown } = header;
  const hasRuns = compression === Compression.rle8 || compression === Compression.rle4;
  const valueAt = hasRuns ? runLengthReader(bytes, header) : plainReader(bytes, header);
  const masks = channelMasks(viewOf(bytes), header);
  const paletteAt = FILE_HEADER_SIZE + infoSize;
  const entrySize = infoSize === OLD_INFO_SIZE ? 3 : 4;

  const data = new Uint8ClampedArray(width * height * 4);
  let hasAlpha = false;
  for (let y = 0; y < height; y++) {
    const row = topDown ? y : height - 1 - y;
    for (let x = 0; x < width; x++) {
      const value = valueAt(x, row);
      const out = (y * width + x) * 4;
      if (depth <= 8) {
        // The palette has blue first.
        const entry = paletteAt + value * entrySize;
        data[out] = bytes[entry + 2];
        data[out + 1] = bytes[entry + 1];
        data[out + 2] = bytes[entry];
      } else {
        for (let channel = 0; channel < 4; channel++) {
          const mask = masks[channel];
          data[out + channel] = ((value & mask) >>> 0) * 255 / (mask >>> 0);
        }
      }
      hasAlpha ||= data[out + 3] > 0;
    }
  }

  // Many programs leave the fourth byte at 0 and mean opaque.
  if (!hasAlpha) {
    for (let i = 3; i < data.length; i += 4) data[i] = 255;
  }
  return { width, height, data, hasAlpha };
}

function readHeader(bytes: Uint8Array): Header {
  if (bytes.length < Field.compression) throw cutOff();
  const view = viewOf(bytes);
  const int32 = (at: number) => view.getInt32(at, true);
  const uint16 = (at: number) => view.getUint16(at, true);

  const pixelsAt = int32(Field.pixelsAt);
  const infoSize = int32(Field.infoSize);
  if (pixelsAt < FILE_HEADER_SIZE + OLD_INFO_SIZE || pixelsAt > bytes.length) throw cutOff();
  if (FILE_HEADER_SIZE + infoSize > bytes.length) throw cutOff();

  const isOld = infoSize === OLD_INFO_SIZE;
  const signedHeight = isOld ? uint16(OldField.height) : int32(Field.height);
  return {
    pixelsAt,
    infoSize,
    width: isOld ? uint16(OldField.width) : int32(Field.width),
    height: Math.abs(signedHeight),
    topDown: signedHeight < 0,
    depth: uint16(isOld ? OldField.depth : Field.depth),
    compression: isOld ? Compression.none : int32(Field.compression),
  };
}

function checkHeader({ width, height, depth, compression }: Header): void {
  checkDeclaredSize(width, height);
  if (DEPTHS[compression]?.includes(depth)) return;
  throw new Refusal(
    `it is a kind of BMP that is not supported (${depth} bits, compression ${compression}); save it as PNG`,
  );
}

/** The bits of a pixel that hold its red, green, blue and alpha. */
function channelMasks(view: DataView, { compression, infoSize, depth }: Header): number[] {
  if (compression === Compression.masks || compression === Compression.alphaMasks) {
    const mask = (channel: number) => view.getInt32(Field.masks + channel * 4, true);
    const hasAlphaMask = infoSize >= INFO_SIZE_WITH_ALPHA_MASK || compression === Compression.alphaMasks;
    return [mask(0), mask(1), mask(2), hasAlphaMask ? mask(3) : 0];
  }
  if (depth === 16) return [0x7c00, 0x3e0, 0x1f, 0];
  return [0xff0000, 0xff00, 0xff, depth === 32 ? 0xff << 24 : 0];
}

function plainReader(bytes: Uint8Array, { pixelsAt, width, height, depth }: Header): PixelReader {
  // Rows are padded to four bytes, but the last may lack its padding.
  const stride = Math.ceil(width * depth / 32) * 4;
  const end = pixelsAt + stride * (height - 1) + Math.ceil(width * depth / 8);
  if (end > bytes.length) throw cutOff();

  const view = viewOf(bytes);
  return (x, row) => {
    const bit = x * depth;
    const at = pixelsAt + row * stride + (bit >> 3);
    if (depth === 32) return view.getInt32(at, true);
    if (depth === 24) return view.getUint16(at, true) | (bytes[at + 2] << 16);
    if (depth === 16) return view.getUint16(at, true);
    const shift = 8 - depth - bit % 8;
    const mask = (1 << depth) - 1;
    return (bytes[at] >> shift) & mask;
  };
}

function runLengthReader(bytes: Uint8Array, header: Header): PixelReader {
  const indices = expandRuns(bytes.subarray(header.pixelsAt), header);
  return (x, row) => indices[row * header.width + x];
}

function expandRuns(bytes: Uint8Array, { width, height, depth }: Header): Uint8Array {
  const indices = new Uint8Array(width * height);
  let x = 0;
  let row = 0;
  const isFull = () => row >= height || (row === height - 1 && x === width);
  const put = (byte: number, placeInRun: number) => {
    if (x >= width) return;
    const nibble = placeInRun % 2 === 0 ? byte >> 4 : byte & 0xf;
    indices[row * width + x] = depth === 8 ? byte : nibble;
    x++;
  };

  let at = 0;
  while (!isFull()) {
    if (at + 2 > bytes.length) throw cutOff();
    const count = bytes[at];
    const value = bytes[at + 1];
    at += 2;

    if (count > 0) {
      for (let i = 0; i < count; i++) put(value, i);
    } else if (value === Escape.endOfRow) {
      x = 0;
      row++;
    } else if (value === Escape.endOfImage) {
      break;
    } else if (value === Escape.skip) {
      // A skip that is cut off ends the picture.
      if (at + 2 > bytes.length) break;
      x += bytes[at];
      row += bytes[at + 1];
      at += 2;
    } else {
      for (let i = 0; i < value; i++) put(bytes[at + ((i * depth) >> 3)], i);
      // Literal pixels are padded to two bytes.
      at += Math.ceil(value * depth / 16) * 2;
    }
  }
  return indices;
}
