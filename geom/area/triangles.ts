import earcut from "earcut";
import { Figure } from "./figure.ts";
import { piecesOf } from "./pieces.ts";
import { boxOfRings, reachesInto, type Ring } from "./rings.ts";

/** Earcut looks at every corner for each hole. Past this product, which takes about a second, trapezoids are used. */
const MAX_EARCUT_WORK = 1e8;

/** Clockwise triangles that cover a figure once, as six coordinates each. */
export function trianglesOf(figure: Figure): number[] {
  const pieces = piecesOf(figure);
  const triangles: number[] = [];
  const failed = new Set(pieces.filter((rings) => !cutPiece(rings, triangles)));
  if (failed.size === 0) return triangles;

  // Clipper2 may return a ring that crosses itself, with a loop that stands for a hole in a neighbouring piece. So
  // the pieces near one that failed are cut together with it.
  const doubtful = boxOfRings([...failed].flat());
  const near: Ring[][] = [];
  triangles.length = 0;
  for (const rings of pieces) {
    if (reachesInto(rings[0], doubtful)) near.push(rings);
    else cutPiece(rings, triangles);
  }
  cutTrapezoids(new Figure(near.flat()), triangles);
  return triangles;
}

/** Appends the triangles of an outer ring and its holes, and returns whether they are right. */
function cutPiece(rings: readonly Ring[], triangles: number[]): boolean {
  const corners = rings.reduce((sum, ring) => sum + ring.length / 2, 0);
  if (corners * (rings.length - 1) <= MAX_EARCUT_WORK) return cutEars(rings, triangles);
  cutTrapezoids(new Figure(rings), triangles);
  return true;
}

/**
 * Clockwise triangles that cover a ring that does not touch itself, as three corners each. It gives null unless they
 * use every corner: earcut passes over those that come to lie in a straight line.
 */
export function earsOf(ring: Ring): number[] | null {
  const corners = earcut(ring);
  if (corners.length !== (ring.length / 2 - 2) * 3) return null;
  for (let i = 0; i < corners.length; i += 3) {
    const a = corners[i] * 2;
    const b = corners[i + 1] * 2;
    const c = corners[i + 2] * 2;
    if ((ring[b] - ring[a]) * (ring[c + 1] - ring[a + 1]) < (ring[c] - ring[a]) * (ring[b + 1] - ring[a + 1])) {
      return null;
    }
  }
  return corners;
}

/**
 * Appends earcut's triangles, and returns whether they are right. It can go wrong on a ring that touches itself,
 * which Clipper2 may return. They then differ from the rings in their area or their centre of mass.
 */
function cutEars(rings: readonly Ring[], triangles: number[]): boolean {
  const points: number[] = [];
  const holes: number[] = [];
  let area = 0;
  let moment = 0;
  let areaScale = 0;
  let momentScale = 0;
  const weigh = (a: number, b: number, c: number, remove: boolean) => {
    const x = points[a];
    const y = points[a + 1];
    const signed = (points[b] - x) * (points[c + 1] - y) - (points[c] - x) * (points[b + 1] - y);
    const own = remove ? -Math.abs(signed) : signed;
    const arm = x + points[b] + points[c] - 3 * points[0] +
      (y + points[b + 1] + points[c + 1] - 3 * points[1]) * Math.E;
    area += own;
    moment += own * arm;
    areaScale += Math.abs(own);
    momentScale += Math.abs(own * arm);
  };
  for (const ring of rings) {
    const first = points.length;
    if (first > 0) holes.push(first / 2);
    for (const value of ring) points.push(value);
    for (let i = first + 4; i < points.length; i += 2) weigh(first, i - 2, i, false);
  }
  const indices = earcut(points, holes);
  for (let i = 0; i < indices.length; i += 3) {
    const a = indices[i] * 2;
    const b = indices[i + 1] * 2;
    const c = indices[i + 2] * 2;
    triangles.push(points[a], points[a + 1], points[b], points[b + 1], points[c], points[c + 1]);
    weigh(a, b, c, true);
  }
  return Math.abs(area) <= areaScale * 1e-9 && Math.abs(moment) <= momentScale * 1e-6;
}

/** Sweeps downwards, and fills between each two neighbouring edges for as long as they stay neighbours. */
function cutTrapezoids({ points, next }: Figure, triangles: number[]): void {
  const edges = next.map((to, i) => points[i * 2 + 1] < points[to + 1] ? [i * 2, to] : [to, i * 2])
    .map(([i, j]) => ({ x0: points[i], y0: points[i + 1], x1: points[j], y1: points[j + 1] }))
    .filter(({ y0, y1 }) => y0 < y1).sort((one, other) => other.y0 - one.y0);
  type Edge = typeof edges[number];
  const xAt = ({ x0, y0, x1, y1 }: Edge, y: number) => y === y1 ? x1 : x0 + (y - y0) / (y1 - y0) * (x1 - x0);
  const levels = [...new Set(points.filter((_, i) => i & 1))].sort((one, other) => one - other);
  const open = new Map<Edge, { right: Edge; top: number }>();
  let active: Edge[] = [];

  levels.forEach((y, level) => {
    const middle = (y + levels[level + 1]) / 2;
    const partners = new Map<Edge, Edge>();
    active = active.filter((edge) => edge.y1 > y);
    while (edges.at(-1)?.y0 === y) active.push(edges.pop()!);
    active.sort((one, other) => xAt(one, middle) - xAt(other, middle));
    for (let i = 0; i < active.length; i += 2) partners.set(active[i], active[i + 1]);

    for (const [left, { right, top }] of open) {
      if (partners.get(left) === right) continue;
      open.delete(left);
      const topLeft = xAt(left, top);
      const topRight = xAt(right, top);
      const bottomLeft = xAt(left, y);
      const bottomRight = xAt(right, y);
      if (topLeft < topRight) triangles.push(topLeft, top, topRight, top, bottomLeft, y);
      if (bottomLeft < bottomRight) triangles.push(bottomLeft, y, topRight, top, bottomRight, y);
    }
    for (const [left, right] of partners) if (!open.has(left)) open.set(left, { right, top: y });
  });
}
