import { BoxIndex } from "../collision/box_index.ts";
import type { Box } from "./box.ts";
import { gridFor } from "./grid.ts";

/** What the index reads of a Figure. */
interface Edges extends Box {
  readonly points: readonly number[];
  readonly next: readonly number[];
  readonly perimeter: number;
  readonly magnitude: number;
}

/** Answers questions about a small part of a large figure, in a time that does not depend on the rest. */
export class EdgeIndex {
  readonly #figure: Edges;
  readonly #boxes = new BoxIndex();

  /** It is valid until the figure is placed anew. */
  constructor(figure: Edges) {
    this.#figure = figure;
    const { points, next } = figure;
    for (let from = 0; from < points.length; from += 2) {
      const to = next[from >> 1];
      this.#boxes.add({
        left: Math.min(points[from], points[to]),
        top: Math.min(points[from + 1], points[to + 1]),
        right: Math.max(points[from], points[to]),
        bottom: Math.max(points[from + 1], points[to + 1]),
      });
    }
    this.#boxes.build();
  }

  /** As `Figure.edgesIn`, and in the same order. */
  edgesIn(box: Box, found: number[]): number {
    let count = 0;
    for (const id of this.#boxes.query(box)) {
      found[count] = id * 2;
      count++;
    }
    return count;
  }

  /** As `Figure.contains`. A point is inside if the nearest edge to its right runs downwards. */
  contains(x: number, y: number): boolean {
    const figure = this.#figure;
    const epsilon = 16 * gridFor(figure.magnitude);
    const meanEdge = figure.perimeter / figure.next.length;

    for (let reach = meanEdge + epsilon;; reach *= 4) {
      const end = x + reach;
      const crossings = this.#crossings(x, end, y);
      let winding = 0;
      for (const [i, crossing] of crossings.entries()) {
        winding += crossing.direction;
        // Edges that meet on the line have no order, and count together.
        const gap = (crossings[i + 1]?.x ?? end) - crossing.x;
        if (winding !== 0 && gap > epsilon) return winding > 0;
      }
      if (end > figure.right + 2 * epsilon) return false;
    }
  }

  /** Where edges cross a level line, from left to right. The direction is 1 for down and -1 for up. */
  #crossings(left: number, right: number, y: number): { x: number; direction: number }[] {
    const { points, next } = this.#figure;
    const crossings = [];
    for (const id of this.#boxes.query({ left, top: y, right, bottom: y })) {
      const from = id * 2;
      const to = next[id];
      const fromY = points[from + 1];
      const toY = points[to + 1];
      if ((fromY <= y) === (toY <= y)) continue;
      const x = points[from] + (y - fromY) / (toY - fromY) * (points[to] - points[from]);
      if (x > left && x <= right) crossings.push({ x, direction: Math.sign(toY - fromY) });
    }
    return crossings.sort((one, other) => one.x - other.x);
  }
}
