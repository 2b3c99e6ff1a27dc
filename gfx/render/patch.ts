import { show } from "../../core/check.ts";
import { PATCH } from "../internal.ts";
import type { Bitmap } from "./bitmap.ts";

/** A rectangle of a bitmap, and the centred quad that shows it. */
export class Patch {
  /** Half the size of the quad. */
  halfWidth: number;
  halfHeight: number;
  /** From the origin to the quad's centre, for a trimmed frame or one with a pivot. */
  offsetX = 0;
  offsetY = 0;
  /** Whether the rectangle holds the picture turned a quarter clockwise. */
  turned = false;
  /** Half the unscaled size if, drawn on a whole pixel, the quad's edges would fall between pixels. Otherwise -1. */
  snapX: number;
  snapY: number;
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
    this.snapX = width % 2 === 1 ? width / 2 : -1;
    this.snapY = height % 2 === 1 ? height / 2 : -1;
  }

  /** Makes it a frame of a sheet, whose top-left corner is at (left, top) from the origin. */
  frame(turned: boolean, left: number, top: number): void {
    this.turned = turned;
    this.halfWidth = (turned ? this.height : this.width) / 2;
    this.halfHeight = (turned ? this.width : this.height) / 2;
    this.offsetX = left + this.halfWidth;
    this.offsetY = top + this.halfHeight;
    this.snapX = Math.abs(left % 1) === 0.5 ? this.halfWidth : -1;
    this.snapY = Math.abs(top % 1) === 0.5 ? this.halfHeight : -1;
  }
}

/** The patch of an image or a plain region. `use` completes "Cannot use this …". */
export function rectangleOf(skin: unknown, use: string): Patch {
  const patch = (skin as { [PATCH]?: Patch } | null)?.[PATCH];
  if (!patch) throw new TypeError(`Cannot use ${show(skin)} ${use}: that takes an Image or a region of one`);
  if (!patch.turned) return patch;
  throw new TypeError(`Cannot use a frame that its sheet stores turned ${use}; export the sheet without rotation`);
}
