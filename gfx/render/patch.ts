import type { Bitmap } from "./bitmap.ts";

/** A rectangle of a bitmap, and the centred quad that shows it. */
export class Patch {
  /** Half the size of the quad. */
  halfWidth: number;
  halfHeight: number;
  /** The draw call in which `tag` is valid: see `DrawState.stamp`. */
  stamp: object | null = null;
  /** The paint's row, shifted to leave room for a corner. */
  tag = 0;

  constructor(
    readonly bitmap: Bitmap,
    readonly x: number,
    readonly y: number,
    readonly width: number,
    readonly height: number,
  ) {
    this.halfWidth = width / 2;
    this.halfHeight = height / 2;
  }
}
