import type { FillRule } from "../types.ts";
import { clip } from "./boolean.ts";
import { Figure } from "./figure.ts";
import { gridFor, withoutSlivers } from "./grid.ts";
import { isConvex, magnitudeOf, reversed, type Ring, signedArea } from "./rings.ts";

/** Up to this many coordinates, testing each pair of edges is faster than asking Clipper2. */
const MAX_TESTED = 2 * 48;
/** A ring with fewer coordinates than a triangle encloses nothing. */
const MIN_COORDINATES = 6;

/** The region that rings enclose, however they cross. A lone, simple ring keeps its exact vertices. */
export function enclose(rings: readonly Ring[], fillRule: FillRule): Figure {
  rings = rings.filter((ring) => ring.length >= MIN_COORDINATES);
  if (rings.length === 0) return Figure.EMPTY;
  if (rings.length === 1) {
    const ring = signedArea(rings[0]) < 0 ? reversed(rings[0]) : rings[0];
    if (isConvex(ring) || isSimple(ring)) {
      const grid = gridFor(magnitudeOf(rings));
      return new Figure(withoutSlivers([ring], grid));
    }
  }
  return new Figure(clip("union", rings, [], fillRule));
}

/** True only if no two edges touch, apart from neighbours at their shared end. */
export function isSimple(ring: Ring): boolean {
  const count = ring.length;
  if (count > MAX_TESTED) return false;

  for (let from = 0; from < count - 4; from += 2) {
    const to = from + 2;
    // The last edge is a neighbour of the first.
    const limit = from === 0 ? count - 2 : count;
    let startSide = sideOf(ring, from, to, to + 2);
    for (let start = to + 2; start < limit; start += 2) {
      const end = start + 2 < count ? start + 2 : 0;
      const endSide = sideOf(ring, from, to, end);
      // Edges can touch only if the other's ends are not on the same side of this one, which rules out most.
      const straddles = startSide * endSide <= 0;
      if (straddles && sideOf(ring, start, end, from) * sideOf(ring, start, end, to) <= 0) return false;
      startSide = endSide;
    }
  }
  return true;
}

/** Its sign tells on which side of an edge a corner lies. */
function sideOf(ring: Ring, from: number, to: number, corner: number): number {
  return (ring[to] - ring[from]) * (ring[corner + 1] - ring[from + 1]) -
    (ring[to + 1] - ring[from + 1]) * (ring[corner] - ring[from]);
}
