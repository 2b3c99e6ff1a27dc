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
const MARK = ".leveret-build";
/** What only the code paths for Deno and Node import. */
const NATIVE = ["node-web-audio-api", "npm:node-web-audio-api*", "module", "fs", "node:*"];

/** Writes a static site, and returns the number of assets in it. A failure leaves the last build as it was. */
export async function build({ entry, root, also }: Project, out: string): Promise<number> {
  if (!await exists(entry)) {
    throw new Error(`Cannot build "${entry}": there is no such file; name the game's main module`);
  }
  if (!isInside(entry, root)) {
    throw new Error(`Cannot build "${entry}": it is outside "${resolve(root)}"; pass its folder as --root`);
  }
  if (await exists(out) && !await exists(join(out, MARK)) && [...Deno.readDirSync(out)].length > 0) {
    throw new Error(
      `Cannot build into "${out}": it holds files that no build wrote; empty it, or choose another --out`,
    );
  }
  const code = await bundle(entry, root);
  const assets = await Array.fromAsync(assetsIn(root, also));
  const ownPage = join(root, "index.html");
  const page = await exists(ownPage) ? await Deno.readTextFile(ownPage) : PAGE;

  if (await exists(out)) {
    for (const { name } of Deno.readDirSync(out)) await Deno.remove(join(out, name), { recursive: true });
  }
  await Deno.mkdir(join(out, "leveret"), { recursive: true });
  await Deno.writeTextFile(join(out, MARK), "The next build replaces this whole folder.\n");
  await Deno.writeTextFile(join(out, "index.html"), page);
  for (const [name, bytes] of code) await Deno.writeFile(join(out, "leveret", name), bytes);
  for (const asset of assets) {
    const copy = join(out, relative(root, asset));
    await Deno.mkdir(dirname(copy), { recursive: true });
    await Deno.copyFile(asset, copy);
  }
  return assets.length;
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
    const { success, stderr } = await new Deno.Command(Deno.execPath(), { args, env: { NO_COLOR: "1" } }).output();
    if (!success) throw new Error(`Cannot build "${entry}":\n${new TextDecoder().decode(stderr).trim()}`);
    for (const { name } of Deno.readDirSync(scratch)) {
      const text = await relocate(await Deno.readTextFile(join(scratch, name)), root, files);
      files.set(name === `${basename(entry, extname(entry))}.js` ? "main.js" : name, new TextEncoder().encode(text));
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
  for (const part of script.split(/^(?=\/\/ .+\.[cm]?[jt]sx?$)/m)) {
    const named = /^\/\/ (.+)/.exec(part)?.[1];
    if (named && await exists(named)) module = named;
    // The paths would give away where things are on this computer.
    let text = module ? part.replaceAll(module, basename(module)) : part;
    for (const [, name] of module ? part.matchAll(/["']([\w.-]+\.wasm)["']/g) : []) {
      const file = join(dirname(module), name);
      if (await exists(file)) files.set(name, await Deno.readFile(file));
    }
    if (
      module && isInside(module, root) && !/(^|[\\/])(node_modules|\.[^./\\][^/\\]*)[\\/]/.test(relative(root, module))
    ) {
      const place = JSON.stringify(`../${relative(root, module).split(sep).map(encodeURIComponent).join("/")}`);
      text = text.replaceAll("import.meta.url", () => `new URL(${place}, import.meta.url).href`)
        .replaceAll(
          "import.meta.resolve(",
          () => `((path) => new URL(path, new URL(${place}, import.meta.url)).href)(`,
        );
    }
    result += text;
  }
  return result;
}

/** Hidden files, links, packages and builds are left out. */
async function* assetsIn(folder: string, also: readonly string[]): AsyncGenerator<string> {
  for await (const { name, isFile, isDirectory } of Deno.readDir(folder)) {
    const path = join(folder, name);
    const extension = extname(name).toLowerCase();
    if (name.startsWith(".") || name === "node_modules" || NOT_ASSET.test(name)) continue;
    if (isDirectory && !await exists(join(path, MARK))) yield* assetsIn(path, also);
    if (
      !isFile || !ASSET.test(extension) && !also.some((each) => extension === each.toLowerCase().replace(/^\.?/, "."))
    ) continue;
    // Tiled's tilesets share their extension with TypeScript.
    if (extension !== ".tsx" || (await Deno.readTextFile(path)).replaceAll("\0", "").includes("<tileset")) yield path;
  }
}

export function isInside(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

export function exists(path: string): Promise<boolean> {
  return Deno.lstat(path).then(() => true, () => false);
}
