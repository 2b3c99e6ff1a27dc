// The containers of TrueType and OpenType fonts: single files, collections, WOFF and WOFF2.

import { AssetError } from "../../core/io/asset_error.ts";
import { tagAt, viewOf } from "../../core/io/bytes.ts";
import { inflate } from "../../core/io/inflate.ts";
import { MAX_FILE_BYTES } from "../../core/limits.ts";

/** One face's tables by tag. */
export type Tables = ReadonlyMap<string, Uint8Array>;

/** Reads part of a file, and gives less if the file ends first. */
export type ReadAt = (offset: number, length: number) => Uint8Array;

const SIGNATURES = ["\0\x01\0\0", "true", "OTTO", "ttcf"];

export function isOutlineFont(bytes: Uint8Array): boolean {
  return [...SIGNATURES, "wOFF", "wOF2"].includes(tagAt(bytes, 0, 4));
}

/** The faces in a font file of any container. */
export async function unpack(bytes: Uint8Array, source: string): Promise<Tables[]> {
  const signature = tagAt(bytes, 0, 4);
  const refuse = (reason: string) => new AssetError(source, reason);
  if (/^(\x80.{5})?%!(PS-AdobeFont|FontType1)/s.test(tagAt(bytes, 0, 32))) {
    throw refuse(
      "it is a PostScript Type 1 font, which is not supported; convert it to OpenType, with FontForge for one",
    );
  }
  if (!isOutlineFont(bytes)) throw refuse("it is not a TrueType, OpenType, WOFF, WOFF2 or BMFont file");
  if (SIGNATURES.includes(signature)) return tablesOfFaces(bytes, source);

  if (bytes.length < 48 || viewOf(bytes).getUint32(8) > bytes.length) throw cutOff(source);
  if (viewOf(bytes).getUint32(16) > MAX_FILE_BYTES) throw refuse("unpacked, it is larger than the limit of 512 MiB");
  if (signature === "wOFF") return [await unpackWoff(bytes, source)];
  return tablesOfFaces(await (await import("woff2-encoder/decompress")).default(bytes), source);
}

/** For a file that is not compressed. */
export function tablesOfFaces(bytes: Uint8Array, source: string): Tables[] {
  const read: ReadAt = (offset, length) => bytes.subarray(offset, offset + length);
  return directories(read, source).map((directory) =>
    new Map([...directory].map(([tag, [offset, length]]) => [tag, exactly(read, offset, length, source)]))
  );
}

/** The offset and length of each table of each face. */
export function directories(read: ReadAt, source: string): Map<string, [offset: number, length: number]>[] {
  const header = exactly(read, 0, 12, source);
  const starts = [0];
  if (tagAt(header, 0, 4) === "ttcf") {
    const count = viewOf(header).getUint32(8);
    if (count < 1 || count > 1024) throw new AssetError(source, `the collection claims ${count} faces; copy it again`);
    const offsets = viewOf(exactly(read, 12, count * 4, source));
    for (let i = 0; i < count; i++) starts[i] = offsets.getUint32(i * 4);
  }
  return starts.map((start) => {
    const count = Math.min(256, viewOf(exactly(read, start, 12, source)).getUint16(4));
    const records = exactly(read, start + 12, count * 16, source);
    const view = viewOf(records);
    return new Map(
      Array.from(
        { length: count },
        (_, i) => [tagAt(records, i * 16, 4), [view.getUint32(i * 16 + 8), view.getUint32(i * 16 + 12)]],
      ),
    );
  });
}

/** A plain font file of these tables. Checksums are left at 0, since no reader here looks at them. */
export function assemble(tables: Tables): Uint8Array<ArrayBuffer> {
  const padded = (length: number) => Math.ceil(length / 4) * 4;
  const ascii = (text: string) => Array.from(text, (char) => char.charCodeAt(0));
  let at = 12 + tables.size * 16;
  const size = [...tables.values()].reduce((sum, table) => sum + padded(table.length), at);
  if (size > MAX_FILE_BYTES) throw new Error("its tables add up to more than 512 MiB");
  const bytes = new Uint8Array(size);
  const view = viewOf(bytes);
  bytes.set(ascii(tables.has("glyf") ? SIGNATURES[0] : "OTTO"));
  view.setUint16(4, tables.size);
  [...tables.keys()].sort().forEach((tag, i) => {
    const table = tables.get(tag)!;
    bytes.set(ascii(tag), 12 + i * 16);
    view.setUint32(20 + i * 16, at);
    view.setUint32(24 + i * 16, table.length);
    bytes.set(table, at);
    at += padded(table.length);
  });
  return bytes;
}

async function unpackWoff(bytes: Uint8Array, source: string): Promise<Tables> {
  const read: ReadAt = (offset, length) => bytes.subarray(offset, offset + length);
  const tables = new Map<string, Uint8Array>();
  let room = viewOf(bytes).getUint32(16);
  for (let i = 0; i < viewOf(bytes).getUint16(12); i++) {
    const record = exactly(read, 44 + i * 20, 20, source);
    const [offset, stored, size] = [4, 8, 12].map((at) => viewOf(record).getUint32(at));
    if ((room -= size) < 0) throw new Error("its tables are larger than its header says");
    const data = exactly(read, offset, stored, source);
    tables.set(tagAt(record, 0, 4), stored < size ? await inflate(data, "deflate", size) : data);
  }
  return tables;
}

function exactly(read: ReadAt, offset: number, length: number, source: string): Uint8Array {
  const bytes = read(offset, length);
  if (bytes.length < length) throw cutOff(source);
  return bytes;
}

function cutOff(source: string): AssetError {
  return new AssetError(source, "the font file is cut off; copy or download it again");
}
