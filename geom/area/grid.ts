// Clipper2 computes on whole numbers. The grid that stands for them is as fine as the coordinates' size allows.

import { perimeterOf, type Ring, signedArea } from "./rings.ts";

/** Past this, the products of coordinates overflow. */
const MAX_MAGNITUDE = 1e150;

/**
 * The spacing of the grid: about 2^-42 of the largest coordinate. That is well above the rounding of a transform,
 * and as a power of two it leaves whole numbers exact.
 */
export function gridFor(magnitude: number): number {
  if (magnitude < 2 ** 31 && magnitude >= 1) return (1 << 31 - Math.clz32(magnitude)) * 2 ** -41;
  if (!(magnitude < MAX_MAGNITUDE)) {
    throw new RangeError(`A shape's coordinates must be below 1e150, but reach ${magnitude}`);
  }
  return 2 ** (Math.floor(Math.log2(Math.max(magnitude, 1 / MAX_MAGNITUDE))) - 41);
}

/** Drops what is only a few steps of the grid thick, as between two shapes that touch along a slanted edge. */
export function withoutSlivers(rings: readonly Ring[], grid: number): number[][] {
  let area = 0;
  let allowance = 0;
  const kept = rings.map((ring) => withoutFlatCorners(ring, grid)).filter((ring) => {
    const own = signedArea(ring);
    const least = perimeterOf(ring) * 1.5 * grid;
    if (Math.abs(own) <= least) return false;
    area += own;
    allowance += least;
    return true;
  });
  // A ring and a hole that nearly coincide are a sliver too.
  return area > allowance ? kept : [];
}

/** A disc of this radius is never dropped from the overlap of shapes with so long a boundary. */
export function safeRadius(grid: number, perimeter: number): number {
  return Math.sqrt(16 * grid * perimeter) + 8 * grid;
}

/** Drops vertices in the middle of straight edges, and spikes without width. */
function withoutFlatCorners(ring: Ring, grid: number): number[] {
  const kept: number[] = [];
  const isFlat = (a: number, b: number, c: number) => {
    const ux = kept[b] - kept[a];
    const uy = kept[b + 1] - kept[a + 1];
    const vx = kept[c] - kept[b];
    const vy = kept[c + 1] - kept[b + 1];
    return Math.abs(ux * vy - uy * vx) <= grid * (Math.abs(ux) + Math.abs(uy) + Math.abs(vx) + Math.abs(vy));
  };
  for (let i = 0; i < ring.length; i += 2) {
    let end = kept.push(ring[i], ring[i + 1]);
    for (; end >= 6 && isFlat(end - 6, end - 4, end - 2); end -= 2) kept.splice(end - 4, 2);
  }
  while (kept.length >= 6) {
    if (isFlat(kept.length - 4, kept.length - 2, 0)) kept.length -= 2;
    else if (isFlat(kept.length - 2, 0, 2)) kept.splice(0, 2);
    else break;
  }
  return kept;
}
