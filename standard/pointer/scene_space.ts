import type { Graphics } from "../../gfx/graphics.ts";
import type { Renderable } from "../../gfx/types.ts";
import type { World } from "../world/world.ts";

/** Goes back from the coordinates of a member's layer to the scene's. */
export function undoCamera(g: Graphics, { layers, camera }: World, member: Renderable): void {
  const layer = layers.containing(member);
  if (!layer || layer.screenSpace) return;
  const { parallax = 1 } = layer;
  const factors = typeof parallax === "number" ? { x: parallax, y: parallax } : parallax;
  // Applying the camera a second time shows what it does, with its shake and its interpolation.
  const once = g.matrix;
  g.push();
  camera.apply(g, factors.x, factors.y);
  const twice = g.matrix;
  g.pop();
  g.transform(twice.invert());
  g.transform(once);
}
