import { basename, dirname, extname, join, relative, resolve, sep } from "node:path";
import { exists, isInside } from "./files.ts";
import { checkProject, type Project } from "./project.ts";

export type Platform = "browser" | "deno";

/** The folder for a bundle's files. It lies among the assets, which the game's modules look for one level up. */
export const CODE_FOLDER = "leveret";

export interface Bundle {
  /** What goes in `CODE_FOLDER`, by path with forward slashes. The game starts with "main.js". */
  readonly files: ReadonlyMap<string, Uint8Array>;
  /** The folders of the npm packages that went in. */
  readonly packages: readonly string[];
}

const PACKAGE_FOLDER = /^.*[\\/](node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+|\d+\.\d+\.\d+(?=[\\/]))/;
/** What only the code paths for Deno and Node import. */
const NATIVE = ["node-web-audio-api", "npm:node-web-audio-api*", "module", "fs", "node:*"];
/** Matches before each comment in which the bundler names a module. */
const MODULE_START = /^(?=\/\/ .+\.[cm]?[jt]sx?$)/m;
const WASM_NAME = /["']([\w.-]+\.wasm)["']/g;
const PACKAGE_OR_HIDDEN_FOLDER = /(^|[\\/])(node_modules|\.[^./\\][^/\\]*)[\\/]/;

/** Bundles a game's code. For "deno" it runs offline with an empty cache, but for the import of node-web-audio-api. */
export async function bundle(project: Project, platform: Platform): Promise<Bundle> {
  await checkProject(project);
  const { entry, root } = project;
  const packages = new Set<string>();
  const scratch = await Deno.makeTempDir();
  const files = new Map<string, Uint8Array>();
  try {
    const flags = [
      "--quiet",
      `--platform=${platform}`,
      "--code-splitting",
      "--keep-names",
      ...NATIVE.map((name) => `--external=${name}`),
    ];
    const args = ["bundle", ...flags, `--outdir=${scratch}`, resolve(entry)];
    const command = new Deno.Command(Deno.execPath(), { args, env: { NO_COLOR: "1" } });
    const { success, stderr } = await command.output();
    if (!success) throw new Error(`Cannot build "${entry}":\n${new TextDecoder().decode(stderr).trim()}`);

    const entryScript = `${basename(entry, extname(entry))}.js`;
    for (const { name } of Deno.readDirSync(scratch)) {
      const script = await Deno.readTextFile(join(scratch, name));
      const relocated = await relocate(script, root, files, packages);
      files.set(name === entryScript ? "main.js" : name, new TextEncoder().encode(relocated));
    }
    return { files, packages: [...packages].sort() };
  } finally {
    await Deno.remove(scratch, { recursive: true });
  }
}

/**
 * In a bundle, every module has the bundle's `import.meta.url`. This gives the game's modules their old places among the
 * assets, and fetches the WebAssembly that libraries expect beside them. The bundler puts each module's path above it.
 */
async function relocate(
  script: string,
  root: string,
  files: Map<string, Uint8Array>,
  packages: Set<string>,
): Promise<string> {
  let result = "";
  let module = "";
  for (const part of script.split(MODULE_START)) {
    const named = /^\/\/ (.+)/.exec(part)?.[1];
    if (named && await exists(named)) module = named;
    if (!module) {
      result += part;
      continue;
    }

    const folder = PACKAGE_FOLDER.exec(resolve(module))?.[0];
    if (folder) packages.add(folder);
    await collectWasm(part, dirname(module), files);
    // The paths would give away where things are on this computer.
    const code = part.replaceAll(module, basename(module));
    const pathFromRoot = relative(root, module);
    const isGameModule = isInside(module, root) && !PACKAGE_OR_HIDDEN_FOLDER.test(pathFromRoot);
    result += isGameModule ? rewriteImportMeta(code, pathFromRoot) : code;
  }
  return result;
}

/** Adds to `files` each WebAssembly file of the folder that the code names. */
async function collectWasm(code: string, folder: string, files: Map<string, Uint8Array>): Promise<void> {
  for (const [, name] of code.matchAll(WASM_NAME)) {
    const file = join(folder, name);
    if (await exists(file)) files.set(name, await Deno.readFile(file));
  }
}

/** Makes `import.meta` answer as if the module lay among the assets, which are one folder above the scripts. */
function rewriteImportMeta(code: string, pathFromRoot: string): string {
  const urlPath = pathFromRoot.split(sep).map(encodeURIComponent).join("/");
  const moduleUrl = `new URL(${JSON.stringify(`../${urlPath}`)}, import.meta.url)`;
  return code
    .replaceAll("import.meta.url", () => `${moduleUrl}.href`)
    .replaceAll("import.meta.resolve(", () => `((path) => new URL(path, ${moduleUrl}).href)(`);
}
