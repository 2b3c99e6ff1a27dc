// Written here because omggif, the usual decoder, can loop for ever on damaged data and only logs a short frame.

import { viewOf } from "../../../core/io/bytes.ts";
import { checkDeclaredSize, cutOff, type Decoded } from "./codec.ts";

const SIGNATURE_SIZE = 6;
const SCREEN_DESCRIPTOR_SIZE = 7;
const FRAME_DESCRIPTOR_SIZE = 9;
const Marker = { extension: 0x21, frame: 0x2c, graphicControl: 0xf9 } as const;
const Flag = { hasPalette: 0x80, interlaced: 0x40, paletteSize: 0x07, hasTransparency: 0x01 } as const;

/** The first row and the step between rows of each pass over a frame. */
const INTERLACED_PASSES = [[0, 8], [4, 8], [2, 4], [1, 2]];
const PLAIN_PASSES = [[0, 1]];

const MAX_CODE_BITS = 12;
const MAX_CODES = 1 << MAX_CODE_BITS;

/** Reads a file from front to back, and refuses to go past its end. */
class Reader {
  readonly #bytes: Uint8Array;
  #at = SIGNATURE_SIZE;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  take(length: number): Uint8Array {
    const start = this.#at;
    this.#at += length;
    if (this.#at > this.#bytes.length) throw cutOff();
    return this.#bytes.subarray(start, this.#at);
  }

  byte(): number {
    return this.take(1)[0];
  }

  /** RGB triples, if a descriptor's flags say that they follow it. */
  palette(flags: number): Uint8Array | undefined {
    if ((flags & Flag.hasPalette) === 0) return undefined;
    const colors = 2 << (flags & Flag.paletteSize);
    return this.take(colors * 3);
  }

  /** Each block follows its size, and a size of 0 ends them. */
  blocks(): Uint8Array[] {
    const blocks: Uint8Array[] = [];
    for (let size = this.byte(); size > 0; size = this.byte()) blocks.push(this.take(size));
    return blocks;
  }
}

/** An animation gives its first frame. */
export function decode(bytes: Uint8Array): Decoded {
  const reader = new Reader(bytes);
  const screen = viewOf(reader.take(SCREEN_DESCRIPTOR_SIZE));
  const screenWidth = screen.getUint16(0, true);
  const screenHeight = screen.getUint16(2, true);
  const screenFlags = screen.getUint8(4);
  const globalPalette = reader.palette(screenFlags);
  const transparentIndex = readExtensions(reader);

  const frame = viewOf(reader.take(FRAME_DESCRIPTOR_SIZE));
  const left = frame.getUint16(0, true);
  const top = frame.getUint16(2, true);
  const columns = frame.getUint16(4, true);
  const rows = frame.getUint16(6, true);
  const frameFlags = frame.getUint8(8);
  const width = Math.max(screenWidth, left + columns);
  const height = Math.max(screenHeight, top + rows);
  checkDeclaredSize(width, height);

  const palette = reader.palette(frameFlags) ?? globalPalette;
  if (!palette) throw new Error("it has no palette");
  const rootBits = reader.byte();
  const indices = decompress(rootBits, reader.blocks(), columns * rows);

  const data = new Uint8ClampedArray(width * height * 4);
  const passes = frameFlags & Flag.interlaced ? INTERLACED_PASSES : PLAIN_PASSES;
  let rowStart = 0;
  for (const [firstRow, step] of passes) {
    for (let y = firstRow; y < rows; y += step) {
      for (let x = 0; x < columns; x++) {
        const index = indices[rowStart + x];
        const out = ((top + y) * width + left + x) * 4;
        for (let channel = 0; channel < 3; channel++) data[out + channel] = palette[index * 3 + channel];
        data[out + 3] = index === transparentIndex ? 0 : 255;
      }
      rowStart += columns;
    }
  }
  return { width, height, data, hasAlpha: transparentIndex >= 0 || columns < width || rows < height };
}

/** Reads up to the first frame. Returns the index of its transparent colour, or -1. */
function readExtensions(reader: Reader): number {
  let transparentIndex = -1;
  for (let marker = reader.byte(); marker !== Marker.frame; marker = reader.byte()) {
    if (marker !== Marker.extension) throw new Error("it holds no picture");
    const label = reader.byte();
    const [block] = reader.blocks();
    if (label === Marker.graphicControl && block?.[0] & Flag.hasTransparency) transparentIndex = block[3];
  }
  return transparentIndex;
}

/** LZW. Each code stands for a stretch of what has been written already. */
function decompress(rootBits: number, blocks: Uint8Array[], count: number): Uint8Array {
  if (rootBits < 1 || rootBits > 8) throw new Error(`its code size is ${rootBits}`);
  const clearCode = 1 << rootBits;
  const endCode = clearCode + 1;

  const out = new Uint8Array(count);
  let written = 0;
  let lastLength = 0;

  const starts = new Int32Array(MAX_CODES);
  const lengths = new Int32Array(MAX_CODES);
  let nextCode = endCode + 1;
  let codeBits = rootBits + 1;

  let buffer = 0;
  let bufferedBits = 0;
  for (const block of blocks) {
    for (const byte of block) {
      buffer |= byte << bufferedBits;
      bufferedBits += 8;
      while (bufferedBits >= codeBits && written < count) {
        const code = buffer & ((1 << codeBits) - 1);
        buffer >>= codeBits;
        bufferedBits -= codeBits;

        if (code === clearCode) {
          nextCode = endCode + 1;
          codeBits = rootBits + 1;
          lastLength = 0;
          continue;
        }

        // A new code stands for the last stretch and the first index of this one.
        if (lastLength > 0 && nextCode < MAX_CODES) {
          starts[nextCode] = written - lastLength;
          lengths[nextCode] = lastLength + 1;
          nextCode++;
        }
        if (code >= nextCode || code === endCode) throw new Error("its compressed pixels make no sense");

        const isLiteral = code < clearCode;
        lastLength = isLiteral ? 1 : lengths[code];
        for (let i = 0; i < lastLength; i++) out[written + i] = isLiteral ? code : out[starts[code] + i];
        written += lastLength;
        if (nextCode >= (1 << codeBits) && codeBits < MAX_CODE_BITS) codeBits++;
      }
    }
  }
  if (written < count) throw cutOff();
  return out;
}
