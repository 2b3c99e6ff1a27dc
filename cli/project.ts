import { resolve } from "node:path";
import type { Arguments, Option } from "./command.ts";
import { exists, isInside } from "./files.ts";

/** A game to build. */
export interface Project {
  readonly entry: string;
  readonly root: string;
  /** More extensions of assets. */
  readonly also: readonly string[];
}

/** The options of every command that builds a game. */
export const PROJECT_OPTIONS: Readonly<Record<string, Option>> = {
  root: { value: "FOLDER", help: "The folder with the game's code and assets. The default is the working folder." },
  also: { value: ".EXT", help: "Another kind of file to count as an asset. It may be repeated." },
};

export function projectOf(args: Arguments): Project {
  return { entry: args.target ?? "main.ts", root: args.value("root") ?? ".", also: args.values("also") };
}

export async function checkProject({ entry, root }: Project): Promise<void> {
  if (!await exists(entry)) {
    throw new Error(`Cannot build "${entry}": there is no such file; name the game's main module`);
  }
  if (!isInside(entry, root)) {
    throw new Error(`Cannot build "${entry}": it is outside "${resolve(root)}"; pass its folder as --root`);
  }
}
