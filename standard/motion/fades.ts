import { checkColor, Color } from "../../gfx/color.ts";
import { OVERLAY } from "../internal.ts";
import type { World } from "../world/world.ts";
import { checkWorld } from "./scripts.ts";
import type { Timeline } from "./timeline.ts";

/**
 * Covers all of a world's layers with a colour, little by little. They stay covered until `fadeIn`, also if the world is
 * cleared.
 *
 * ```ts
 * import { fadeIn, fadeOut, World } from "@leveret/engine";
 *
 * async function goThroughDoor(world: World, hero: { x: number }) {
 *   await fadeOut(world, 0.3).finished;
 *   hero.x = 0;
 *   await fadeIn(world, 0.3).finished;
 * }
 * ```
 */
export function fadeOut(world: World, seconds: number, color: Color = Color.BLACK): Timeline {
  checkWorld("fadeOut", world, "0.5");
  const overlay = world[OVERLAY];
  checkColor("The colour of a fade", color);
  if (overlay.opacity === 0) overlay.color = color;
  return world.tween(overlay, { opacity: 1, color }, seconds).takeOver();
}

/** Uncovers a world. One that is not covered at all is covered at once, by default in black, so a level can start this way. */
export function fadeIn(world: World, seconds: number, color?: Color): Timeline {
  checkWorld("fadeIn", world, "0.5");
  const overlay = world[OVERLAY];
  if (color !== undefined) checkColor("The colour of a fade", color);
  const timeline = world.tween(overlay, { opacity: 0 }, seconds).takeOver();
  overlay.color = color ?? (overlay.opacity === 0 ? Color.BLACK : overlay.color);
  overlay.opacity ||= 1;
  return timeline;
}
