// The licences of what a package holds besides its bundles, which bring their own.

import { join } from "node:path";
import type { Bundle } from "../bundle.ts";
import { ENGINE_LICENCE } from "../bundling/own_licences.ts";
import { SDL_LICENCE } from "../sdl/library.ts";

const LICENCE_FILE = /^(licen[sc]e|copying|notice)(?!.*\.[cm]?js$)/i;

/** The npm packages of Deno's program hold no text. It is the MIT licence, as the engine's is. */
const DENO_LICENCE = `${ENGINE_LICENCE.replace(/^Copyright.*/m, "Copyright 2018-2026 the Deno authors")}

Deno holds V8 and other libraries, under licences of their own. Its source names them:
https://github.com/denoland/deno`;

/** `folders` are those of the npm packages that went in unbundled. */
export async function licenceText(
  bundles: readonly Bundle[],
  folders: readonly string[],
  hasSdl: boolean,
): Promise<string> {
  // A worker's bundle adds only what the others lack.
  const texts: string[] = [];
  for (const { licences } of bundles) {
    const parts = licences.split(/^(?=.+\n=+\n\n)/m).map((part) => `${part.trim()}\n`);
    texts.push(...parts.filter((part) => !texts.includes(part)));
  }
  texts.push(section(`Deno ${Deno.version.deno}`, DENO_LICENCE));
  if (hasSdl) texts.push(section("SDL2", SDL_LICENCE));
  for (const folder of folders) texts.push(await packageSection(folder));
  return texts.join("\n");
}

async function packageSection(folder: string): Promise<string> {
  const { name, version, license } = JSON.parse(await Deno.readTextFile(join(folder, "package.json")));
  const files = [...Deno.readDirSync(folder)].filter(({ name, isFile }) => isFile && LICENCE_FILE.test(name));
  const texts = files.map(({ name }) => name).sort().map((file) => Deno.readTextFileSync(join(folder, file)));
  const declared = `Its licence is ${license ?? "not stated"}. The package holds no text of it.`;
  return section(`${name} ${version}`, texts.join("\n\n") || declared);
}

function section(title: string, text: string): string {
  return `${title}\n${"=".repeat(title.length)}\n\n${text.trim()}\n`;
}
