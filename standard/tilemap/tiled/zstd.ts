import { Decompress } from "fzstd";

const FRAME = 0xfd2fb528;
const SKIPPABLE_FRAME = 0x184d2a50;
const RUN_BLOCK = 1;

/** Decompresses at most `size` bytes, and throws if there are more. */
export function unzstd(bytes: Uint8Array, size: number): Uint8Array {
  // The library allocates whatever window a frame's header asks for.
  if (largestWindow(bytes) > Math.max(2 * size, 2 ** 23)) {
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

/** Walks the headers of all the frames and their blocks: see RFC 8878, section 3.1. */
function largestWindow(bytes: Uint8Array): number {
  let at = 0;
  let largest = 0;
  const skip = (length: number) => {
    at += length;
    if (at > bytes.length) throw new Error("it is cut off");
  };
  const take = (length: number) => {
    skip(length);
    return bytes.subarray(at - length, at).reduceRight((value, byte) => value * 256 + byte, 0);
  };
  while (at < bytes.length) {
    const magic = take(4);
    if (magic >>> 4 === SKIPPABLE_FRAME >>> 4) {
      skip(take(4));
      continue;
    }
    if (magic !== FRAME) throw new Error("it is not in the Zstandard format");
    const flags = take(1);
    const isOneSegment = (flags & 32) !== 0;
    const window = isOneSegment ? 0 : 2 ** (10 + (take(1) >> 3));
    skip([0, 1, 2, 4][flags & 3]);
    const contentSize = take([isOneSegment ? 1 : 0, 2, 4, 8][flags >> 6]);
    largest = Math.max(largest, isOneSegment ? contentSize : window);
    for (let block = 0; (block & 1) === 0;) {
      block = take(3);
      skip((block >> 1 & 3) === RUN_BLOCK ? 1 : block >> 3);
    }
    if (flags & 4) skip(4);
  }
  return largest;
}
