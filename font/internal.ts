// Keys of what the engine's renderers tell a Font and a TextSkin. No entry point exports them.

import type { FontRenderer } from "./types.ts";

/** As `FontRenderer.overhang`. A subclass of a renderer may be using that name for something else. */
export const OVERHANG: unique symbol = Symbol("overhang");
/** A number that changes whenever the widths of texts may have. */
export const REVISION: unique symbol = Symbol("revision");

/** A renderer that may be one of the engine's. */
export interface KnownRenderer extends FontRenderer {
  readonly [OVERHANG]?: number;
  readonly [REVISION]?: number;
}
