import { fileURLToPath } from "node:url";
import { messageOf } from "../../core/check.ts";
import { readExactly } from "../../core/io/file_system.ts";
import { MAX_SDL_BYTES } from "../../core/limits.ts";

const TIMEOUT_MS = 300_000;

/** The bytes at an address, or of a file on disk. */
export async function download(source: string): Promise<Uint8Array> {
  const isRemote = /^https?:\/\//i.test(source);
  try {
    if (isRemote) return await fetchWithinLimit(source);
    return await readExactly(/^file:/i.test(source) ? fileURLToPath(source) : source, source);
  } catch (cause) {
    const remedy = isRemote
      ? "check the connection, or download the file yourself and pass its path as --from"
      : "check the path that you pass as --from";
    throw new Error(`Cannot get "${source}": ${messageOf(cause)}; ${remedy}`, { cause });
  }
}

async function fetchWithinLimit(url: string): Promise<Uint8Array> {
  const response = await fetch(url, { signal: AbortSignal.timeout(TIMEOUT_MS) });
  if (!response.ok) {
    await response.body?.cancel();
    throw new Error(`the server answered ${response.status}`);
  }

  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    if (size > MAX_SDL_BYTES) throw new Error(`it is larger than ${MAX_SDL_BYTES} bytes`);
    chunks.push(chunk);
  }
  return new Blob(chunks).bytes();
}
