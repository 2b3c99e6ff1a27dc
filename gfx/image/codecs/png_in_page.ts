// PNG in a browser, where the decoder of png.ts would be a third of a small game's download. A browser's own decoder
// will not do: it gives pixels only after it has multiplied them by their alpha.
//
// This decodes every well-formed file, with the browser's inflater. Any other goes to png.ts, so that a game gets the
// same pixels, or the same error, as in Deno.

import { crc32, tagAt, viewOf } from "../../../core/io/bytes.ts";
import { inflate } from "../../../core/io/inflate.ts";
import type { Decoded } from "./codec.ts";
import { checkChunks, Field } from "./png_chunks.ts";

const SIGNATURE = "\x89PNG\r\n\x1a\n";
const ColorType = { grey: 0, rgb: 2, palette: 3, greyAlpha: 4, rgba: 6 } as const;
const Filter = { none: 0, left: 1, up: 2, average: 3, paeth: 4 } as const;

/** For each colour type, the samples in a pixel and the bits that a sample may have. */
const LAYOUTS: Readonly<Record<number, { channels: number; depths: number[] } | undefined>> = {
  [ColorType.grey]: { channels: 1, depths: [1, 2, 4, 8, 16] },
  [ColorType.rgb]: { channels: 3, depths: [8, 16] },
  [ColorType.palette]: { channels: 1, depths: [1, 2, 4, 8] },
  [ColorType.greyAlpha]: { channels: 2, depths: [8, 16] },
  [ColorType.rgba]: { channels: 4, depths: [8, 16] },
};

/** The pixels that one pass over the picture holds. */
type Grid = readonly [left: number, top: number, stepX: number, stepY: number];
const WHOLE: readonly Grid[] = [[0, 0, 1, 1]];
// deno-fmt-ignore
const INTERLACED: readonly Grid[] = [
  [0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2],
];

/** The chunks that decide the pixels, in their one right order. Only "IDAT" may be repeated. */
const ORDER = ["IHDR", "PLTE", "tRNS", "IDAT", "IEND"];
/** A chunk that a decoder must understand starts with a capital. "fcTL" places a frame of an animation. */
const UNUSUAL_CHUNK = /^[^a-z]|fcTL/;

interface Png {
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  readonly colorType: number;
  readonly channels: number;
  readonly grids: readonly Grid[];
  readonly palette: Uint8Array;
  /** The alphas of the palette, or else the one colour that is transparent. */
  readonly transparency: Uint8Array | undefined;
  readonly compressed: Uint8Array;
}

export async function decode(bytes: Uint8Array): Promise<Decoded> {
  return await decodeWellFormed(bytes) ?? await (await import("./png.ts")).decode(bytes);
}

/** Undefined for a file that is not. */
export async function decodeWellFormed(bytes: Uint8Array): Promise<Decoded | undefined> {
  const hasAlpha = checkChunks(bytes);
  try {
    const png = readPng(bytes);
    return { width: png.width, height: png.height, data: await pixelsOf(png), hasAlpha };
  } catch {
    return undefined;
  }
}

function readPng(bytes: Uint8Array): Png {
  expect(tagAt(bytes, 0, SIGNATURE.length) === SIGNATURE);
  const chunks = new Map<string, Uint8Array>();
  const compressed = new Uint8Array(bytes.length);
  let length = 0;
  let place = -1;
  let previous = "";
  checkChunks(bytes, (type, start, end) => {
    const continues = type === "IDAT" && previous === "IDAT";
    previous = type;
    if (!ORDER.includes(type)) return expect(!UNUSUAL_CHUNK.test(type));
    expect(continues || ORDER.indexOf(type) > place);
    place = ORDER.indexOf(type);
    chunks.set(type, bytes.subarray(start, end));
    // checkChunks passes over the checksums of chunks that a decoder may do without.
    if (type === "tRNS") expect(crc32(bytes.subarray(start - 4, end)) === viewOf(bytes).getUint32(end));
    if (type !== "IDAT") return;
    compressed.set(bytes.subarray(start, end), length);
    length += end - start;
  });

  const depth = bytes[Field.depth];
  const colorType = bytes[Field.colorType];
  const layout = LAYOUTS[colorType];
  expect(layout !== undefined && layout.depths.includes(depth) && chunks.get("IHDR")!.length === 13);
  expect(bytes[Field.compression] === 0 && bytes[Field.filtering] === 0 && bytes[Field.interlacing] <= 1);

  const palette = chunks.get("PLTE") ?? new Uint8Array();
  const transparency = chunks.get("tRNS");
  expect(palette.length % 3 === 0 && palette.length <= 256 * 3);
  if (transparency && colorType === ColorType.palette) expect(transparency.length <= palette.length / 3);
  else if (transparency) expect(colorType <= ColorType.rgb && transparency.length === layout.channels * 2);

  return {
    width: viewOf(bytes).getUint32(Field.width),
    height: viewOf(bytes).getUint32(Field.height),
    depth,
    colorType,
    channels: layout.channels,
    grids: bytes[Field.interlacing] ? INTERLACED : WHOLE,
    palette,
    transparency,
    compressed: compressed.subarray(0, length),
  };
}

async function pixelsOf(png: Png): Promise<Uint8ClampedArray> {
  const bitsPerPixel = png.depth * png.channels;
  const passes = png.grids.map(([left, top, stepX, stepY]) => {
    const columns = Math.ceil((png.width - left) / stepX);
    const rows = columns > 0 ? Math.ceil((png.height - top) / stepY) : 0;
    return { left, top, stepX, stepY, columns, rows, rowBytes: Math.ceil(columns * bitsPerPixel / 8) };
  });
  // Each row starts with a byte that names its filter.
  const size = passes.reduce((sum, { rows, rowBytes }) => sum + rows * (1 + rowBytes), 0);
  const filtered = await inflate(png.compressed, "deflate", size);

  const pixels = new Uint8ClampedArray(png.width * png.height * 4);
  let at = 0;
  for (const { left, top, stepX, stepY, columns, rows, rowBytes } of passes) {
    let above = new Uint8Array(rowBytes);
    for (let y = 0; y < rows; y++) {
      const row = filtered.subarray(at + 1, at + 1 + rowBytes);
      unfilter(filtered[at], row, above, Math.ceil(bitsPerPixel / 8));
      const firstPixel = (top + y * stepY) * png.width + left;
      expandRow(png, row, columns, pixels.subarray(firstPixel * 4), stepX);
      above = row;
      at += 1 + rowBytes;
    }
  }
  return pixels;
}

/** A filter stores each byte as its difference from a guess. The pixel to the left is `step` bytes back. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  const { length } = row;
  if (filter === Filter.left) {
    for (let i = step; i < length; i++) row[i] += row[i - step];
  } else if (filter === Filter.up) {
    for (let i = 0; i < length; i++) row[i] += above[i];
  } else if (filter === Filter.average) {
    for (let i = 0; i < step; i++) row[i] += above[i] >> 1;
    for (let i = step; i < length; i++) row[i] += (row[i - step] + above[i]) >> 1;
  } else if (filter === Filter.paeth) {
    for (let i = 0; i < step; i++) row[i] += above[i];
    for (let i = step; i < length; i++) row[i] += paeth(row[i - step], above[i], above[i - step]);
  } else {
    expect(filter === Filter.none);
  }
}

/** The neighbour that is nearest to `left + up - corner`. */
function paeth(left: number, up: number, corner: number): number {
  const fromLeft = Math.abs(up - corner);
  const fromUp = Math.abs(left - corner);
  const fromCorner = Math.abs(left + up - 2 * corner);
  if (fromLeft <= fromUp && fromLeft <= fromCorner) return left;
  return fromUp <= fromCorner ? up : corner;
}

/** Writes a row as RGBA to every `stepX`th pixel of `to`. */
function expandRow(png: Png, row: Uint8Array, columns: number, to: Uint8ClampedArray, stepX: number): void {
  const { depth, colorType, channels, palette, transparency } = png;
  if (colorType === ColorType.rgba && depth === 8 && stepX === 1) return to.set(row);

  // Of 16 bits, the high byte is kept.
  const toByte = (sample: number) => depth === 16 ? sample >> 8 : sample * 255 / ((1 << depth) - 1);
  const isGrey = channels < 3;
  const hasAlphaSample = channels % 2 === 0;
  for (let x = 0; x < columns; x++) {
    const at = x * stepX * 4;
    const first = sampleAt(row, x * channels, depth);
    if (colorType === ColorType.palette) {
      expect(first * 3 < palette.length);
      to[at] = palette[first * 3];
      to[at + 1] = palette[first * 3 + 1];
      to[at + 2] = palette[first * 3 + 2];
      to[at + 3] = transparency && first < transparency.length ? transparency[first] : 255;
      continue;
    }

    const green = isGrey ? first : sampleAt(row, x * channels + 1, depth);
    const blue = isGrey ? first : sampleAt(row, x * channels + 2, depth);
    to[at] = toByte(first);
    to[at + 1] = toByte(green);
    to[at + 2] = toByte(blue);
    if (hasAlphaSample) to[at + 3] = toByte(sampleAt(row, (x + 1) * channels - 1, depth));
    else to[at + 3] = transparency && isKey(transparency, depth, first, green, blue) ? 0 : 255;
  }
}

/** Whether a colour is the transparent one, which has one sample or three, of two bytes each. */
function isKey(key: Uint8Array, depth: number, red: number, green: number, blue: number): boolean {
  const sample = (index: number) => depth === 16 ? sampleAt(key, index, 16) : key[index * 2 + 1];
  return red === sample(0) && (key.length === 2 || (green === sample(1) && blue === sample(2)));
}

function sampleAt(row: Uint8Array, index: number, depth: number): number {
  if (depth === 8) return row[index];
  if (depth === 16) return row[index * 2] * 256 + row[index * 2 + 1];
  const bit = index * depth;
  const shift = 8 - depth - bit % 8;
  const mask = (1 << depth) - 1;
  return (row[bit >> 3] >> shift) & mask;
}

function expect(isWellFormed: boolean): asserts isWellFormed {
  if (!isWellFormed) throw new Error("The PNG file is unusual");
}
