// Drawing many quads that each have a patch of their own, as sprites do: fill in `RUN`, and call `drawRun`.

import { appendRun } from "../batch/many_quads.ts";
import { RUN, RUN_CAPACITY } from "../batch/quad_run.ts";
import { Direction } from "../batch/sine.ts";
import { fadePacked } from "../batch/tint.ts";
import type { Graphics } from "../graphics.ts";
import { BATCH } from "../internal.ts";

export { RUN, RUN_CAPACITY };

const { x: xs, y: ys, rotation: rotations, scaleX: scalesX, scaleY: scalesY, colors } = RUN;
const DIRECTION = new Direction();

/** Applies an opacity to a place of the run, and makes it stand for a point of its picture, given from the centre. */
export function adjustInRun(index: number, by: { opacity: number; originX: number; originY: number }): void {
  if (by.opacity !== 1) colors[index] = fadePacked(colors[index], by.opacity);
  if (by.originX === 0 && by.originY === 0) return;
  const { cos, sin } = DIRECTION.set(rotations[index]);
  const x = by.originX * scalesX[index];
  const y = by.originY * scalesY[index];
  xs[index] -= x * cos - y * sin;
  ys[index] -= x * sin + y * cos;
}

/** Draws the run's first places, and returns how many it drew before one with a number that is not finite. */
export function drawRun(g: Graphics, count: number): number {
  return count === 0 ? 0 : appendRun(g[BATCH], count);
}
