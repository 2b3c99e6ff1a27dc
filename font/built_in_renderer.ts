import { AngelCodeRenderer } from "./bitmap/angel_code_renderer.ts";
import { OVERHANG } from "./internal.ts";
import type { FontRenderer } from "./types.ts";
import { UnicodeRenderer } from "./unicode/unicode_renderer.ts";

/** Whether it is one of the engine's, which tell a Font more than a game's own has to. */
export function isBuiltIn(renderer: FontRenderer | undefined): renderer is UnicodeRenderer | AngelCodeRenderer {
  return renderer instanceof UnicodeRenderer || renderer instanceof AngelCodeRenderer;
}

/** How far a renderer may draw outside a line's box. */
export function overhangOf(renderer: FontRenderer): number {
  return renderer.overhang ?? (isBuiltIn(renderer) ? renderer[OVERHANG] : Infinity);
}
