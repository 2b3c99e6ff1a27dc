import type { Point } from "../../core/types.ts";
import type { Layer } from "../../gfx/layers/layer.ts";
import { VIEWS } from "../internal.ts";
import type { Camera } from "../world/camera.ts";
import type { World } from "../world/world.ts";

/** One way in which a world gets onto the scene. */
export interface Viewport {
  readonly world: World;
  shows(layer: Layer): boolean;
  /** A point of the scene in a layer's coordinates. With null, in those of a layer without parallax. */
  toLayer(layer: Layer | null, scene: Point): Point;
  /** Whether it has been hidden or removed, which cancels the gestures that began in it. */
  isClosed?(): boolean;
}

/** A world over the whole scene, through its own camera. */
export function mainViewport(world: World): Viewport {
  return {
    world,
    shows: (layer) => layer.visible && !world[VIEWS]?.takes(layer),
    toLayer: (layer, scene) => throughCamera(world.camera, layer, scene),
  };
}

/** `seen` is in the coordinates of the camera's own scene. */
export function throughCamera(camera: Camera, layer: Layer | null, seen: Point): Point {
  if (layer?.screenSpace) return seen;
  const { x, y } = camera.toWorld(seen);
  const shift = parallaxShift(camera, layer);
  return { x: x + shift.x, y: y + shift.y };
}

/** The opposite of `throughCamera`. */
export function outOfCamera(camera: Camera, layer: Layer, point: Point): Point {
  if (layer.screenSpace) return point;
  const shift = parallaxShift(camera, layer);
  return camera.toScene({ x: point.x - shift.x, y: point.y - shift.y });
}

/** From a point of the world to the point of a layer that is seen at the same place. */
function parallaxShift(camera: Camera, layer: Layer | null): Point {
  const parallax = layer?.parallax ?? 1;
  const factors = typeof parallax === "number" ? { x: parallax, y: parallax } : parallax;
  return { x: camera.x * (factors.x - 1), y: camera.y * (factors.y - 1) };
}
