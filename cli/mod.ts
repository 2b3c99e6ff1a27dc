/**
 * The command line: `new` makes a game, `build` turns one into a web page, and `serve` shows that page while you work.
 *
 * This file reads the arguments. `new_game.ts` writes the files of `template.ts`. `build.ts` bundles the code, copies
 * the assets and adds `page.ts`, and `serve.ts` runs that build again after each change.
 *
 * @module
 */

import { parseArgs } from "node:util";
import { messageOf } from "../core/check.ts";
import { build } from "./build.ts";
import { createGame } from "./new_game.ts";
import { serve } from "./serve.ts";

const USAGE = `Usage:
  new FOLDER      Makes a game that runs at once.
  build [MODULE]  Builds a game, by default main.ts, into a folder for any static web server.
  serve [MODULE]  Serves that build to this computer, and reloads the page when a file changes.

Options of build and serve:
  --root FOLDER   The folder with the game's code and assets. The default is the working folder.
  --also .EXT     Another kind of file to count as an asset. It may be repeated.
  --out FOLDER    Where build writes. The default is dist.
  --port NUMBER   Where serve listens. The default is 8000, and 0 picks a free port.`;

const MAX_PORT = 65535;

async function main(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      root: { type: "string", default: "." },
      also: { type: "string", multiple: true, default: [] },
      out: { type: "string", default: "dist" },
      port: { type: "string", default: "8000" },
      help: { type: "boolean", short: "h" },
    },
  });
  const [command, target, ...extra] = positionals;
  if (values.help || command === undefined) {
    console.log(USAGE);
    return;
  }
  if (extra.length > 0) throw new Error(`"${extra[0]}" is one argument too many.\n\n${USAGE}`);

  const project = { entry: target ?? "main.ts", root: values.root, also: values.also };
  if (command === "new") {
    if (!target) throw new Error("Name the folder for the game, as in: new my-game");
    await createGame(target);
    console.log(
      `Made ${target}. In that folder, run "deno task start" to play, or "deno task" to see the other tasks.`,
    );
  } else if (command === "build") {
    const assets = await build(project, values.out);
    console.log(`Built ${values.out}, with ${assets} asset file(s). Everything in it is public once you upload it.`);
  } else if (command === "serve") {
    await serve(project, parsePort(values.port));
  } else {
    throw new Error(`There is no command "${command}".\n\n${USAGE}`);
  }
}

function parsePort(text: string): number {
  const port = Number(text);
  if (!/^\d+$/.test(text) || port > MAX_PORT) throw new Error(`--port takes a number up to ${MAX_PORT}, not "${text}"`);
  return port;
}

if (import.meta.main) {
  await main(Deno.args).catch((error) => {
    console.error(messageOf(error));
    Deno.exit(1);
  });
}
