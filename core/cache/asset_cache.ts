import { show } from "../check.ts";
import type { Source } from "../io/loader.ts";
import type { Destroyable, Referenced } from "../types.ts";
import { checkFunction } from "./arguments.ts";
import { GroupedCache } from "./grouped_cache.ts";

/**
 * A cache of things that load from files. A name is its own source, unless it has been made an alias.
 *
 * ```ts
 * import { AssetCache, createLoader } from "@leveret/engine";
 *
 * using texts = new AssetCache(async (source, { reference = "" }) => {
 *   const bytes = await createLoader(source).bytes();
 *   return { reference, text: new TextDecoder().decode(bytes), destroy() {} };
 * });
 * texts.alias("greeting", new TextEncoder().encode("Hello"));
 * const greeting = await texts.load("greeting");
 * console.log(greeting.text); // Hello
 * ```
 */
export class AssetCache<T extends Destroyable & Referenced, Options extends { reference?: string }>
  extends GroupedCache<T> {
  readonly #aliases: Map<string, { source: Source; options?: Options }>;

  /** `load` is given the name as `options.reference`. */
  constructor(load: (source: Source, options: Options) => Promise<T>) {
    checkFunction("A cache's load function", load);
    const aliases = new Map<string, { source: Source; options?: Options }>();
    super(async (reference) => {
      const alias = aliases.get(reference);
      return await load(alias?.source ?? reference, { ...alias?.options, reference } as Options);
    });
    this.#aliases = aliases;
  }

  /** Says where the thing of a name comes from, and with which options. It does not load it. */
  alias(name: string, source: Source, options?: Options): void {
    if (source instanceof Promise) throw new TypeError(`Cannot make ${show(name)} an alias of ${show(source)}`);
    const oldSource = this.#aliases.get(name)?.source ?? name;
    if (this.contains(name) && String(oldSource) !== String(source)) {
      throw new Error(
        `Cannot make ${show(name)} an alias: something of that name is loaded; removeAndDestroy it first`,
      );
    }
    this.#aliases.set(name, { source, options });
  }
}
