// Reads the modules of a game, and tells whose they are.

import { existsSync } from "node:fs";
import { relative, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isInside } from "../files.ts";
import { type Loader, nameOfFile } from "./esbuild.ts";
import type { ModuleGraph } from "./module_graph.ts";

export interface Source {
  readonly url: string;
  /** A game's modules lie under its root. Whatever is neither the game nor the engine is a library. */
  readonly owner: "game" | "engine" | "library";
  /** From the game's root, or without the extension from the engine's. For a library it is "". */
  readonly path: string;
  readonly code: string;
  readonly loader: Loader;
}

const LOADERS: Readonly<Record<string, Loader | undefined>> = {
  ...{ JavaScript: "js", Mjs: "js", Cjs: "js", JSX: "jsx", TypeScript: "ts", Mts: "ts", Cts: "ts", TSX: "tsx" },
  ...{ js: "js", mjs: "js", cjs: "js", jsx: "jsx", ts: "ts", mts: "ts", cts: "ts", tsx: "tsx" },
};
const ENGINE_FOLDER_OR_MAIN = /\/(?=(?:core|geom|gfx|font|standard)\/|mod\.[jt]s$)/g;
/** A folder that holds this module is a copy of the engine. */
const LANDMARK = "core/io/package_file";
const PACKAGE_OR_HIDDEN_FOLDER = /(^|[\\/])(node_modules|\.[^./\\][^/\\]*)[\\/]/;

export class Sources {
  readonly #graph: ModuleGraph;
  readonly #root: string;
  readonly #sources = new Map<string, Promise<Source | undefined>>();
  readonly #engineFolders = new Map<string, boolean>();

  constructor(graph: ModuleGraph, root: string) {
    this.#graph = graph;
    this.#root = root;
  }

  /** Undefined for a file that is not a script, such as JSON. */
  read(url: string): Promise<Source | undefined> {
    if (!this.#sources.has(url)) this.#sources.set(url, this.#read(url));
    return this.#sources.get(url)!;
  }

  /** Such as "font/font", for a module of the engine: a clone, an npm package, or a copy on a server. */
  enginePathOf(url: string): string | undefined {
    for (const { index } of url.matchAll(ENGINE_FOLDER_OR_MAIN)) {
      const folder = url.slice(0, index + 1);
      if (!this.#isEngine(folder)) continue;
      const path = url.slice(folder.length);
      return /^(?!.*node_modules)(.*)\.[jt]s$/.exec(path)?.[1];
    }
  }

  async #read(url: string): Promise<Source | undefined> {
    const extension = new URL(url).pathname.split(".").at(-1)!;
    const loader = LOADERS[this.#graph.mediaTypeOf(url) ?? extension];
    if (!loader) return undefined;
    const code = decodeSource(await this.#graph.read(url));

    const enginePath = this.enginePathOf(url);
    if (enginePath) return { url, owner: "engine", path: enginePath, code, loader };
    const gamePath = this.#gamePathOf(url);
    return { url, owner: gamePath ? "game" : "library", path: gamePath, code, loader };
  }

  #gamePathOf(url: string): string {
    if (!url.startsWith("file:")) return "";
    const file = fileURLToPath(url);
    const path = relative(this.#root, file);
    return isInside(file, this.#root) && !PACKAGE_OR_HIDDEN_FOLDER.test(path) ? path.replaceAll(sep, "/") : "";
  }

  #isEngine(folder: string): boolean {
    if (!this.#engineFolders.has(folder)) {
      const exists = (url: string) => url.startsWith("file:") ? existsSync(fileURLToPath(url)) : this.#graph.has(url);
      this.#engineFolders.set(folder, exists(`${folder}${LANDMARK}.ts`) || exists(`${folder}${LANDMARK}.js`));
    }
    return this.#engineFolders.get(folder)!;
  }
}

export function ownedBy(owner: Source["owner"], sources: readonly Source[]): Source[] {
  return sources.filter((source) => source.owner === owner);
}

/** esbuild knows a module by a namespace and a path. */
export function locate(url: string): { namespace: string; path: string; suffix?: string } {
  if (!url.startsWith("file:")) return { namespace: "remote", path: url };
  const { search, hash } = new URL(url);
  return { namespace: "file", path: fileURLToPath(url), suffix: search + hash };
}

export function urlAt({ namespace, path, suffix = "" }: ReturnType<typeof locate>): string {
  return namespace === "file" ? pathToFileURL(path).href + suffix : path;
}

/** The name that esbuild's report has for a module. */
export function nameOf(url: string): string {
  const { namespace, path, suffix = "" } = locate(url);
  return namespace === "file" ? nameOfFile(path) + suffix : `${namespace}:${path}`;
}

/** As Deno does, it takes UTF-16 by its byte order mark. */
export function decodeSource(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  return new TextDecoder(bytes[0] === 0xfe && bytes[1] === 0xff ? "utf-16be" : "utf-8").decode(bytes);
}
