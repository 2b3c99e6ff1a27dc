/**
 * The command line: `new` makes a game, `build` turns one into a web page, and `serve` shows that page while you work.
 * `package` makes a download for the desktop, and `sdl` gets the library that its window needs.
 *
 * This file reads the arguments, and runs a command of its table. `new_game.ts` writes the files of `template.ts`.
 * `build.ts` puts together the code from `bundle.ts`, the files that `assets.ts` lists and `page.ts`, and `serve.ts`
 * runs that build again after each change. The other two commands each have a folder.
 *
 * @module
 */

import { parseArgs } from "node:util";
import { messageOf } from "../core/check.ts";
import { buildCommand } from "./build.ts";
import type { Command } from "./command.ts";
import { newCommand } from "./new_game.ts";
import { packageCommand } from "./package/mod.ts";
import { sdlCommand } from "./sdl/mod.ts";
import { serveCommand } from "./serve.ts";

const COMMANDS = new Map<string, Command>([
  ["new", newCommand],
  ["build", buildCommand],
  ["serve", serveCommand],
  ["package", packageCommand],
  ["sdl", sdlCommand],
]);

const HELP_COLUMN = 22;

async function main(args: string[]): Promise<void> {
  const { values, positionals } = parse(args);
  const [name, ...targets] = positionals;
  if (values.help || name === undefined) {
    console.log(usage());
    return;
  }

  const command = COMMANDS.get(name);
  if (!command) throw new Error(`There is no command "${name}".\n\n${usage()}`);
  const extra = targets[command.target ? 1 : 0];
  if (extra !== undefined) throw new Error(`"${extra}" is one argument too many.\n\n${usage()}`);
  for (const option of Object.keys(values)) {
    if (!(option in command.options)) console.warn(`${name} has no use for --${option}, and ignores it.`);
  }

  const valuesOf = (option: string) => (values[option] ?? []) as string[];
  await command.run({
    target: targets[0],
    value: (option) => valuesOf(option).at(-1),
    values: valuesOf,
    has: (option) => option in values,
  });
}

/** Options may come before the command's name, so those of all commands are read. */
function parse(args: string[]): { values: Record<string, unknown>; positionals: string[] } {
  const options = [...COMMANDS.values()]
    .flatMap((command) => Object.entries(command.options))
    .map(([name, { value }]) => [name, { type: value ? "string" : "boolean", multiple: true }]);
  return parseArgs({
    args,
    allowPositionals: true,
    options: { ...Object.fromEntries(options), help: { type: "boolean", short: "h" } },
  });
}

function usage(): string {
  const line = (left: string, help: string) => `${left.padEnd(HELP_COLUMN)} ${help}`;
  const sections = [...COMMANDS].map(([name, { target = "", help, options }]) => {
    const optionLines = Object.entries(options).map(([name, { value = "", help }]) =>
      line(`    --${name} ${value}`, help)
    );
    return [line(`  ${name} ${target}`, help), ...optionLines].join("\n");
  });
  return `Usage:\n${sections.join("\n\n")}`;
}

if (import.meta.main) {
  await main(Deno.args).catch((error) => {
    console.error(messageOf(error));
    Deno.exit(1);
  });
}
