// Written here because omggif, the usual decoder, can loop for ever on damaged data and only logs a short frame.

import { viewOf } from "../../../core/io/bytes.ts";
import { checkDeclaredSize, cutOff, type Decoded } from "./codec.ts";

/** An animation gives its first frame. */
export function decode(bytes: Uint8Array): Decoded {
  let at = 6;
  const take = (length: number) => {
    if (at + length > bytes.length) throw cutOff();
    return bytes.subarray(at, at += length);
  };
  const takePalette = (flags: number) => flags & 0x80 ? take(6 << (flags & 7)) : undefined;
  const takeBlocks = () => {
    const blocks: Uint8Array[] = [];
    for (let size; (size = take(1)[0]) > 0;) blocks.push(take(size));
    return blocks;
  };

  const screen = viewOf(take(7));
  const globalPalette = takePalette(screen.getUint8(4));
  let transparent = -1;
  for (let kind; (kind = take(1)[0]) !== 0x2c;) {
    if (kind !== 0x21) throw new Error("it holds no picture");
    const label = take(1)[0];
    const [first] = takeBlocks();
    if (label === 0xf9 && first?.[0] & 1) transparent = first[3];
  }

  const frame = viewOf(take(9));
  const [left, top, columns, rows] = [0, 2, 4, 6].map((offset) => frame.getUint16(offset, true));
  const width = Math.max(screen.getUint16(0, true), left + columns);
  const height = Math.max(screen.getUint16(2, true), top + rows);
  checkDeclaredSize(width, height);
  const palette = takePalette(frame.getUint8(8)) ?? globalPalette;
  if (!palette) throw new Error("it has no palette");
  const indices = expand(take(1)[0], takeBlocks(), columns * rows);
  const data = new Uint8ClampedArray(width * height * 4);

  let next = 0;
  for (const [start, step] of frame.getUint8(8) & 0x40 ? [[0, 8], [4, 8], [2, 4], [1, 2]] : [[0, 1]]) {
    for (let y = start; y < rows; y += step) {
      for (let x = 0, out = ((top + y) * width + left) * 4; x < columns; x++, out += 4) {
        const index = indices[next++];
        for (let k = 0; k < 3; k++) data[out + k] = palette[index * 3 + k];
        data[out + 3] = index === transparent ? 0 : 255;
      }
    }
  }
  return { width, height, data, hasAlpha: transparent >= 0 || columns < width || rows < height };
}

/** LZW. Each code stands for a stretch of what has been written already. */
function expand(rootBits: number, blocks: Uint8Array[], count: number): Uint8Array {
  if (rootBits < 1 || rootBits > 8) throw new Error(`its code size is ${rootBits}`);
  const out = new Uint8Array(count);
  const starts = new Int32Array(4096);
  const lengths = new Int32Array(4096);
  const clear = 1 << rootBits;
  let written = 0;
  let codes = clear + 2;
  let codeBits = rootBits + 1;
  let buffer = 0;
  let buffered = 0;
  let lastLength = 0;
  for (const block of blocks) {
    for (const byte of block) {
      buffer |= byte << buffered;
      for (buffered += 8; buffered >= codeBits && written < count;) {
        const code = buffer & (1 << codeBits) - 1;
        buffer >>= codeBits;
        buffered -= codeBits;
        if (code === clear) {
          [codes, codeBits, lastLength] = [clear + 2, rootBits + 1, 0];
          continue;
        }
        if (lastLength > 0 && codes < 4096) {
          starts[codes] = written - lastLength;
          lengths[codes++] = lastLength + 1;
        }
        if (code >= codes || code === clear + 1) throw new Error("its compressed pixels make no sense");
        lastLength = code < clear ? 1 : lengths[code];
        for (let i = 0; i < lastLength; i++) out[written++] = code < clear ? code : out[starts[code] + i];
        if (codes >= 1 << codeBits && codeBits < 12) codeBits++;
      }
    }
  }
  if (written < count) throw cutOff();
  return out;
}
