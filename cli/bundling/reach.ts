// Follows the engine's own imports, to find the parts that a game can come to load.

import type { Source, Sources } from "./sources.ts";

// These are only ever applied to the engine's own code.
export const DYNAMIC_IMPORT = /\bimport\("([^"]+)"\)/g;
const STATIC_IMPORT = /^(?:import|export) (?!type\b)[\w\s{},*$]*?from "([^"]+)"/gm;

export interface Reach {
  /** The modules that some `import()` names. */
  readonly parts: readonly Source[];
  /** Those, and all that they import. */
  readonly modules: readonly Source[];
}

/** What the `import()` calls in some of the engine's modules lead to, through parts that are `allowed`. */
export async function reachFrom(
  start: readonly Source[],
  sources: Sources,
  allowed: (part: string) => boolean,
): Promise<Reach> {
  const importsOf = async ({ code, url }: Source, pattern: RegExp) => {
    const own = [...code.matchAll(pattern)].map(([, specifier]) => specifier).filter((each) => each.startsWith("."));
    const imported = await Promise.all(own.map((specifier) => sources.read(new URL(specifier, url).href)));
    return imported.filter((source) => source !== undefined);
  };
  const parts = new Set<Source>();
  const modules = new Set<Source>();
  const addPartsOf = async (source: Source) => {
    for (const part of await importsOf(source, DYNAMIC_IMPORT)) {
      if (!allowed(part.path)) continue;
      parts.add(part);
      modules.add(part);
    }
  };

  for (const source of start) await addPartsOf(source);
  // The loop also visits what is added meanwhile.
  for (const source of modules) {
    await addPartsOf(source);
    for (const imported of await importsOf(source, STATIC_IMPORT)) modules.add(imported);
  }
  return { parts: [...parts], modules: [...modules] };
}
