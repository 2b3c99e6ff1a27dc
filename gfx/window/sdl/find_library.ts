// Where SDL2's library is: in the file that LEVERET_SDL2 names, or else in the game's sdl/ folder, or else the system's.

import { optionalEnv } from "../../../core/io/file_system.ts";
import { pathOfUrl, withForwardSlashes } from "../../../core/io/paths.ts";

export const SDL_FOLDER = "sdl";

interface System {
  /** The first half of a target's name. */
  readonly name: string;
  /** What the library may be called in a game's folder. The first is the usual name. */
  readonly files: readonly string[];
  /** What to ask the system for. */
  readonly installed: readonly string[];
  readonly remedy: string;
}

const SYSTEMS: Readonly<Record<string, System>> = {
  linux: {
    name: "linux",
    files: ["libSDL2-2.0.so.0", "libSDL2.so"],
    installed: ["libSDL2-2.0.so.0", "libSDL2.so"],
    remedy: 'install it with "apt install libsdl2-2.0-0"',
  },
  darwin: {
    name: "macos",
    files: ["libSDL2.dylib", "libSDL2-2.0.0.dylib", "SDL2.framework/Versions/A/SDL2"],
    installed: ["libSDL2.dylib", "/opt/homebrew/lib/libSDL2.dylib", "/usr/local/lib/libSDL2.dylib"],
    remedy: 'get it with "deno task sdl" or "brew install sdl2"',
  },
  windows: {
    name: "windows",
    files: ["SDL2.dll"],
    installed: ["SDL2.dll"],
    remedy: `get it with "deno task sdl", or put SDL2.dll in the game's folder "${SDL_FOLDER}" or on the PATH`,
  },
};

const PROJECT_FILES = ["deno.json", "deno.jsonc", "package.json"];

/** An operating system and a processor, as in `Deno.build`. */
export interface Build {
  readonly os: string;
  readonly arch: string;
}

export interface Search {
  /** The files of the game's own, to be tried first. */
  readonly own: readonly string[];
  /** The names to try after those. */
  readonly others: readonly string[];
  /** What to say if none of them loads. */
  readonly failure: string;
}

/** What this program should try to load. It never prompts for a permission. */
export function searchForSdl(): Search {
  const { installed, remedy } = systemOf(Deno.build);
  const chosen = optionalEnv("LEVERET_SDL2");
  if (chosen) {
    const failure = `SDL2 was not found at "${chosen}", which LEVERET_SDL2 names; ${remedy}`;
    return { own: [], others: [chosen], failure };
  }

  const mainModule = new URL(Deno.mainModule);
  const folders = mainModule.protocol === "file:" ? gameFoldersOf(pathOfUrl(mainModule)) : [];
  const paths = [...folders, ...workingFolder()].flatMap((folder) => libraryPathsIn(folder, Deno.build));
  const own = [...new Set(paths)].filter((path) => may("ffi", path) && isFile(path));
  return { own, others: installed, failure: `SDL2 was not found; ${remedy}` };
}

/** Such as "windows-x64". */
export function targetNameOf(build: Build): string {
  return `${systemOf(build).name}-${build.arch === "aarch64" ? "arm64" : "x64"}`;
}

/** Where a game's folder may have the library, with the usual place first. */
export function libraryPathsIn(folder: string, build: Build): string[] {
  const folders = [`${folder}/${SDL_FOLDER}/${targetNameOf(build)}`, `${folder}/${SDL_FOLDER}`];
  return folders.flatMap((each) => systemOf(build).files.map((file) => `${each}/${file}`));
}

/** The folder of a main module, and the nearest one with a deno.json or a package.json. The path is absolute. */
export function gameFoldersOf(mainModule: string): string[] {
  const names = withForwardSlashes(mainModule).split("/");
  const upwards = names.slice(1).map((_, i) => names.slice(0, -1 - i).join("/"));
  const project = upwards.find((folder) => PROJECT_FILES.some((file) => isFile(`${folder}/${file}`)));
  return [upwards[0], project ?? upwards[0]];
}

function systemOf({ os }: Build): System {
  return SYSTEMS[os] ?? SYSTEMS.linux;
}

/** None if it has been deleted, or may not be known. */
function workingFolder(): string[] {
  try {
    return may("read", ".") ? [withForwardSlashes(Deno.cwd())] : [];
  } catch {
    return [];
  }
}

function may(name: "read" | "ffi", path: string): boolean {
  return Deno.permissions.querySync({ name, path }).state === "granted";
}

function isFile(path: string): boolean {
  try {
    return may("read", path) && Deno.statSync(path).isFile;
  } catch {
    return false;
  }
}
