import { checkPoint } from "../../core/check.ts";
import { Matrix } from "../../core/math/matrix.ts";
import { Vector2 } from "../../core/math/vector2.ts";
import type { Point } from "../../core/types.ts";
import { Figure } from "../area/figure.ts";
import { gridFor } from "../area/grid.ts";
import { describeNonCollection, figureOf, type Shape } from "../shape.ts";
import { firstHit, type Hit, type ObjectHit } from "./hit.ts";
import { overlaps } from "./overlap.ts";
import { separate, unite } from "./separation.ts";
import { sweepFigure } from "./sweep.ts";

/** How a move ended. */
export interface Slide<T> {
  /** The move that was possible. Add it to the position. */
  readonly motion: Vector2;
  /** What was run into on the way, in order. */
  readonly hits: readonly ObjectHit<T>[];
}

/** A slide gives up the rest of its motion after so many hits. */
const MAX_HITS = 6;
/** The gap that is left to a surface, in steps of the grid. */
export const GAP_IN_STEPS = 4096;

/**
 * Works out how far a shape can move, sliding along whatever it meets. A shape that starts inside an obstacle is
 * pushed out first. It stops just short of surfaces, so that rounding never leaves it inside one.
 */
export function slide<T extends Shape>(shape: Shape, motion: Point, obstacles: Iterable<T>): Slide<T> {
  if (typeof obstacles?.[Symbol.iterator] !== "function") {
    throw new TypeError(describeNonCollection("The obstacles of a slide", obstacles));
  }

  const start = figureOf(shape);
  const others = [...obstacles].filter((obstacle) => obstacle !== shape);
  checkPoint("The motion", motion);
  const epsilon = GAP_IN_STEPS * gridFor(start.magnitude + Math.abs(motion.x) + Math.abs(motion.y));

  // The figure is always the shape, shifted by `moved`.
  const figure = new Figure([]);
  let moved = new Vector2();
  const advance = (by: Point) => {
    moved = moved.add(by);
    figure.place(start, new Matrix(1, 0, 0, 1, moved.x, moved.y));
  };
  const cast = (way: Vector2) => firstHit(others, (obstacle) => sweepFigure(figure, way, figureOf(obstacle)));
  advance(moved);

  const overlapping = others.map(figureOf).filter((other) => overlaps(figure, other));
  if (overlapping.length > 0) {
    const region = overlapping.length === 1 ? overlapping[0] : unite(overlapping);
    advance(separate(figure, region));
  }

  const hits: ObjectHit<T>[] = [];
  let remaining = Vector2.from(motion);
  while (hits.length < MAX_HITS && remaining.length > epsilon) {
    const hit = cast(remaining);
    if (!hit) {
      advance(remaining);
      break;
    }
    const previous = hits.at(-1);
    hits.push(hit);

    const fraction = fractionBefore(hit, remaining, epsilon);
    advance(remaining.scale(fraction));
    remaining = alongSurface(remaining.scale(1 - fraction), hit.normal);

    const isTurnedBack = remaining.dot(motion) <= 0;
    const isWedged = previous !== undefined && remaining.dot(previous.normal) < -epsilon;
    if (isTurnedBack || isWedged) break;
  }
  return { motion: moved, hits };
}

/**
 * The fraction of a motion that leaves a gap to the surface that it hits. Stopping early on the same line, unlike
 * stepping back along the normal, cannot enter another obstacle.
 */
export function fractionBefore(hit: Hit, motion: Vector2, gap: number): number {
  const approach = -motion.dot(hit.normal);
  return Math.max(0, hit.fraction - gap / approach);
}

/** What is left of a motion without its part along a surface's normal. */
export function alongSurface(motion: Vector2, normal: Vector2): Vector2 {
  return motion.subtract(normal.scale(motion.dot(normal)));
}
