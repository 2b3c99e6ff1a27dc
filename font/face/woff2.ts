// The decoder of WOFF2 files, which loads with the first of them.

import decompress from "woff2-encoder/decompress";

/** Gives the font as a TTF, OTF or collection. */
export function decompressWoff2(bytes: Uint8Array): Promise<Uint8Array> {
  return decompress(bytes);
}
