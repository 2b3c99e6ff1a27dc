// A game's name, and what each system allows of names.

import { createHash } from "node:crypto";
import { basename, dirname, resolve } from "node:path";
import { show } from "../../core/check.ts";
import type { Target } from "../targets.ts";

/** File systems allow 255 bytes, and the target's name and more is added. */
const MAX_NAME_BYTES = 200;
const NOT_ON_WINDOWS = /[<>:"|?*\\]/g;
/** Windows takes such a name for a device, with any extension. */
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(?= *(\.|$))/i;

/** The root, if the game's deno.json is there, and otherwise the folder of its main module. */
export function defaultName(entry: string, root: string, configFolder: string | undefined): string {
  return basename(configFolder === resolve(root) ? configFolder : dirname(resolve(entry)));
}

export function checkName(name: string): string {
  const refuse = (reason: string) => new Error(`Cannot call the game ${show(name)}: ${reason}; pass another --name`);
  if (/^[\s.]*$/.test(name)) throw refuse("a file cannot have that name");
  if (/[/\p{Cc}]/u.test(name)) throw refuse("a file's name cannot hold a slash or a control character");
  if (new TextEncoder().encode(name).length > MAX_NAME_BYTES) throw refuse(`it is longer than ${MAX_NAME_BYTES} bytes`);
  return name;
}

/** The name itself, unless Windows has to hold the files and cannot. A backslash separates folders on every system. */
export function fileNameOf(name: string, { os }: Target): string {
  if (os !== "windows" && Deno.build.os !== "windows") return name.replaceAll("\\", "_");
  return name.replaceAll('"', "'").replace(NOT_ON_WINDOWS, "_").replace(DEVICE, "$&_");
}

/** Such as "leveret.my-game". A name that loses more than its spaces and capitals gets a hash, to stay its own. */
export function identifierOf(name: string): string {
  const words: string[] = name.toLowerCase().match(/[a-z0-9]+/g) ?? [];
  if (/[^\w -]/.test(name) || words.length === 0) {
    words.push(createHash("sha256").update(name).digest("hex").slice(0, 8));
  }
  return `leveret.${words.join("-").replace(/^\d/, "game-$&")}`;
}

/** Throws if the target's file system could not hold all of these files. */
export function checkPaths(paths: readonly string[], target: Target): void {
  const refuse = (path: string, reason: string) =>
    new Error(
      `Cannot package "${path}" for ${target.name}: ${reason}; rename it, or for the launcher pass another --name`,
    );
  const fold = (path: string) => target.os === "linux" ? path : path.normalize().toLowerCase();
  const folders = new Set(
    paths.flatMap((path) => [...path.matchAll(/\//g)].map(({ index }) => fold(path.slice(0, index)))),
  );
  const files = new Map<string, string>();

  for (const path of paths) {
    if (folders.has(fold(path))) throw refuse(path, "a folder has the same name");
    if (files.has(fold(path))) throw refuse(path, `there it is the same file as "${files.get(fold(path))}"`);
    files.set(fold(path), path);
    const isAllowed = (name: string) => fileNameOf(name, target) === name && !/[. ]$/.test(name);
    if (target.os === "windows" && !path.split("/").every(isAllowed)) throw refuse(path, "Windows allows no such name");
  }
}
