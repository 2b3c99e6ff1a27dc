// Where saved files are kept: a folder on Deno, and local storage in a browser.

import { hasFileSystem, optionalEnv, writeFile } from "../../core/io/file_system.ts";

/** Files by name. A write replaces one whole or not at all. */
export interface Store {
  readonly location: string;
  /** Null if there is no such file. */
  read(name: string): Promise<Uint8Array | null>;
  write(name: string, bytes: Uint8Array): Promise<void>;
  remove(name: string): Promise<void>;
  list(): Promise<string[]>;
}

/** The folder in which a system's programs keep their users' data. */
export function dataFolder(os: string, env: (name: string) => string | undefined): string | undefined {
  const home = env("HOME");
  if (os === "windows") return env("APPDATA");
  return os === "darwin"
    ? home && `${home}/Library/Application Support`
    : env("XDG_DATA_HOME") || home && `${home}/.local/share`;
}

export function openStore(game: string, folder?: string): Store {
  if (!hasFileSystem()) return browserStore(`${game}/`);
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
    read: (name) => Deno.readFile(`${location}/${name}`).catch(unlessMissing(null)),
    async write(name, bytes) {
      await writeFile(`${location}/${name}`, bytes);
      // A kill in mid-write leaves a draft behind. A young one may be another process's.
      for (const draft of (await list()).filter((each) => each.startsWith(`${name}.`) && each.endsWith(".tmp"))) {
        const info = await Deno.stat(`${location}/${draft}`).catch(unlessMissing(null));
        if (info?.mtime && Date.now() - +info.mtime > 60_000) await remove(draft);
      }
    },
  };
}

function browserStore(location: string): Store {
  const later = <T>(step: () => T) => Promise.resolve().then(step);
  return {
    location,
    read: (name) =>
      later(() => localStorage.getItem(location + name)).then((text) =>
        text === null ? null : new TextEncoder().encode(text)
      ),
    write: (name, bytes) => later(() => localStorage.setItem(location + name, new TextDecoder().decode(bytes))),
    remove: (name) => later(() => localStorage.removeItem(location + name)),
    list: () =>
      later(() =>
        Object.keys(localStorage).filter((key) => key.startsWith(location)).map((key) => key.slice(location.length))
      ),
  };
}
