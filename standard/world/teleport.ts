import { checkFinite, show } from "../../core/check.ts";
import { Geometry } from "../../geom/geometry.ts";
import { POSE } from "../../geom/internal.ts";
import { JUMP } from "../internal.ts";
import { Emitter } from "../particles/emitter.ts";
import { Camera } from "./camera.ts";
import { Sprite } from "./sprite.ts";

/**
 * Puts something at a point without its passing what lies between: an emitter leaves no particles on the way, and a
 * geometry carries and pushes no body. A sprite or a camera does what its own `teleport` does.
 */
export function teleport(object: Sprite | Camera | Emitter | Geometry, x: number, y: number): void {
  checkFinite("The x to teleport to", x);
  checkFinite("The y to teleport to", y);
  if (object instanceof Sprite || object instanceof Camera) {
    object.teleport(x, y);
  } else if (object instanceof Emitter) {
    object.x = x;
    object.y = y;
    object[JUMP]();
  } else if (object instanceof Geometry) {
    const pose = object[POSE];
    object.apply(x, y, pose.theta, pose.scaleX, pose.scaleY);
    pose.jumps++;
  } else {
    throw new TypeError(`Cannot teleport ${show(object)}: it must be a Sprite, a Camera, an Emitter or a Geometry`);
  }
}
