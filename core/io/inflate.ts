/** Decompresses exactly `size` bytes. It stops as soon as there are more, so a small file cannot fill the memory. */
export async function inflate(
  bytes: Uint8Array,
  format: CompressionFormat,
  size: number,
): Promise<Uint8Array<ArrayBuffer>> {
  // Fed in small pieces, because each is expanded whole.
  let at = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull: (controller) => at < bytes.length ? controller.enqueue(bytes.slice(at, at += 4096)) : controller.close(),
  });
  const reader = pieces.pipeThrough(new DecompressionStream(format)).getReader();
  const result = new Uint8Array(size);
  let length = 0;
  for (let chunk; (chunk = (await reader.read()).value); length += chunk.length) {
    if (length + chunk.length > size) {
      await reader.cancel().catch(() => {});
      throw new Error(`it holds more than the ${size} bytes expected`);
    }
    result.set(chunk, length);
  }
  if (length < size) throw new Error(`it holds ${length} bytes, not the ${size} expected`);
  return result;
}
