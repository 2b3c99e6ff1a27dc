// Reading files. `createLoader` turns any source into a `Loader`, which gets its bytes from the disk (file_system.ts)
// or the network (download.ts), and finds the files that it names (named_file.ts, file_set.ts). text.ts, json.ts and
// xml.ts parse the bytes, once heap.ts has found room for the result. Every failure is an `AssetError`.

import { messageOf, show } from "../check.ts";
import { MAX_FILE_BYTES } from "../limits.ts";
import type { Referenced } from "../types.ts";
import { AssetError } from "./asset_error.ts";
import { download } from "./download.ts";
import { hasFileSystem, readFile } from "./file_system.ts";
import { isAbsolute, pathOfUrl, siblingPath, urlOfPath } from "./paths.ts";

/** Where bytes come from. Implement it to load from an archive or a database. */
export interface Loader extends Referenced {
  /** Reads the whole file. */
  bytes(): Promise<Uint8Array>;
  /** Finds a file that this one names, such as a map's tileset. */
  resolve(relative: string): Loader;
}

/** A string is a file path (from the working folder, or from the page in a browser) or a URL. */
export type Source = string | URL | Uint8Array | Loader;

/** Options of {@linkcode createLoader}. Files found through `resolve` inherit them. */
export interface LoaderOptions {
  /** The seconds of silence after which a download fails. The default is 15. */
  timeout?: number;
}

const URL_SCHEME = /^(https?:\/\/|file:\/|data:|blob:)/i;

/** The loader for a source. Every `load` function of the engine starts here. */
export function createLoader(source: Source, options: LoaderOptions = {}): Loader {
  if (source instanceof URL) return urlLoader(source, options);
  if (source instanceof Uint8Array) return bytesLoader(source);
  if (typeof source === "string") {
    if (!URL_SCHEME.test(source)) return pathLoader(source, options);
    if (!URL.canParse(source)) throw new AssetError(source, "it is not a valid URL");
    return urlLoader(new URL(source), options);
  }
  if (typeof source?.bytes === "function" && typeof source.resolve === "function") return source;
  throw new TypeError(`A source must be a path, a URL, a Uint8Array or a Loader, but is ${show(source)}`);
}

/** Reads a loader that may be the game's own, so that whatever goes wrong is an AssetError. */
export async function readBytes(loader: Loader): Promise<Uint8Array> {
  const bytes = await asAssetError(loader.reference, "its loader failed", () => loader.bytes());
  const refuse = (reason: string) => new AssetError(loader.reference, reason);
  if (!(bytes instanceof Uint8Array)) throw refuse(`its loader gave ${show(bytes)} instead of a Uint8Array`);
  if (bytes.length > MAX_FILE_BYTES) throw refuse("it is larger than the limit of 512 MiB");
  if (bytes.length === 0) throw refuse("the file is empty");
  return bytes;
}

/** Runs a step of loading, and turns its foreign errors into an AssetError that gives `reason`. */
export async function asAssetError<T>(source: string, reason: string, step: () => T | Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (cause) {
    if (cause instanceof AssetError) throw cause;
    throw new AssetError(source, `${reason} (${messageOf(cause)})`, { cause });
  }
}

function pathLoader(path: string, options: LoaderOptions, reference = path): Loader {
  const resolve = (relative: string) =>
    createLoader(URL_SCHEME.test(relative) ? relative : siblingPath(path, relative), options);
  if (hasFileSystem()) return { reference, bytes: () => readFile(path, reference), resolve };
  return downloadLoader(() => urlOfPath(path, location.href), reference, resolve, options);
}

function urlLoader(url: URL, options: LoaderOptions): Loader {
  if (url.protocol === "file:") return pathLoader(pathOfUrl(url), options, url.href);
  return downloadLoader(() => url, url.href, (relative) => siblingOfUrl(url, relative, options), options);
}

/** Once a download has been redirected, the files that it names are looked for beside its new address. */
function downloadLoader(url: () => URL, reference: string, resolve: Loader["resolve"], options: LoaderOptions): Loader {
  let movedTo: URL | undefined;
  return {
    reference,
    async bytes() {
      const file = await download(url(), reference, options.timeout);
      movedTo = file.movedTo;
      return file.bytes;
    },
    resolve: (relative) => movedTo ? siblingOfUrl(movedTo, relative, options) : resolve(relative),
  };
}

function siblingOfUrl(url: URL, relative: string, options: LoaderOptions): Loader {
  // A downloaded file must not be able to name one on the player's disk.
  if (/^https?:\/\/|^data:/i.test(relative)) return createLoader(relative, options);
  if (!url.protocol.startsWith("http")) return orphanLoader(relative);
  return urlLoader(urlOfPath(relative, url), options);
}

function bytesLoader(bytes: Uint8Array): Loader {
  return {
    reference: `<${bytes.length} bytes>`,
    bytes: () => Promise.resolve(bytes),
    resolve: (relative) =>
      URL_SCHEME.test(relative) || isAbsolute(relative) ? createLoader(relative) : orphanLoader(relative),
  };
}

function orphanLoader(reference: string): Loader {
  const reason = "the file that names it has no folder to look in; load that file from a path, a URL or a Loader";
  return { reference, bytes: () => Promise.reject(new AssetError(reference, reason)), resolve: orphanLoader };
}
