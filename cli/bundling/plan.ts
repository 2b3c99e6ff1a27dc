// Decides what becomes of each part of the engine that loads on first use.

import type { FirstAssets, GameScript } from "./first_assets.ts";
import { partFor, type Survey } from "./parts.ts";
import type { Pass } from "./pass.ts";
import type { Job, Plan } from "./plugin.ts";
import { reachFrom } from "./reach.ts";
import { ownedBy, type Source } from "./sources.ts";

const COMMENT = /\/\*[^]*?\*\/|^\s*\/\/.*/gm;

/** It leaves out every part, so that a pass shows just what the game itself uses. */
export const WITHOUT_PARTS: Plan = { timingOf: () => "never", extraImportsOf: () => [] };

/** `rough` is a pass without parts. */
export async function makePlan(
  { platform, sources }: Job,
  rough: Pass,
  scripts: readonly GameScript[],
  assets: FirstAssets,
): Promise<Plan> {
  const fitsPlatform = (module: string) => (partFor(module)?.only ?? platform) === platform;
  const reach = await reachFrom(ownedBy("engine", rough.modules), sources, fitsPlatform);
  const reachable = new Set(reach.parts.map(({ path }) => path));
  const game = survey(rough, reach.modules, scripts, assets);

  const timingOf: Plan["timingOf"] = (module) => {
    const part = partFor(module);
    if (!reachable.has(module)) return "never";
    if (part?.isReachable?.(game) === false) return "never";
    const isEarly = platform === "browser" && (game.imports(module) || part?.isNeededAtStart?.(game));
    return isEarly ? "early" : "later";
  };

  // esbuild makes a script for each set of entries that share a module, and a browser fetches only six files at a time.
  // If every later entry imports all of the engine that the game starts with, all of that is one script.
  const shared = platform === "browser" ? ownedBy("engine", rough.startModules).map(({ url }) => url) : [];
  const laterParts = reach.parts.filter(({ path }) => timingOf(path) === "later");
  const later = new Set([...laterParts, ...ownedBy("game", rough.laterEntries)].map(({ url }) => url));
  return { timingOf, extraImportsOf: (url) => later.has(url) ? shared : [] };
}

function survey(rough: Pass, inParts: readonly Source[], scripts: readonly GameScript[], assets: FirstAssets): Survey {
  const engine = [...ownedBy("engine", rough.modules), ...inParts];
  const others = [...scripts, ...ownedBy("library", rough.modules)];
  const atStart = new Set(ownedBy("engine", rough.startModules).map(({ path }) => path));
  return {
    imports: (module) => atStart.has(module),
    mentions: (pattern) => others.some(({ code }) => pattern.test(code)),
    engineMentions: (pattern) => engine.some(({ code }) => pattern.test(code.replace(COMMENT, ""))),
    startsWith: (pattern) => assets.certain.some((asset) => pattern.test(asset)),
    names: (pattern) => assets.named.some((asset) => pattern.test(asset)),
    // A module that only lists exports has no code in a bundle, unless they are needed as an object.
    keepsAllExports: engine.some(({ path }) => path === "mod" || path === "gfx/mod"),
  };
}
