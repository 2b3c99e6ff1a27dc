import type { Color } from "../color.ts";
import type { BlendMode } from "../types.ts";
import type { Page } from "./atlas.ts";
import type { Program } from "./program.ts";
import type { StillMesh } from "./still_mesh.ts";
import type { Texture } from "./texture.ts";

/** The part of a target that may be drawn on, in whole pixels. */
export interface Clip {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  /** A texture of the target's size whose alpha multiplies all that is drawn. */
  readonly mask?: Texture;
}

/** One draw call: the quads from `first` up to `end`. */
export interface Draw {
  readonly first: number;
  end: number;
  /** Null as long as only solid colours are drawn, which can share a call with any page. */
  page: Page | null;
  readonly blend: BlendMode;
  readonly clip: Clip;
  readonly program: Program | null;
  /** The byte offset of the program's uniforms in their stream. */
  readonly uniforms: number;
  /** Whether some paint needs the general shader. */
  general: boolean;
  /** Quads to draw instead of the stream's, with the row of the paint that places them. Their own paints follow it. */
  still: { readonly mesh: StillMesh; readonly row: number } | null;
}

/** An unbroken run of drawing on one target. */
export interface Pass {
  readonly target: Texture;
  /** The colour to start from, or null to keep what the target holds. */
  readonly clear: Color | null;
  /** Textures whose mipmaps must be made before this pass samples them. */
  readonly mipmaps: Texture[];
  readonly draws: Draw[];
  /** Whether it holds shapes, whose edges multisampling would smooth. */
  hasShapes: boolean;
}
