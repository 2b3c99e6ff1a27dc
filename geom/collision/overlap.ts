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

// Scratch space, so that a test allocates nothing. Numbers go between functions in objects for the same reason.
const edgesOfA: number[] = [];
const edgesOfB: number[] = [];
const edgesNearby: number[] = [];
const shared: Box = { left: 0.5, top: 0.5, right: 0.5, bottom: 0.5 };
const near: Box = { ...shared };
const disc = { x: 0.5, y: 0.5, radius: 0.5 };

export function overlaps(a: Figure, b: Figure): boolean {
  const left = Math.max(a.left, b.left);
  const right = Math.min(a.right, b.right);
  const top = Math.max(a.top, b.top);
  const bottom = Math.min(a.bottom, b.bottom);
  if (!(left < right && top < bottom)) return false;

  const grid = gridFor(Math.max(a.magnitude, b.magnitude));
  const gap = 8 * grid;
  disc.radius = safeRadius(grid, a.perimeter + b.perimeter);
  shared.left = left - gap;
  shared.top = top - gap;
  shared.right = right + gap;
  shared.bottom = bottom + gap;

  const p = a.points;
  const q = b.points;
  const countA = a.edgesIn(shared, edgesOfA);
  let countB = countA === 0 ? 0 : b.edgesIn(shared, edgesOfB);
  let doubtful = false;
  let tries = 0;
  const narrow = countB > 256;
  for (let m = 0; m < countA && tries < MAX_TRIES; m++) {
    const i = edgesOfA[m];
    const i1 = a.next[i >> 1];
    const ax = p[i];
    const ay = p[i + 1];
    const ux = p[i1] - ax;
    const uy = p[i1 + 1] - ay;
    const reachA = gap * (Math.abs(ux) + Math.abs(uy));
    if (narrow) {
      near.left = Math.min(ax, p[i1]) - gap;
      near.top = Math.min(ay, p[i1 + 1]) - gap;
      near.right = Math.max(ax, p[i1]) + gap;
      near.bottom = Math.max(ay, p[i1 + 1]) + gap;
      countB = b.edgesIn(near, edgesOfB);
    }
    for (let n = 0; n < countB; n++) {
      // Each edge's ends are measured against the other's line. Two clearly on one side prove a gap.
      const j = edgesOfB[n];
      const j1 = b.next[j >> 1];
      const wx = q[j] - ax;
      const wy = q[j + 1] - ay;
      const vx = q[j1] - q[j];
      const vy = q[j1 + 1] - q[j + 1];
      const cross = ux * vy - uy * vx;
      const b0 = ux * wy - uy * wx;
      const b1 = b0 + cross;
      if (b0 > reachA && b1 > reachA || b0 < -reachA && b1 < -reachA) continue;
      const a0 = vy * wx - vx * wy;
      const a1 = a0 - cross;
      const reachB = gap * (Math.abs(vx) + Math.abs(vy));
      if (a0 > reachB && a1 > reachB || a0 < -reachB && a1 < -reachB) continue;
      // So do edges on one line that stop short of each other.
      const along0 = ux * wx + uy * wy;
      const along1 = along0 + ux * vx + uy * vy;
      const square = ux * ux + uy * uy;
      if (Math.max(along0, along1) < -reachA || Math.min(along0, along1) > square + reachA) continue;

      doubtful = true;
      if (a0 * a1 >= 0 || b0 * b1 >= 0) continue;
      // From the crossing, step into the wedge that is inside both until two radii clear of each edge.
      const step = 2 * disc.radius / cross;
      const alongA = a0 / cross - step * Math.sqrt(vx * vx + vy * vy);
      const alongB = step * Math.sqrt(square);
      disc.x = ax + ux * alongA + vx * alongB;
      disc.y = ay + uy * alongA + vy * alongB;
      if (holds(a, disc) && holds(b, disc)) return true;
      tries++;
    }
  }

  if (doubtful) {
    disc.x = (left + right) / 2;
    disc.y = (top + bottom) / 2;
  } else if (!findNestedRing(a, b) && !findNestedRing(b, a)) {
    return false;
  }
  return holds(a, disc) && holds(b, disc) || intersect(a, b).length > 0;
}

/** Given that the boundaries never meet, finds a ring of `inner` that lies in `outer`, and puts the disc beside it. */
function findNestedRing(inner: Figure, outer: Figure): boolean {
  const { points, next, starts } = inner;
  const searches = starts.length > MAX_TRIED_RINGS && points.length > outer.points.length;
  const vertices = searches ? edgesNearby : starts;
  const count = searches ? inner.edgesIn(outer, edgesNearby) : starts.length;
  for (let n = 0; n < count; n++) {
    const i = vertices[n];
    const x = points[i];
    const y = points[i + 1];
    if (x < outer.left || x > outer.right || y < outer.top || y > outer.bottom || !outer.contains(x, y)) continue;
    const j = next[i >> 1];
    const dx = points[j] - x;
    const dy = points[j + 1] - y;
    const step = 2 * disc.radius / Math.sqrt(dx * dx + dy * dy);
    disc.x = x + dx / 2 - dy * step;
    disc.y = y + dy / 2 + dx * step;
    return true;
  }
  return false;
}

/** Whether all of a disc lies inside a figure. */
export function holds(figure: Figure, { x, y, radius }: typeof disc): boolean {
  if (!figure.contains(x, y)) return false;
  near.left = x - radius;
  near.top = y - radius;
  near.right = x + radius;
  near.bottom = y + radius;
  const { points, next } = figure;
  for (let n = figure.edgesIn(near, edgesNearby) - 1; n >= 0; n--) {
    const i = edgesNearby[n];
    const j = next[i >> 1];
    const dx = points[j] - points[i];
    const dy = points[j + 1] - points[i + 1];
    const cross = dx * (y - points[i + 1]) - dy * (x - points[i]);
    if (cross * cross <= radius * radius * (dx * dx + dy * dy)) return false;
  }
  return true;
}
