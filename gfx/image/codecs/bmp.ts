// Written here because the packages for it need Node's Buffer, and give files without alpha an alpha of 0.

import { viewOf } from "../../../core/io/bytes.ts";
import { checkDeclaredSize, cutOff, type Decoded, Refusal } from "./codec.ts";

const PLAIN = 0;
const RLE8 = 1;
const RLE4 = 2;
const MASKS = 3;
const ALPHA_MASKS = 6;

export function decode(bytes: Uint8Array): Decoded {
  if (bytes.length < 30) throw cutOff();
  const view = viewOf(bytes);
  const int = (at: number) => view.getInt32(at, true);
  const short = (at: number) => view.getUint16(at, true);
  const start = int(10);
  const headerSize = int(14);
  const old = headerSize === 12;
  if (start < 26 || start > bytes.length || 14 + headerSize > bytes.length) throw cutOff();
  const [width, signedHeight, depth, packing] = old
    ? [short(18), short(20), short(24), PLAIN]
    : [int(18), int(22), short(28), int(30)];
  const height = Math.abs(signedHeight);
  const stride = Math.ceil(width * depth / 32) * 4;
  checkDeclaredSize(width, height);
  const depths = {
    [PLAIN]: [1, 2, 4, 8, 16, 24, 32],
    [RLE8]: [8],
    [RLE4]: [4],
    [MASKS]: [16, 32],
    [ALPHA_MASKS]: [16, 32],
  }[packing];
  if (!depths?.includes(depth)) {
    throw new Refusal(
      `it is a kind of BMP that is not supported (${depth} bits, compression ${packing}); save it as PNG`,
    );
  }

  let valueAt: (x: number, row: number) => number;
  if (packing === RLE8 || packing === RLE4) {
    const indices = expandRuns(bytes.subarray(start), width, height, depth);
    valueAt = (x, row) => indices[row * width + x];
  } else {
    if (start + stride * (height - 1) + Math.ceil(width * depth / 8) > bytes.length) throw cutOff();
    valueAt = (x, row) => {
      const at = start + row * stride + (x * depth >> 3);
      if (depth <= 8) return bytes[at] >> 8 - depth - (x * depth & 7) & (1 << depth) - 1;
      return depth === 32 ? int(at) : short(at) | (depth === 24 ? bytes[at + 2] << 16 : 0);
    };
  }

  const masks = packing === MASKS || packing === ALPHA_MASKS
    ? [int(54), int(58), int(62), headerSize >= 56 || packing === ALPHA_MASKS ? int(66) : 0]
    : depth === 16
    ? [0x7c00, 0x3e0, 0x1f, 0]
    : [0xff0000, 0xff00, 0xff, depth === 32 ? 0xff << 24 : 0];
  const data = new Uint8ClampedArray(width * height * 4);
  let hasAlpha = false;
  for (let y = 0, out = 0; y < height; y++) {
    for (let x = 0; x < width; x++, out += 4) {
      const value = valueAt(x, signedHeight < 0 ? y : height - 1 - y);
      const entry = 14 + headerSize + value * (old ? 3 : 4);
      if (depth <= 8) { for (let k = 0; k < 3; k++) data[out + k] = bytes[entry + 2 - k]; }
      else for (let k = 0; k < 4; k++) data[out + k] = ((value & masks[k]) >>> 0) * 255 / (masks[k] >>> 0);
      hasAlpha ||= data[out + 3] > 0;
    }
  }
  // Many programs leave the fourth byte at 0 and mean opaque.
  if (!hasAlpha) { for (let i = 3; i < data.length; i += 4) data[i] = 255; }
  return { width, height, data, hasAlpha };
}

function expandRuns(bytes: Uint8Array, width: number, height: number, depth: number): Uint8Array {
  const indices = new Uint8Array(width * height);
  let x = 0;
  let row = 0;
  const put = (byte: number, i: number) => {
    if (x < width) indices[row * width + x++] = depth === 8 ? byte : i & 1 ? byte & 15 : byte >> 4;
  };
  for (let at = 0; row < height && !(row === height - 1 && x === width);) {
    if (at + 2 > bytes.length) throw cutOff();
    const count = bytes[at++];
    const value = bytes[at++];
    if (count > 0) { for (let i = 0; i < count; i++) put(value, i); }
    else if (value === 0) [x, row] = [0, row + 1];
    else if (value === 1) break;
    else if (value === 2) [x, row] = [x + bytes[at++], row + bytes[at++]];
    else {
      for (let i = 0; i < value; i++) put(bytes[at + (i * depth >> 3)], i);
      at += Math.ceil(value * depth / 16) * 2;
    }
  }
  return indices;
}
