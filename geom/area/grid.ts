// Clipper2 computes on whole numbers. The grid that stands for them is as fine as the coordinates' size allows.

import { perimeterOf, type Ring, signedArea } from "./rings.ts";

/** Past this, the products of coordinates overflow. */
const MAX_MAGNITUDE = 1e150;

/**
 * The spacing of the grid: about 2^-42 of the largest coordinate. That is well above the rounding of a transform,
 * and as a power of two it leaves whole numbers exact.
 */
export function gridFor(magnitude: number): number {
  // The usual magnitudes need no logarithm.
  if (magnitude < 2 ** 31 && magnitude >= 1) {
    const highestBit = 31 - Math.clz32(magnitude);
    return (1 << highestBit) * 2 ** -41;
  }
  if (!(magnitude < MAX_MAGNITUDE)) {
    throw new RangeError(`A shape's coordinates must be below 1e150, but reach ${magnitude}`);
  }
  const exponent = Math.floor(Math.log2(Math.max(magnitude, 1 / MAX_MAGNITUDE)));
  return 2 ** (exponent - 41);
}

/** Drops what is only a few steps of the grid thick, as between two shapes that touch along a slanted edge. */
export function withoutSlivers(rings: readonly Ring[], grid: number): number[][] {
  const kept: number[][] = [];
  let totalArea = 0;
  let totalSliverArea = 0;
  for (let i = 0; i < rings.length; i++) {
    const ring = withoutFlatCorners(rings[i], grid);
    const area = signedArea(ring);
    const sliverArea = perimeterOf(ring) * 1.5 * grid;
    if (Math.abs(area) <= sliverArea) continue;
    kept.push(ring);
    totalArea += area;
    totalSliverArea += sliverArea;
  }
  // A ring and a hole that nearly coincide are a sliver too.
  return totalArea > totalSliverArea ? kept : [];
}

/** A disc of this radius is never dropped from the overlap of shapes with so long a boundary. */
export function safeRadius(grid: number, perimeter: number): number {
  return Math.sqrt(16 * grid * perimeter) + 8 * grid;
}

/** Drops vertices in the middle of straight edges, and spikes without width. */
function withoutFlatCorners(ring: Ring, grid: number): number[] {
  const kept: number[] = [];
  for (let i = 0; i < ring.length; i += 2) {
    kept.push(ring[i], ring[i + 1]);
    while (kept.length >= 6) {
      const corner = kept.length - 4;
      if (!isFlat(kept, corner - 2, corner, corner + 2, grid)) break;
      kept.splice(corner, 2);
    }
  }

  // That leaves the two corners where the ring closes.
  while (kept.length >= 6) {
    const last = kept.length - 2;
    if (isFlat(kept, last - 2, last, 0, grid)) kept.length -= 2;
    else if (isFlat(kept, last, 0, 2, grid)) kept.splice(0, 2);
    else break;
  }
  return kept;
}

/** Whether three vertices lie in a line, to within about a step of the grid. */
function isFlat(ring: Ring, before: number, corner: number, after: number, grid: number): boolean {
  const inX = ring[corner] - ring[before];
  const inY = ring[corner + 1] - ring[before + 1];
  const outX = ring[after] - ring[corner];
  const outY = ring[after + 1] - ring[corner + 1];
  const length = Math.abs(inX) + Math.abs(inY) + Math.abs(outX) + Math.abs(outY);
  return Math.abs(inX * outY - inY * outX) <= grid * length;
}
