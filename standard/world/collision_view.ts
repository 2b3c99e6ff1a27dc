import { show } from "../../core/check.ts";
import { type Collider, geometryOf } from "../../geom/collision/collider.ts";
import { Color } from "../../gfx/color.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import type { Renderable } from "../../gfx/types.ts";

/**
 * Draws collision shapes, for debugging. Add it to the top layer that the camera looks at.
 *
 * ```ts
 * import { CollisionSpace, CollisionView, World } from "@leveret/engine";
 *
 * const world = new World();
 * const space = new CollisionSpace();
 * world.add(new CollisionView(space));
 * ```
 */
export class CollisionView implements Renderable {
  /** What it shows: a CollisionSpace, an array or any other collection. */
  colliders: Iterable<Collider>;
  /** The colour of the outlines. The insides are a quarter as opaque. */
  color: Color;
  /** A hidden view draws nothing. */
  visible = true;

  /** The default colour is green. */
  constructor(colliders: Iterable<Collider>, color: Color = new Color(0, 1, 0)) {
    this.colliders = colliders;
    this.color = color;
  }

  /** Draws each shape where it is now. */
  render(g: Graphics): void {
    if (!this.visible) return;
    if (typeof this.colliders?.[Symbol.iterator] !== "function") {
      const given = show(this.colliders);
      throw new TypeError(`A CollisionView shows a collection, but got ${given}; pass a CollisionSpace or an array`);
    }
    const inside = this.color.withAlpha(this.color.alpha / 4);
    for (const collider of this.colliders) {
      const geometry = geometryOf(collider);
      if (!geometry) continue;
      g.fill(geometry, inside);
      g.stroke(geometry, { paint: this.color });
    }
  }
}
