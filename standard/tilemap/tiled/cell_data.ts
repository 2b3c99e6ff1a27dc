import { messageOf, show } from "../../../core/check.ts";
import { AssetError } from "../../../core/io/asset_error.ts";
import { viewOf } from "../../../core/io/bytes.ts";
import { inflate } from "../../../core/io/inflate.ts";
import type { Json } from "../../../core/io/json.ts";

type Refuse = (reason: string) => AssetError;

const COMMA = ",".charCodeAt(0);
const BYTES_PER_CELL = 4;
const COMPRESSIONS = ["", "zlib", "gzip", "zstd"];

/** The `count` cells of a layer or of one of its chunks, as Tiled's global tile numbers. */
export async function readCellData(layer: Json, data: Json, count: number): Promise<Uint32Array> {
  const refuse = (reason: string) => new AssetError(layer.source, `${reason}; save the map again in Tiled`);
  const encoding = layer.at("encoding").string("csv");
  const compression = layer.at("compression").string("");
  if (encoding !== "base64" && encoding !== "csv") throw layer.at("encoding").wrong('"csv" or "base64"');

  if (Array.isArray(data.value)) return readList(data.value, count, refuse);
  if (encoding === "csv") return readCsv(data.string(), count, refuse);

  if (!COMPRESSIONS.includes(compression)) throw layer.at("compression").wrong("zlib, gzip or zstd");
  return await readBase64(data.string(), compression, count, refuse);
}

async function readBase64(text: string, compression: string, count: number, refuse: Refuse): Promise<Uint32Array> {
  const size = count * BYTES_PER_CELL;
  let bytes: Uint8Array;
  try {
    bytes = await decompress(Uint8Array.fromBase64(text), compression, size);
  } catch (cause) {
    throw refuse(`its ${compression || "base64"} data cannot be read (${messageOf(cause)})`);
  }
  if (bytes.length !== size) throw refuse(wrongCount(bytes.length / BYTES_PER_CELL, count));

  const view = viewOf(bytes);
  return new Uint32Array(count).map((_, i) => view.getUint32(i * BYTES_PER_CELL, true));
}

async function decompress(bytes: Uint8Array, compression: string, maxSize: number): Promise<Uint8Array> {
  if (compression === "") return bytes;
  if (compression === "zstd") {
    const { unzstd } = await import("./zstd.ts");
    return unzstd(bytes, maxSize);
  }
  return inflate(bytes, compression === "zlib" ? "deflate" : "gzip", maxSize);
}

function readList(values: readonly unknown[], count: number, refuse: Refuse): Uint32Array {
  if (values.length !== count) throw refuse(wrongCount(values.length, count));
  const cells = new Uint32Array(count);
  for (let i = 0; i < count; i++) cells[i] = toTileNumber(values[i], refuse);
  return cells;
}

/** It takes one value at a time, since all of a large layer's would not fit in the heap as strings. */
function readCsv(data: string, count: number, refuse: Refuse): Uint32Array {
  const trimmed = data.trimEnd();
  const text = trimmed.endsWith(",") ? trimmed.slice(0, -1) : trimmed;
  let found = 1;
  for (let at = 0; at < text.length; at++) {
    if (text.charCodeAt(at) === COMMA) found++;
  }
  if (found !== count) throw refuse(wrongCount(found, count));

  const cells = new Uint32Array(count);
  let start = 0;
  for (let i = 0; i < count; i++) {
    const end = i === count - 1 ? text.length : text.indexOf(",", start);
    cells[i] = toTileNumber(text.slice(start, end), refuse);
    start = end + 1;
  }
  return cells;
}

function toTileNumber(value: unknown, refuse: Refuse): number {
  const gid = typeof value === "string" && value.trim() !== "" ? Number(value) : value;
  const isUint32 = typeof gid === "number" && gid >>> 0 === gid;
  if (isUint32) return gid;
  throw refuse(`its data has ${show(value)}, which is no tile number`);
}

function wrongCount(found: number, count: number): string {
  return `its data has ${found} cells instead of ${count}`;
}
