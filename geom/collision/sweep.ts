import { checkPoint } from "../../core/check.ts";
import { Vector2 } from "../../core/math/vector2.ts";
import type { Point } from "../../core/types.ts";
import type { Box } from "../area/box.ts";
import type { Figure } from "../area/figure.ts";
import { gridFor } from "../area/grid.ts";
import { figureOf, type Shape } from "../shape.ts";
import type { Hit } from "./hit.ts";
import { overlaps } from "./overlap.ts";
import { separate } from "./separation.ts";

/**
 * Where a shape that moves in a straight line first runs into an obstacle, or null. However fast it is, it cannot
 * pass through. Grazing and sliding along a surface are not hits. If they overlap already, a move that goes deeper
 * hits at once.
 */
export function sweep(shape: Shape, motion: Point, obstacle: Shape): Hit | null {
  return sweepFigure(figureOf(shape), Vector2.from(checkPoint("The motion", motion)), figureOf(obstacle));
}

export function sweepFigure(mover: Figure, motion: Vector2, obstacle: Figure): Hit | null {
  if (mover === obstacle || mover.isEmpty || obstacle.isEmpty) return null;
  if (overlaps(mover, obstacle)) {
    const normal = separate(mover, obstacle).normalize();
    if (normal.dot(motion) < 0) return { fraction: 0, point: deepestVertex(mover, normal), normal };
  }
  return sweepOntoTop(mover, motion, obstacle, -Infinity);
}

/** The first hit, from outside, on a surface whose normal points up by at least `leastUp`. Others are passed through. */
export function sweepOntoTop(mover: Figure, motion: Vector2, obstacle: Figure, leastUp: number): Hit | null {
  if (mover.isEmpty || obstacle.isEmpty) return null;
  // The first contact is a corner of one against an edge of the other.
  const slack = 8 * gridFor(Math.max(mover.magnitude, obstacle.magnitude));
  const back = motion.scale(-1);
  const ours: number[] = [];
  const theirs: number[] = [];
  if (obstacle.edgesIn(sweptBox(mover, motion, slack), theirs) === 0) return null;
  mover.edgesIn(sweptBox(obstacle, back, slack), ours);
  const forward = cornersAgainstEdges(mover, ours, motion, obstacle, theirs, slack, (ny) => -ny >= leastUp);
  const backward = cornersAgainstEdges(obstacle, theirs, back, mover, ours, slack, (ny) => ny >= leastUp);
  if (!backward || forward && (forward.fraction - backward.fraction) * motion.length <= slack) return forward;
  const { fraction } = backward;
  return {
    fraction,
    point: backward.point.add(motion.scale(fraction)),
    normal: new Vector2().subtract(backward.normal),
  };
}

/** The box around all that a box passes over, with a margin. */
export function sweptBox({ left, top, right, bottom }: Box, { x, y }: Point, margin: number): Box {
  return {
    left: left + Math.min(0, x) - margin,
    top: top + Math.min(0, y) - margin,
    right: right + Math.max(0, x) + margin,
    bottom: bottom + Math.max(0, y) + margin,
  };
}

function cornersAgainstEdges(
  mover: Figure,
  corners: number[],
  motion: Vector2,
  wall: Figure,
  edges: number[],
  slack: number,
  counts: (normalY: number) => boolean,
): Hit | null {
  const p = mover.points;
  const q = wall.points;
  let hit: Hit | null = null;
  for (const edge of edges) {
    const end = wall.next[edge >> 1];
    const dx = q[end] - q[edge];
    const dy = q[end + 1] - q[edge + 1];
    const length = Math.sqrt(dx * dx + dy * dy);
    const nx = dy / length;
    const ny = -dx / length;
    const approach = -(motion.x * nx + motion.y * ny);
    if (!(approach > grazing(motion, length, slack)) || !counts(ny)) continue;
    for (const corner of corners) {
      const x = p[corner] - q[edge];
      const y = p[corner + 1] - q[edge + 1];
      const distance = x * nx + y * ny;
      const fraction = Math.max(0, distance) / approach;
      if (distance < -slack || fraction > 1 || hit && fraction >= hit.fraction) continue;
      const along = (y + motion.y * fraction) * nx - (x + motion.x * fraction) * ny;
      if (along < -slack || along > length + slack || !leads(mover, corner, nx, ny, slack)) continue;
      const tip = along < slack ? edge : along > length - slack ? end : -1;
      if (tip >= 0 && slipsPast(mover, corner, motion, wall, tip, slack)) continue;
      const point = new Vector2(p[corner], p[corner + 1]).add(motion.scale(fraction));
      hit = { fraction, point, normal: new Vector2(nx + 0, ny + 0) };
    }
  }
  return hit;
}

/** The approach that rounding alone can give a motion along an edge. The shorter the edge, the less sure its direction. */
function grazing(motion: Vector2, edgeLength: number, slack: number): number {
  return slack / 8 * Math.max(0.5, Math.sqrt(motion.dot(motion)) / edgeLength);
}

/** Whether a corner is nearer than both its neighbours to a surface with the given normal. */
function leads({ points, next, previous }: Figure, corner: number, nx: number, ny: number, slack: number): boolean {
  const height = (i: number) => (points[i] - points[corner]) * nx + (points[i + 1] - points[corner + 1]) * ny;
  return height(next[corner >> 1]) >= -slack && height(previous[corner >> 1]) >= -slack;
}

/** When two corners meet exactly: whether one of their four edges keeps them apart as the motion goes on. */
function slipsPast(mover: Figure, corner: number, motion: Vector2, wall: Figure, tip: number, slack: number): boolean {
  const guides = (owner: Figure, vertex: number, other: Figure, otherVertex: number, sign: number) =>
    [vertex, owner.previous[vertex >> 1]].some((edge) => {
      const { points } = owner;
      const end = owner.next[edge >> 1];
      const outwards = new Vector2(points[end + 1] - points[edge + 1], points[edge] - points[end]);
      const { x, y } = outwards.normalize();
      return -sign * (motion.x * x + motion.y * y) <= grazing(motion, outwards.length, slack) &&
        leads(other, otherVertex, x, y, slack) && leads(owner, vertex, -x, -y, slack);
    });
  return guides(wall, tip, mover, corner, 1) || guides(mover, corner, wall, tip, -1);
}

function deepestVertex({ points }: Figure, { x, y }: Point): Vector2 {
  let best = 0;
  for (let i = 2; i < points.length; i += 2) {
    if ((points[i] - points[best]) * x + (points[i + 1] - points[best + 1]) * y < 0) best = i;
  }
  return new Vector2(points[best], points[best + 1]);
}
