import type { Point } from "../../core/types.ts";
import { JUMPS } from "../../geom/internal.ts";
import { Sprite } from "./sprite.ts";
import { worldPositionOf } from "./sprite_extras.ts";

/** What a camera follows, and where that was when the camera last looked. */
export class CameraTarget {
  stiffness = Infinity;
  offset: Point = { x: 0, y: 0 };
  /** The point to look at. */
  goal: Point = { x: NaN, y: NaN };
  /** How far the camera was from where it would come to rest. */
  lag: Point = { x: 0, y: 0 };
  /** Null until the first look, so that a target may be placed and added before or after the call of `follow`. */
  #jumps: number | null = null;

  constructor(readonly object: Point) {}

  /** Brings `goal` up to date, and says how it changed. */
  look(): "still" | "moved" | "jumped" {
    const { object, offset, goal: before } = this;
    const { x, y } = object instanceof Sprite ? worldPositionOf(object) : object;
    const jumpsBefore = this.#jumps;
    this.goal = { x: x + offset.x, y: y + offset.y };
    this.#jumps = jumpsOf(object);
    if (jumpsBefore !== null && this.#jumps !== jumpsBefore) return "jumped";
    return this.goal.x === before.x && this.goal.y === before.y ? "still" : "moved";
  }
}

function jumpsOf(object: Point): number {
  return object instanceof Sprite ? object[JUMPS] : 0;
}
