import { MAX_MINKOWSKI_POINTS } from "../../core/limits.ts";
import { clip } from "./boolean.ts";
import { Figure } from "./figure.ts";
import { trianglesOf } from "./triangles.ts";
import { reversed, type Ring, signedArea } from "./rings.ts";

/**
 * Every sum of a point of one figure and a point of the other. Clipper2's own function sums only boundaries, with
 * a quadrilateral for each pair of edges. This hands it one loop for each ring and convex part instead.
 */
export function minkowskiSum(one: Figure, other: Figure): Figure {
  if (one.isEmpty || other.isEmpty) return Figure.EMPTY;
  const cost = (figure: Figure) => figure.convex ? 0 : figure.points.length;
  const [brush, figure] = cost(one) < cost(other) ? [one, other] : [other, one];
  const rings = figure.rings();
  const loops: Ring[] = [];
  const parts = convexParts(brush);
  const points = parts.length * figure.next.length + rings.length * brush.next.length;
  if (points > MAX_MINKOWSKI_POINTS) {
    throw new RangeError(
      `Cannot sum or separate shapes of ${one.next.length} and ${other.next.length} corners: that takes ${points} ` +
        `points, and the limit is ${MAX_MINKOWSKI_POINTS}; simplify them, or make one convex`,
    );
  }
  for (const part of parts) {
    for (const ring of rings) {
      loops.push(convolve(ring, part));
      // Where the part covers a whole hole, the hole's loop takes away one winding too many.
      if (signedArea(ring) < 0) loops.push(part.map((value, i) => value + ring[i & 1]));
    }
  }
  return new Figure(clip("union", loops, [], "positive"));
}

function convexParts(figure: Figure): Ring[] {
  if (figure.convex) return figure.rings();
  const coordinates = trianglesOf(figure);
  return Array.from({ length: coordinates.length / 6 }, (_, i) => coordinates.slice(i * 6, i * 6 + 6))
    .filter((triangle) => signedArea(triangle) !== 0)
    .map((triangle) => signedArea(triangle) < 0 ? reversed(triangle) : triangle);
}

/** Follows a ring with whichever vertex of a convex brush lies furthest outwards. */
function convolve(ring: Ring, brush: Ring): number[] {
  const loop: number[] = [];
  const count = ring.length;
  const size = brush.length;
  const outermost = (dx: number, dy: number) => {
    let best = 0;
    for (let k = 2; k < size; k += 2) {
      if ((brush[k] - brush[best]) * dy > (brush[k + 1] - brush[best + 1]) * dx) best = k;
    }
    return best;
  };
  let dx = ring[0] - ring[count - 2];
  let dy = ring[1] - ring[count - 1];
  let k = outermost(dx, dy);
  for (let i = 0; i < count; i += 2) {
    const ex = ring[(i + 2) % count] - ring[i];
    const ey = ring[(i + 3) % count] - ring[i + 1];
    const goal = outermost(ex, ey);
    // At a corner the brush's vertices are passed in the direction of the turn. Rounding could make a turn of
    // nearly nothing go the long way round, so one to a neighbouring vertex is always taken directly.
    const direct = dx * ex + dy * ey > 0 && Math.abs(dx * ey - dy * ex) < 1e-6 * (dx * ex + dy * ey);
    const forwards = direct ? (goal - k + size) % size <= size / 2 : dx * ey > dy * ex;
    loop.push(ring[i] + brush[k], ring[i + 1] + brush[k + 1]);
    while (k !== goal) {
      k = (k + (forwards ? 2 : size - 2)) % size;
      loop.push(ring[i] + brush[k], ring[i + 1] + brush[k + 1]);
    }
    dx = ex;
    dy = ey;
  }
  return loop;
}
