// Where a corner of one triangle lies in the middle of another's side, the GPU rounds it off that side, and leaves a
// crack or an overlap. Earcut makes such T-junctions wherever corners line up, and so do pieces that touch. They are
// removed by splitting the side at the corner.

import { gridFor } from "../../geom/area/grid.ts";
import { longerSide } from "../../geom/area/box.ts";
import { boxOfRings, magnitudeOf } from "../../geom/area/rings.ts";
import { firstIndex } from "../../core/math/binary_search.ts";
import { nextEdge, NO_TWIN, twinsOf } from "./half_edges.ts";

/** Sides whose directions differ by less than this many radians may lie on one line. */
const SAME_ANGLE = 1e-7;
/** Angles are counted from this one, which no likely side has, so that parallel sides never sort to opposite ends. */
const FIRST_ANGLE = 1;
/** A corner lies on a side if it is within this many steps of Clipper2's grid. */
const GRID_STEPS = 64;

const NO_CORNERS: readonly number[] = [];

/** The x and y of each vertex, and three vertices for each triangle. */
export interface Triangulation {
  readonly points: number[];
  readonly triangles: number[];
}

/** An edge without a twin. */
interface Side {
  readonly edge: number;
  readonly from: number;
  readonly to: number;
  /** From 0 to π, whichever way it runs. */
  readonly angle: number;
  /** How far its line passes from the first vertex. */
  offset: number;
}

/** Takes triangles as six coordinates each, and gives them shared vertices and no T-junctions. */
export function stitch(coordinates: readonly number[]): Triangulation {
  const { points, triangles } = weld(coordinates);
  const junctions = findJunctions(points, triangles);
  if (junctions.size === 0) return { points, triangles };

  const split: number[] = [];
  for (let at = 0; at < triangles.length; at += 3) {
    const onSides = [at, at + 1, at + 2].map((edge) => junctions.get(edge) ?? NO_CORNERS);
    splitTriangle(triangles.slice(at, at + 3), onSides, split);
  }
  return { points, triangles: split };
}

function weld(coordinates: readonly number[]): Triangulation {
  const points: number[] = [];
  const triangles: number[] = [];
  // Vertices with the same hash form a chain.
  const latest = new Map<number, number>();
  const earlier: number[] = [];
  for (let i = 0; i < coordinates.length; i += 2) {
    const x = coordinates[i];
    const y = coordinates[i + 1];
    const hash = x + y * Math.PI;
    const first = latest.get(hash) ?? -1;
    let vertex = first;
    while (vertex >= 0 && (points[vertex * 2] !== x || points[vertex * 2 + 1] !== y)) vertex = earlier[vertex];
    if (vertex < 0) {
      vertex = earlier.length;
      earlier.push(first);
      points.push(x, y);
      latest.set(hash, vertex);
    }
    triangles.push(vertex);
  }
  return { points, triangles };
}

/** By edge, the vertices that lie on it, in order. Sorting sides by their lines keeps the search from being quadratic. */
function findJunctions(points: readonly number[], triangles: readonly number[]): Map<number, number[]> {
  const junctions = new Map<number, number[]>();
  const size = longerSide(boxOfRings([points]));
  const epsilon = GRID_STEPS * gridFor(magnitudeOf([points]));
  for (const parallel of clusters(sidesOf(points, triangles), (side) => side.angle, SAME_ANGLE)) {
    const cos = Math.cos(parallel[0].angle + FIRST_ANGLE);
    const sin = Math.sin(parallel[0].angle + FIRST_ANGLE);
    for (const side of parallel) {
      side.offset = (points[side.from * 2 + 1] - points[1]) * cos - (points[side.from * 2] - points[0]) * sin;
    }
    const along = (vertex: number) => points[vertex * 2] * cos + points[vertex * 2 + 1] * sin;
    for (const line of clusters(parallel, (side) => side.offset, 4 * SAME_ANGLE * size + epsilon)) {
      const ends = [...new Set(line.flatMap(({ from, to }) => [from, to]))];
      ends.sort((one, other) => along(one) - along(other));
      for (const side of line) {
        const between = verticesBetween(side, ends, along).filter((end) => distanceTo(side, end, points) <= epsilon);
        if (between.length > 0) junctions.set(side.edge, between);
      }
    }
  }
  return junctions;
}

function sidesOf(points: readonly number[], triangles: readonly number[]): Side[] {
  const twins = twinsOf(triangles, points.length / 2);
  const sides: Side[] = [];
  for (let edge = 0; edge < triangles.length; edge++) {
    if (twins[edge] !== NO_TWIN) continue;
    const from = triangles[edge];
    const to = triangles[nextEdge(edge)];
    const direction = Math.atan2(points[to * 2 + 1] - points[from * 2 + 1], points[to * 2] - points[from * 2]);
    sides.push({ edge, from, to, angle: (direction - FIRST_ANGLE + 2 * Math.PI) % Math.PI, offset: 0 });
  }
  return sides;
}

/** Sorts sides by a value, and gives the runs of two or more in which it never jumps by more than `gap`. */
function clusters(sides: Side[], valueOf: (side: Side) => number, gap: number): Side[][] {
  sides.sort((one, other) => valueOf(one) - valueOf(other));
  const runs: Side[][] = [];
  let start = 0;
  for (let end = 1; end <= sides.length; end++) {
    if (end < sides.length && valueOf(sides[end]) - valueOf(sides[end - 1]) <= gap) continue;
    if (end - start > 1) runs.push(sides.slice(start, end));
    start = end;
  }
  return runs;
}

/** Those of `sorted` that lie between a side's ends as `along` measures them, from its start to its end. */
function verticesBetween({ from, to }: Side, sorted: readonly number[], along: (vertex: number) => number): number[] {
  const low = Math.min(along(from), along(to));
  const high = Math.max(along(from), along(to));
  const start = firstIndex(sorted.length, (i) => along(sorted[i]) > low);
  const end = firstIndex(sorted.length, (i) => along(sorted[i]) >= high);
  const between = sorted.slice(start, end);
  return along(from) < along(to) ? between : between.reverse();
}

function distanceTo({ from, to }: Side, vertex: number, points: readonly number[]): number {
  const x = points[from * 2];
  const y = points[from * 2 + 1];
  const dx = points[to * 2] - x;
  const dy = points[to * 2 + 1] - y;
  return Math.abs(dx * (points[vertex * 2 + 1] - y) - dy * (points[vertex * 2] - x)) / Math.hypot(dx, dy);
}

/** Appends the parts of a triangle. `onSides` has the vertices on the side that starts at each corner. */
function splitTriangle(corners: readonly number[], onSides: readonly (readonly number[])[], parts: number[]): void {
  const side = onSides.findIndex((vertices) => vertices.length > 0);
  if (side < 0) {
    parts.push(corners[0], corners[1], corners[2]);
    return;
  }
  const second = (side + 1) % 3;
  const third = (side + 2) % 3;
  const middle = onSides[side].length >> 1;
  const vertex = onSides[side][middle];
  const before = onSides[side].slice(0, middle);
  const after = onSides[side].slice(middle + 1);
  splitTriangle([corners[side], vertex, corners[third]], [before, NO_CORNERS, onSides[third]], parts);
  splitTriangle([vertex, corners[second], corners[third]], [after, onSides[second], NO_CORNERS], parts);
}
