import { checkPositive, messageOf } from "../check.ts";
import { MAX_FILE_BYTES } from "../limits.ts";
import { AssetError } from "./asset_error.ts";

/** A file from a server. */
export interface Download {
  readonly bytes: Uint8Array;
  /** Where it came from, if the server redirected the request. */
  readonly movedTo: URL | undefined;
}

/** Fetches a whole file. It may take any time, but fails after `timeout` seconds in which nothing arrives. */
export async function download(url: URL, reference: string, timeout = 15): Promise<Download> {
  checkPositive("The timeout", timeout);
  const abort = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const restartTimer = () => {
    clearTimeout(timer);
    timer = setTimeout(() => abort.abort(), timeout * 1000);
  };
  const checkSize = (size: number) => {
    if (size > MAX_FILE_BYTES) throw new AssetError(reference, "it is larger than the limit of 512 MiB");
  };

  try {
    restartTimer();
    const response = await fetch(url, { signal: abort.signal });
    if (!response.ok) {
      const status = `${response.status} ${response.statusText}`.trim();
      throw new AssetError(reference, `the server answered ${status}; check the address`);
    }
    checkSize(Number(response.headers.get("content-length")));

    const chunks: Uint8Array<ArrayBuffer>[] = [];
    const reader = response.body?.getReader();
    let size = 0;
    while (reader) {
      const { value: chunk } = await reader.read();
      if (!chunk) break;
      restartTimer();
      size += chunk.length;
      checkSize(size);
      chunks.push(chunk);
    }
    const bytes = new Uint8Array(await new Blob(chunks).arrayBuffer());
    return { bytes, movedTo: response.redirected ? new URL(response.url) : undefined };
  } catch (cause) {
    if (cause instanceof AssetError) throw cause;
    let reason = `the download failed (${messageOf(cause)}); check the address and the connection`;
    if (abort.signal.aborted) reason = `the server sent nothing for ${timeout} s; check the connection`;
    if ((cause as Error).name === "NotCapable") {
      reason = "the program may not use the network; run Deno with --allow-net";
    }
    throw new AssetError(reference, reason, { cause });
  } finally {
    clearTimeout(timer);
    abort.abort();
  }
}
