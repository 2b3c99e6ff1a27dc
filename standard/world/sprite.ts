import { show } from "../../core/check.ts";
import type { Geometry } from "../../geom/geometry.ts";
import { checkColor, Color } from "../../gfx/color.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import type { Placement, Renderable, Skin } from "../../gfx/types.ts";

/** The properties that a sprite can be made with. */
export type SpriteOptions = Partial<
  Pick<Sprite, "x" | "y" | "rotation" | "scaleX" | "scaleY" | "color" | "visible" | "geometry">
>;

/** A skin at a place in the world. Subclass it and add `update(delta)` to make it move. */
export class Sprite implements Renderable, Placement {
  /** What it looks like: an image, a region of one, or anything else with a size that draws itself. */
  skin: Skin;
  /** The x of its centre. */
  x = 0;
  /** The y of its centre. */
  y = 0;
  /** Clockwise radians. */
  rotation = 0;
  /** Negative mirrors it. */
  scaleX = 1;
  /** Negative mirrors it. */
  scaleY = 1;
  /** Multiplies the skin's colours and alpha. */
  color: Color;
  /** A hidden sprite is still updated. */
  visible: boolean;
  #geometry: Geometry | null;

  /** Makes a sprite, by default at (0, 0). */
  constructor(skin: Skin, options: SpriteOptions = {}) {
    if (typeof skin?.render !== "function") {
      throw new TypeError(`A sprite's skin must be an Image or another Skin, but is ${show(skin)}`);
    }
    this.skin = skin;
    this.x = options.x ?? 0;
    this.y = options.y ?? 0;
    this.rotation = options.rotation ?? 0;
    this.scaleX = options.scaleX ?? 1;
    this.scaleY = options.scaleY ?? 1;
    this.color = checkColor("A sprite's color", options.color ?? Color.WHITE);
    this.visible = options.visible ?? true;
    this.#geometry = options.geometry ?? null;
  }

  /**
   * Its collision shape, which is placed like the skin whenever it is read from here. Give each sprite its own:
   * `new Geometry(other)` is a cheap copy.
   */
  get geometry(): Geometry | null {
    this.#geometry?.apply(this.x, this.y, this.rotation, this.scaleX, this.scaleY);
    return this.#geometry;
  }

  set geometry(geometry: Geometry | null) {
    this.#geometry = geometry;
  }

  /** Draws the skin scaled, then turned, then moved. */
  render(g: Graphics): void {
    if (this.visible) g.draw(this.skin, this);
  }
}
