import type { Bounds } from "../core/types.ts";
import type { Figure } from "./area/figure.ts";

/** A run of straight lines: x, y, x, y and so on. */
export interface Polyline {
  readonly points: readonly number[];
  readonly closed: boolean;
}

/** A key of several parts. */
export interface Key {
  equals(other: unknown): boolean;
}

/** Something derived from a shape, in a list from the newest to the oldest. */
interface CacheEntry {
  readonly key: string | number | Key;
  readonly value: unknown;
  older: CacheEntry | null;
}

/** A shape keeps no more derived things than this. */
const MAX_CACHED = 6;

/** In pixels: how far straight lines may lie from the curve that they stand for. */
export const MAX_TOLERANCE = 0.05;
/** A small shape's tolerance is its longer side divided by this. */
export const SIZE_PER_TOLERANCE = 4000;

/** A shape at one moment, and what has been derived from it. A Path that changes gets a new one. */
export abstract class Form {
  abstract readonly bounds: Bounds;
  /** Whether it has curves, so that the tolerance matters. */
  abstract readonly curved: boolean;
  #newest: CacheEntry | null = null;
  #drawnLines: readonly Polyline[] | null = null;
  #drawnTolerance = 0;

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
    const relative = Math.max(this.bounds.width, this.bounds.height) / SIZE_PER_TOLERANCE;
    return relative * scale <= MAX_TOLERANCE ? relative : powerOfTwoBelow(MAX_TOLERANCE / scale);
  }

  /** As `lines`, but it keeps the last answer, because a shape that is filled is often stroked as well. */
  linesToDraw(tolerance: number): readonly Polyline[] {
    if (!this.#drawnLines || (this.curved && tolerance !== this.#drawnTolerance)) {
      this.#drawnLines = this.lines(tolerance);
      this.#drawnTolerance = tolerance;
    }
    return this.#drawnLines;
  }

  /** The value for a key, made only if it is not among the last few. */
  keep<T>(key: string | number, make: () => T): T {
    return this.find<T>(key) ?? this.add(key, make());
  }

  /** The value for a key, if it is among the last few. */
  find<T>(key: string | number | Key): T | undefined {
    for (let entry = this.#newest; entry; entry = entry.older) {
      const matches = typeof key === "object" ? key.equals(entry.key) : key === entry.key;
      if (matches) return entry.value as T;
    }
  }

  /** Keeps a value that `find` has not found, and returns it. */
  add<T>(key: string | number | Key, value: T): T {
    this.#newest = { key, value, older: this.#newest };

    // The oldest drops off the end.
    let last: CacheEntry | null = this.#newest;
    for (let count = 1; last && count < MAX_CACHED; count++) last = last.older;
    if (last) last.older = null;
    return value;
  }
}

/** The largest power of two that is no more than a value. */
export function powerOfTwoBelow(value: number): number {
  // The usual tolerances need no logarithm.
  const scaled = value * 2 ** 20;
  if (scaled >= 1 && scaled < 2 ** 31) {
    const highestBit = 31 - Math.clz32(scaled);
    return (1 << highestBit) / 2 ** 20;
  }
  return 2 ** Math.floor(Math.log2(value));
}
