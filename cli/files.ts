import { isAbsolute, relative, sep } from "node:path";

export function isInside(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

export function exists(path: string): Promise<boolean> {
  return Deno.lstat(path).then(() => true, () => false);
}

/** A path with forward slashes as part of a URL, in which "#", "?" and "%" are letters of a name. */
export function urlPathOf(path: string): string {
  return path.split("/").map(encodeURIComponent).join("/");
}
