import { Decompress } from "fzstd";

const FRAME_MAGIC = 0xfd2fb528;
/** Its lowest four bits may be anything. */
const SKIPPABLE_FRAME_MAGIC = 0x184d2a50;

// The flags of a frame's header.
const SINGLE_SEGMENT = 0x20;
const HAS_CHECKSUM = 0x04;
const DICTIONARY_ID_MASK = 0x03;
const CONTENT_SIZE_SHIFT = 6;

/** The type of a block that is one byte, repeated. */
const RLE_BLOCK = 1;
/** The bytes of window that a frame may ask for, however little it holds. */
const ALLOWED_WINDOW = 2 ** 23;

/** Decompresses at most `size` bytes, and throws if there are more. */
export function unzstd(bytes: Uint8Array, size: number): Uint8Array {
  // The library allocates whatever window a frame's header asks for.
  if (largestWindow(bytes) > Math.max(2 * size, ALLOWED_WINDOW)) {
    throw new Error(`it declares more than the ${size} bytes expected`);
  }

  const result = new Uint8Array(size);
  let length = 0;
  const decompressor = new Decompress((block) => {
    if (length + block.length > size) throw new Error(`it holds more than the ${size} bytes expected`);
    result.set(block, length);
    length += block.length;
  });
  decompressor.push(bytes, true);
  return result.subarray(0, length);
}

/** Walks the headers of all the frames and their blocks: see RFC 8878, section 3.1. */
function largestWindow(bytes: Uint8Array): number {
  const cursor = new Cursor(bytes);
  let largest = 0;
  while (!cursor.isAtEnd) {
    const magic = cursor.read(4);
    if (magic >>> 4 === SKIPPABLE_FRAME_MAGIC >>> 4) {
      const length = cursor.read(4);
      cursor.skip(length);
      continue;
    }
    if (magic !== FRAME_MAGIC) throw new Error("it is not in the Zstandard format");

    const flags = cursor.read(1);
    largest = Math.max(largest, readWindowSize(cursor, flags));
    skipBlocks(cursor);
    if (flags & HAS_CHECKSUM) cursor.skip(4);
  }
  return largest;
}

/** Reads the rest of a frame's header. A frame of a single segment has a window as large as its content. */
function readWindowSize(cursor: Cursor, flags: number): number {
  const isSingleSegment = (flags & SINGLE_SEGMENT) !== 0;
  const dictionaryIdLength = [0, 1, 2, 4][flags & DICTIONARY_ID_MASK];
  const contentSizeLength = [isSingleSegment ? 1 : 0, 2, 4, 8][flags >> CONTENT_SIZE_SHIFT];

  const windowDescriptor = isSingleSegment ? 0 : cursor.read(1);
  cursor.skip(dictionaryIdLength);
  const contentSize = cursor.read(contentSizeLength);
  if (isSingleSegment) return contentSize;

  const exponent = windowDescriptor >> 3;
  return 2 ** (10 + exponent);
}

function skipBlocks(cursor: Cursor): void {
  let isLast = false;
  while (!isLast) {
    const header = cursor.read(3);
    isLast = (header & 1) !== 0;
    const type = (header >> 1) & 3;
    const size = header >> 3;
    cursor.skip(type === RLE_BLOCK ? 1 : size);
  }
}

/** A place in some bytes, which throws if it is moved past their end. */
class Cursor {
  #at = 0;

  constructor(readonly bytes: Uint8Array) {}

  get isAtEnd(): boolean {
    return this.#at >= this.bytes.length;
  }

  skip(length: number): void {
    this.#at += length;
    if (this.#at > this.bytes.length) throw new Error("it is cut off");
  }

  /** An unsigned little-endian integer of this many bytes. */
  read(length: number): number {
    const start = this.#at;
    this.skip(length);
    return this.bytes.subarray(start, this.#at).reduceRight((value, byte) => value * 256 + byte, 0);
  }
}
