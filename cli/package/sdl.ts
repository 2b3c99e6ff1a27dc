import { Buffer } from "node:buffer";
import { statSync } from "node:fs";
import { basename, normalize } from "node:path";
import { messageOf } from "../../core/check.ts";
import { libraryPathsIn } from "../../gfx/window/sdl/find_library.ts";
import { checkSdl } from "../sdl/library.ts";
import type { Target } from "../targets.ts";
import type { Entry } from "../zip.ts";
import { ASSETS_FOLDER } from "./player/settings.ts";

/** The game's own SDL2 for a target, placed where the engine looks first, and what the user should know about it. */
export async function sdlFor(target: Target, folders: readonly string[]): Promise<{ entry?: Entry; note?: string }> {
  const path = libraryPathsIn(ASSETS_FOLDER, target)[0];
  // Windows also finds a library in the working folder.
  const beside = target.os === "windows" ? folders.map((folder) => `${folder}/${basename(path)}`) : [];
  const places = [...folders.flatMap((folder) => libraryPathsIn(folder, target)), ...beside];
  const file = places.find(isFile);
  const remedy = target.os === "linux"
    ? `put a copy at ${libraryPathsIn(".", target)[0]}`
    : `run "deno task sdl --target ${target.name}"`;
  if (!file) return { note: withoutSdl(target, remedy) };

  const contents = await Deno.readFile(file);
  const problem = problemWith(contents, target, normalize(file));
  const note = problem && `${problem}. The game may open no window. To replace it, ${remedy}, and package again.`;
  return { entry: { path, contents, executable: true }, note };
}

function withoutSdl({ os }: Target, remedy: string): string {
  if (os === "linux") {
    return `It uses the player's own SDL2 ("apt install libsdl2-2.0-0"). To ship one, ${remedy}.`;
  }
  return `It has no SDL2, without which it opens no window. To get it, ${remedy}, and package again.`;
}

function problemWith(bytes: Uint8Array<ArrayBuffer>, target: Target, file: string): string | undefined {
  try {
    checkSdl(bytes, target, file);
  } catch (error) {
    return messageOf(error);
  }
  // Homebrew and several Linux distributions give this in place of SDL2.
  if (Buffer.from(bytes.buffer).includes("sdl2-compat")) return `"${file}" is sdl2-compat, which needs SDL3 too`;
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
