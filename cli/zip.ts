// Zip files. fflate reads them and lays them out, and Deno's own zlib, which is quicker, compresses.

import { type UnzipFileInfo, unzipSync, Zip, type ZipInputFile } from "fflate/browser";
import { promisify } from "node:util";
import { crc32, deflateRaw } from "node:zlib";
import { AssetError } from "../core/io/asset_error.ts";

/** A file to write. */
export interface Entry {
  /** With forward slashes. */
  readonly path: string;
  /** The bytes, or the file on disk that has them. */
  readonly contents: Uint8Array | { readonly file: string };
  readonly executable?: boolean;
}

// The format's own limits, without its 64-bit extension.
const MAX_ENTRIES = 0xffff - 1;
const MAX_BYTES = 2 ** 32 - 2;

const DEFLATE = 8;
const UNIX = 3;
const REGULAR_FILE = 0o100000;
/** A zip holds local times, so this gives the same bytes in every time zone. */
const DATE = new Date(2020, 0, 1, 12);

export function modeOf({ executable }: Entry): number {
  return executable ? 0o755 : 0o644;
}

/** Writes the entries in order, with Unix modes and UTF-8 names. The same entries give the same bytes. */
export async function writeZip(path: string, entries: readonly Entry[]): Promise<void> {
  const tooLarge = (limit: string) => new Error(`Cannot write "${path}": a zip holds at most ${limit}; leave some out`);
  if (entries.length > MAX_ENTRIES) throw tooLarge(`${MAX_ENTRIES} files`);

  using file = await Deno.create(path);
  let size = 0;
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    size += chunk.length;
    if (size > MAX_BYTES) throw tooLarge("4 GiB");
    let written = 0;
    while (written < chunk.length) written += file.writeSync(chunk.subarray(written));
  });

  for (const entry of entries) {
    const bytes = entry.contents instanceof Uint8Array ? entry.contents : await Deno.readFile(entry.contents.file);
    if (bytes.length > MAX_BYTES) throw tooLarge("4 GiB");
    const member: ZipInputFile = {
      filename: entry.path,
      size: bytes.length,
      crc: crc32(bytes),
      compression: DEFLATE,
      mtime: DATE,
      os: UNIX,
      attrs: (REGULAR_FILE | modeOf(entry)) << 16,
    };
    const compressed = await promisify(deflateRaw)(bytes) as Uint8Array<ArrayBuffer>;
    zip.add(member);
    member.ondata!(null, compressed, true);
  }
  zip.end();
}

/** The file at one path in a zip, which `source` names. No other is unpacked. */
export function readFromZip(zip: Uint8Array, path: string, maxBytes: number, source: string): Uint8Array {
  let count = 0;
  let isFound = false;
  const filter = ({ name, originalSize }: UnzipFileInfo) => {
    count++;
    if (count > MAX_ENTRIES) throw new AssetError(source, `it has more than ${MAX_ENTRIES} files`);
    if (name !== path) return false;
    if (isFound) throw new AssetError(source, `it has "${path}" twice`);
    if (originalSize > maxBytes) throw new AssetError(source, `its "${path}" is larger than ${maxBytes} bytes`);
    isFound = true;
    return true;
  };

  try {
    const bytes = unzipSync(zip, { filter })[path];
    if (!bytes) throw new AssetError(source, `it has no "${path}"`);
    return bytes;
  } catch (cause) {
    throw cause instanceof AssetError ? cause : new AssetError(source, "it is no zip file, or is damaged", { cause });
  }
}
