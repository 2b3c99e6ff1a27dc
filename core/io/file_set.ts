import { MAX_FILE_BYTES } from "../limits.ts";
import { AssetError } from "./asset_error.ts";
import { type Loader, readBytes } from "./loader.ts";
import { loadNamedFile } from "./named_file.ts";
import { siblingPath } from "./paths.ts";

/** A file that has been read. */
export interface OpenFile {
  /** Its first `bytes()` gives the same without reading. */
  readonly loader: Loader;
  readonly bytes: Uint8Array;
}

/** The files that one file names. Different spellings of a name give one file, and together they have a limit. */
export class FileSet {
  readonly #byName = new Map<string, Promise<OpenFile>>();
  readonly #byPlainName = new Map<string, OpenFile>();
  #bytes = 0;

  get exceeded(): boolean {
    return this.#bytes > MAX_FILE_BYTES;
  }

  /** As `loadNamedFile`, but `use` is given the same object for the same file. */
  withNamed<T>(
    parent: Loader,
    role: string,
    name: string | undefined,
    use: (file: OpenFile) => T | Promise<T>,
    extension?: string,
  ): Promise<T> {
    return loadNamedFile(parent, role, name, async (loader) => {
      // A game's own loader may give different files the same reference.
      const key = `${loader.reference}\n${name}`;
      if (!this.#byName.has(key)) this.#byName.set(key, this.add(loader));
      return use(await this.#byName.get(key)!);
    }, extension);
  }

  /** Reads a file. If it turns out to be one of the set, that one is returned. */
  async add(loader: Loader): Promise<OpenFile> {
    const bytes = await readBytes(loader);
    this.#bytes += bytes.length;
    if (this.exceeded) {
      throw new AssetError(loader.reference, "with it, the named files pass the limit of 512 MiB in all; name fewer");
    }
    // Names that differ in letter case or accents may be one file or two, so the content decides.
    const plainName = siblingPath("", loader.reference).normalize().toLowerCase();
    const namesake = this.#byPlainName.get(plainName);
    if (namesake && areEqual(namesake.bytes, bytes)) return namesake;
    const file = { loader: preloaded(loader, bytes), bytes };
    this.#byPlainName.set(plainName, file);
    return file;
  }
}

/** Later reads go to the file, which watch mode may have seen change. */
function preloaded(loader: Loader, bytes: Uint8Array | null): Loader {
  return {
    reference: loader.reference,
    resolve: (relative) => loader.resolve(relative),
    bytes() {
      const first = bytes;
      bytes = null;
      return first ? Promise.resolve(first) : loader.bytes();
    },
  };
}

function areEqual(one: Uint8Array, other: Uint8Array): boolean {
  if (one.length !== other.length) return false;
  for (let i = 0; i < one.length; i++) {
    if (one[i] !== other[i]) return false;
  }
  return true;
}
