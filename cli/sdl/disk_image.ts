// Unpacks a .dmg into the disk that it stands for. Its last sector points to a property list, which has a table for each
// partition, whose rows say where a run of sectors is stored and how.

import { Buffer } from "node:buffer";
import { inflateSync } from "node:zlib";
import { MAX_SDL_BYTES } from "../../core/limits.ts";
import { Reader } from "./reader.ts";

const SECTOR = 512;
const TABLE_HEADER_SIZE = 204;
const ROW_SIZE = 40;

const STORED = 1;
const ZLIB = 0x80000005;
/** Zeros, free space, a comment and the end of a table. */
const WITHOUT_DATA = [0, 2, 0x7ffffffe, 0xffffffff];

export function unpackDiskImage(bytes: Uint8Array, source: string): Reader {
  const file = new Reader(bytes, source, "big");
  const trailer = file.part(Math.max(0, file.length - SECTOR));
  if (trailer.text(0, 4) !== "koly") throw file.refusal("it is no disk image, or is cut off");
  const size = trailer.u64(492) * SECTOR;
  if (size > MAX_SDL_BYTES) throw file.refusal(`its disk is larger than ${MAX_SDL_BYTES} bytes`);

  const data = file.part(trailer.u64(24));
  const disk = new Reader(new Uint8Array(size), source, "big");
  let unpacked = 0;
  for (const table of tablesIn(file.part(trailer.u64(216), trailer.u64(224)))) {
    for (const row of table.records(TABLE_HEADER_SIZE, table.u32(200), ROW_SIZE)) {
      const method = row.u32(0);
      if (WITHOUT_DATA.includes(method)) continue;
      const sectors = disk.part((table.u64(8) + row.u64(8)) * SECTOR, row.u64(16) * SECTOR);
      // Rows that overlap could otherwise make a small file take hours.
      unpacked += sectors.length;
      if (unpacked > size) throw file.damage();
      sectors.bytes.set(decompress(data.part(table.u64(24) + row.u64(24), row.u64(32)), method, sectors.length));
    }
  }
  return disk;
}

function tablesIn(list: Reader): Reader[] {
  const values = list.text(0, list.length).matchAll(/<data>([^<]*)</g);
  const blobs = Array.from(values, ([, base64]) => new Reader(Buffer.from(base64, "base64"), list.source, "big"));
  return blobs.filter((blob) => blob.text(0, 4) === "mish");
}

function decompress(stored: Reader, method: number, size: number): Uint8Array {
  if (method !== STORED && method !== ZLIB) throw stored.refusal("it is compressed with something other than zlib");
  try {
    const bytes = method === ZLIB ? inflateSync(stored.bytes, { maxOutputLength: size }) : stored.bytes;
    if (bytes.length === size) return bytes;
  } catch {
    // The same error follows.
  }
  throw stored.damage();
}
