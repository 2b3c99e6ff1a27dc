// The engine's own skins and sprites can be drawn faster than through `render`. They say how by these optional members,
// which are read in the hottest loops, where a chain of `instanceof` tests would cost too much. A game's own objects have
// none of them, and are asked to render.

import type { Patch } from "./batch/patch.ts";
import type { QuadPlace } from "./batch/quads.ts";
import type { Graphics } from "./graphics.ts";
import type { PATCH } from "./internal.ts";
import type { Renderable, Skin } from "./types.ts";

export const QUAD: unique symbol = Symbol("quad");
export const RENDER_RUN: unique symbol = Symbol("renderRun");
export const STATIC_SKIN: unique symbol = Symbol("staticSkin");

export interface FastSkin extends Skin {
  /** The rectangle of pixels that an image or a region stands for, for good. */
  readonly [PATCH]?: Patch;
  /** A patch, if drawing it is all that `render` does at the moment. */
  readonly [QUAD]?: Patch;
}

export interface FastRenderable extends Renderable {
  /**
   * Draws this member, and as many of those after it as leave the drawing state alone. Returns the index of the first
   * that it did not draw, which may be its own.
   */
  [RENDER_RUN]?(g: Graphics, members: readonly Renderable[], start: number): number;
  /** Sets a placement and returns the skin to draw there, or null if that is not all that it draws. */
  [STATIC_SKIN]?(at: QuadPlace): Skin | null;
}
