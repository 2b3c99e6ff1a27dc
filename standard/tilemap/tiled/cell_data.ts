import { messageOf, show } from "../../../core/check.ts";
import { AssetError } from "../../../core/io/asset_error.ts";
import { viewOf } from "../../../core/io/bytes.ts";
import { inflate } from "../../../core/io/inflate.ts";
import type { Json } from "../../../core/io/json.ts";

/** The `count` cells of a layer or of one of its chunks, as Tiled's global tile numbers. */
export async function readCellData(layer: Json, data: Json, count: number): Promise<Uint32Array> {
  const refuse = (reason: string) => new AssetError(layer.source, `${reason}; save the map again in Tiled`);
  const encoding = layer.at("encoding").string("csv"), compression = layer.at("compression").string("");
  if (encoding !== "base64" && encoding !== "csv") throw layer.at("encoding").wrong('"csv" or "base64"');

  if (encoding === "csv" || Array.isArray(data.value)) {
    const values: unknown[] = Array.isArray(data.value) ? data.value : data.string().replace(/,\s*$/, "").split(",");
    if (values.length !== count) throw refuse(`its data has ${values.length} cells instead of ${count}`);
    const cells = new Uint32Array(count);
    for (let i = 0; i < count; i++) {
      const value = values[i], gid = typeof value === "string" && value.trim() !== "" ? Number(value) : value;
      if (typeof gid !== "number" || gid >>> 0 !== gid) {
        throw refuse(`its data has ${show(value)}, which is no tile number`);
      }
      cells[i] = gid;
    }
    return cells;
  }

  if (!["", "zlib", "gzip", "zstd"].includes(compression)) throw layer.at("compression").wrong("zlib, gzip or zstd");
  const text = data.string();
  let bytes: Uint8Array;
  try {
    bytes = Uint8Array.fromBase64(text);
    if (compression === "zstd") bytes = (await import("./zstd.ts")).unzstd(bytes, count * 4);
    else if (compression) bytes = await inflate(bytes, compression === "zlib" ? "deflate" : "gzip", count * 4);
  } catch (cause) {
    throw refuse(`its ${compression || "base64"} data cannot be read (${messageOf(cause)})`);
  }
  if (bytes.length !== count * 4) throw refuse(`its data has ${bytes.length / 4} cells instead of ${count}`);
  const view = viewOf(bytes);
  return new Uint32Array(count).map((_, i) => view.getUint32(i * 4, true));
}
