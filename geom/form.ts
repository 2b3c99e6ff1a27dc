import type { Bounds } from "../core/types.ts";
import type { Figure } from "./area/figure.ts";

/** A run of straight lines: x, y, x, y and so on. */
export interface Polyline {
  readonly points: number[];
  readonly closed: boolean;
}

/** A shape keeps no more derived things than this. */
const MAX_KEPT = 6;

/** A shape at one moment, and what has been derived from it. A Path that changes gets a new one. */
export abstract class Form {
  abstract readonly bounds: Bounds;
  /** Whether it has curves, so that the tolerance matters. */
  abstract readonly curved: boolean;
  #kept: { key: string | number; value: unknown }[] | undefined;

  /** Its lines, nowhere further than `tolerance` from the true curves. */
  abstract lines(tolerance: number): Polyline[];

  /** The region that those lines enclose. */
  abstract figure(tolerance: number): Figure;

  /**
   * The tolerance for geometry that will be scaled by `scale`: 0.05 pixels afterwards, and finer for small shapes.
   * It changes in steps, so that a shape that grows is not flattened anew each time.
   */
  tolerance(scale = 1): number {
    if (!this.curved) return 0;
    const relative = Math.max(this.bounds.width, this.bounds.height) / 4000;
    return relative * scale <= 0.05 ? relative : powerOfTwoBelow(0.05 / scale);
  }

  /** The value for a key, made only if it is not among the last few. */
  keep<T>(key: string | number, make: () => T): T {
    const kept = this.#kept ??= [];
    for (const entry of kept) if (entry.key === key) return entry.value as T;
    const value = make();
    if (kept.unshift({ key, value }) > MAX_KEPT) kept.pop();
    return value;
  }
}

export function powerOfTwoBelow(value: number): number {
  return 2 ** Math.floor(Math.log2(value));
}
