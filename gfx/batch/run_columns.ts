import type { Patch } from "./patch.ts";

/** So few that their places stay in the fastest cache from being written to being drawn. */
export const RUN_CAPACITY = 256;

/** The places of quads, each in an array of its own. */
export interface QuadColumns {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly rotation: Float64Array;
  readonly scaleX: Float64Array;
  readonly scaleY: Float64Array;
  /** Packed. */
  readonly colors: Int32Array;
}

/**
 * The quads that `appendRun` is about to append, with a patch for each. There is only one, because V8 reads and
 * writes an array that it knows to be a constant in a third of the instructions.
 */
export const RUN: QuadColumns & { readonly patches: (Patch | null)[] } = {
  x: new Float64Array(RUN_CAPACITY),
  y: new Float64Array(RUN_CAPACITY),
  rotation: new Float64Array(RUN_CAPACITY),
  scaleX: new Float64Array(RUN_CAPACITY),
  scaleY: new Float64Array(RUN_CAPACITY),
  colors: new Int32Array(RUN_CAPACITY),
  patches: Array.from({ length: RUN_CAPACITY }, () => null),
};
