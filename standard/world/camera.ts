import { checkFinite, checkPositive } from "../../core/check.ts";
import { Vector2 } from "../../core/math/vector2.ts";
import type { Point, Updateable } from "../../core/types.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import type { Viewpoint } from "../../gfx/layers/layer.ts";

/** What part of the world is seen. (x, y) is the point of the world at the centre of the scene: at first (0, 0). */
export class Camera implements Viewpoint, Updateable {
  /** The x of the point that it looks at. */
  x = 0;
  /** The y of the point that it looks at. */
  y = 0;
  /** At 2, everything is twice as large. */
  zoom = 1;
  /** Clockwise radians. Turning the camera clockwise turns the picture the other way. */
  rotation = 0;
  /** The width of the scene, which the game keeps up to date. */
  sceneWidth = 800;
  /** The height of the scene, which the game keeps up to date. */
  sceneHeight = 600;

  /** The point of the world that is seen at a point of the scene, such as `input.pointer`. */
  toWorld(scenePoint: Point): Vector2 {
    return new Vector2(scenePoint.x - middle(this.sceneWidth), scenePoint.y - middle(this.sceneHeight))
      .scale(1 / this.zoom).rotate(this.rotation).add(this);
  }

  /** The point of the scene at which a point of the world is seen. */
  toScene(worldPoint: Point): Vector2 {
    return Vector2.from(worldPoint).subtract(this).rotate(-this.rotation).scale(this.zoom)
      .add({ x: middle(this.sceneWidth), y: middle(this.sceneHeight) });
  }

  /** Called by the world before its objects. Override it to move the camera. */
  update(_delta: number): void {}

  /** Changes the transform from scene coordinates to the world's. */
  apply(g: Graphics, parallaxX = 1, parallaxY: number = parallaxX): void {
    g.translate(middle(g.width), middle(g.height));
    g.scale(checkPositive("The camera's zoom", this.zoom));
    g.rotate(-checkFinite("The camera's rotation", this.rotation));
    g.translate(-checkFinite("The camera's x", this.x) * parallaxX, -checkFinite("The camera's y", this.y) * parallaxY);
  }
}

/** A whole number, or every image in a scene of odd size would lie between pixels. */
function middle(size: number): number {
  return Math.floor(size / 2);
}
