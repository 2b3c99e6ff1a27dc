// Triangulation by a sweep. It gives more triangles than earcut, but copes with any rings.

import type { Figure } from "./figure.ts";

/** An edge from its upper end to its lower one. */
interface Edge {
  readonly x0: number;
  readonly y0: number;
  readonly x1: number;
  readonly y1: number;
}

/** Sweeps downwards, and fills between each two neighbouring edges for as long as they stay neighbours. */
export function cutTrapezoids(figure: Figure, triangles: number[]): void {
  const waiting = edgesFromBottom(figure);
  const levels = levelsOf(figure);
  // The trapezoids whose bottom has not been reached, by their left edge.
  const open = new Map<Edge, { right: Edge; top: number }>();
  let active: Edge[] = [];

  levels.forEach((y, level) => {
    active = active.filter((edge) => edge.y1 > y);
    while (waiting.at(-1)?.y0 === y) active.push(waiting.pop()!);
    const middle = (y + levels[level + 1]) / 2;
    active.sort((one, other) => xAt(one, middle) - xAt(other, middle));

    const rightOf = new Map<Edge, Edge>();
    for (let i = 0; i < active.length; i += 2) rightOf.set(active[i], active[i + 1]);

    for (const [left, { right, top }] of open) {
      if (rightOf.get(left) === right) continue;
      open.delete(left);
      appendTrapezoid(triangles, left, right, top, y);
    }
    for (const [left, right] of rightOf) {
      if (!open.has(left)) open.set(left, { right, top: y });
    }
  });
}

/** The edges that are not level, with the one that starts highest last. */
function edgesFromBottom({ points, next }: Figure): Edge[] {
  const edges: Edge[] = [];
  for (let from = 0; from < points.length; from += 2) {
    const to = next[from >> 1];
    const runsDown = points[from + 1] < points[to + 1];
    const upper = runsDown ? from : to;
    const lower = runsDown ? to : from;
    const edge = { x0: points[upper], y0: points[upper + 1], x1: points[lower], y1: points[lower + 1] };
    if (edge.y0 < edge.y1) edges.push(edge);
  }
  return edges.sort((one, other) => other.y0 - one.y0);
}

/** Each y at which there is a vertex, from the top down. */
function levelsOf({ points }: Figure): number[] {
  const levels = new Set(points.filter((_, i) => i % 2 === 1));
  return [...levels].sort((one, other) => one - other);
}

function xAt({ x0, y0, x1, y1 }: Edge, y: number): number {
  return y === y1 ? x1 : x0 + (y - y0) / (y1 - y0) * (x1 - x0);
}

/** Two triangles, or one if it ends in a point. */
function appendTrapezoid(triangles: number[], left: Edge, right: Edge, top: number, bottom: number): void {
  const topLeft = xAt(left, top);
  const topRight = xAt(right, top);
  const bottomLeft = xAt(left, bottom);
  const bottomRight = xAt(right, bottom);
  if (topLeft < topRight) triangles.push(topLeft, top, topRight, top, bottomLeft, bottom);
  if (bottomLeft < bottomRight) triangles.push(bottomLeft, bottom, topRight, top, bottomRight, bottom);
}
