// What the three systems' layouts share.

import type { Entry } from "../zip.ts";
import type { Icon } from "./icon.ts";
import type { Settings } from "./player/settings.ts";

/** The folder that holds all but the launcher. */
export const FILES_FOLDER = "game-files";
export const LICENCE_FILE = "licenses.txt";

/** What a system's layout is made from. */
export interface Parts {
  /** The game's name, as a file may have it. */
  readonly fileName: string;
  readonly settings: Settings;
  readonly icon: Icon;
  /** The path of Deno's program. */
  readonly deno: string;
  /** Its arguments, for starting the game from `FILES_FOLDER`. None has a space or a quote. */
  readonly denoArguments: readonly string[];
  /** What goes in that folder. */
  readonly files: readonly Entry[];
  readonly licences: string;
}

export function textEntry(path: string, text: string): Entry {
  return { path, contents: new TextEncoder().encode(text) };
}

export function under(folder: string, entries: readonly Entry[]): Entry[] {
  return entries.map((entry) => ({ ...entry, path: `${folder}/${entry.path}` }));
}

/** A script that calls a function of player/mod.ts. `args` is JavaScript. */
export function playerScript(path: string, name: string, args: string): Entry {
  return textEntry(path, `import { ${name} } from "./player.js";\nawait ${name}(${args});\n`);
}
