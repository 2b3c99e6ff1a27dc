// Saved games. Saves queues its calls, turns data into bytes with encode.ts, names each slot's file with file_names.ts,
// and keeps it in a Store: on Deno a folder, which folder_name.ts names, and in a browser local storage.

import { checkInteger, show } from "../../core/check.ts";
import { AssetError } from "../../core/io/asset_error.ts";
import { checkFormat, Json } from "../../core/io/json.ts";
import { asAssetError } from "../../core/io/loader.ts";
import { decodeText } from "../../core/io/text.ts";
import { warnOnce } from "../../core/warn.ts";
import { encodeSave } from "./encode.ts";
import { fileOf, isHashed, slotOf } from "./file_names.ts";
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

const FORMAT = "leveret-save";
const FORMAT_VERSION = 1;

/** A slot's name is looked for in this much of its file first. */
const HEAD_BYTES = 16_384;
const SLOT_FIELD = /"slot"\s*:\s*("(?:[^"\\]|\\.)*")/;

/**
 * Named slots of JSON in the user's data folder, or in a browser's local storage. A slot is replaced in one step, so a
 * crash leaves the old data or the new. Calls take effect in the order in which they are made.
 *
 * ```ts
 * import { Saves } from "@leveret/engine";
 *
 * const folder = await Deno.makeTempDir(); // A game leaves this option out.
 * const saves = new Saves<{ level: number }>("my-game", { folder });
 * await saves.save("quick", { level: 3 });
 * console.log(await saves.load("quick")); // { level: 3 }
 * await Deno.remove(folder, { recursive: true });
 * ```
 */
export class Saves<T = unknown> {
  readonly #store: Store;
  readonly #options: SavesOptions;
  readonly #version: number;
  #queue: Promise<unknown> = Promise.resolve();

  /** `game` is any text. It names the folder, so it must stay the same for good. */
  constructor(game: string, options: SavesOptions = {}) {
    if (options instanceof Promise) warnOnce(`The options of the saves are ignored: they are ${show(options)}`);
    this.#version = checkInteger("The version of the saves", options.version ?? 1, 1);
    this.#options = options;
    this.#store = openStore(game, options.folder);
  }

  /** The folder that saves are written to. */
  get location(): string {
    return this.#store.location;
  }

  /** A slot's data, migrated to this version, or null if it is empty. A damaged or newer file rejects with an AssetError. */
  load(slot: string): Promise<T | null> {
    return this.#enqueue(async () => {
      const file = await this.#read(slot);
      if (!file) return null;
      let { data } = file;
      for (let from = file.version; from < this.#version; from++) {
        const { migrate } = this.#options;
        if (typeof migrate !== "function") {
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

  /**
   * Replaces a slot's data with these, as they are now. It refuses data that are too large to load again, and to
   * overwrite a damaged or newer file: see `setAside`.
   */
  async save(slot: string, data: T): Promise<void> {
    const name = fileOf(slot);
    const bytes = encodeSave({
      format: FORMAT,
      version: FORMAT_VERSION,
      slot: isHashed(name) ? slot : undefined,
      dataVersion: this.#version,
      data,
    });
    await this.#enqueue(async () => {
      await this.#read(slot);
      await this.#store.write(name, bytes);
    });
  }

  /** The names of the slots that hold something, in order. */
  list(): Promise<string[]> {
    return this.#enqueue(async () => {
      const slots: string[] = [];
      for (const name of await this.#store.list()) {
        const slot = isHashed(name) ? await this.#slotInside(name) : slotOf(name);
        if (slot !== undefined) slots.push(slot);
      }
      return slots.sort();
    });
  }

  /** Empties a slot. */
  delete(slot: string): Promise<void> {
    return this.#enqueue(() => this.#store.remove(fileOf(slot)));
  }

  /** Empties a slot, but keeps its file under another name, which it returns. Null if it was empty. */
  setAside(slot: string): Promise<string | null> {
    return this.#enqueue(async () => {
      const name = fileOf(slot);
      const taken = new Set(await this.#store.list());
      let number = 1;
      while (taken.has(`${name}.${number}.old`)) number++;
      return await this.#store.rename(name, `${name}.${number}.old`);
    });
  }

  #enqueue<R>(task: () => Promise<R>): Promise<R> {
    const result = this.#queue.then(task);
    this.#queue = result.catch(() => {});
    return result;
  }

  async #read(slot: string): Promise<{ path: string; version: number; data: unknown } | null> {
    const name = fileOf(slot);
    const path = await this.#store.find(name);
    const read = this.#store.read(name).catch((error) => {
      if (error instanceof AssetError) throw withRemedy(error, slot);
      throw error;
    });
    const bytes = await asAssetError(path, "it cannot be read", () => read);
    if (!bytes) return null;
    try {
      const json = Json.parse(bytes, path);
      checkFormat(json, FORMAT, FORMAT_VERSION);
      const version = json.at("dataVersion").integer(1, Infinity);
      const data = json.at("data").value;
      if (data === undefined) throw json.at("data").wrong("present");
      if (version > this.#version) {
        throw new AssetError(path, `a newer game saved it, with data of version ${version}; update the game`);
      }
      return { path, version, data };
    } catch (cause) {
      throw cause instanceof AssetError ? withRemedy(cause, slot) : cause;
    }
  }

  /** The slot that a file with a hashed name says it is of. The start of a cut-off or oversized file is enough. */
  async #slotInside(name: string): Promise<string | undefined> {
    const fromStart = async () => {
      const start = await this.#store.readStart(name, HEAD_BYTES);
      return start && JSON.parse(SLOT_FIELD.exec(decodeText(start))?.[1] ?? "null");
    };
    const fromWhole = async () => {
      const bytes = await this.#store.read(name);
      return bytes && Json.parse(bytes, name).at("slot").value;
    };
    for (const find of [fromStart, fromWhole]) {
      const slot: unknown = await find().catch(() => undefined);
      if (typeof slot === "string" && fileOf(slot) === name) return slot;
    }
    const path = await this.#store.find(name);
    warnOnce(`"${path}" is not listed among the saves: the name of its slot cannot be read from it`);
  }
}

function withRemedy(cause: AssetError, slot: string): AssetError {
  const remedy = `The file is left as it is; setAside(${show(slot)}) keeps it and frees the slot`;
  return new AssetError(cause.source, `${cause.reason}. ${remedy}`, { cause });
}
