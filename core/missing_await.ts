// `deno run` checks no types, so `TileMap.load(path).addTo(world)` would only say that addTo is not a function.

import { warnOnce } from "./warn.ts";

/** A promise must keep these, or be left without them, to be awaited, logged and compared. */
const PROMISE_NAMES = ["constructor", "then", "catch", "finally", "toString"];

interface Class {
  readonly name: string;
  readonly prototype: object;
}

/**
 * Makes the promises of a class's static loaders explain themselves when they are used as what they will give.
 * `fields` names the public fields, which unlike methods cannot be found without an instance.
 */
export function explainMissingAwait<C extends Class>(type: C, loaders: (keyof C & string)[], fields: string[]): void {
  for (const loader of loaders) {
    const load = type[loader] as (...args: unknown[]) => Promise<unknown>;
    let traps: PropertyDescriptorMap | undefined;
    // Behind a proxy it keeps its name and its tag as an async function, which a Cache goes by.
    const value = new Proxy(load, {
      apply(_load, self, args) {
        traps ??= trapsFor(`${type.name}.${loader}`, [...Object.getOwnPropertyNames(type.prototype), ...fields]);
        return Object.defineProperties(load.apply(self, args), traps);
      },
    });
    Object.defineProperty(type, loader, { value });
  }
}

function trapsFor(call: string, members: string[]): PropertyDescriptorMap {
  const traps: PropertyDescriptorMap = {};
  const remedy = `${call} gives a Promise; write "await" before it`;
  for (const member of [...members, Symbol.dispose]) {
    if (PROMISE_NAMES.includes(member as string)) continue;
    const name = typeof member === "string" ? member : "using";
    traps[member] = {
      configurable: true,
      get() {
        throw new TypeError(`Cannot use "${name}" yet: ${remedy}`);
      },
      set() {
        warnOnce(`Setting "${name}" had no effect: ${remedy}`);
      },
    };
  }
  return traps;
}
