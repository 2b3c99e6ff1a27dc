// Writes a package's folder and its zip. Both are made in a hidden folder beside their place, and then moved in, so that a
// failure or an interruption leaves the last package as it was.

import { Buffer } from "node:buffer";
import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import process from "node:process";
import { messageOf } from "../../core/check.ts";
import { MARKER_FILE } from "../assets.ts";
import { exists } from "../files.ts";
import { type Entry, modeOf, writeZip } from "../zip.ts";
import { FILES_FOLDER, under } from "./layout.ts";
import { START_SCRIPT } from "./player/settings.ts";

const MARKER_TEXT = "The next package replaces this whole folder.\n";
/** The name of the hidden folder. The id of the process follows. */
const DRAFT_PREFIX = ".leveret-package-";
/** It holds the name of a zip's first file. */
const ZIP_HEAD_BYTES = 1024;
const SIGNALS = { SIGINT: 130, SIGTERM: 143 } as const;

/** Throws if the folder, or the zip beside it, is there and was not written by `writePackage`. */
export async function checkOutput(folder: string): Promise<void> {
  const refuse = (path: string) =>
    new Error(`Cannot write "${path}": it is there already, and no package made it; move it, or choose another --out`);
  if (await exists(folder) && !await isPackageOrEmpty(folder).catch(() => false)) throw refuse(folder);
  if (await exists(`${folder}.zip`) && !await isPackageZip(`${folder}.zip`).catch(() => false)) {
    throw refuse(`${folder}.zip`);
  }
}

/** The start script must be the first entry. Gives the size of the zip in bytes. */
export async function writePackage(folder: string, entries: readonly Entry[]): Promise<number> {
  const out = dirname(folder);
  const draft = join(out, DRAFT_PREFIX + Deno.pid);
  try {
    await Deno.mkdir(out, { recursive: true });
    await removeAbandonedDrafts(out);
    using _draft = holdDraft(draft);
    await writeFolder(join(draft, "new"), entries);
    await writeZip(join(draft, "new.zip"), under(basename(folder), entries));
    await checkOutput(folder);
    moveAll([
      [folder, join(draft, "old")],
      [join(draft, "new"), folder],
      [join(draft, "new.zip"), `${folder}.zip`],
    ]);
  } catch (cause) {
    const remedy = "check the free space and the permissions, and that the game is not running";
    throw new Error(`Cannot write "${folder}": ${messageOf(cause)}; ${remedy}`, { cause });
  }
  return (await Deno.stat(`${folder}.zip`)).size;
}

async function isPackageOrEmpty(folder: string): Promise<boolean> {
  if (!(await Deno.lstat(folder)).isDirectory) return false;
  if ([...Deno.readDirSync(folder)].length === 0) return true;
  return await Deno.readTextFile(join(folder, MARKER_FILE)) === MARKER_TEXT;
}

async function isPackageZip(path: string): Promise<boolean> {
  using file = await Deno.open(path);
  const head = Buffer.alloc(ZIP_HEAD_BYTES);
  await file.read(head);
  return head.includes(`/${FILES_FOLDER}/${START_SCRIPT}`);
}

async function writeFolder(folder: string, entries: readonly Entry[]): Promise<void> {
  for (const entry of entries) {
    const path = join(folder, entry.path);
    await Deno.mkdir(dirname(path), { recursive: true });
    if (entry.contents instanceof Uint8Array) await Deno.writeFile(path, entry.contents);
    else await Deno.copyFile(entry.contents.file, path);
    if (Deno.build.os !== "windows") await Deno.chmod(path, modeOf(entry));
  }
  await Deno.writeTextFile(join(folder, MARKER_FILE), MARKER_TEXT);
}

/** Makes the moves whose sources exist, or undoes them all. It never yields, so Ctrl-C cannot come between them. */
function moveAll(moves: readonly [string, string][]): void {
  const made: [string, string][] = [];
  try {
    for (const [from, to] of moves.filter(([from]) => existsSync(from))) {
      Deno.renameSync(from, to);
      made.unshift([from, to]);
    }
  } catch (error) {
    for (const [from, to] of made) Deno.renameSync(to, from);
    throw error;
  }
}

/** Removes the folder at the end of the scope, or on Ctrl-C. */
function holdDraft(draft: string): Disposable {
  const scope = new DisposableStack();
  const remove = () => {
    try {
      Deno.removeSync(draft, { recursive: true });
    } catch {
      // The next package removes what is left.
    }
  };
  for (const [signal, code] of Object.entries(SIGNALS)) {
    if (Deno.build.os === "windows" && signal !== "SIGINT") continue;
    const leave = () => {
      remove();
      Deno.exit(code);
    };
    Deno.addSignalListener(signal as Deno.Signal, leave);
    scope.defer(() => Deno.removeSignalListener(signal as Deno.Signal, leave));
  }
  scope.defer(remove);
  return scope;
}

/** Those of processes that were killed. */
async function removeAbandonedDrafts(out: string): Promise<void> {
  for (const { name } of [...Deno.readDirSync(out)]) {
    const pid = name.startsWith(DRAFT_PREFIX) ? Number(name.slice(DRAFT_PREFIX.length)) : 0;
    if (pid > 0 && (pid === Deno.pid || !isRunning(pid))) await Deno.remove(join(out, name), { recursive: true });
  }
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks.
    return process.kill(pid, 0);
  } catch (error) {
    return (error as { code?: string }).code === "EPERM";
  }
}
