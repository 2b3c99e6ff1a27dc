// Translates every variant of the engine's shaders for the WebGL2 back end. Run it after a change in gfx/gpu/shader/:
// a test fails until then.

import { BLIT_SOURCE } from "../gfx/gpu/shader/blit.ts";
import { allFeatures, variantOf } from "../gfx/gpu/shader/features.ts";
import { type Glsl, translateStage, translateVariant } from "../gfx/gpu/webgl/translator.ts";

export const TABLE_FILE = new URL("../gfx/gpu/webgl/built_in_glsl.ts", import.meta.url);

function translateBlit(entryPoint: string, onCanvas = false): Glsl {
  return {
    vertex: translateStage(BLIT_SOURCE, "vertex", "vertex", onCanvas),
    fragment: translateStage(BLIT_SOURCE, "fragment", entryPoint),
  };
}

/** The text of the table's module. Variants have most of their functions in common, so each is stored once. */
export function tableSource(): string {
  const programs = new Map<string | number, Glsl>([
    ["stretch", translateBlit("stretch")],
    ["halve", translateBlit("halve")],
    ["present", translateBlit("stretch", true)],
    ...allFeatures().map((features) => [variantOf(features), translateVariant(features)] as const),
  ]);
  const parts: string[] = [];
  const indexesOf = (source: string) =>
    source.trim().split("\n\n").map((part) => parts.includes(part) ? parts.indexOf(part) : parts.push(part) - 1);
  const rows = Array.from(
    programs,
    ([name, { vertex, fragment }]) => `  ${name}: ${JSON.stringify([indexesOf(vertex), indexesOf(fragment)])},`,
  );
  return `// deno-fmt-ignore-file
// The shaders of gfx/gpu/shader/ as GLSL. Written by tools/glsl.ts.

/** Declarations and functions. */
export const PARTS: readonly string[] = [
${parts.map((part) => `  ${JSON.stringify(part.replace(/^ +/gm, ""))},`).join("\n")}
];

/** The parts of the vertex and the fragment stage, by the name of a blit or the number of a variant. */
export const PROGRAMS: Readonly<Record<string, readonly (readonly number[])[]>> = {
${rows.join("\n")}
};
`;
}

if (import.meta.main) await Deno.writeTextFile(TABLE_FILE, tableSource());
