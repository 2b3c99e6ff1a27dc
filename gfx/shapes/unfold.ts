// The GPU rounds each corner to 1/256 of a pixel. That can carry a corner of a thin triangle across the opposite side,
// and the mesh then has a fold, in which a pixel is covered three times. Which triangles fold depends on where the mesh
// is drawn, so each draw looks for them. A fold is removed by joining the corner to the far corner of the triangle that
// it has entered: an edge flip, which leaves the outline as it is.

import type { Box } from "../../geom/area/box.ts";
import { nextEdge, NO_TWIN, twinsOf } from "./half_edges.ts";
import { type Mesh, pairTriangles } from "./mesh.ts";

/** A mesh that is shrunk to a tangle gets this many flips for each fold, on average. */
const FLIPS_PER_FOLD = 32;

/** Three vertices for each triangle of a mesh, and the twins of their edges. */
interface Links {
  readonly triangles: Int32Array;
  readonly twins: Int32Array;
}

/** Of the meshes that have folded. */
const knownLinks = new WeakMap<Mesh, Links>();

/**
 * A mesh's quads, with none that is folded within `view`. `placed` has its vertices as the GPU gets them, and
 * `handedness` is -1 if they are mirrored, or else 1.
 */
export function unfolded(mesh: Mesh, placed: Float64Array, handedness: number, view: Box): readonly number[] {
  const { quads } = mesh;
  for (let i = 0; i < quads.length; i += 4) {
    const second = quads[i + 1] * 2;
    const third = quads[i + 2] * 2;
    const x = placed[second];
    const y = placed[second + 1];
    // The first and the last corner belong on opposite sides of the diagonal.
    const dx = (placed[third] - x) * handedness;
    const dy = (placed[third + 1] - y) * handedness;
    const first = quads[i] * 2;
    const last = quads[i + 3] * 2;
    const isFolded = dx * (placed[first + 1] - y) < dy * (placed[first] - x) ||
      dx * (placed[last + 1] - y) > dy * (placed[last] - x);
    if (isFolded && reachesInto(view, quads.slice(i, i + 4), placed)) {
      return new Unfolding(linksOf(mesh), placed, handedness).run();
    }
  }
  return quads;
}

function reachesInto({ left, top, right, bottom }: Box, vertices: number[], placed: Float64Array): boolean {
  const xs = vertices.map((vertex) => placed[vertex * 2]);
  const ys = vertices.map((vertex) => placed[vertex * 2 + 1]);
  return Math.max(...xs) > left && Math.min(...xs) < right && Math.max(...ys) > top && Math.min(...ys) < bottom;
}

function linksOf(mesh: Mesh): Links {
  const known = knownLinks.get(mesh);
  if (known) return known;
  const { quads } = mesh;
  const triangles: number[] = [];
  for (let i = 0; i < quads.length; i += 4) {
    const last = quads[i + 3];
    triangles.push(quads[i], quads[i + 1], quads[i + 2]);
    if (last !== quads[i + 1] && last !== quads[i + 2]) triangles.push(quads[i + 2], quads[i + 1], last);
  }
  const links = { triangles: Int32Array.from(triangles), twins: Int32Array.from(twinsOf(triangles)) };
  knownLinks.set(mesh, links);
  return links;
}

/** The repair of one draw. A triangle is known by its first edge. */
class Unfolding {
  readonly #triangles: Int32Array;
  readonly #twins: Int32Array;
  readonly #placed: Float64Array;
  readonly #handedness: number;

  constructor({ triangles, twins }: Links, placed: Float64Array, handedness: number) {
    this.#triangles = triangles.slice();
    this.#twins = twins.slice();
    this.#placed = placed;
    this.#handedness = handedness;
  }

  run(): number[] {
    const triangles = this.#triangles;
    const queue: number[] = [];
    for (let triangle = 0; triangle < triangles.length; triangle += 3) {
      if (this.#areaOf(triangle) < 0) queue.push(triangle);
    }

    const mostSteps = queue.length * FLIPS_PER_FOLD * 2;
    for (let step = 0; step < queue.length && step < mostSteps; step++) {
      const triangle = queue[step];
      if (!(this.#areaOf(triangle) < 0)) continue;
      const edge = this.#longestEdgeOf(triangle);
      const twin = this.#twins[edge];
      if (twin === NO_TWIN) {
        this.#remove(triangle);
        continue;
      }
      this.#flip(edge, twin);
      queue.push(triangle, twin - twin % 3);
    }

    let end = 0;
    for (let triangle = 0; triangle < triangles.length; triangle += 3) {
      if (!(this.#areaOf(triangle) > 0)) continue;
      for (let corner = 0; corner < 3; corner++) triangles[end + corner] = triangles[triangle + corner];
      end += 3;
    }
    return pairTriangles(triangles.subarray(0, end));
  }

  /** Twice the area, which is negative if the triangle is folded. */
  #areaOf(triangle: number): number {
    const placed = this.#placed;
    const a = this.#triangles[triangle] * 2;
    const b = this.#triangles[triangle + 1] * 2;
    const c = this.#triangles[triangle + 2] * 2;
    const cross = (placed[b] - placed[a]) * (placed[c + 1] - placed[a + 1]) -
      (placed[b + 1] - placed[a + 1]) * (placed[c] - placed[a]);
    return cross * this.#handedness;
  }

  #longestEdgeOf(triangle: number): number {
    const placed = this.#placed;
    let longest = triangle;
    let most = 0;
    for (let edge = triangle; edge < triangle + 3; edge++) {
      const from = this.#triangles[edge] * 2;
      const to = this.#triangles[nextEdge(edge)] * 2;
      const squared = (placed[to] - placed[from]) ** 2 + (placed[to + 1] - placed[from + 1]) ** 2;
      if (squared <= most) continue;
      longest = edge;
      most = squared;
    }
    return longest;
  }

  /** For a triangle whose corner has crossed the outline: what it would cover lies outside the shape. */
  #remove(triangle: number): void {
    for (let edge = triangle; edge < triangle + 3; edge++) {
      this.#link(this.#twins[edge], NO_TWIN);
      this.#twins[edge] = NO_TWIN;
      this.#triangles[edge] = 0;
    }
  }

  /** Replaces the edge between two triangles with the other diagonal of the quad that they form. */
  #flip(edge: number, twin: number): void {
    const triangles = this.#triangles;
    const ownLast = nextEdge(nextEdge(edge));
    const otherLast = nextEdge(nextEdge(twin));
    const beyondOwn = this.#twins[ownLast];
    const beyondOther = this.#twins[otherLast];
    triangles[edge] = triangles[otherLast];
    triangles[twin] = triangles[ownLast];
    this.#link(edge, beyondOther);
    this.#link(twin, beyondOwn);
    this.#link(ownLast, otherLast);
  }

  #link(edge: number, twin: number): void {
    if (edge !== NO_TWIN) this.#twins[edge] = twin;
    if (twin !== NO_TWIN) this.#twins[twin] = edge;
  }
}
