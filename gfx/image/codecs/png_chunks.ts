// The frame of a PNG file: a signature, and then chunks, each with a length, a type and a checksum.

import { crc32, tagAt, viewOf } from "../../../core/io/bytes.ts";
import { checkDeclaredSize, cutOff, Refusal } from "./codec.ts";

/** Offsets in the file, whose first chunk is its header. */
export const Field = {
  firstChunk: 8,
  firstType: 12,
  width: 16,
  height: 20,
  depth: 24,
  colorType: 25,
  compression: 26,
  filtering: 27,
  interlacing: 28,
  headerEnd: 33,
} as const;
/** A chunk's length, type and checksum have four bytes each. */
const CHUNK_OVERHEAD = 12;
const COLOR_TYPE_ALPHA_BIT = 4;
/** A chunk whose type starts in lower case is not needed to show the picture. */
const LOWER_CASE_BIT = 32;

/**
 * The decoder cannot say what is wrong with a file, so this looks first. Returns whether the file has alpha. `visit` is
 * told where the content of each chunk lies.
 */
export function checkChunks(bytes: Uint8Array, visit?: (type: string, start: number, end: number) => void): boolean {
  const view = viewOf(bytes);
  if (bytes.length < Field.headerEnd) throw cutOff();
  if (tagAt(bytes, Field.firstType, 4) !== "IHDR") throw new Refusal("it is not a standard PNG file; export it again");
  checkDeclaredSize(view.getUint32(Field.width), view.getUint32(Field.height));

  let hasAlpha = (bytes[Field.colorType] & COLOR_TYPE_ALPHA_BIT) !== 0;
  let at: number = Field.firstChunk;
  let type = "";
  while (type !== "IEND") {
    if (at + CHUNK_OVERHEAD > bytes.length) throw cutOff();
    const end = at + CHUNK_OVERHEAD + view.getUint32(at);
    if (end > bytes.length) throw cutOff();

    const typeAt = at + 4;
    const checksumAt = end - 4;
    type = tagAt(bytes, typeAt, 4);
    const critical = (bytes[typeAt] & LOWER_CASE_BIT) === 0;
    if (critical && crc32(bytes.subarray(typeAt, checksumAt)) !== view.getUint32(checksumAt)) {
      throw new Refusal("the PNG data is damaged (a checksum is wrong); copy or export it again");
    }
    visit?.(type, typeAt + 4, checksumAt);
    hasAlpha ||= type === "tRNS";
    at = end;
  }
  return hasAlpha;
}
