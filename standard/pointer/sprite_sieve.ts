// A quick test that rules out most sprites of a crowd before the exact one. As in ../world/sprite_reader.ts, each class of
// sprite gets its own compiled copy, in which V8 reads the fields at full speed.

import type { Point } from "../../core/types.ts";
import { POSE } from "../../geom/internal.ts";
import { type FastSkin, QUAD } from "../../gfx/engine.ts";
import { CHILDREN } from "../internal.ts";
import type { Sprite } from "../world/sprite.ts";
import { compiledCopy } from "../world/sprite_reader.ts";
import type { PointerHandlers } from "./handlers.ts";

export interface Candidate {
  readonly sprite: Sprite;
  readonly handlers: PointerHandlers;
}

export interface Sieve {
  /** Appends those that one of the points may lie on. Each point is in the coordinates of a layer. */
  sift<T extends Candidate>(all: readonly T[], points: readonly Point[], near: T[]): void;
  /** The same for one, by its skin and those of its descendants. */
  skinMayHold(sprite: Sprite, points: readonly Point[]): boolean;
  geometryMayHold(sprite: Sprite, points: readonly Point[]): boolean;
  /** No part of a sprite or its descendants is further from its position. */
  reachOf(sprite: Sprite): number;
}

/** It is compiled from its own text, so it may use nothing but its arguments. */
function makeSieve(childrenKey: typeof CHILDREN, quadKey: typeof QUAD, poseKey: typeof POSE): Sieve {
  return {
    sift(all, points, near) {
      for (let i = 0; i < all.length; i++) {
        const { sprite, handlers } = all[i];
        const byGeometry = handlers.hit === "geometry";
        if (byGeometry ? this.geometryMayHold(sprite, points) : this.skinMayHold(sprite, points)) near.push(all[i]);
      }
    },
    skinMayHold(sprite, points) {
      let { x, y, parent } = sprite;
      let reach = this.reachOf(sprite);
      // A layer may have the sprite itself, or any of its ancestors.
      while (true) {
        for (let i = 0; i < points.length; i++) {
          const across = points[i].x - x;
          const down = points[i].y - y;
          if (across * across + down * down <= reach * reach) return true;
        }
        if (parent === null) return false;
        const { rotation, scaleX, scaleY } = parent;
        const cos = rotation === 0 ? 1 : Math.cos(rotation);
        const sin = rotation === 0 ? 0 : Math.sin(rotation);
        const scaledX = x * scaleX;
        const scaledY = y * scaleY;
        x = parent.x + scaledX * cos - scaledY * sin;
        y = parent.y + scaledX * sin + scaledY * cos;
        reach *= Math.max(Math.abs(scaleX), Math.abs(scaleY));
        parent = parent.parent;
      }
    },
    geometryMayHold(sprite, points) {
      if (sprite[childrenKey].length > 0) return true;
      if (!sprite.visible) return false;
      const box = sprite.geometry?.[poseKey].settle();
      for (let i = 0; box && i < points.length; i++) {
        const { x, y } = points[i];
        if (x >= box.left && x <= box.right && y >= box.top && y <= box.bottom) return true;
      }
      return false;
    },
    reachOf(sprite) {
      const skin: FastSkin = sprite.skin;
      // A frame's pivot may be anywhere in it.
      const share = skin[quadKey]?.isOffset ? 1 : 0.5;
      let reach = (skin.width + skin.height) * share + Math.abs(sprite.originX) + Math.abs(sprite.originY);
      const children = sprite[childrenKey];
      for (let i = 0; i < children.length; i++) {
        const child = children[i];
        const childReach = Math.abs(child.x) + Math.abs(child.y) + this.reachOf(child);
        if (childReach > reach) reach = childReach;
      }
      return reach * Math.max(Math.abs(sprite.scaleX), Math.abs(sprite.scaleY));
    },
  };
}

const sieves = new WeakMap<object, Sieve>();

/** `kind` is a class of sprites. */
export function sieveFor(kind: object): Sieve {
  let sieve = sieves.get(kind);
  if (!sieve) {
    const make = compiledCopy(makeSieve, (copy) => copy(CHILDREN, QUAD, POSE).sift([], [], []));
    sieve = make(CHILDREN, QUAD, POSE);
    sieves.set(kind, sieve);
  }
  return sieve;
}
