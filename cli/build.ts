import { basename, dirname, extname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { PAGE } from "./page.ts";

/** A game to build. */
export interface Project {
  readonly entry: string;
  readonly root: string;
  /** More extensions of assets. */
  readonly also: readonly string[];
}

const ASSET =
  /^\.(png|jpe?g|gif|webp|bmp|tga|svg|wav|ogg|mp3|flac|ttf|otf|ttc|woff2?|fnt|json|xml|tm[xj]|ts[xj]|t[xj]|txt|csv|wgsl)$/i;
const NOT_ASSET = /^(deno|package|package-lock|tsconfig|import_map)\.json$/;
/** It tells a folder that `build` may replace from one that holds someone's work. */
const MARKER_FILE = ".leveret-build";
/** What only the code paths for Deno and Node import. */
const NATIVE = ["node-web-audio-api", "npm:node-web-audio-api*", "module", "fs", "node:*"];
/** Matches before each comment in which the bundler names a module. */
const MODULE_START = /^(?=\/\/ .+\.[cm]?[jt]sx?$)/m;
const WASM_NAME = /["']([\w.-]+\.wasm)["']/g;
const PACKAGE_OR_HIDDEN_FOLDER = /(^|[\\/])(node_modules|\.[^./\\][^/\\]*)[\\/]/;

/** Writes a static site, and returns the number of assets in it. A failure leaves the last build as it was. */
export async function build({ entry, root, also }: Project, out: string): Promise<number> {
  await checkPaths(entry, root, out);

  const code = await bundle(entry, root);
  const assets = await Array.fromAsync(assetsIn(root, also));
  const ownPage = join(root, "index.html");
  const page = await exists(ownPage) ? await Deno.readTextFile(ownPage) : PAGE;

  if (await exists(out)) {
    for (const { name } of Deno.readDirSync(out)) await Deno.remove(join(out, name), { recursive: true });
  }
  await Deno.mkdir(join(out, "leveret"), { recursive: true });
  await Deno.writeTextFile(join(out, MARKER_FILE), "The next build replaces this whole folder.\n");
  await Deno.writeTextFile(join(out, "index.html"), page);
  for (const [name, bytes] of code) await Deno.writeFile(join(out, "leveret", name), bytes);
  for (const asset of assets) {
    const copy = join(out, relative(root, asset));
    await Deno.mkdir(dirname(copy), { recursive: true });
    await Deno.copyFile(asset, copy);
  }
  return assets.length;
}

async function checkPaths(entry: string, root: string, out: string): Promise<void> {
  if (!await exists(entry)) {
    throw new Error(`Cannot build "${entry}": there is no such file; name the game's main module`);
  }
  if (!isInside(entry, root)) {
    throw new Error(`Cannot build "${entry}": it is outside "${resolve(root)}"; pass its folder as --root`);
  }
  if (await exists(out) && !await exists(join(out, MARKER_FILE)) && [...Deno.readDirSync(out)].length > 0) {
    throw new Error(
      `Cannot build into "${out}": it holds files that no build wrote; empty it, or choose another --out`,
    );
  }
}

/** The scripts and the WebAssembly files, by name. */
async function bundle(entry: string, root: string): Promise<Map<string, Uint8Array>> {
  const scratch = await Deno.makeTempDir();
  const files = new Map<string, Uint8Array>();
  try {
    const flags = [
      "--quiet",
      "--platform=browser",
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
      const relocated = await relocate(script, root, files);
      files.set(name === entryScript ? "main.js" : name, new TextEncoder().encode(relocated));
    }
    return files;
  } finally {
    await Deno.remove(scratch, { recursive: true });
  }
}

/**
 * In a bundle, every module has the bundle's `import.meta.url`. This gives the game's modules their old places among the
 * assets, and fetches the WebAssembly that libraries expect beside them. The bundler puts each module's path above it.
 */
async function relocate(script: string, root: string, files: Map<string, Uint8Array>): Promise<string> {
  let result = "";
  let module = "";
  for (const part of script.split(MODULE_START)) {
    const named = /^\/\/ (.+)/.exec(part)?.[1];
    if (named && await exists(named)) module = named;
    if (!module) {
      result += part;
      continue;
    }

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

/** Hidden files, links, packages and builds are left out. */
async function* assetsIn(folder: string, also: readonly string[]): AsyncGenerator<string> {
  for await (const { name, isFile, isDirectory } of Deno.readDir(folder)) {
    const path = join(folder, name);
    if (name.startsWith(".") || name === "node_modules" || NOT_ASSET.test(name)) continue;
    if (isDirectory && !await exists(join(path, MARKER_FILE))) yield* assetsIn(path, also);
    if (isFile && await isAsset(path, also)) yield path;
  }
}

async function isAsset(path: string, also: readonly string[]): Promise<boolean> {
  const extension = extname(path).toLowerCase();
  const extraExtensions = also.map((each) => each.toLowerCase().replace(/^\.?/, "."));
  if (!ASSET.test(extension) && !extraExtensions.includes(extension)) return false;
  if (extension !== ".tsx") return true;

  // Tiled's tilesets share their extension with TypeScript. Without its zero bytes, UTF-16 can be searched too.
  const text = await Deno.readTextFile(path);
  return text.replaceAll("\0", "").includes("<tileset");
}

export function isInside(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

export function exists(path: string): Promise<boolean> {
  return Deno.lstat(path).then(() => true, () => false);
}
