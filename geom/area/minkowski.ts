import { MAX_MINKOWSKI_POINTS } from "../../core/limits.ts";
import { clip } from "./boolean.ts";
import { Figure } from "./figure.ts";
import { reversed, type Ring, signedArea } from "./rings.ts";
import { trianglesOf } from "./triangles.ts";

/** A turn of less than this many radians counts as straight. */
const MIN_TURN = 1e-6;

/**
 * Every sum of a point of one figure and a point of the other. Clipper2's own function sums only boundaries, with
 * a quadrilateral for each pair of edges. This hands it one loop for each ring and convex part instead.
 */
export function minkowskiSum(one: Figure, other: Figure): Figure {
  if (one.isEmpty || other.isEmpty) return Figure.EMPTY;

  // The brush is cut into convex parts, so it is whichever figure gives fewer.
  const cost = (figure: Figure) => figure.convex ? 0 : figure.points.length;
  const [brush, figure] = cost(one) < cost(other) ? [one, other] : [other, one];
  const rings = figure.rings();
  const parts = convexParts(brush);
  const points = parts.length * figure.next.length + rings.length * brush.next.length;
  if (points > MAX_MINKOWSKI_POINTS) {
    throw new RangeError(
      `Cannot sum or separate shapes of ${one.next.length} and ${other.next.length} corners: that takes ${points} ` +
        `points, and the limit is ${MAX_MINKOWSKI_POINTS}; simplify them, or make one convex`,
    );
  }

  const loops: Ring[] = [];
  for (const part of parts) {
    for (const ring of rings) {
      loops.push(convolve(ring, part));
      // Where the part covers a whole hole, the hole's loop takes away one winding too many.
      if (signedArea(ring) < 0) loops.push(translated(part, ring[0], ring[1]));
    }
  }
  return new Figure(clip("union", loops, [], "positive"));
}

function translated(ring: Ring, x: number, y: number): Ring {
  return ring.map((value, i) => value + (i % 2 === 0 ? x : y));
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
  let inX = ring[0] - ring[count - 2];
  let inY = ring[1] - ring[count - 1];
  let vertex = outermost(brush, inX, inY);
  for (let i = 0; i < count; i += 2) {
    const outX = ring[(i + 2) % count] - ring[i];
    const outY = ring[(i + 3) % count] - ring[i + 1];
    const goal = outermost(brush, outX, outY);

    // At a corner the brush's vertices are passed in the direction of the turn. Rounding could make a turn of
    // nearly nothing go the long way round, so one to a neighbouring vertex is always taken directly.
    const dot = inX * outX + inY * outY;
    const isStraight = dot > 0 && Math.abs(inX * outY - inY * outX) < MIN_TURN * dot;
    const isShorterForwards = (goal - vertex + size) % size <= size / 2;
    const forwards = isStraight ? isShorterForwards : inX * outY > inY * outX;
    const step = forwards ? 2 : size - 2;

    loop.push(ring[i] + brush[vertex], ring[i + 1] + brush[vertex + 1]);
    while (vertex !== goal) {
      vertex = (vertex + step) % size;
      loop.push(ring[i] + brush[vertex], ring[i + 1] + brush[vertex + 1]);
    }
    inX = outX;
    inY = outY;
  }
  return loop;
}

/** The vertex of a brush that lies furthest to the left of the direction (dx, dy). */
function outermost(brush: Ring, dx: number, dy: number): number {
  let best = 0;
  for (let i = 2; i < brush.length; i += 2) {
    if ((brush[i] - brush[best]) * dy > (brush[i + 1] - brush[best + 1]) * dx) best = i;
  }
  return best;
}
