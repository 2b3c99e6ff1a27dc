import type { LockingList } from "../../core/locking_list.ts";
import type { Geometry } from "../../geom/geometry.ts";
import type { Color } from "../../gfx/color.ts";
import type { Placed } from "../../gfx/render/quads.ts";
import { mixAngles } from "../motion/between.ts";
import type { Sprite } from "./sprite.ts";
import { newReader, type SpriteReader } from "./sprite_reader.ts";

/** What only some sprites have. The others do not pay for it, in memory or in time. */
export class SpriteExtras {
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

  /** The sprite's colour with its opacity, and what that was made from. */
  #faded: { from: Color; opacity: number; color: Color } | null = null;

  /** A blank one is shared by a whole class of sprites, and never changes. */
  constructor(readonly read: SpriteReader, readonly blank: boolean) {}

  /** Applies the opacity to the sprite's placement, and moves it to `share` of the way from where it was. */
  soften(at: Placed, share: number): Placed {
    if (share !== 1) {
      at.x = this.beforeX + (at.x - this.beforeX) * share;
      at.y = this.beforeY + (at.y - this.beforeY) * share;
      at.rotation = mixAngles(this.beforeRotation, at.rotation, share);
    }
    const { opacity } = this, from = at.color;
    if (opacity === 1) return at;
    if (this.#faded?.from !== from || this.#faded.opacity !== opacity) {
      this.#faded = { from, opacity, color: from.withAlpha(from.alpha * opacity) };
    }
    at.color = this.#faded.color;
    return at;
  }

  /** Moves a placement from the origin to the skin's centre. */
  toCentre(at: Placed): void {
    if (this.originX === 0 && this.originY === 0) return;
    const x = this.originX * at.scaleX, y = this.originY * at.scaleY;
    const cos = Math.cos(at.rotation), sin = Math.sin(at.rotation);
    at.x -= x * cos - y * sin;
    at.y -= x * sin + y * cos;
  }
}

const blanks = new WeakMap<object, SpriteExtras>();

export function blankExtrasFor(kind: object): SpriteExtras {
  let blank = blanks.get(kind);
  if (!blank) blanks.set(kind, blank = new SpriteExtras(newReader(), true));
  return blank;
}

/** Moves a placement from an ancestor's coordinates to those that the ancestor is in. */
export function moveOutOf(at: Placed, { x, y, rotation, scaleX, scaleY }: Sprite): void {
  const u = at.x * scaleX, v = at.y * scaleY, cos = Math.cos(rotation), sin = Math.sin(rotation);
  at.x = x + u * cos - v * sin;
  at.y = y + u * sin + v * cos;
  at.rotation = rotation + (scaleX * scaleY < 0 ? -at.rotation : at.rotation);
  at.scaleX *= scaleX;
  at.scaleY *= scaleY;
}
