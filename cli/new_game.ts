import { basename, dirname, join, resolve } from "node:path";
import { listOf } from "../core/check.ts";
import type { Command } from "./command.ts";
import { ENGINE_FOLDER, engineFor } from "./engine_copy.ts";
import { exists } from "./files.ts";
import { templateFiles } from "./template.ts";

/** A test holds it equal to the package's. */
export const VERSION = "0.1.0";

/** What the tasks write. SDL's folder is not among them, so that a teammate's clone opens a window at once. */
const OUTPUT_FOLDERS = ["dist/", "out/"];

/** A repository's own patterns, such as "core" or "cache/", must not leave parts of the engine out of a clone. */
const KEEP_ENGINE = [`!/${ENGINE_FOLDER}/`, `!/${ENGINE_FOLDER}/**`, `/${ENGINE_FOLDER}/node_modules/`];

/** Git on Windows would give a clone other line endings than `deno fmt` wants. */
const GIT_ATTRIBUTES = "* text=auto eol=lf\n";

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
  const existing = await Deno.stat(folder).catch(() => null);
  if (existing?.isFile) throw new Error(`Cannot make a game in "${folder}": it is a file; choose another name`);

  const engine = await engineFor(VERSION);
  const files = {
    "deno.json": `${JSON.stringify(config(engine.settings), null, 2)}\n`,
    ...templateFiles(basename(resolve(folder))),
  };

  const taken: string[] = [];
  for (const name of [...Object.keys(files), "deno.jsonc", ENGINE_FOLDER]) {
    if (await exists(join(folder, name))) taken.push(name);
  }
  if (taken.length > 0) {
    throw new Error(`Cannot make a game in "${folder}": it has ${listOf(taken)} already; choose another folder`);
  }

  for (const [name, contents] of Object.entries({ ...files, ...engine.files })) {
    const bytes = typeof contents === "string" ? new TextEncoder().encode(contents) : contents;
    const path = join(folder, name);
    await Deno.mkdir(dirname(path), { recursive: true });
    await Deno.writeFile(path, bytes, { createNew: true });
  }

  const kept = Object.keys(engine.files).length > 0 ? KEEP_ENGINE : [];
  await addToGitignore(folder, [...kept, ...OUTPUT_FOLDERS.map((name) => `/${name}`), "node_modules/", ".DS_Store"]);
  const attributes = join(folder, ".gitattributes");
  if (!await exists(attributes)) await Deno.writeTextFile(attributes, GIT_ATTRIBUTES);
}

function config(engineSettings: object): object {
  // A window and sound need FFI. Deno's cache, with the libraries' WebAssembly, and the saves are in places that vary.
  const permissions = "--allow-ffi --allow-read --allow-write --allow-env";
  // Without a desktop, OpenGL and Mesa's layer for choosing a GPU print errors that do no harm. A test needs neither.
  const quiet = "DENO_WEBGPU_BACKEND=vulkan,metal,dx12 NODEVICE_SELECT=1";
  const cli = "deno run -A @leveret/engine/cli";
  return {
    unstable: ["webgpu"],
    ...engineSettings,
    tasks: {
      start: `deno run ${permissions} main.ts`,
      watch: `LEVERET_WATCH=1 deno run --watch ${permissions} main.ts`,
      test: `${quiet} deno test ${permissions}`,
      build: `${cli} build`,
      serve: `${cli} serve`,
      package: `${cli} package`,
      sdl: `${cli} sdl`,
    },
    fmt: { lineWidth: 120 },
    exclude: [...OUTPUT_FOLDERS, `${ENGINE_FOLDER}/`],
  };
}

/** A fresh repository often has the file already, so this adds to it. */
async function addToGitignore(folder: string, patterns: string[]): Promise<void> {
  const path = join(folder, ".gitignore");
  const text = await exists(path) ? await Deno.readTextFile(path) : "";
  const lines = text.split("\n").map((line) => line.trim());
  const missing = patterns.filter((pattern) => !lines.includes(pattern));
  if (lines.at(-1) !== "") missing.unshift("");
  await Deno.writeTextFile(path, missing.map((line) => `${line}\n`).join(""), { append: true });
}
