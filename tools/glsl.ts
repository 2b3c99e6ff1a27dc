// Translates every variant of the engine's shaders for the WebGL2 back end. Run it after a change in gfx/gpu/shader/
// or in the effects' shaders: a test fails until then.

import * as effects from "../gfx/effects/built_in_shaders.ts";
import { BLIT_SOURCE } from "../gfx/gpu/shader/blit.ts";
import { allFeatures, type Features } from "../gfx/gpu/shader/features.ts";
import { type Glsl, translateStage, translateVariant } from "../gfx/gpu/webgl/translator.ts";
import { nameOf, widen } from "../gfx/gpu/webgl/variants.ts";
import { PROGRAM } from "../gfx/internal.ts";

export const TABLE_FILE = new URL("../gfx/gpu/webgl/built_in_glsl.ts", import.meta.url);

function translateBlit(entryPoint: string, onCanvas = false): Glsl {
  return {
    vertex: translateStage(BLIT_SOURCE, "vertex", "vertex", onCanvas),
    fragment: translateStage(BLIT_SOURCE, "fragment", entryPoint),
  };
}

/** A static layer that is drawn through a shader is drawn as an ordinary one. */
function effectFeatures(): Features[] {
  const streamed = allFeatures().filter((features) => !features.static);
  return Object.values(effects).flatMap((create) => {
    const custom = create()[PROGRAM].source;
    return streamed.map((features) => widen({ ...features, custom }));
  });
}

/** The text of the table's module. Variants have most of their functions in common, so each is stored once. */
export function tableSource(): string {
  const programs = new Map<string, Glsl>([
    ["stretch", translateBlit("stretch")],
    ["halve", translateBlit("halve")],
    ["present", translateBlit("stretch", true)],
  ]);
  for (const features of [...allFeatures(), ...effectFeatures()]) {
    if (!programs.has(nameOf(features))) programs.set(nameOf(features), translateVariant(features));
  }
  const partsOf = (source: string) => source.trim().split("\n\n");
  const allParts = [...programs.values()].flatMap(({ vertex, fragment }) => [...partsOf(vertex), ...partsOf(fragment)]);
  // In order, the versions of a function lie side by side, where gzip finds what they share.
  const parts = [...new Set(allParts)].sort();
  const indexesOf = (source: string) => partsOf(source).map((part) => parts.indexOf(part));
  const rows = Array.from(
    programs,
    ([name, { vertex, fragment }]) => `  "${name}": ${JSON.stringify([indexesOf(vertex), indexesOf(fragment)])},`,
  );
  return `// deno-fmt-ignore-file
// The shaders of gfx/gpu/shader/ as GLSL. Written by tools/glsl.ts.

/** Declarations and functions. */
export const PARTS: readonly string[] = [
${parts.map((part) => `  ${JSON.stringify(part.replace(/^ +/gm, ""))},`).join("\n")}
];

/** The parts of the vertex and the fragment stage, by the name of a blit or of a variant. */
export const PROGRAMS: Readonly<Record<string, readonly (readonly number[])[]>> = {
${rows.join("\n")}
};
`;
}

if (import.meta.main) await Deno.writeTextFile(TABLE_FILE, tableSource());
