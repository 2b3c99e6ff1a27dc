// A game's deno.json, and the options in it that change what its TypeScript means.

import { dirname, join } from "node:path";
import { exists } from "../files.ts";

export type CompilerOptions = Readonly<Record<string, unknown>>;

const CONFIG_FILES = ["deno.json", "deno.jsonc", "tsconfig.json"];
const OPTIONS = [
  "experimentalDecorators",
  "jsx",
  "jsxFactory",
  "jsxFragmentFactory",
  "jsxImportSource",
  "verbatimModuleSyntax",
];
// Each matches strings too, so that what is inside one is passed over.
const STRING_OR_COMMENT = /("(?:\\.|[^"\\])*")|\/\/.*|\/\*[^]*?\*\//g;
const STRING_OR_LAST_COMMA = /("(?:\\.|[^"\\])*")|,(?=\s*[\]}])/g;

/** The nearest folder above a module that has a deno.json or a package.json, as `deno run` looks for them. */
export async function configFolderOf(path: string): Promise<string | undefined> {
  const folder = dirname(path);
  if (folder === path) return undefined;
  for (const name of ["deno.json", "deno.jsonc", "package.json"]) {
    if (await exists(join(folder, name))) return folder;
  }
  return configFolderOf(folder);
}

/** From the nearest file above a module that has any. */
export async function compilerOptionsFor(path: string): Promise<CompilerOptions> {
  const folder = dirname(path);
  if (folder === path) return {};
  for (const name of CONFIG_FILES) {
    // Deno has refused the file already if it is the game's and is damaged.
    const config = await Deno.readTextFile(join(folder, name)).then(parseJsonWithComments).catch(() => undefined);
    const options = config?.compilerOptions;
    if (options) return Object.fromEntries(Object.entries(options).filter(([name]) => OPTIONS.includes(name)));
  }
  return compilerOptionsFor(folder);
}

function parseJsonWithComments(text: string): { compilerOptions?: CompilerOptions } {
  return JSON.parse(text.trim().replace(STRING_OR_COMMENT, "$1").replace(STRING_OR_LAST_COMMA, "$1"));
}
