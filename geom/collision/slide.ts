import { checkPoint } from "../../core/check.ts";
import { Matrix } from "../../core/math/matrix.ts";
import { Vector2 } from "../../core/math/vector2.ts";
import type { Point } from "../../core/types.ts";
import { clip } from "../area/boolean.ts";
import { Figure } from "../area/figure.ts";
import { gridFor } from "../area/grid.ts";
import { describeNonCollection, figureOf, type Shape } from "../shape.ts";
import { firstHit, type ObjectHit } from "./hit.ts";
import { overlaps } from "./overlap.ts";
import { separate } from "./separation.ts";
import { sweepFigure } from "./sweep.ts";

/** How a move ended. */
export interface Slide<T> {
  /** The move that was possible. Add it to the position. */
  readonly motion: Vector2;
  /** What was run into on the way, in order. */
  readonly hits: readonly ObjectHit<T>[];
}

const MAX_HITS = 6;

/**
 * Works out how far a shape can move, sliding along whatever it meets. A shape that starts inside an obstacle is
 * pushed out first. It stops a hair's breadth short of surfaces, so that rounding never leaves it inside one.
 */
export function slide<T extends Shape>(shape: Shape, motion: Point, obstacles: Iterable<T>): Slide<T> {
  if (typeof obstacles?.[Symbol.iterator] !== "function") {
    throw new TypeError(describeNonCollection("The obstacles of a slide", obstacles));
  }
  const start = figureOf(shape);
  const others = [...obstacles].filter((obstacle) => obstacle !== shape);
  const hair = 4096 * gridFor(start.magnitude + Math.abs(checkPoint("The motion", motion).x) + Math.abs(motion.y));
  const figure = new Figure([]);
  const hits: ObjectHit<T>[] = [];
  let moved = new Vector2();
  let left = Vector2.from(motion);
  const advance = (by: Point) => {
    moved = moved.add(by);
    figure.place(start, new Matrix(1, 0, 0, 1, moved.x, moved.y));
  };
  const cast = (way: Vector2) => firstHit(others, (obstacle) => sweepFigure(figure, way, figureOf(obstacle)));
  advance(moved);

  const inside = others.map(figureOf).filter((other) => overlaps(figure, other));
  if (inside.length > 0) advance(separate(figure, inside.length === 1 ? inside[0] : unite(inside)));

  while (hits.length < MAX_HITS && left.length > hair) {
    const hit = cast(left);
    if (!hit) {
      advance(left);
      break;
    }
    // Stopping early on the same line, unlike stepping back along the normal, cannot enter another obstacle.
    const fraction = Math.max(0, hit.fraction - hair / -left.dot(hit.normal));
    advance(left.scale(fraction));
    left = left.scale(1 - fraction);
    left = left.subtract(hit.normal.scale(left.dot(hit.normal)));
    // Wedged between two surfaces, or turned back against the wish, it stays.
    const last = hits.at(-1);
    hits.push(hit);
    if (left.dot(motion) <= 0 || last && left.dot(last.normal) < -hair) break;
  }
  return { motion: moved, hits };
}

function unite(figures: Figure[]): Figure {
  return new Figure(clip("union", figures.flatMap((figure) => figure.rings()), []));
}
