// Leads esbuild from an import to its module. Deno's graph answers for the game and the engine. Within npm packages
// esbuild answers, but it must be shown the way from one package to the next, since Deno's cache has no node_modules.

import { isBuiltin } from "node:module";
import { dirname, isAbsolute, join } from "node:path";
import { fileURLToPath } from "node:url";
import { isInside } from "../files.ts";
import type { OnResolveArgs, OnResolveResult, PluginBuild } from "./esbuild.ts";
import { type ModuleGraph, type NpmPackage, splitSpecifier } from "./module_graph.ts";
import { locate, type Sources, urlAt } from "./sources.ts";

/** Marks a question that the plugin has put to esbuild, and must not answer itself. */
export const ASKING_ESBUILD = "asking esbuild";

/** A native addon cannot be bundled. */
const AUDIO_ADDON = "node-web-audio-api";
const RELATIVE_OR_PRIVATE = /^[./#]/;

/** The fields of package.json that decide how a package is entered. */
interface Manifest {
  readonly exports?: unknown;
  readonly browser?: string | Readonly<Record<string, unknown>>;
}

export class Resolver {
  readonly #graph: ModuleGraph;
  readonly #sources: Sources;
  readonly #build: PluginBuild;

  constructor(graph: ModuleGraph, sources: Sources, build: PluginBuild) {
    this.#graph = graph;
    this.#sources = sources;
    this.#build = build;
  }

  async resolve(args: OnResolveArgs, importer: string): Promise<OnResolveResult> {
    const { path: specifier } = args;
    if (splitSpecifier(specifier).name === AUDIO_ADDON) return { path: AUDIO_ADDON, external: true };

    // Deno does not follow every `import()` of a template, and esbuild does.
    const isUnseen = !this.#graph.has(importer) && !packageFolderOf(this.#graph, importer);
    if (isUnseen) await this.#graph.add(importer);

    const target = this.#graph.resolve(specifier, importer);
    if (!target) return this.#resolveAsNode(args, importer);
    if ("npm" in target) return this.#enterPackage(target.npm, target.subpath, args);
    if (target.url.startsWith("node:")) return { path: target.url, external: true };
    // With a package.json, Deno names the file that it would run itself, where a browser may need another.
    const isInstalled = !RELATIVE_OR_PRIVATE.test(specifier) && target.url.includes("/node_modules/");
    const installed = isInstalled ? await this.#ask(specifier, args.resolveDir, args) : undefined;
    return installed?.path ? installed : locate(target.url);
  }

  /** The file that a module means by a specifier such as "package/file.wasm", exported or not. */
  async packageFile(specifier: string, importer: string): Promise<string> {
    const { name, subpath } = splitSpecifier(specifier);
    const folder = this.#graph.packages.find((each) => each.name === name)?.localPath;
    const from = folder ?? dirname(fileURLToPath(importer));
    const { path } = await this.#ask(name + subpath, from, { kind: "import-statement" });
    return path || join(from, subpath);
  }

  async #resolveAsNode(args: OnResolveArgs, importer: string): Promise<OnResolveResult> {
    const { path: specifier, resolveDir } = args;
    const from = this.#graph.packages.find(({ localPath }) => localPath === packageFolderOf(this.#graph, importer));
    if (from && !RELATIVE_OR_PRIVATE.test(specifier) && !await this.#isReplacedForBrowser(from, specifier)) {
      const { name, subpath } = splitSpecifier(specifier);
      const dependency = this.#graph.dependencyOf(from, name);
      if (dependency) return this.#enterPackage(dependency, subpath, args);
    }

    const result = await this.#ask(specifier, resolveDir, args);
    // Libraries ask for Node's modules only once they have found that they are in Node.
    if (isBuiltin(specifier) && (result.external || !result.path)) {
      return { path: specifier.replace(/^(node:)?/, "node:"), external: true };
    }
    // With no answer, esbuild finds the same file. It also puts up with a missing package inside `try`, and empties
    // a module that the "browser" field turns off, neither of which an answer can say.
    const isEngine = isAbsolute(result.path ?? "") && this.#sources.enginePathOf(urlOfResult(result) ?? "");
    return isEngine ? result : {};
  }

  async #enterPackage(npm: NpmPackage, subpath: string, args: OnResolveArgs): Promise<OnResolveResult> {
    // A package that lists its exports may import itself by name.
    const { exports } = await manifestOf(npm);
    const result = await this.#ask(exports ? npm.name + subpath : `.${subpath || "/"}`, npm.localPath, args);
    if (!result.path) throw new Error(`The package "${npm.name}" has nothing to import as "${args.path}"`);
    return result;
  }

  async #isReplacedForBrowser(npm: NpmPackage, specifier: string): Promise<boolean> {
    const { browser } = await manifestOf(npm);
    return this.#build.initialOptions.platform === "browser" && typeof browser === "object" && specifier in browser;
  }

  /** The path is "" if esbuild finds nothing. */
  async #ask(specifier: string, resolveDir: string, { kind }: Pick<OnResolveArgs, "kind">): Promise<OnResolveResult> {
    const found = await this.#build.resolve(specifier, { kind, resolveDir, pluginData: ASKING_ESBUILD });
    const { path, namespace, suffix, external, sideEffects } = found;
    return { path, namespace, suffix, external, sideEffects };
  }
}

/** The folder of the npm package that a module lies in, if any. */
export function packageFolderOf(graph: ModuleGraph, url: string): string | undefined {
  if (!url.startsWith("file:")) return undefined;
  const file = fileURLToPath(url);
  const installed = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0];
  return installed ?? graph.packages.find(({ localPath }) => isInside(file, localPath))?.localPath;
}

/** The URL of the module that a result leads to, unless it is left out of the bundle. */
export function urlOfResult({ path, namespace = "file", suffix, external }: OnResolveResult): string | undefined {
  return path && !external ? urlAt({ namespace, path, suffix }) : undefined;
}

async function manifestOf(npm: NpmPackage): Promise<Manifest> {
  return JSON.parse(await Deno.readTextFile(join(npm.localPath, "package.json")));
}
