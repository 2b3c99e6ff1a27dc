// Clipper2 sweeps a level line over its input, and pays at every corner for each edge that the line then crosses. So a
// long level row of shapes takes quadratic time, while the same row stood on end takes linear time.

import { boxOfRings, cornerCountOf, type Ring } from "./rings.ts";

/** With fewer corners, either way is fast. */
const MIN_CORNERS = 1024;
/** Turning is worth it if the line then crosses this many times fewer edges. */
const MIN_GAIN = 4;

/** Whether Clipper2 is much faster on these rings after a quarter turn. */
export function isFasterOnEnd(rings: readonly Ring[]): boolean {
  if (cornerCountOf(rings) < MIN_CORNERS) return false;

  let across = 0;
  let down = 0;
  for (const ring of rings) {
    for (let i = 2; i < ring.length; i += 2) {
      across += Math.abs(ring[i] - ring[i - 2]);
      down += Math.abs(ring[i + 1] - ring[i - 1]);
    }
  }

  // The edges' summed height, over the height of the whole, is how many a level line crosses on average.
  const { left, top, right, bottom } = boxOfRings(rings);
  return down / (bottom - top) > MIN_GAIN * across / (right - left);
}

/** Copies, turned by a quarter clockwise (1) or anticlockwise (-1). That is exact. */
export function quarterTurned(rings: readonly Ring[], direction: 1 | -1): number[][] {
  return rings.map((ring) => {
    const turned = ring.slice();
    for (let i = 0; i < ring.length; i += 2) {
      // Adding 0 turns -0 into 0.
      turned[i] = -ring[i + 1] * direction + 0;
      turned[i + 1] = ring[i] * direction + 0;
    }
    return turned;
  });
}
