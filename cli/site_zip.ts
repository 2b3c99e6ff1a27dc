// A built site as one file, as itch.io takes it: with index.html at the root.

import { Buffer } from "node:buffer";
import { join, resolve } from "node:path";
import { MARKER_FILE } from "./assets.ts";
import { CODE_FOLDER } from "./bundle.ts";
import { exists } from "./files.ts";
import { type Entry, writeZip } from "./zip.ts";

/** The zip lies beside the site's folder. This throws if a file that is no such zip is there. */
export async function zipPathFor(out: string): Promise<string> {
  const path = `${resolve(out)}.zip`;
  if (!await exists(path)) return path;
  // A zip holds its files' names as they are.
  const bytes = await Deno.readFile(path).catch(() => new Uint8Array());
  if (Buffer.from(bytes.buffer).includes(`${CODE_FOLDER}/main.js`)) return path;
  throw new Error(`Cannot write "${path}": no build wrote the file of that name; move it, or choose another --out`);
}

export async function zipSite(out: string, path: string): Promise<void> {
  const entries: Entry[] = [];
  const add = async (prefix: string) => {
    for await (const { name, isDirectory } of Deno.readDir(join(out, prefix))) {
      if (isDirectory) await add(`${prefix}${name}/`);
      else if (name !== MARKER_FILE) entries.push({ path: prefix + name, contents: { file: join(out, prefix, name) } });
    }
  };
  await add("");
  await writeZip(path, entries.sort((a, b) => a.path < b.path ? -1 : 1));
}
