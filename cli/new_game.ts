import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { listOf } from "../core/check.ts";
import type { Command } from "./command.ts";
import { exists } from "./files.ts";
import { templateFiles } from "./template.ts";

/** A test holds it equal to the package's. */
export const VERSION = "0.1.0";

export const newCommand: Command = {
  target: "FOLDER",
  help: "Makes a game that runs at once.",
  options: {},
  async run({ target }) {
    if (!target) throw new Error("Name the folder for the game, as in: new my-game");
    await createGame(target);
    console.log(
      `Made ${target}. In that folder, run "deno task start" to play, or "deno task" to see the other tasks.`,
    );
  },
};

/** Writes a new game into a folder. If any of its files is there already, it writes nothing. */
export async function createGame(folder: string): Promise<void> {
  const files = {
    "deno.json": `${JSON.stringify(await config(), null, 2)}\n`,
    ...templateFiles(basename(resolve(folder))),
  };

  const taken: string[] = [];
  for (const name of [...Object.keys(files), "deno.jsonc"]) {
    if (await exists(join(folder, name))) taken.push(name);
  }
  if (taken.length > 0) {
    throw new Error(`Cannot make a game in "${folder}": it has ${listOf(taken)} already; choose another folder`);
  }

  await Deno.mkdir(folder, { recursive: true });
  for (const [name, contents] of Object.entries(files)) {
    const bytes = typeof contents === "string" ? new TextEncoder().encode(contents) : contents;
    await Deno.writeFile(join(folder, name), bytes, { createNew: true });
  }
}

async function config(): Promise<object> {
  // A window needs FFI, and the libraries read their WebAssembly from Deno's cache, whose place varies.
  const play = "--allow-ffi --allow-read --allow-env=LEVERET_*";
  const cli = "deno run -A @leveret/engine/cli";
  return {
    unstable: ["webgpu"],
    ...await engine(),
    tasks: {
      start: `deno run ${play} main.ts`,
      watch: `LEVERET_WATCH=1 deno run --watch ${play} main.ts`,
      test: "deno test --allow-read",
      build: `${cli} build`,
      serve: `${cli} serve`,
    },
    fmt: { lineWidth: 120 },
    exclude: ["dist/"],
  };
}

/** The game gets the very engine that is making it: from JSR, from a clone, or from an installed tarball. */
async function engine(): Promise<object> {
  const root = new URL("../", import.meta.url);
  const imports = { "@leveret/engine": `jsr:@leveret/engine@^${VERSION}` };
  if (root.protocol !== "file:") return { imports };
  if (await exists(fileURLToPath(new URL("deno.json", root)))) return { imports, links: [fileURLToPath(root)] };
  return {
    imports: { "@leveret/engine": `npm:@leveret/engine@^${VERSION}` },
    links: [fileURLToPath(root)],
    nodeModulesDir: "auto",
  };
}
