// Where each system keeps its fonts, and reading them there. A browser has none.

import { hasFileSystem, optionalEnv } from "../../core/io/file_system.ts";
import type { ReadAt } from "./sfnt.ts";

/** The folders to search, given a way to read environment variables. */
export function fontFolders(os: string, env: (name: string) => string | undefined): string[] {
  const under = (root: string | undefined, rest: string) => root ? [`${root}/${rest}`] : [];
  if (os === "windows") {
    return [...under(env("LOCALAPPDATA"), "Microsoft/Windows/Fonts"), ...under(env("WINDIR") ?? "C:/Windows", "Fonts")];
  }
  if (os === "darwin") return [...under(env("HOME"), "Library/Fonts"), "/Library/Fonts", "/System/Library/Fonts"];
  const userData = env("XDG_DATA_HOME") || under(env("HOME"), ".local/share")[0];
  const systemData = (env("XDG_DATA_DIRS") ?? "").split(":");
  const roots = [userData, ...systemData, "/usr/local/share", "/usr/share"];
  const folders = [...under(env("HOME"), ".fonts"), ...roots.flatMap((root) => under(root, "fonts"))];
  return [...new Set(folders)];
}

/** The paths of the installed font files. */
export function installedFiles(): string[] {
  if (!hasFileSystem()) return [];
  const denied: string[] = [];
  const files = fontFolders(Deno.build.os, optionalEnv).flatMap((folder) => filesUnder(folder, 8, denied));
  if (files.length > 0 || denied.length === 0) return files;
  throw new Error(`the program may not read ${denied.at(-1)}; run Deno with --allow-read`);
}

/** Lends `use` a reader of parts of a file. */
export function withFile<T>(path: string, use: (read: ReadAt) => T): T {
  using file = Deno.openSync(path);
  const { size } = file.statSync();
  return use((offset, length) => {
    const bytes = new Uint8Array(Math.max(0, Math.min(length, size - offset)));
    file.seekSync(offset, Deno.SeekMode.Start);
    let done = 0;
    while (done < bytes.length) {
      const count = file.readSync(bytes.subarray(done));
      if (count === null) break;
      done += count;
    }
    return bytes;
  });
}

function filesUnder(folder: string, depth: number, denied: string[]): string[] {
  try {
    const entries = [...Deno.readDirSync(folder)].sort((one, other) => one.name < other.name ? -1 : 1);
    return entries.flatMap(({ name, isFile }) => {
      const path = `${folder}/${name}`;
      if (/\.(ttf|otf|ttc|otc)$/i.test(path)) return [path];
      return isFile || depth === 0 ? [] : filesUnder(path, depth - 1, denied);
    });
  } catch (error) {
    if (error instanceof Deno.errors.NotCapable) denied.push(folder);
    return [];
  }
}
