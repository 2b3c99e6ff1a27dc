import type { Point } from "../../core/types.ts";
import type { Polyline } from "../form.ts";

/** A point on a path. */
export interface PathPoint extends Point {
  /** The direction of travel there, in clockwise radians. */
  angle: number;
}

/** A line is stored as x0, y0, x1 and y1. */
const LINE_SIZE = 4;

/** Measures along lines. The jumps between them have no length. */
export class Ruler {
  /** The lines that have a length. */
  readonly #lines: number[] = [];
  /** The distance to the start of each line, and then to the end. */
  readonly #distances: number[] = [0];

  constructor(polylines: readonly Polyline[]) {
    for (const { points, closed } of polylines) {
      for (let i = 0; i < points.length - (closed ? 0 : 2); i += 2) {
        const j = (i + 2) % points.length;
        const length = Math.hypot(points[j] - points[i], points[j + 1] - points[i + 1]);
        if (length === 0) continue;
        this.#lines.push(points[i], points[i + 1], points[j], points[j + 1]);
        this.#distances.push(this.length + length);
      }
    }
  }

  get length(): number {
    return this.#distances[this.#distances.length - 1];
  }

  /** The ruler must have a length. Distances beyond its ends give the ends. */
  at(distance: number): PathPoint {
    const distances = this.#distances;
    const i = this.#lineAt(distance);
    const [x0, y0, x1, y1] = this.#lines.slice(i * LINE_SIZE, (i + 1) * LINE_SIZE);
    // A line too short to add to the sum gives 0 / 0.
    const fraction = (distance - distances[i]) / (distances[i + 1] - distances[i]) || 0;
    const t = Math.min(1, Math.max(0, fraction));
    return { x: x0 + (x1 - x0) * t, y: y0 + (y1 - y0) * t, angle: Math.atan2(y1 - y0, x1 - x0) };
  }

  /** The points from one distance to another, along a single polyline. */
  between(from: number, to: number): number[] {
    const first = this.at(from);
    const last = this.at(to);
    const points = [first.x, first.y];
    for (let i = this.#lineAt(from); this.#distances[i + 1] < to; i++) {
      points.push(this.#lines[i * LINE_SIZE + 2], this.#lines[i * LINE_SIZE + 3]);
    }
    if (to > from) points.push(last.x, last.y);
    return points;
  }

  /** The index of the last line that starts at or before a distance, or else 0. */
  #lineAt(distance: number): number {
    let low = 0;
    let high = this.#distances.length - 2;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.#distances[middle] <= distance) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
