// The tests use Debian's fonts, which ./dev installs.

import { viewOf } from "../../core/io/bytes.ts";
import { assemble, tablesOfFaces } from "../../font/face/sfnt.ts";

export const FONTS = "/usr/share/fonts/truetype";
export const DEJAVU = `${FONTS}/dejavu/DejaVuSans.ttf`;

export function tablesOf(path: string) {
  return new Map(tablesOfFaces(Deno.readFileSync(path), path)[0]);
}

/** Big-endian 16-bit words. */
export function words(...values: number[]) {
  return Uint8Array.from(values.flatMap((value) => [value >> 8, value & 255]));
}

export function collectionOf(...paths: string[]) {
  const files = paths.map((path) => assemble(tablesOf(path)));
  const header = 12 + 4 * files.length;
  const bytes = new Uint8Array(files.reduce((sum, file) => sum + file.length, header));
  const view = viewOf(bytes);
  bytes.set(words(0x7474, 0x6366, 1, 0, 0, files.length));
  files.reduce((start, file, i) => {
    view.setUint32(12 + 4 * i, start);
    bytes.set(file, start);
    for (let k = 0; k < file[5]; k++) view.setUint32(start + 20 + k * 16, view.getUint32(start + 20 + k * 16) + start);
    return start + file.length;
  }, header);
  return bytes;
}

export async function woffOf(path: string) {
  const tables = [...tablesOf(path)];
  const bytes = new Uint8Array(4e6);
  const view = viewOf(bytes);
  let at = 44 + 20 * tables.length;
  bytes.set(words(0x774f, 0x4646, 1, 0, 0, 0, tables.length, 0, 60, 0));
  for (const [i, [tag, table]] of tables.entries()) {
    const packed = await new Response(new Blob([table]).stream().pipeThrough(new CompressionStream("deflate"))).bytes();
    const stored = packed.length < table.length ? packed : table;
    bytes.set(new TextEncoder().encode(tag), 44 + i * 20);
    [at, stored.length, table.length].forEach((value, k) => view.setUint32(48 + i * 20 + k * 4, value));
    bytes.set(stored, at);
    at += stored.length;
  }
  view.setUint32(8, at);
  return bytes.slice(0, at);
}

/** The sum of a picture's red values, in whole pixels. */
export function ink({ data }: ImageData) {
  return data.reduce((sum, value, i) => i % 4 ? sum : sum + value / 255, 0);
}

/** The left side of the first column with any red in it, and the right side of the last. */
export function inkedColumns({ data, width }: ImageData) {
  let left = Infinity;
  let right = -Infinity;
  for (let i = 0; i < data.length / 4; i++) {
    if (data[i * 4] === 0) continue;
    left = Math.min(left, i % width);
    right = Math.max(right, i % width + 1);
  }
  return { left, right };
}
