import type { Point } from "../../core/types.ts";
import type { Geometry } from "../../geom/geometry.ts";
import { checkColor, type Color } from "../../gfx/color.ts";
import { Placed } from "../../gfx/render/quads.ts";
import { mixAngles } from "../motion/between.ts";
import type { ChildGroup } from "./children.ts";
import type { Sprite } from "./sprite.ts";
import { newReader, type SpriteReader } from "./sprite_reader.ts";

/** What only some sprites have. The others do not pay for it, in memory or in time. */
export class SpriteExtras {
  originX = 0;
  originY = 0;
  opacity = 1;
  geometry: Geometry | null = null;
  parent: Sprite | null = null;
  children: ChildGroup | null = null;

  jumps = 0;
  /** Which of its ancestors were mirrored when `jumps` was last asked for. */
  ancestorMirrors = 0;

  /** The update before which the sprite had these four values. */
  update: object | null = null;
  beforeX = 0;
  beforeY = 0;
  beforeRotation = 0;
  beforeMirror = 0;

  /** The sprite's colour with its opacity, and what that was made from. */
  #faded: { from: Color; opacity: number; color: Color } | null = null;

  /** A blank one is shared by a whole class of sprites, and never changes. */
  constructor(readonly read: SpriteReader, readonly blank: boolean) {}

  /** Moves a placement to `share` of the way from where the sprite was. */
  interpolate(at: Placed, share: number): void {
    if (share === 1) return;
    // Mirroring is a jump. A figure that turns round walks on smoothly, but a part of one changes sides at once.
    const mirrored = mirrorOf(at) !== this.beforeMirror;
    if (mirrored && this.parent) return;
    at.x = this.beforeX + (at.x - this.beforeX) * share;
    at.y = this.beforeY + (at.y - this.beforeY) * share;
    if (!mirrored) at.rotation = mixAngles(this.beforeRotation, at.rotation, share);
  }

  applyOpacity(at: Placed): void {
    const { opacity } = this;
    if (opacity === 1) return;
    const from = at.color;
    if (this.#faded?.from !== from || this.#faded.opacity !== opacity) {
      const { alpha } = checkColor("A sprite's color", from);
      this.#faded = { from, opacity, color: from.withAlpha(Math.min(1, alpha * opacity)) };
    }
    at.color = this.#faded.color;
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

/** One bit for each axis that is mirrored. */
export function mirrorOf({ scaleX, scaleY }: Pick<Placed, "scaleX" | "scaleY">): number {
  return (scaleX < 0 ? 1 : 0) | (scaleY < 0 ? 2 : 0);
}

/** Moves a placement from a parent's coordinates to the world's. */
export function moveToWorld(at: Placed, parent: Sprite | null): void {
  for (let ancestor = parent; ancestor; ancestor = ancestor.parent) {
    const { x, y, rotation, scaleX, scaleY } = ancestor;
    const u = at.x * scaleX;
    const v = at.y * scaleY;
    const cos = Math.cos(rotation);
    const sin = Math.sin(rotation);
    at.x = x + u * cos - v * sin;
    at.y = y + u * sin + v * cos;
    at.rotation = rotation + (scaleX * scaleY < 0 ? -at.rotation : at.rotation);
    at.scaleX *= scaleX;
    at.scaleY *= scaleY;
  }
}

/** Where a sprite's origin is in the world, whatever it is a child of. */
export function worldPositionOf(sprite: Sprite): Point {
  const at = new Placed().copy(sprite);
  moveToWorld(at, sprite.parent);
  return at;
}
