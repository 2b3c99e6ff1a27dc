// Where a corner of one triangle lies in the middle of another's side, the GPU rounds it off that side, and leaves a
// crack or an overlap. Earcut makes such T-junctions wherever corners line up, and so do pieces that touch. They are
// removed by splitting the side at the corner.

import { firstIndex } from "../../core/math/binary_search.ts";
import { longerSide } from "../../geom/area/box.ts";
import { gridFor } from "../../geom/area/grid.ts";
import { boxOfRings, magnitudeOf } from "../../geom/area/rings.ts";
import { nextEdge, NO_TWIN, twinsOf } from "./half_edges.ts";
import { HashChains, NO_ENTRY } from "./hash_chains.ts";

/** Sides whose `line` differs by less than this may lie on one line. */
const SAME_LINE = 2e-7;
/** Directions are taken within a right angle of this one. No likely side is square to it, and so on the border. */
const AHEAD = { x: Math.cos(1), y: Math.sin(1) };
/** Any number that is no simple fraction, so that lines of a regular pattern do not get the same `line`. */
const OFFSET_WEIGHT = Math.LN2 / 7;
/** A corner lies on a side if it is within this many steps of Clipper2's grid. */
const GRID_STEPS = 64;

const NO_CORNERS: readonly number[] = [];
const DOUBLE = new Float64Array(1);
const DOUBLE_WORDS = new Int32Array(DOUBLE.buffer);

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
  /** Mixes its direction and its distance from the first vertex, so that sides on one line have the same. */
  readonly line: number;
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
  const known = new HashChains(coordinates.length / 2);
  for (let i = 0; i < coordinates.length; i += 2) {
    const x = coordinates[i];
    const y = coordinates[i + 1];
    const hash = hashOf(x + y * Math.PI);
    let vertex = known.first(hash);
    while (vertex !== NO_ENTRY && (points[vertex * 2] !== x || points[vertex * 2 + 1] !== y)) {
      vertex = known.next(vertex);
    }
    if (vertex === NO_ENTRY) {
      vertex = points.length / 2;
      points.push(x, y);
      known.add(hash, vertex);
    }
    triangles.push(vertex);
  }
  return { points, triangles };
}

function hashOf(value: number): number {
  // Adding 0 turns -0 into 0.
  DOUBLE[0] = value + 0;
  return DOUBLE_WORDS[0] ^ DOUBLE_WORDS[1];
}

/** By edge, the vertices that lie on it, in order. Sorting sides by their lines keeps the search from being quadratic. */
function findJunctions(points: readonly number[], triangles: readonly number[]): Map<number, number[]> {
  const junctions = new Map<number, number[]>();
  const epsilon = GRID_STEPS * gridFor(magnitudeOf([points]));
  for (const line of sharedLines(sidesOf(points, triangles))) {
    const dx = points[line[0].to * 2] - points[line[0].from * 2];
    const dy = points[line[0].to * 2 + 1] - points[line[0].from * 2 + 1];
    const along = (vertex: number) => points[vertex * 2] * dx + points[vertex * 2 + 1] * dy;
    const ends = [...new Set(line.flatMap(({ from, to }) => [from, to]))];
    ends.sort((one, other) => along(one) - along(other));
    for (const side of line) {
      const between = verticesBetween(side, ends, along).filter((end) => distanceTo(side, end, points) <= epsilon);
      if (between.length > 0) junctions.set(side.edge, between);
    }
  }
  return junctions;
}

function sidesOf(points: readonly number[], triangles: readonly number[]): Side[] {
  const twins = twinsOf(triangles);
  const size = longerSide(boxOfRings([points]));
  const sides: Side[] = [];
  for (let edge = 0; edge < triangles.length; edge++) {
    const from = triangles[edge];
    const to = triangles[nextEdge(edge)];
    if (twins[edge] !== NO_TWIN || from === to) continue;
    const dx = points[to * 2] - points[from * 2];
    const dy = points[to * 2 + 1] - points[from * 2 + 1];
    const length = Math.sqrt(dx * dx + dy * dy) * (dx * AHEAD.x + dy * AHEAD.y < 0 ? -1 : 1);
    const sine = (AHEAD.x * dy - AHEAD.y * dx) / length;
    const offset = (dx * (points[from * 2 + 1] - points[1]) - dy * (points[from * 2] - points[0])) / length;
    sides.push({ edge, from, to, line: sine + OFFSET_WEIGHT * offset / size });
  }
  return sides;
}

/** The groups of two or more sides that may lie on one line. */
function sharedLines(sides: Side[]): Side[][] {
  // Most shapes have none, and bare numbers sort many times as fast as objects.
  const lines = new Float64Array(sides.length);
  for (let i = 0; i < sides.length; i++) lines[i] = sides[i].line;
  if (!lines.sort().some((line, i) => i > 0 && line - lines[i - 1] <= SAME_LINE)) return [];

  sides.sort((one, other) => one.line - other.line);
  const groups: Side[][] = [];
  let start = 0;
  for (let end = 1; end <= sides.length; end++) {
    if (end < sides.length && sides[end].line - sides[end - 1].line <= SAME_LINE) continue;
    if (end - start > 1) groups.push(sides.slice(start, end));
    start = end;
  }
  return groups;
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
