import { hasFileSystem, readExactly } from "./file_system.ts";
import { pathOfUrl } from "./paths.ts";

/**
 * Reads a file of an npm package from the disk, which is several times as quick as a library's own first `fetch` or
 * `require`. `resolve` gives the file's URL.
 *
 * It gives undefined in a browser, in a bundle and without permission. The library should then look for its file in
 * its own way, and report its own error.
 */
export async function readPackageFile(resolve: () => string): Promise<Uint8Array<ArrayBuffer> | undefined> {
  if (!hasFileSystem()) return undefined;
  try {
    const url = new URL(resolve());
    if (url.protocol !== "file:") return undefined;
    return await readExactly(pathOfUrl(url), url.href) as Uint8Array<ArrayBuffer>;
  } catch {
    return undefined;
  }
}
