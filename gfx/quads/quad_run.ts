// Drawing many quads that each have a patch of their own, as sprites do: fill in `RUN`, and call `drawRun`.

import { appendRun } from "../batch/many_quads.ts";
import { RUN, RUN_CAPACITY } from "../batch/run_columns.ts";
import { Direction } from "../batch/sine.ts";
import { fadePacked, PACKED_WHITE } from "../batch/tint.ts";
import type { Graphics } from "../graphics.ts";
import { BATCH } from "../internal.ts";

export { RUN, RUN_CAPACITY };

const { x: xs, y: ys, rotation: rotations, scaleX: scalesX, scaleY: scalesY, colors, patches } = RUN;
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

/**
 * Whether what is drawn in the coordinates of a place can have places in the run too. Only an even scale keeps turned
 * quads rectangles, and tints would be rounded at each generation.
 */
export function canNestInRun(parent: number): boolean {
  return Math.abs(scalesX[parent]) === Math.abs(scalesY[parent]) && colors[parent] === PACKED_WHITE;
}

/**
 * Takes the places that follow a parent's, up to `end`, out of its coordinates. Returns false, and leaves them spoilt,
 * if one needs the parent's transform after all.
 */
export function nestInRun(parent: number, end: number): boolean {
  const rotation = rotations[parent];
  const scaleX = scalesX[parent];
  const scaleY = scalesY[parent];
  const handedness = scaleX * scaleY < 0 ? -1 : 1;
  const { cos, sin } = DIRECTION.set(rotation);
  for (let i = parent + 1; i < end; i++) {
    const x = xs[i] * scaleX;
    const y = ys[i] * scaleY;
    xs[i] = xs[parent] + x * cos - y * sin;
    ys[i] = ys[parent] + x * sin + y * cos;
    rotations[i] = rotation + handedness * rotations[i];
    scalesX[i] *= scaleX;
    scalesY[i] *= scaleY;
    if (rotation !== 0 && maySnap(i)) return false;
  }
  return true;
}

/** Whether such a quad is moved onto whole pixels depends on its own rotation, which the sum does not tell. */
function maySnap(index: number): boolean {
  const quarters = rotations[index] * (2 / Math.PI);
  if (Math.abs(quarters - Math.floor(quarters + 0.5)) > 1e-6) return false;
  const { snapX, snapY } = patches[index]!;
  return snapX > 0 || snapY > 0;
}

/** Draws the run's first places. One whose numbers overflow is left out. */
export function drawRun(g: Graphics, count: number): void {
  let start = 0;
  while (start < count) start = appendRun(g[BATCH], start, count) + 1;
}
