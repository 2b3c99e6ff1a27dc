import type { Key } from "../../geom/form.ts";
import type { StrokeOptions } from "../../geom/types.ts";

/** All that a stroke's mesh depends on besides its shape. */
export class PenKey implements Key {
  readonly tolerance: number;
  readonly width: number | undefined;
  readonly join: string | undefined;
  readonly cap: string | undefined;
  readonly miterLimit: number | undefined;
  readonly dashes: string | undefined;
  readonly dashOffset: number | undefined;

  constructor(style: StrokeOptions, curved: boolean, tolerance: number) {
    const isRound = curved || style.join === "round" || style.cap === "round";
    this.tolerance = isRound ? tolerance : 0;
    this.width = style.width;
    this.join = style.join;
    this.cap = style.cap;
    this.miterLimit = style.miterLimit;
    // A copy, since the game may change its array.
    this.dashes = style.dashes && `${style.dashes}`;
    this.dashOffset = style.dashOffset;
  }

  equals(other: unknown): boolean {
    return other instanceof PenKey && other.tolerance === this.tolerance && other.width === this.width &&
      other.join === this.join && other.cap === this.cap && other.miterLimit === this.miterLimit &&
      other.dashes === this.dashes && other.dashOffset === this.dashOffset;
  }
}
