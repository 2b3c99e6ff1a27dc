// The native code of a package: Deno's program and the audio addon. Deno downloads their npm packages from the user's
// registry, checks each against the registry's checksum, and keeps them in its cache.

import { join } from "node:path";
import { messageOf } from "../../core/check.ts";
import type { NpmPackage } from "../bundling/module_graph.ts";
import { checkNativeCode } from "../sdl/native_code.ts";
import type { Target } from "../targets.ts";
import type { Entry } from "../zip.ts";
import { denoInfo } from "./deno_tool.ts";

export const AUDIO_PACKAGE = "node-web-audio-api";
/** A test holds it equal to the one that the engine imports. */
export const AUDIO_VERSION = "2.2.0";

const NEEDED_TO_RUN = /\.([cm]?js|json)$/;

interface Download {
  readonly root: NpmPackage;
  readonly all: Readonly<Record<string, NpmPackage>>;
}

/** The path of Deno's program for the target, at the version that is running. */
export async function denoProgram(target: Target, cwd: string): Promise<string> {
  const { root } = await download(`${target.denoPackage}@${Deno.version.deno}`, cwd);
  return checked(root, target.os === "windows" ? "deno.exe" : "deno", target);
}

/** The audio package and those that it needs, as a node_modules folder, and the folders that they came from. */
export async function audioModules(target: Target, cwd: string): Promise<{ entries: Entry[]; folders: string[] }> {
  const { root, all } = await download(`${AUDIO_PACKAGE}@${AUDIO_VERSION}`, cwd);
  const addon = `${AUDIO_PACKAGE}.${target.addon}.node`;
  const file = await checked(root, addon, target);
  const entries: Entry[] = [{ path: `node_modules/${AUDIO_PACKAGE}/${addon}`, contents: { file }, executable: true }];

  // The first version of each package goes at the top, and any other under the package that needs it.
  const places = new Map([[`node_modules/${root.name}`, root]]);
  for (const [place, npm] of places) {
    for (const path of scriptsIn(npm.localPath)) {
      entries.push({ path: `${place}/${path}`, contents: { file: join(npm.localPath, path) } });
    }
    for (const dependency of npm.dependencies.map((id) => all[id])) {
      const top = `node_modules/${dependency.name}`;
      if (!places.has(top)) places.set(top, dependency);
      else if (places.get(top) !== dependency) places.set(`${place}/${top}`, dependency);
    }
  }
  return { entries, folders: [...places.values()].map(({ localPath }) => localPath) };
}

async function download(nameAndVersion: string, cwd: string): Promise<Download> {
  try {
    // The flags keep it out of the game's own lock file and node_modules.
    const info = await denoInfo(["--no-lock", "--node-modules-dir=none", `npm:${nameAndVersion}`], cwd);
    const all = info.npmPackages ?? {};
    const root = all[info.modules[0].npmPackage ?? ""];
    if (!root) throw new Error("the registry has no such package");
    return { root, all };
  } catch (cause) {
    const remedy = "It is downloaded once, from your npm registry. Check the connection, and that Deno is a release.";
    throw new Error(`Cannot get the npm package ${nameAndVersion}:\n${messageOf(cause)}\n${remedy}`, { cause });
  }
}

async function checked({ localPath }: NpmPackage, name: string, target: Target): Promise<string> {
  const file = join(localPath, name);
  try {
    checkNativeCode(await Deno.readFile(file), target, file);
    return file;
  } catch (cause) {
    throw new Error(`${messageOf(cause)}; delete "${localPath}", and Deno will download it again`, { cause });
  }
}

function scriptsIn(folder: string): string[] {
  return [...Deno.readDirSync(folder)].flatMap(({ name, isDirectory }) => {
    if (name.startsWith(".")) return [];
    if (isDirectory) return scriptsIn(join(folder, name)).map((path) => `${name}/${path}`);
    return NEEDED_TO_RUN.test(name) ? [name] : [];
  }).sort();
}
