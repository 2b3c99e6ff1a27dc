import type { Point } from "../../core/types.ts";
import type { Polyline } from "../form.ts";

/** A point on a path. */
export interface PathPoint extends Point {
  /** The direction of travel there, in clockwise radians. */
  angle: number;
}

/** Measures along lines. The jumps between them have no length. */
export class Ruler {
  /** x0, y0, x1 and y1 of each line that has a length. */
  readonly #lines: number[] = [];
  /** The distance to the start of each line, and then to the end. */
  readonly #marks: number[] = [0];

  constructor(polylines: readonly Polyline[]) {
    for (const { points, closed } of polylines) {
      for (let i = 0; i < points.length - (closed ? 0 : 2); i += 2) {
        const j = (i + 2) % points.length;
        const length = Math.hypot(points[j] - points[i], points[j + 1] - points[i + 1]);
        if (length === 0) continue;
        this.#lines.push(points[i], points[i + 1], points[j], points[j + 1]);
        this.#marks.push(this.length + length);
      }
    }
  }

  get length(): number {
    return this.#marks[this.#marks.length - 1];
  }

  /** The ruler must have a length. Distances beyond its ends give the ends. */
  at(distance: number): PathPoint {
    const marks = this.#marks;
    const i = this.#lineAt(distance);
    const [x0, y0, x1, y1] = this.#lines.slice(i * 4, i * 4 + 4);
    const t = Math.min(1, Math.max(0, (distance - marks[i]) / (marks[i + 1] - marks[i]) || 0));
    return { x: x0 + (x1 - x0) * t, y: y0 + (y1 - y0) * t, angle: Math.atan2(y1 - y0, x1 - x0) };
  }

  /** The points from one distance to another, along a single polyline. */
  between(from: number, to: number): number[] {
    const first = this.at(from);
    const last = this.at(to);
    const points = [first.x, first.y];
    for (let i = this.#lineAt(from); this.#marks[i + 1] < to; i++) {
      points.push(this.#lines[i * 4 + 2], this.#lines[i * 4 + 3]);
    }
    if (to > from) points.push(last.x, last.y);
    return points;
  }

  #lineAt(distance: number): number {
    let low = 0;
    let high = this.#marks.length - 2;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.#marks[middle] <= distance) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
