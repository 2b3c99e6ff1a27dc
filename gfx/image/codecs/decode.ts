import { messageOf } from "../../../core/check.ts";
import { AssetError } from "../../../core/io/asset_error.ts";
import { tagAt } from "../../../core/io/bytes.ts";
import { type Decoded, Refusal } from "./codec.ts";

/** Decodes an image file, whose format is told by its content. */
export async function decodeImage(bytes: Uint8Array, source: string): Promise<Decoded> {
  if (tagAt(bytes, 0, 4) !== "\x89PNG") throw new AssetError(source, "it is not a PNG image; save it as one");
  try {
    return await (await import("./png.ts")).decodePng(bytes);
  } catch (cause) {
    if (cause instanceof Refusal) throw new AssetError(source, cause.message);
    const reason = (cause as Error).name === "NotCapable"
      ? "the program may not read the decoder's WebAssembly file; run Deno with --allow-read"
      : `the PNG data is damaged (${messageOf(cause)}); copy or export it again`;
    throw new AssetError(source, reason, { cause });
  }
}
