// What each import of a game means, as Deno sees it. `deno info` knows import maps, links, JSR and lock files, and
// downloads whatever is not in Deno's cache yet.

import { fileURLToPath, pathToFileURL } from "node:url";

/** The part of the output of `deno info --json` that is used. */
interface Info {
  readonly modules: readonly InfoModule[];
  readonly redirects: Readonly<Record<string, string>>;
  readonly npmPackages?: Readonly<Record<string, NpmPackage>>;
}

interface InfoModule {
  readonly specifier: string;
  readonly error?: string;
  /** Its file, which for a remote module is in the cache. */
  readonly local?: string;
  readonly mediaType?: string;
  readonly npmPackage?: string;
  readonly dependencies?: readonly { specifier: string; code?: { specifier?: string; error?: string } }[];
}

export interface NpmPackage {
  readonly name: string;
  readonly localPath: string;
  /** Keys of `npmPackages`. */
  readonly dependencies: readonly string[];
}

/** Where an import leads: to a module's URL, or to a path such as "/dist/a.js" or "" in a package. */
export type Target = { readonly url: string } | { readonly npm: NpmPackage; readonly subpath: string };

/** Deno ends each file in its cache with a line that starts so. */
const CACHE_TRAILER = "\n// denoCacheMetadata=";
const PACKAGE_SPECIFIER = /^(?:npm:\/?)?((?:@[^/]+\/)?[^/@]+)(?:@[^/]*)?(.*)$/;

export class ModuleGraph {
  readonly #modules = new Map<string, InfoModule>();
  readonly #redirects = new Map<string, string>();
  readonly #packages = new Map<string, NpmPackage>();
  readonly #cwd: string;

  /** Deno looks for the deno.json from the folder `cwd`. */
  constructor(cwd: string) {
    this.#cwd = cwd;
  }

  get packages(): NpmPackage[] {
    return [...this.#packages.values()];
  }

  has(url: string): boolean {
    return this.#modules.has(url);
  }

  /** Adds a module on disk, and all that it imports. */
  async add(url: string): Promise<void> {
    // Given a Windows path, Deno would take the drive's letter for the scheme of a URL.
    const args = ["info", "--json", "--quiet", "--allow-import", pathToFileURL(fileURLToPath(url)).href];
    const command = new Deno.Command(Deno.execPath(), { args, cwd: this.#cwd, env: { NO_COLOR: "1" } });
    const { success, stdout, stderr } = await command.output();
    if (!success) throw new Error(new TextDecoder().decode(stderr).trim());

    const info: Info = JSON.parse(new TextDecoder().decode(stdout));
    for (const module of info.modules) this.#modules.set(normalize(module.specifier), module);
    for (const [from, to] of Object.entries(info.redirects)) this.#redirects.set(from, to);
    for (const [id, npm] of Object.entries(info.npmPackages ?? {})) this.#packages.set(id, npm);
  }

  /** Undefined for an import that Deno does not follow, such as one within an npm package. */
  resolve(specifier: string, importer: string): Target | undefined {
    const code = this.#modules.get(importer)?.dependencies?.find((each) => each.specifier === specifier)?.code;
    if (code?.error) throw new Error(code.error);
    if (!code?.specifier) return undefined;

    const url = normalize(this.#followRedirects(code.specifier));
    const module = this.#modules.get(url);
    if (module?.error) throw new Error(module.error);
    if (!url.startsWith("npm:")) return { url };
    const npm = this.#packages.get(module?.npmPackage ?? "");
    return npm && { npm, subpath: splitSpecifier(url).subpath };
  }

  /** The package that another one means by a name, which may be its own. */
  dependencyOf(npm: NpmPackage, name: string): NpmPackage | undefined {
    return [...npm.dependencies.map((id) => this.#packages.get(id)), npm].find((each) => each?.name === name);
  }

  /** Such as "TypeScript" or "Json". A remote module's address need not tell. */
  mediaTypeOf(url: string): string | undefined {
    return this.#modules.get(url)?.mediaType;
  }

  /** A module's bytes, from the disk or from Deno's cache. */
  async read(url: string): Promise<Uint8Array<ArrayBuffer>> {
    if (url.startsWith("file:")) return await Deno.readFile(fileURLToPath(url));
    const local = this.#modules.get(url)?.local;
    if (!local) return await (await fetch(url)).bytes();

    const bytes = await Deno.readFile(local);
    // Latin-1 has one character for each byte.
    const end = new TextDecoder("latin1").decode(bytes).lastIndexOf(CACHE_TRAILER);
    return end < 0 ? bytes : bytes.subarray(0, end);
  }

  #followRedirects(url: string): string {
    const seen = new Set<string>();
    while (this.#redirects.has(url) && !seen.has(url)) {
      seen.add(url);
      url = this.#redirects.get(url)!;
    }
    return url;
  }
}

/** Splits "@scope/name/a.js" or "npm:/@scope/name@1.0.0/a.js" into "@scope/name" and "/a.js". */
export function splitSpecifier(specifier: string): { name: string; subpath: string } {
  const [, name = specifier, subpath = ""] = PACKAGE_SPECIFIER.exec(specifier) ?? [];
  return { name, subpath };
}

/** Deno and `pathToFileURL` escape different characters. */
function normalize(url: string): string {
  if (!url.startsWith("file:")) return url;
  const { search, hash } = new URL(url);
  return pathToFileURL(fileURLToPath(url)).href + search + hash;
}
