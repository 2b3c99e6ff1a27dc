// WGSL to GLSL, by naga. It is 750 kB to download, so a game loads it only with its first shader of its own: the
// engine's shaders are translated beforehand (glsl.ts).

import { init, NagaError, translate } from "naga-wasm";
import type { ProgramProblem } from "../gpu.ts";
import type { Features } from "../shader/features.ts";
import { shaderSource } from "../shader/source.ts";
import { withPolyfills } from "./polyfills.ts";

export interface Glsl {
  readonly vertex: string;
  readonly fragment: string;
}

export async function loadTranslator(): Promise<void> {
  await init();
}

/** A stage that draws on a texture turns the picture over, so that its first row is the top. A canvas's is the bottom. */
export function translateStage(source: string, stage: keyof Glsl, entryPoint: string, onCanvas = false): string {
  const flags = { adjustCoordinateSpace: !onCanvas };
  return translate({ from: "wgsl", to: "glsl", source, options: { version: "300 es", stage, entryPoint, flags } });
}

export function translateVariant(features: Features): Glsl {
  const source = shaderSource(features);
  return {
    vertex: translateStage(source, "vertex", "lv_vertex"),
    fragment: translateStage(source, "fragment", "lv_fragment"),
  };
}

/** For a variant with a game's own code. The engine's keeps to what both languages have. */
export function translateCustom(features: Features): Glsl {
  const { vertex, fragment } = translateVariant(features);
  return { vertex: withPolyfills(vertex), fragment: withPolyfills(fragment) };
}

/** Undefined for an error that is not the translator's. */
export function problemOf(error: unknown): ProgramProblem | undefined {
  if (!(error instanceof NagaError)) return;
  const text = error.formatted.replace(/^error: /, "");
  const line = Number(/wgsl:(\d+):/.exec(text)?.[1] ?? 0);
  return { text: error.kind === "write" ? `WebGL2 cannot run it: ${text}` : text, line };
}
