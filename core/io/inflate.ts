/** The input is fed in pieces of this many bytes, because each is expanded whole. */
const PIECE_BYTES = 4096;

/** Decompresses exactly `size` bytes. It stops as soon as there are more, so a small file cannot fill the memory. */
export async function inflate(
  bytes: Uint8Array,
  format: CompressionFormat,
  size: number,
): Promise<Uint8Array<ArrayBuffer>> {
  const reader = inPieces(bytes).pipeThrough(new DecompressionStream(format)).getReader();
  const result = new Uint8Array(size);
  let length = 0;
  while (true) {
    const { value: chunk } = await reader.read();
    if (!chunk) break;
    if (length + chunk.length > size) {
      await reader.cancel().catch(() => {});
      throw new Error(`it holds more than the ${size} bytes expected`);
    }
    result.set(chunk, length);
    length += chunk.length;
  }
  if (length < size) throw new Error(`it holds ${length} bytes, not the ${size} expected`);
  return result;
}

function inPieces(bytes: Uint8Array): ReadableStream<BufferSource> {
  let start = 0;
  return new ReadableStream<BufferSource>({
    pull(controller) {
      if (start >= bytes.length) return controller.close();
      const piece = bytes.slice(start, start + PIECE_BYTES);
      start += PIECE_BYTES;
      controller.enqueue(piece);
    },
  });
}
