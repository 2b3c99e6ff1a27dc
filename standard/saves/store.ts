// Where saved files are kept: a folder on Deno, and local storage in a browser.

import { messageOf, show } from "../../core/check.ts";
import { hasFileSystem, optionalEnv, readExactly, writeFile } from "../../core/io/file_system.ts";

/** A draft of this age is taken to be abandoned. */
const STALE_DRAFT_MS = 60_000;

/** Files by name. A write replaces one whole or not at all. */
export interface Store {
  readonly location: string;
  /** Null if there is no such file. One that is past the size limit is refused unread. */
  read(name: string): Promise<Uint8Array | null>;
  /** Up to `length` bytes from the start of a file of any size. */
  readStart(name: string, length: number): Promise<Uint8Array | null>;
  /** Returns false if there is no such file. */
  rename(name: string, newName: string): Promise<boolean>;
  write(name: string, bytes: Uint8Array): Promise<void>;
  remove(name: string): Promise<void>;
  list(): Promise<string[]>;
}

/** The folder in which a system's programs keep their users' data. */
export function dataFolder(os: string, env: (name: string) => string | undefined): string | undefined {
  const home = env("HOME");
  if (os === "windows") return env("APPDATA");
  if (os === "darwin") return home && `${home}/Library/Application Support`;
  return env("XDG_DATA_HOME") || (home && `${home}/.local/share`);
}

export function openStore(game: string, folder?: string): Store {
  if (!hasFileSystem()) return browserStore(`${game}/`);
  if (folder && typeof folder !== "string") {
    throw new TypeError(`The folder of the saves must be a path, but is ${show(folder)}`);
  }
  const root = dataFolder(Deno.build.os, optionalEnv);
  if (folder || root) return folderStore(folder || `${root}/${game}`);
  throw new Error("Cannot find the user's data folder: run Deno with --allow-env, or give the saves a folder");
}

function folderStore(location: string): Store {
  const unlessMissing = <T>(fallback: T) => (error: unknown) =>
    error instanceof Deno.errors.NotFound ? fallback : Promise.reject(error);
  const list = async () =>
    (await Array.fromAsync(Deno.readDir(location)).catch(unlessMissing([]))).map(({ name }) => name);
  const remove = (name: string) => Deno.remove(`${location}/${name}`).catch(unlessMissing(undefined));
  return {
    location,
    list,
    remove,
    read: (name) => readExactly(`${location}/${name}`, `${location}/${name}`).catch(unlessMissing(null)),
    async readStart(name, length) {
      using file = await Deno.open(`${location}/${name}`).catch(unlessMissing(null));
      if (!file) return null;
      const bytes = new Uint8Array(length);
      return bytes.subarray(0, await file.read(bytes) ?? 0);
    },
    rename: (name, newName) =>
      Deno.rename(`${location}/${name}`, `${location}/${newName}`).then(() => true, unlessMissing(false)),
    async write(name, bytes) {
      await writeFile(`${location}/${name}`, bytes);
      // A kill in mid-write leaves a draft behind. A young one may be another process's.
      const drafts = (await list()).filter((each) => each.startsWith(`${name}.`) && each.endsWith(".tmp"));
      for (const draft of drafts) {
        const info = await Deno.stat(`${location}/${draft}`).catch(unlessMissing(null));
        if (info?.mtime && Date.now() - info.mtime.getTime() > STALE_DRAFT_MS) await remove(draft);
      }
    },
  };
}

function browserStore(location: string): Store {
  const later = <T>(step: () => T) => Promise.resolve().then(step);
  const read = (name: string) => {
    const text = localStorage.getItem(location + name);
    return text === null ? null : new TextEncoder().encode(text);
  };
  const write = (name: string, text: string) => {
    try {
      localStorage.setItem(location + name, text);
    } catch (cause) {
      const remedy = "a browser keeps about 5 MB for a site, so save less or delete a slot";
      throw new Error(`Cannot write "${location}${name}": ${messageOf(cause)}; ${remedy}`, { cause });
    }
  };
  const rename = (name: string, newName: string) => {
    const text = localStorage.getItem(location + name);
    if (text === null) return false;
    // The storage may have no room for two copies.
    localStorage.removeItem(location + name);
    try {
      write(newName, text);
    } catch (error) {
      write(name, text);
      throw error;
    }
    return true;
  };
  return {
    location,
    read: (name) => later(() => read(name)),
    readStart: (name, length) => later(() => read(name)?.subarray(0, length) ?? null),
    rename: (name, newName) => later(() => rename(name, newName)),
    write: (name, bytes) => later(() => write(name, new TextDecoder().decode(bytes))),
    remove: (name) => later(() => localStorage.removeItem(location + name)),
    list: () =>
      later(() =>
        Object.keys(localStorage).filter((key) => key.startsWith(location)).map((key) => key.slice(location.length))
      ),
  };
}
