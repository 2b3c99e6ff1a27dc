import earcut from "earcut";
import { Figure } from "./figure.ts";
import { piecesOf } from "./pieces.ts";
import { boxOfRings, cornerCountOf, reachesInto, type Ring } from "./rings.ts";
import { cutTrapezoids } from "./trapezoids.ts";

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
  const holeCount = rings.length - 1;
  if (cornerCountOf(rings) * holeCount <= MAX_EARCUT_WORK) return cutEars(rings, triangles);
  cutTrapezoids(new Figure(rings), triangles);
  return true;
}

/**
 * Clockwise triangles that cover a ring that does not touch itself, as three corners each. It gives null unless they
 * use every corner: earcut passes over those that come to lie in a straight line.
 */
export function earsOf(ring: Ring): number[] | null {
  const corners = earcut(ring);
  const triangleCount = ring.length / 2 - 2;
  if (corners.length !== triangleCount * 3) return null;

  for (let i = 0; i < corners.length; i += 3) {
    const a = corners[i] * 2;
    const b = corners[i + 1] * 2;
    const c = corners[i + 2] * 2;
    const isAnticlockwise =
      (ring[b] - ring[a]) * (ring[c + 1] - ring[a + 1]) < (ring[c] - ring[a]) * (ring[b + 1] - ring[a + 1]);
    if (isAnticlockwise) return null;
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
  const balance = new AreaBalance(points);
  for (const ring of rings) {
    const first = points.length;
    if (first > 0) holes.push(first / 2);
    for (const value of ring) points.push(value);
    for (let i = first + 4; i < points.length; i += 2) balance.add(first, i - 2, i);
  }

  const indices = earcut(points, holes);
  for (let i = 0; i < indices.length; i += 3) {
    const a = indices[i] * 2;
    const b = indices[i + 1] * 2;
    const c = indices[i + 2] * 2;
    triangles.push(points[a], points[a + 1], points[b], points[b + 1], points[c], points[c + 1]);
    balance.remove(a, b, c);
  }
  return balance.isZero;
}

/** The area and the moment of some triangles, less those of others. A corner is the index of its x in `points`. */
class AreaBalance {
  readonly #points: readonly number[];
  #area = 0;
  #moment = 0;
  /** The same sums without signs, which say how much rounding to expect. */
  #areaScale = 0;
  #momentScale = 0;

  constructor(points: readonly number[]) {
    this.#points = points;
  }

  get isZero(): boolean {
    return Math.abs(this.#area) <= this.#areaScale * 1e-9 && Math.abs(this.#moment) <= this.#momentScale * 1e-6;
  }

  /** An anticlockwise triangle counts as negative. */
  add(a: number, b: number, c: number): void {
    this.#count(this.#doubleArea(a, b, c), this.#arm(a, b, c));
  }

  /** Takes a triangle away, whichever way it runs. */
  remove(a: number, b: number, c: number): void {
    this.#count(-Math.abs(this.#doubleArea(a, b, c)), this.#arm(a, b, c));
  }

  #count(area: number, arm: number): void {
    this.#area += area;
    this.#moment += area * arm;
    this.#areaScale += Math.abs(area);
    this.#momentScale += Math.abs(area * arm);
  }

  #doubleArea(a: number, b: number, c: number): number {
    const points = this.#points;
    const x = points[a];
    const y = points[a + 1];
    return (points[b] - x) * (points[c + 1] - y) - (points[c] - x) * (points[b + 1] - y);
  }

  /** How far a triangle's centre lies along an irrational direction, in which errors on a lattice cannot cancel. */
  #arm(a: number, b: number, c: number): number {
    const points = this.#points;
    const x = points[a] + points[b] + points[c] - 3 * points[0];
    const y = points[a + 1] + points[b + 1] + points[c + 1] - 3 * points[1];
    return x + y * Math.E;
  }
}
