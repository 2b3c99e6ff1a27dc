import { checkPoint } from "../../core/check.ts";
import { Vector2 } from "../../core/math/vector2.ts";
import type { Point } from "../../core/types.ts";
import { type Box, grown } from "../area/box.ts";
import { gridFor } from "../area/grid.ts";
import { figureOf, type Shape } from "../shape.ts";
import type { Hit } from "./hit.ts";
import { containsDisc } from "./overlap.ts";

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

  const epsilon = 4 * gridFor(Math.max(figure.magnitude, Math.abs(x), Math.abs(y)));
  if (containsDisc(figure, { x, y, radius: epsilon })) {
    const normal = new Vector2().subtract(way).normalize();
    return { fraction: 0, point: new Vector2(x, y), normal };
  }

  const edges: number[] = [];
  figure.edgesIn(grown(box, epsilon), edges);
  const sideOfRay = (vertex: number) => way.x * (points[vertex + 1] - y) - way.y * (points[vertex] - x);

  let hit: Hit | null = null;
  for (const start of edges) {
    const end = next[start >> 1];
    const dx = points[end] - points[start];
    const dy = points[end + 1] - points[start + 1];
    const length = Math.hypot(dx, dy);

    // How far the ray goes towards the edge's line, and how far outside that it starts, both times the edge's length.
    const approach = dx * way.y - dy * way.x;
    const distance = dy * (x - points[start]) - dx * (y - points[start + 1]);
    if (approach <= 0 || distance < -epsilon * length) continue;
    // Both edges at a vertex measure its side of the ray alike, so no ray slips between them.
    if (sideOfRay(start) < 0 || sideOfRay(end) > 0) continue;

    const fraction = Math.max(0, distance / approach);
    if (fraction > 1) continue;
    if (hit && fraction >= hit.fraction) continue;
    // Adding 0 turns -0 into 0.
    const normal = new Vector2(dy / length + 0, -dx / length + 0);
    hit = { fraction, point: way.scale(fraction).add(from), normal };
  }
  return hit;
}

/** The smallest box around two points, which it checks. */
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
