import { extname, join, relative, sep } from "node:path";
import { exists } from "./files.ts";
import type { Project } from "./project.ts";

const ASSET =
  /^\.(png|jpe?g|gif|webp|bmp|tga|svg|wav|ogg|mp3|flac|ttf|otf|ttc|woff2?|fnt|json|xml|tm[xj]|ts[xj]|t[xj]|txt|csv|wgsl)$/i;
const NOT_ASSET = /^(deno|package|package-lock|tsconfig|import_map)\.json$/;
/** It marks a folder that a command wrote, which holds no assets and which the next build may replace. */
export const MARKER_FILE = ".leveret-build";

/** The paths of a game's assets from its root, in order and with forward slashes. */
export async function listAssets({ root, also }: Project): Promise<string[]> {
  const paths = await Array.fromAsync(assetsIn(root, also));
  return paths.map((path) => relative(root, path).replaceAll(sep, "/")).sort();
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
