import { checkInteger, show } from "../../core/check.ts";
import { AssetError } from "../../core/io/asset_error.ts";
import { checkFormat, Json } from "../../core/io/json.ts";
import { asAssetError } from "../../core/io/loader.ts";
import { MAX_NESTING } from "../../core/limits.ts";
import { openStore, type Store } from "./store.ts";

/** Options of {@linkcode Saves}. */
export interface SavesOptions {
  /** The version of the game's own data. Raise it when their shape changes. The default is 1. */
  version?: number;
  /** Turns data of version `from` into those of the next version. It is called once for each step. */
  migrate?(data: unknown, from: number): unknown;
  /** A folder to use in place of the game's own in the user's data folder, as tests should. A browser ignores it. */
  folder?: string;
}

const FORMAT = "leveret-save", FORMAT_VERSION = 1;

/**
 * Named slots of JSON in the user's data folder, or in a browser's local storage. A slot is replaced in one step, so a
 * crash leaves the old data or the new. Calls take effect in the order in which they are made.
 */
export class Saves<T = unknown> {
  readonly #store: Store;
  readonly #options: SavesOptions;
  readonly #version: number;
  #queue: Promise<unknown> = Promise.resolve();

  /** `game` names the folder, so it must stay the same for good. */
  constructor(game: string, options: SavesOptions = {}) {
    this.#version = checkInteger("The version of the saves", options.version ?? 1, 1);
    this.#options = options;
    this.#store = openStore(toFileName("A game's name", game), options.folder);
  }

  /** The folder that the files are in. */
  get location(): string {
    return this.#store.location;
  }

  /** A slot's data, migrated to this version, or null if it is empty. A damaged or newer file rejects with an AssetError. */
  load(slot: string): Promise<T | null> {
    return this.#inTurn(async () => {
      const file = await this.#read(slot);
      if (!file) return null;
      let { data } = file;
      for (let from = file.version; from < this.#version; from++) {
        const { migrate } = this.#options;
        if (!migrate) {
          throw new AssetError(
            file.path,
            `its data are of version ${from}, not ${this.#version}; give the saves a migrate function`,
          );
        }
        data = await asAssetError(
          file.path,
          `migrating its data from version ${from} failed`,
          () => migrate(data, from),
        );
      }
      return data as T;
    });
  }

  /** Replaces a slot's data with these, as they are now. It refuses to overwrite a damaged or newer file: see `setAside`. */
  async save(slot: string, data: T): Promise<void> {
    checkData(data, "data", 2);
    const text = JSON.stringify({ format: FORMAT, version: FORMAT_VERSION, dataVersion: this.#version, data }, null, 1);
    await this.#inTurn(async () => {
      await this.#read(slot);
      await this.#store.write(fileOf(slot), new TextEncoder().encode(text));
    });
  }

  /** The names of the slots that hold something, in order. */
  list(): Promise<string[]> {
    return this.#inTurn(async () => (await this.#store.list()).flatMap((name) => slotOf(name) ?? []).sort());
  }

  /** Empties a slot. */
  delete(slot: string): Promise<void> {
    return this.#inTurn(() => this.#store.remove(fileOf(slot)));
  }

  /** Empties a slot, but keeps its file under another name, which it returns. Null if it was empty. */
  setAside(slot: string): Promise<string | null> {
    return this.#inTurn(async () => {
      const name = fileOf(slot), bytes = await this.#store.read(name), taken = await this.#store.list();
      if (!bytes) return null;
      let number = 1;
      while (taken.includes(`${name}.${number}.old`)) number++;
      await this.#store.write(`${name}.${number}.old`, bytes);
      await this.#store.remove(name);
      return `${this.location}/${name}.${number}.old`;
    });
  }

  #inTurn<R>(task: () => Promise<R>): Promise<R> {
    const result = this.#queue.then(task);
    this.#queue = result.catch(() => {});
    return result;
  }

  async #read(slot: string): Promise<{ path: string; version: number; data: unknown } | null> {
    const name = fileOf(slot),
      path = `${this.location}/${name}`,
      bytes = await asAssetError(path, "it cannot be read", () => this.#store.read(name));
    if (!bytes) return null;
    try {
      const json = Json.parse(bytes, path);
      checkFormat(json, FORMAT, FORMAT_VERSION);
      const version = json.at("dataVersion").integer(1, Infinity), data = json.at("data").value;
      if (data === undefined) throw json.at("data").wrong("present");
      if (version > this.#version) {
        throw new AssetError(path, `a newer game saved it, with data of version ${version}; update the game`);
      }
      return { path, version, data };
    } catch (cause) {
      if (!(cause instanceof AssetError)) throw cause;
      throw new AssetError(
        path,
        `${cause.reason}. The file is left as it is; setAside(${show(slot)}) keeps it and frees the slot`,
        { cause },
      );
    }
  }
}

/** Escapes all but small letters, digits, "-" and "_", so that no name can leave the folder or meet another in any file system. */
function toFileName(what: string, name: string): string {
  const escape = (char: string) =>
    Array.from(new TextEncoder().encode(char), (byte) => `%${byte.toString(16).padStart(2, "0")}`).join("");
  // Windows keeps a few names for devices.
  const file = String(name).replace(/[^a-z0-9_-]/gu, escape).replace(/^(?=(con|prn|aux|nul|com\d|lpt\d)$)./, escape);
  if (typeof name === "string" && name.isWellFormed() && file.length > 0 && file.length <= 200) return file;
  throw new RangeError(`${what} must be short text that is not empty, but is ${show(name)}`);
}

function fileOf(slot: string): string {
  return `${toFileName("A slot's name", slot)}.json`;
}

function slotOf(file: string): string | undefined {
  try {
    const slot = decodeURIComponent(file.slice(0, -5));
    return fileOf(slot) === file ? slot : undefined;
  } catch {
    return undefined;
  }
}

/** JSON would silently turn NaN into null, and a Map into {}. */
function checkData(value: unknown, path: string, depth: number): void {
  if (value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value)) return;
  const plain = typeof value === "object" &&
    (Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value)));
  if (!plain) {
    throw new TypeError(
      `Cannot save ${path}: it is ${
        show(value)
      }, which JSON would lose; use plain objects, arrays, text and finite numbers`,
    );
  }
  if (depth > MAX_NESTING) {
    throw new RangeError(
      `Cannot save ${path.slice(0, 60)}…: the data contain themselves, or nest more than ${MAX_NESTING} deep`,
    );
  }
  if (Array.isArray(value)) { for (const [i, each] of value.entries()) checkData(each, `${path}[${i}]`, depth + 1); }
  else {for (const [key, each] of Object.entries(value)) {
      if (each !== undefined) checkData(each, `${path}.${key}`, depth + 1);
    }}
}
