import { Matrix } from "../../core/math/matrix.ts";
import { Vector2 } from "../../core/math/vector2.ts";
import { clip } from "../area/boolean.ts";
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

/** The shortest move that takes `a` out of `b`. They must overlap. */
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
    const usesWhole = longerSide(b) < 4 * size || covers(box, b);
    const part = usesWhole ? b : cropped(b, box);
    const move = waysOut(a, part)[0] ?? new Vector2();
    if (usesWhole || move.length < reach) return move;
  }
}

/** For each side of an obstacle, the shortest move that leaves a shape touching it from outside. Shortest first. */
export function waysOut(shape: Figure, obstacle: Figure): Vector2[] {
  // The moves that leave them overlapping are the Minkowski sum of the obstacle and the reflection of the shape.
  const reflected = new Figure([]).place(shape, new Matrix(-1, 0, 0, -1));
  const { points, next } = minkowskiSum(obstacle, reflected);

  // The point of each edge that is nearest to the origin is a way out.
  const ways = next.map((end, edge) => {
    const start = new Vector2(points[edge * 2], points[edge * 2 + 1]);
    const side = new Vector2(points[end], points[end + 1]).subtract(start);
    // An edge without length gives NaN.
    const nearest = -start.dot(side) / side.dot(side) || 0;
    const fraction = Math.min(1, Math.max(0, nearest));
    return start.add(side.scale(fraction));
  });
  return ways.sort((one, other) => one.dot(one) - other.dot(other));
}

/** The part of a figure that lies in a box. */
export function cropped(figure: Figure, box: Box): Figure {
  if (covers(box, figure)) return figure;
  const frame = new Figure([ringOf(box)]);
  return new Figure(intersect(figure, frame));
}

/** The union of some figures. */
export function unite(figures: readonly Figure[]): Figure {
  const rings = figures.flatMap((figure) => figure.rings());
  return new Figure(clip("union", rings, []));
}

/** The shortest move of a convex figure, along a normal of another's edges, that clears that edge. */
function leastPush(fixed: Figure, moved: Figure): Vector2 {
  const { points, next } = fixed;
  const vertices = moved.points;
  let least = Infinity;
  let x = 0;
  let y = 0;
  for (let start = 0; start < points.length; start += 2) {
    const end = next[start >> 1];
    const dx = points[end] - points[start];
    const dy = points[end + 1] - points[start + 1];
    const length = Math.sqrt(dx * dx + dy * dy);

    // How far the deepest vertex lies behind the edge, times the edge's length.
    let deepest = -Infinity;
    for (let i = 0; i < vertices.length; i += 2) {
      const behind = (vertices[i + 1] - points[start + 1]) * dx - (vertices[i] - points[start]) * dy;
      deepest = Math.max(deepest, behind);
    }

    const depth = deepest / length;
    if (depth < least) {
      least = depth;
      x = dy / length * depth;
      y = -dx / length * depth;
    }
  }
  // Adding 0 turns -0 into 0.
  return new Vector2(x + 0, y + 0);
}
