import { Matrix } from "../../core/math/matrix.ts";
import { Vector2 } from "../../core/math/vector2.ts";
import { type Box, covers, grown, longerSide, ringOf } from "../area/box.ts";
import { Figure } from "../area/figure.ts";
import { intersect } from "../area/intersect.ts";
import { minkowskiSum } from "../area/minkowski.ts";
import { figureOf, type Shape } from "../shape.ts";
import { overlaps } from "./overlap.ts";

/**
 * The shortest move that takes `shape` out of `obstacle`, or null if they do not intersect. It is exact for concave
 * shapes too: after the move they touch without intersecting.
 */
export function separation(shape: Shape, obstacle: Shape): Vector2 | null {
  const a = figureOf(shape);
  const b = figureOf(obstacle);
  return overlaps(a, b) ? separate(a, b) : null;
}

/** The figures must overlap. */
export function separate(a: Figure, b: Figure): Vector2 {
  if (a.convex && b.convex) {
    const push = leastPush(b, a);
    const pull = leastPush(a, b);
    return push.length <= pull.length ? push : new Vector2().subtract(pull);
  }
  const size = longerSide(a);
  if (size > longerSide(b)) return new Vector2().subtract(separate(b, a));

  // Only the part of b within `reach` of a can matter to a move shorter than that, and the way out is usually short.
  for (let reach = size / 4;; reach *= 3) {
    const box = grown(a, reach);
    const whole = longerSide(b) < 4 * size || covers(box, b);
    const move = waysOut(a, whole ? b : cropped(b, box))[0] ?? new Vector2();
    if (whole || move.length < reach) return move;
  }
}

/** For each side of an obstacle, the shortest move that leaves a shape touching it from outside. Shortest first. */
export function waysOut(shape: Figure, obstacle: Figure): Vector2[] {
  // The moves that leave them overlapping are the Minkowski sum of the obstacle and the reflection of the shape.
  const reflected = new Figure([]).place(shape, new Matrix(-1, 0, 0, -1));
  const { points, next } = minkowskiSum(obstacle, reflected);
  const ways = next.map((to, edge) => {
    const start = new Vector2(points[edge * 2], points[edge * 2 + 1]);
    const side = new Vector2(points[to], points[to + 1]).subtract(start);
    const nearest = -start.dot(side) / side.dot(side) || 0;
    return start.add(side.scale(Math.min(1, Math.max(0, nearest))));
  });
  return ways.sort((one, other) => one.dot(one) - other.dot(other));
}

/** The part of a figure that lies in a box. */
export function cropped(figure: Figure, box: Box): Figure {
  return covers(box, figure) ? figure : new Figure(intersect(figure, new Figure([ringOf(box)])));
}

/** The shortest move of a convex figure, along a normal of another's edges, that clears that edge. */
function leastPush({ points, next }: Figure, { points: moved }: Figure): Vector2 {
  let least = Infinity;
  let x = 0;
  let y = 0;
  for (let i = 0; i < points.length; i += 2) {
    const j = next[i >> 1];
    const dx = points[j] - points[i];
    const dy = points[j + 1] - points[i + 1];
    const length = Math.sqrt(dx * dx + dy * dy);
    let depth = -Infinity;
    for (let k = 0; k < moved.length; k += 2) {
      depth = Math.max(depth, (moved[k + 1] - points[i + 1]) * dx - (moved[k] - points[i]) * dy);
    }
    if (!(depth / length < least)) continue;
    least = depth / length;
    x = dy / length * least;
    y = -dx / length * least;
  }
  return new Vector2(x + 0, y + 0);
}
