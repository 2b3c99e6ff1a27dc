// How a new game gets the very engine that is making it, in a way that holds on a teammate's machine too. An engine
// from JSR is named by its version. A clone or an installed tarball exists only on this disk, so the game gets a copy.

import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { exists } from "./files.ts";

/** It is hidden, so that a build does not take the engine's files for the game's assets. */
export const ENGINE_FOLDER = ".engine";

/** What a game needs in order to import the engine. */
export interface Engine {
  /** For its deno.json. */
  readonly settings: object;
  /** By their paths in the game's folder. */
  readonly files: Record<string, string | Uint8Array>;
}

export async function engineFor(version: string): Promise<Engine> {
  const url = new URL("../", import.meta.url);
  const importsFrom = (registry: string) => ({ "@leveret/engine": `${registry}:@leveret/engine@^${version}` });
  if (url.protocol !== "file:") return { settings: { imports: importsFrom("jsr") }, files: {} };

  const root = fileURLToPath(url);
  const links = [`./${ENGINE_FOLDER}`];
  if (await exists(join(root, "deno.json"))) {
    return { settings: { imports: importsFrom("jsr"), links }, files: await cloneFiles(root) };
  }
  return { settings: { imports: importsFrom("npm"), links, nodeModulesDir: "auto" }, files: await readAll(root, "") };
}

/** What the clone would publish, without the settings that are for working on it. */
async function cloneFiles(root: string): Promise<Engine["files"]> {
  const { name, version, license, exports, imports, publish } = JSON.parse(
    await Deno.readTextFile(join(root, "deno.json")),
  );
  const files: Engine["files"] = {};
  for (const path of publish.include) Object.assign(files, await readAll(root, path));
  const config = { name, version, license, exports, imports, publish };
  files[`${ENGINE_FOLDER}/deno.json`] = `${JSON.stringify(config, null, 2)}\n`;
  return files;
}

/** The file at a path in the engine, or all those under it. */
async function readAll(root: string, path: string): Promise<Engine["files"]> {
  const source = join(root, path);
  const { isFile } = await Deno.stat(source);
  if (isFile) return { [`${ENGINE_FOLDER}/${path}`]: await Deno.readFile(source) };

  const files: Engine["files"] = {};
  for await (const { name } of Deno.readDir(source)) {
    if (name.startsWith(".") || name === "node_modules") continue;
    Object.assign(files, await readAll(root, join(path, name)));
  }
  return files;
}
