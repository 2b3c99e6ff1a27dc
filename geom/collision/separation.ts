import { Matrix } from "../../core/math/matrix.ts";
import { Vector2 } from "../../core/math/vector2.ts";
import { clip } from "../area/boolean.ts";
import { Figure } from "../area/figure.ts";
import { minkowskiSum } from "../area/minkowski.ts";
import { figureOf, type Shape } from "../shape.ts";
import { overlaps } from "./overlap.ts";

/**
 * The shortest move that takes `shape` out of `obstacle`, or null if they do not intersect. It is exact for concave
 * shapes too: after the move they touch without intersecting.
 */
export function separation(shape: Shape, obstacle: Shape): Vector2 | null {
  const a = figureOf(shape), b = figureOf(obstacle);
  return overlaps(a, b) ? separate(a, b) : null;
}

/** The figures must overlap. */
export function separate(a: Figure, b: Figure): Vector2 {
  if (a.convex && b.convex) {
    const push = leastPush(b, a), pull = leastPush(a, b);
    return push.length <= pull.length ? push : new Vector2().subtract(pull);
  }
  const size = ({ bounds }: Figure) => Math.max(bounds.width, bounds.height);
  if (size(a) > size(b)) return new Vector2().subtract(separate(b, a));

  // The moves that leave them overlapping are the Minkowski sum of b and the reflection of a. Only the part of b
  // within `reach` of a can matter to a move shorter than that, and the way out is usually short.
  const reflected = new Figure([]).place(a, new Matrix(-1, 0, 0, -1));
  for (let reach = size(a) / 4;; reach *= 3) {
    const left = a.left - reach, top = a.top - reach, right = a.right + reach, bottom = a.bottom + reach;
    const whole = size(b) < 4 * size(a) || left <= b.left && top <= b.top && right >= b.right && bottom >= b.bottom;
    const part = whole
      ? b
      : new Figure(clip("intersect", b.rings(), [[left, top, right, top, right, bottom, left, bottom]]));
    const move = nearestToOrigin(minkowskiSum(part, reflected));
    if (whole || move.length < reach) return move;
  }
}

/** The shortest move of a convex figure, along a normal of another's edges, that clears that edge. */
function leastPush({ points, next }: Figure, { points: moved }: Figure): Vector2 {
  let least = Infinity, x = 0, y = 0;
  for (let i = 0; i < points.length; i += 2) {
    const j = next[i >> 1],
      dx = points[j] - points[i],
      dy = points[j + 1] - points[i + 1],
      length = Math.sqrt(dx * dx + dy * dy);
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

function nearestToOrigin({ points, next }: Figure): Vector2 {
  let least = Infinity, nearest = new Vector2();
  for (let i = 0; i < points.length; i += 2) {
    const j = next[i >> 1], dx = points[j] - points[i], dy = points[j + 1] - points[i + 1];
    const t = Math.min(1, Math.max(0, -(points[i] * dx + points[i + 1] * dy) / (dx * dx + dy * dy)));
    const x = points[i] + dx * t, y = points[i + 1] + dy * t;
    if (!(x * x + y * y < least)) continue;
    least = x * x + y * y;
    nearest = new Vector2(x, y);
  }
  return nearest;
}
