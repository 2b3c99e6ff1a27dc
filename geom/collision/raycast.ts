import { checkPoint } from "../../core/check.ts";
import { Vector2 } from "../../core/math/vector2.ts";
import type { Point } from "../../core/types.ts";
import type { Box } from "../area/box.ts";
import { gridFor } from "../area/grid.ts";
import { figureOf, type Shape } from "../shape.ts";
import type { Hit } from "./hit.ts";
import { holds } from "./overlap.ts";

/**
 * Where the line from one point to another first enters a shape, or null. A ray that starts inside hits at once,
 * with a normal that points back along it. One that starts on the surface and leaves does not.
 */
export function raycast(from: Point, to: Point, shape: Shape): Hit | null {
  const figure = figureOf(shape);
  const { points, next } = figure;
  const box = boxOfRay(from, to);
  const { x, y } = from;
  const way = Vector2.from(to).subtract(from);
  const slack = 4 * gridFor(Math.max(figure.magnitude, Math.abs(x), Math.abs(y)));
  if (holds(figure, { x, y, radius: slack })) {
    return { fraction: 0, point: new Vector2(x, y), normal: new Vector2().subtract(way).normalize() };
  }

  const edges: number[] = [];
  figure.edgesIn(
    { left: box.left - slack, top: box.top - slack, right: box.right + slack, bottom: box.bottom + slack },
    edges,
  );
  let hit: Hit | null = null;
  for (const i of edges) {
    const j = next[i >> 1];
    const dx = points[j] - points[i];
    const dy = points[j + 1] - points[i + 1];
    const length = Math.hypot(dx, dy);
    const approach = dx * way.y - dy * way.x;
    const ahead = dy * (x - points[i]) - dx * (y - points[i + 1]);
    if (approach <= 0 || ahead < -slack * length) continue;
    // Both edges at a vertex measure its side of the ray alike, so no ray slips between them.
    const side = (k: number) => way.x * (points[k + 1] - y) - way.y * (points[k] - x);
    const fraction = Math.max(0, ahead / approach);
    if (side(i) < 0 || side(j) > 0 || fraction > 1 || hit && fraction >= hit.fraction) continue;
    hit = { fraction, point: way.scale(fraction).add(from), normal: new Vector2(dy / length + 0, -dx / length + 0) };
  }
  return hit;
}

export function boxOfRay(from: Point, to: Point): Box {
  checkPoint("The ray's start", from);
  checkPoint("The ray's end", to);
  return {
    left: Math.min(from.x, to.x),
    top: Math.min(from.y, to.y),
    right: Math.max(from.x, to.x),
    bottom: Math.max(from.y, to.y),
  };
}
