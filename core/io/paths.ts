// File paths as text. Either slash separates folders on every system, as files saved on Windows need.

export function withForwardSlashes(path: string): string {
  return path.replaceAll("\\", "/");
}

export function isAbsolute(path: string): boolean {
  return /^([a-z]:)?[\\/]/i.test(path);
}

/** Half of a character, which neither a URL nor UTF-8 can hold. */
export const LONE_SURROGATE = /\p{Surrogate}/gu;

/** The path of `relative` as seen from the folder that holds `file`, with "." and ".." resolved. */
export function siblingPath(file: string, relative: string): string {
  const folder = isAbsolute(relative) ? "" : withForwardSlashes(file).replace(/[^/]*$/, "");
  const joined = folder + withForwardSlashes(relative);
  const root = /^([a-z]:)?\/{0,2}/i.exec(joined)![0];
  const names: string[] = [];
  for (const name of joined.slice(root.length).split("/")) {
    if (name === ".." && names.length > 0 && names.at(-1) !== "..") names.pop();
    else if (name !== "." && name !== "") names.push(name);
  }
  return root + names.join("/");
}

/** The URL of a path under `base`. "#", "?" and "%" are letters of the file's name. */
export function urlOfPath(path: string, base: string | URL): URL {
  const names = withForwardSlashes(path).replace(LONE_SURROGATE, "\ufffd").split("/");
  return new URL(names.map(encodeURIComponent).join("/"), base);
}

/** The path that a file: URL stands for. */
export function pathOfUrl(url: URL): string {
  // A "%" that starts no escape stands for itself.
  const escaped = url.pathname.replace(/%(?![0-9a-f]{2})/gi, "%25");
  const path = decodeURIComponent(escaped);
  if (url.host) return `//${url.host}${path}`;
  // On Windows, "/C:/games" means "C:/games".
  return path.replace(/^\/([a-z]:\/)/i, "$1");
}
