import { show } from "../../core/check.ts";
import type { Triangles } from "../batch/triangles.ts";

/** Triangles for `g.quads.drawMesh`. The arrays are read at each draw, so they may change freely. */
export interface TriangleMesh {
  /** The x and the y of each vertex in turn. */
  readonly positions: ArrayLike<number>;
  /** For each vertex, its place in the image: from (0, 0) at the top left to (1, 1). */
  readonly uvs?: ArrayLike<number>;
  /** Whether the image repeats where the `uvs` go below 0 or above 1. By default its edge goes on. */
  readonly repeat?: boolean;
  /** For each vertex, a tint from {@linkcode packColor}. They blend across each triangle. */
  readonly colors?: ArrayLike<number>;
  /** Three vertices, by their numbers, for each triangle. Without them it is a strip: each vertex makes one with the two before. */
  readonly indices?: ArrayLike<number>;
}

const MAX_VERTICES = 2 ** 21;

/** Throws unless the arrays fit each other. */
export function checkMesh(mesh: TriangleMesh, textured: boolean): Triangles {
  if (typeof mesh?.positions?.length !== "number") {
    throw new TypeError(`A mesh needs an array of positions, but is ${show(mesh)}; pass { positions, uvs }`);
  }

  const { positions, uvs, colors } = mesh;
  const count = positions.length / 2;
  if (!Number.isInteger(count) || count > MAX_VERTICES) {
    throw new RangeError(
      `A mesh's positions must be an x and a y for at most 2^21 vertices, but are ${positions.length} numbers`,
    );
  }

  if (textured && !uvs) throw new TypeError("A mesh with an image needs uvs: a place in the image for each vertex");
  checkNumbers("positions", positions, positions.length);
  if (uvs) checkNumbers("uvs", uvs, positions.length);
  if (colors) checkNumbers("colors", colors, count);
  const indices = mesh.indices ? checkIndices(mesh.indices, count) : stripOf(count);
  return { positions, uvs, colors, indices, repeat: mesh.repeat ?? false };
}

function checkNumbers(name: string, numbers: ArrayLike<number>, length: number): void {
  if (numbers.length !== length) {
    throw new RangeError(
      `A mesh's ${name} must be ${length} numbers to match its positions, but are ${numbers.length}`,
    );
  }
  for (let i = 0; i < length; i++) {
    if (Number.isFinite(numbers[i])) continue;
    const remedy = name === "colors" ? "; use packColor" : "";
    throw new RangeError(`A mesh's ${name}[${i}] must be a finite number, but is ${show(numbers[i])}${remedy}`);
  }
}

function checkIndices(indices: ArrayLike<number>, count: number): ArrayLike<number> {
  if (indices.length % 3 !== 0) {
    throw new RangeError(`A mesh needs three indices for each triangle, but has ${indices.length}`);
  }
  for (let i = 0; i < indices.length; i++) {
    const index = indices[i];
    if (Number.isInteger(index) && index >= 0 && index < count) continue;
    throw new RangeError(
      `A mesh's indices[${i}] must name one of its ${count} vertices, from 0, but is ${show(index)}`,
    );
  }
  return indices;
}

/** The indices of the longest strip so far. Those of a shorter one are its start. */
let strip = new Uint32Array(0);

function stripOf(count: number): Uint32Array {
  const length = Math.max(0, count - 2) * 3;
  if (strip.length < length) strip = Uint32Array.from({ length }, (_, i) => Math.floor(i / 3) + i % 3);
  return strip.subarray(0, length);
}
