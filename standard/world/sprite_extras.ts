import type { LockingList } from "../../core/locking_list.ts";
import type { Geometry } from "../../geom/geometry.ts";
import { Color } from "../../gfx/color.ts";
import type { Placement } from "../../gfx/types.ts";
import { mixAngles } from "../motion/between.ts";
import type { Sprite } from "./sprite.ts";

/** What only some sprites have. The others do not pay for it, in memory or in time. It is also the sprite's placement as drawn. */
export class SpriteExtras implements Placement {
  x = 0;
  y = 0;
  rotation = 0;
  scaleX = 1;
  scaleY = 1;
  color: Color = Color.WHITE;

  originX = 0;
  originY = 0;
  opacity = 1;
  geometry: Geometry | null = null;
  parent: Sprite | null = null;
  children: LockingList<Sprite> | null = null;

  /** The update before which the sprite was at these three values. */
  update: object | null = null;
  beforeX = 0;
  beforeY = 0;
  beforeRotation = 0;

  /** What `color` was made from. */
  #tint: Color = Color.WHITE;
  #tintOpacity = 1;

  /** Sets the placement to that of the sprite's origin, `share` of the way from where it was. */
  place(sprite: Sprite, share: number): this {
    const { x, y, rotation, color } = sprite;
    this.x = share === 1 ? x : this.beforeX + (x - this.beforeX) * share;
    this.y = share === 1 ? y : this.beforeY + (y - this.beforeY) * share;
    this.rotation = share === 1 ? rotation : mixAngles(this.beforeRotation, rotation, share);
    this.scaleX = sprite.scaleX;
    this.scaleY = sprite.scaleY;
    if (color !== this.#tint || this.opacity !== this.#tintOpacity) {
      this.color = this.opacity === 1 ? color : color.withAlpha(color.alpha * this.opacity);
      this.#tint = color;
      this.#tintOpacity = this.opacity;
    }
    return this;
  }

  /** Moves the placement from the origin to the skin's centre. */
  toCentre(): this {
    if (this.originX === 0 && this.originY === 0) return this;
    const x = this.originX * this.scaleX,
      y = this.originY * this.scaleY,
      cos = Math.cos(this.rotation),
      sin = Math.sin(this.rotation);
    this.x -= x * cos - y * sin;
    this.y -= x * sin + y * cos;
    return this;
  }

  /** Moves the placement from an ancestor's coordinates to those that the ancestor is in. */
  outOf({ x, y, rotation, scaleX, scaleY }: Sprite): void {
    const u = this.x * scaleX, v = this.y * scaleY, cos = Math.cos(rotation), sin = Math.sin(rotation);
    this.x = x + u * cos - v * sin;
    this.y = y + u * sin + v * cos;
    this.rotation = rotation + (scaleX * scaleY < 0 ? -this.rotation : this.rotation);
    this.scaleX *= scaleX;
    this.scaleY *= scaleY;
  }
}
