import { messageOf } from "../../core/check.ts";
import { warnOnce } from "../../core/warn.ts";
import type { Store } from "./store.ts";

const BLOCKED = "the browser blocks this page's storage; allow its cookies, or open the game in a tab of its own";

/** Null where it is blocked, as in another site's frame without third-party cookies. The game should still start. */
function openStorage(): Storage | null {
  try {
    if (localStorage) return localStorage;
  } catch {
    // Even asking for it throws.
  }
  warnOnce(`There are no saves, and none can be made: ${BLOCKED}`);
  return null;
}

/** Keeps each file in local storage, under a key that starts with `location`. */
export function browserStore(location: string): Store {
  const later = <T>(step: () => T) => Promise.resolve().then(step);
  const pathOf = (name: string) => `${location}/${name}`;
  const read = (name: string) => {
    const text = openStorage()?.getItem(location + name) ?? null;
    return text === null ? null : new TextEncoder().encode(text);
  };
  const write = (name: string, text: string) => {
    if (!openStorage()) throw new Error(`Cannot save: ${BLOCKED}`);
    try {
      localStorage.setItem(location + name, text);
    } catch (cause) {
      const remedy = "a browser keeps about 5 MB for a site, so save less or delete a slot";
      throw new Error(`Cannot write "${location}${name}": ${messageOf(cause)}; ${remedy}`, { cause });
    }
  };
  const rename = (name: string, newName: string) => {
    const text = openStorage()?.getItem(location + name) ?? null;
    if (text === null) return null;
    // The storage may have no room for two copies.
    localStorage.removeItem(location + name);
    try {
      write(newName, text);
    } catch (error) {
      write(name, text);
      throw error;
    }
    return pathOf(newName);
  };
  return {
    location,
    find: (name) => later(() => pathOf(name)),
    read: (name) => later(() => read(name)),
    readStart: (name, length) => later(() => read(name)?.subarray(0, length) ?? null),
    rename: (name, newName) => later(() => rename(name, newName)),
    write: (name, bytes) => later(() => write(name, new TextDecoder().decode(bytes))),
    remove: (name) => later(() => openStorage()?.removeItem(location + name)),
    list: () =>
      later(() =>
        Object.keys(openStorage() ?? {}).filter((key) => key.startsWith(location)).map((key) =>
          key.slice(location.length)
        )
      ),
  };
}
