import { Decompress } from "fzstd";
import { viewOf } from "../../../core/io/bytes.ts";

/** Decompresses at most `size` bytes, and throws if there are more. */
export function unzstd(bytes: Uint8Array, size: number): Uint8Array {
  // The library allocates whatever window the header asks for.
  if (windowOf(bytes) > Math.max(2 * size, 2 ** 23)) {
    throw new Error(`it declares more than the ${size} bytes expected`);
  }
  const result = new Uint8Array(size);
  let length = 0;
  new Decompress((block) => {
    if (length + block.length > size) throw new Error(`it holds more than the ${size} bytes expected`);
    result.set(block, length);
    length += block.length;
  }).push(bytes, true);
  return result.subarray(0, length);
}

/** From the frame's header: see RFC 8878, section 3.1.1.1. */
function windowOf(bytes: Uint8Array): number {
  const flags = bytes[4], isOneSegment = (flags & 32) !== 0, at = 5 + [0, 1, 2, 4][flags & 3];
  if (!isOneSegment) return 2 ** (10 + (bytes[5] >> 3));
  return flags >> 6 < 2 ? 0 : flags >> 6 === 2 ? viewOf(bytes).getUint32(at, true) : Infinity;
}
