// Whether two figures overlap. The answer is always that of `Area.intersect`: the direct test answers only when
// it has proof, either a gap between the boundaries or a disc that lies within both, and otherwise asks Clipper2.

import type { Box } from "../area/box.ts";
import type { Figure } from "../area/figure.ts";
import { gridFor, safeRadius } from "../area/grid.ts";
import { intersect } from "../area/intersect.ts";

/** After this many crossings have yielded no disc, the overlap is probably a sliver. */
const MAX_TRIES = 6;
/** Past this many rings, it is faster to search for those near a smaller figure than to try each. */
const MAX_TRIED_RINGS = 16;
/** Past this many edges of one figure, it is faster to search for those near each edge of the other. */
const MAX_TRIED_EDGES = 256;

// Scratch space, so that a test allocates nothing. Numbers go between functions in objects for the same reason.
// The fields start as fractions, so that V8 stores them as doubles from the first.
const edgesOfA: number[] = [];
const edgesOfB: number[] = [];
const edgesNearby: number[] = [];
/** Where the boxes of the two figures overlap. */
const shared: Box = { left: 0.5, top: 0.5, right: 0.5, bottom: 0.5 };
const near: Box = { ...shared };
/** The disc that may prove an overlap. */
const disc = { x: 0.5, y: 0.5, radius: 0.5 };
/** Edges that are further apart than this do not meet, however they are rounded. */
const precision = { gap: 0.5 };

/** Whether the overlap of two figures encloses space. Touching does not count. */
export function overlaps(a: Figure, b: Figure): boolean {
  const left = Math.max(a.left, b.left);
  const right = Math.min(a.right, b.right);
  const top = Math.max(a.top, b.top);
  const bottom = Math.min(a.bottom, b.bottom);
  if (!(left < right && top < bottom)) return false;

  const grid = gridFor(Math.max(a.magnitude, b.magnitude));
  const gap = 8 * grid;
  precision.gap = gap;
  disc.radius = safeRadius(grid, a.perimeter + b.perimeter);
  shared.left = left - gap;
  shared.top = top - gap;
  shared.right = right + gap;
  shared.bottom = bottom + gap;

  const boundaries = compareBoundaries(a, b);
  if (boundaries === "cross") return true;
  if (boundaries === "doubtful") {
    disc.x = (left + right) / 2;
    disc.y = (top + bottom) / 2;
  } else if (!findNestedRing(a, b) && !findNestedRing(b, a)) {
    return false;
  }

  if (containsDisc(a, disc) && containsDisc(b, disc)) return true;
  return intersect(a, b).length > 0;
}

/** Tests the edges that reach into `shared` against each other. "apart" and "cross" are proven. */
function compareBoundaries(a: Figure, b: Figure): "apart" | "cross" | "doubtful" {
  const countA = a.edgesIn(shared, edgesOfA);
  if (countA === 0) return "apart";
  let countB = b.edgesIn(shared, edgesOfB);
  const searchesPerEdge = countB > MAX_TRIED_EDGES;

  const { gap } = precision;
  const pointsA = a.points;
  const pointsB = b.points;
  let doubtful = false;
  let tries = 0;
  for (let i = 0; i < countA && tries < MAX_TRIES; i++) {
    // The edge of a starts at (ax, ay) and runs along u.
    const startA = edgesOfA[i];
    const endA = a.next[startA >> 1];
    const ax = pointsA[startA];
    const ay = pointsA[startA + 1];
    const ux = pointsA[endA] - ax;
    const uy = pointsA[endA + 1] - ay;
    // Products with u are distances times its length, so the gap is scaled likewise.
    const gapA = gap * (Math.abs(ux) + Math.abs(uy));

    if (searchesPerEdge) {
      near.left = Math.min(ax, pointsA[endA]) - gap;
      near.top = Math.min(ay, pointsA[endA + 1]) - gap;
      near.right = Math.max(ax, pointsA[endA]) + gap;
      near.bottom = Math.max(ay, pointsA[endA + 1]) + gap;
      countB = b.edgesIn(near, edgesOfB);
    }

    for (let j = 0; j < countB; j++) {
      // The edge of b starts at w from there, and runs along v.
      const startB = edgesOfB[j];
      const endB = b.next[startB >> 1];
      const wx = pointsB[startB] - ax;
      const wy = pointsB[startB + 1] - ay;
      const vx = pointsB[endB] - pointsB[startB];
      const vy = pointsB[endB + 1] - pointsB[startB + 1];
      const cross = ux * vy - uy * vx;

      // Each edge's ends are measured against the other's line. Two clearly on one side prove a gap.
      const sideB0 = ux * wy - uy * wx;
      const sideB1 = sideB0 + cross;
      if (sideB0 > gapA && sideB1 > gapA) continue;
      if (sideB0 < -gapA && sideB1 < -gapA) continue;
      const sideA0 = vy * wx - vx * wy;
      const sideA1 = sideA0 - cross;
      const gapB = gap * (Math.abs(vx) + Math.abs(vy));
      if (sideA0 > gapB && sideA1 > gapB) continue;
      if (sideA0 < -gapB && sideA1 < -gapB) continue;

      // So do edges on one line that stop short of each other.
      const along0 = ux * wx + uy * wy;
      const along1 = along0 + ux * vx + uy * vy;
      const squaredLengthA = ux * ux + uy * uy;
      if (Math.max(along0, along1) < -gapA || Math.min(along0, along1) > squaredLengthA + gapA) continue;

      doubtful = true;
      // Edges cross only if each has its ends on both sides of the other.
      if (sideA0 * sideA1 >= 0 || sideB0 * sideB1 >= 0) continue;

      // From the crossing, step into the wedge that is inside both until two radii clear of each edge.
      const step = 2 * disc.radius / cross;
      const alongA = sideA0 / cross - step * Math.sqrt(vx * vx + vy * vy);
      const alongB = step * Math.sqrt(squaredLengthA);
      disc.x = ax + ux * alongA + vx * alongB;
      disc.y = ay + uy * alongA + vy * alongB;
      if (containsDisc(a, disc) && containsDisc(b, disc)) return "cross";
      tries++;
    }
  }
  return doubtful ? "doubtful" : "apart";
}

/** Given that the boundaries never meet, finds a ring of `inner` that lies in `outer`, and puts the disc beside it. */
function findNestedRing(inner: Figure, outer: Figure): boolean {
  const { points, next, starts } = inner;
  const searches = starts.length > MAX_TRIED_RINGS && points.length > outer.points.length;
  const vertices = searches ? edgesNearby : starts;
  const count = searches ? inner.edgesIn(outer, edgesNearby) : starts.length;

  for (let i = 0; i < count; i++) {
    const start = vertices[i];
    const x = points[start];
    const y = points[start + 1];
    if (x < outer.left || x > outer.right || y < outer.top || y > outer.bottom) continue;
    if (!outer.contains(x, y)) continue;

    // The disc goes two radii inwards from the middle of the edge.
    const end = next[start >> 1];
    const dx = points[end] - x;
    const dy = points[end + 1] - y;
    const step = 2 * disc.radius / Math.sqrt(dx * dx + dy * dy);
    disc.x = x + dx / 2 - dy * step;
    disc.y = y + dy / 2 + dx * step;
    return true;
  }
  return false;
}

/** Whether all of a disc lies inside a figure. */
export function containsDisc(figure: Figure, { x, y, radius }: typeof disc): boolean {
  if (!figure.contains(x, y)) return false;

  near.left = x - radius;
  near.top = y - radius;
  near.right = x + radius;
  near.bottom = y + radius;
  const { points, next } = figure;
  const count = figure.edgesIn(near, edgesNearby);
  for (let i = count - 1; i >= 0; i--) {
    const start = edgesNearby[i];
    const end = next[start >> 1];
    const dx = points[end] - points[start];
    const dy = points[end + 1] - points[start + 1];
    // The centre's distance from the edge's line, times the edge's length.
    const cross = dx * (y - points[start + 1]) - dy * (x - points[start]);
    if (cross * cross <= radius * radius * (dx * dx + dy * dy)) return false;
  }
  return true;
}
