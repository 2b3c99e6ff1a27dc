// Where the GLSL of a program comes from: the engine's from a table, and a game's own from the translator.

import { messageOf } from "../../../core/check.ts";
import type { Features } from "../shader/features.ts";
import { PARTS, PROGRAMS } from "./built_in_glsl.ts";
import type * as Translator from "./translator.ts";
import { nameOf } from "./variants.ts";

export type Glsl = Translator.Glsl;
export type BlitName = "stretch" | "halve" | "present";

let translator: typeof Translator | undefined;

/** It must have resolved before a game's own shader is drawn with. */
export async function prepareTranslator(): Promise<typeof Translator> {
  if (translator) return translator;
  try {
    const loaded = await import("./translator.ts");
    await loaded.loadTranslator();
    translator = loaded;
    return loaded;
  } catch (cause) {
    const problem = `its translator for WebGL2 did not load (${messageOf(cause)})`;
    throw new Error(`Cannot compile the shader: ${problem}; check the connection, and load the page again`, { cause });
  }
}

export function variantGlsl(features: Features): Glsl {
  const name = nameOf(features);
  if (name in PROGRAMS) return builtInGlsl(name);
  if (translator) return translator.translateCustom(features);
  throw new Error("Cannot draw with a shader that was compiled for WebGPU; compile it with this game's graphics");
}

export function builtInGlsl(name: string): Glsl {
  const [vertex, fragment] = PROGRAMS[name].map((parts) => parts.map((part) => PARTS[part]).join("\n\n"));
  return { vertex, fragment };
}
