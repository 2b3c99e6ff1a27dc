// Checks of what a game hands to a cache.

import { show } from "../check.ts";
import { warnOnce } from "../warn.ts";

export function checkReferences(references: Iterable<unknown>): void {
  if (typeof references?.[Symbol.iterator] !== "function") {
    throw new TypeError(`The references must be a list, such as ["hero.png"], but are ${show(references)}`);
  }
  if (typeof references === "string") {
    const text = show(references);
    warnOnce(`Each letter of ${text} is taken as a reference; for one reference, write [${text}]`, "cache letters");
  }
}

export function checkReference(reference: string): void {
  if ((reference as unknown) instanceof Promise) {
    throw new TypeError(`A reference must be text, but is ${show(reference)}`);
  }
}

export function checkCacheable<T>(what: string, object: T): T {
  if (Object(object) === object && !(object instanceof Promise)) return object;
  throw new TypeError(`${what} must be an object with a reference and a destroy method, but is ${show(object)}`);
}

export function checkFunction(what: string, value: unknown): void {
  if (typeof value !== "function") throw new TypeError(`${what} must be a function, but is ${show(value)}`);
}

/** For a look-up that has found nothing because it was given an object, or a Promise, in place of a name. */
export function warnOfObject(method: string, name: unknown): void {
  if (typeof name !== "object" || name === null) return;
  warnOnce(`A cache's ${method} finds nothing for ${show(name)}; give it a name`, `cache ${method}`);
}
