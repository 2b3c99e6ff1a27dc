import type { StrokeOptions } from "../geom/types.ts";
import type { Color } from "./color.ts";
import type { Graphics } from "./graphics.ts";
import type { Image } from "./image/image.ts";
import type { Gradient } from "./shapes/gradient.ts";

/** Something that can be drawn. */
export interface Renderable {
  /** Draws it with the current transform, colour and blend mode. */
  render(g: Graphics): void;
}

/** What a Sprite wears: it draws itself centred on the origin. */
export interface Skin extends Renderable {
  /** The width that it draws, in pixels. */
  readonly width: number;
  /** The height that it draws, in pixels. */
  readonly height: number;
}

export type { BlendMode } from "./gpu/frame.ts";

/** Where and how {@linkcode Graphics.draw} draws a skin. A Sprite is one. */
export interface Placement {
  /** The x of the skin's centre. */
  readonly x: number;
  /** The y of the skin's centre. */
  readonly y: number;
  /** Clockwise radians. The default is 0. */
  readonly rotation?: number;
  /** Negative mirrors. The default is 1. */
  readonly scaleX?: number;
  /** Negative mirrors. The default is 1. */
  readonly scaleY?: number;
  /** Multiplies the skin's colours. The default is white. */
  readonly color?: Color;
}

/** What a frame cost. */
export interface GraphicsStats {
  /** The draw calls that it took. */
  readonly drawCalls: number;
  /** The quads that were left after culling. A sprite is one quad. */
  readonly quads: number;
  /** The GPU memory in textures when it ended. */
  readonly textureBytes: number;
  /** The GPU memory in vertex and other buffers when it ended. */
  readonly bufferBytes: number;
}

/** What a shape is filled with. An image, or a region of one, repeats from the origin of the current coordinates. */
export type Paint = Color | Gradient | Skin;

/** How {@linkcode Graphics.stroke} draws a line. */
export interface StrokeStyle extends StrokeOptions {
  /** What the line is filled with. The current colour tints it. */
  paint?: Paint;
}

/** Changes the picture of a layer, a group or the whole frame. */
export interface Effect {
  /**
   * Draws the changed picture on a transparent target, with the origin at its centre: `source.render(g)` changes
   * nothing. The source is valid only during the call.
   */
  apply(g: Graphics, source: Image): void;
}
