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

/** As the `leastUp` of a sweep, it lets every surface count, whichever way it faces. */
export const ANY_SURFACE = -Infinity;
/** Distances up to this many steps of the grid may come from rounding. */
const EPSILON_IN_STEPS = 8;
const NO_VERTEX = -1;

/**
 * Where a shape that moves in a straight line first runs into an obstacle, or null. However fast it is, it cannot
 * pass through. Grazing and sliding along a surface are not hits. If they overlap already, a move that goes deeper
 * hits at once.
 */
export function sweep(shape: Shape, motion: Point, obstacle: Shape): Hit | null {
  return sweepFigure(figureOf(shape), Vector2.from(checkPoint("The motion", motion)), figureOf(obstacle));
}

/** As `sweep`, for figures. */
export function sweepFigure(mover: Figure, motion: Vector2, obstacle: Figure): Hit | null {
  if (mover === obstacle || mover.isEmpty || obstacle.isEmpty) return null;
  if (overlaps(mover, obstacle)) {
    const normal = separate(mover, obstacle).normalize();
    if (normal.dot(motion) < 0) return { fraction: 0, point: deepestVertex(mover, normal), normal };
  }
  return sweepFromOutside(mover, motion, obstacle, ANY_SURFACE);
}

/** The first hit, from outside, on a surface whose normal points up by at least `leastUp`. It passes the others. */
export function sweepFromOutside(mover: Figure, motion: Vector2, obstacle: Figure, leastUp: number): Hit | null {
  if (mover.isEmpty || obstacle.isEmpty) return null;
  const epsilon = EPSILON_IN_STEPS * gridFor(Math.max(mover.magnitude, obstacle.magnitude));
  const reverse = motion.scale(-1);

  const moverEdges: number[] = [];
  const obstacleEdges: number[] = [];
  const edgesInReach = obstacle.edgesIn(sweptBox(mover, motion, epsilon), obstacleEdges);
  if (edgesInReach === 0) return null;
  mover.edgesIn(sweptBox(obstacle, reverse, epsilon), moverEdges);

  // The first contact is a corner of one against an edge of the other. For the obstacle's corners, it is as if the
  // obstacle moved the opposite way.
  const facesUp = (normalY: number) => -normalY >= leastUp;
  const facesDown = (normalY: number) => normalY >= leastUp;
  const forward = cornersAgainstEdges(mover, moverEdges, motion, obstacle, obstacleEdges, epsilon, facesUp);
  const backward = cornersAgainstEdges(obstacle, obstacleEdges, reverse, mover, moverEdges, epsilon, facesDown);
  if (!backward) return forward;
  if (forward && (forward.fraction - backward.fraction) * motion.length <= epsilon) return forward;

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

/** The first hit of some corners of a moving figure on those edges of a still one whose normals it `accepts`. */
function cornersAgainstEdges(
  mover: Figure,
  corners: number[],
  motion: Vector2,
  wall: Figure,
  edges: number[],
  epsilon: number,
  accepts: (normalY: number) => boolean,
): Hit | null {
  const moverPoints = mover.points;
  const wallPoints = wall.points;
  let hit: Hit | null = null;
  for (const start of edges) {
    const end = wall.next[start >> 1];
    const dx = wallPoints[end] - wallPoints[start];
    const dy = wallPoints[end + 1] - wallPoints[start + 1];
    const length = Math.sqrt(dx * dx + dy * dy);
    const normalX = dy / length;
    const normalY = -dx / length;
    const approach = -(motion.x * normalX + motion.y * normalY);
    const approaches = approach > grazingApproach(motion, length, epsilon);
    if (!approaches || !accepts(normalY)) continue;

    for (const corner of corners) {
      // When the corner reaches the edge's line.
      const x = moverPoints[corner] - wallPoints[start];
      const y = moverPoints[corner + 1] - wallPoints[start + 1];
      const distance = x * normalX + y * normalY;
      const fraction = Math.max(0, distance) / approach;
      if (distance < -epsilon || fraction > 1) continue;
      if (hit && fraction >= hit.fraction) continue;

      // How far along the edge it is then.
      const along = (y + motion.y * fraction) * normalX - (x + motion.x * fraction) * normalY;
      if (along < -epsilon || along > length + epsilon) continue;
      if (!isLeadingCorner(mover, corner, normalX, normalY, epsilon)) continue;

      let wallCorner = NO_VERTEX;
      if (along < epsilon) wallCorner = start;
      else if (along > length - epsilon) wallCorner = end;
      if (wallCorner !== NO_VERTEX && slipsPast(mover, corner, motion, wall, wallCorner, epsilon)) continue;

      const point = new Vector2(moverPoints[corner], moverPoints[corner + 1]).add(motion.scale(fraction));
      // Adding 0 turns -0 into 0.
      hit = { fraction, point, normal: new Vector2(normalX + 0, normalY + 0) };
    }
  }
  return hit;
}

/** The approach that rounding alone can give a motion along an edge. A short edge's direction is less sure. */
function grazingApproach(motion: Vector2, edgeLength: number, epsilon: number): number {
  const grid = epsilon / EPSILON_IN_STEPS;
  const distance = Math.sqrt(motion.dot(motion));
  return grid * Math.max(0.5, distance / edgeLength);
}

/** Whether a corner is nearer than both its neighbours to a surface with the given normal. */
function isLeadingCorner(figure: Figure, corner: number, normalX: number, normalY: number, epsilon: number): boolean {
  const { points, next, previous } = figure;
  const heightOf = (vertex: number) => {
    const dx = points[vertex] - points[corner];
    const dy = points[vertex + 1] - points[corner + 1];
    return dx * normalX + dy * normalY;
  };
  return heightOf(next[corner >> 1]) >= -epsilon && heightOf(previous[corner >> 1]) >= -epsilon;
}

/** When two corners meet exactly: whether one of their four edges keeps them apart as the motion goes on. */
function slipsPast(
  mover: Figure,
  corner: number,
  motion: Vector2,
  wall: Figure,
  wallCorner: number,
  epsilon: number,
): boolean {
  /** Tries the two edges at a vertex of `owner`. As seen from there, `other` moves by `sign` times the motion. */
  const hasSeparatingEdge = (owner: Figure, vertex: number, other: Figure, otherVertex: number, sign: number) => {
    const { points, next, previous } = owner;
    const edges = [vertex, previous[vertex >> 1]];
    return edges.some((start) => {
      const end = next[start >> 1];
      const outwards = new Vector2(points[end + 1] - points[start + 1], points[start] - points[end]);
      const { x, y } = outwards.normalize();
      const approach = -sign * (motion.x * x + motion.y * y);
      return approach <= grazingApproach(motion, outwards.length, epsilon) &&
        isLeadingCorner(other, otherVertex, x, y, epsilon) &&
        isLeadingCorner(owner, vertex, -x, -y, epsilon);
    });
  };
  return hasSeparatingEdge(wall, wallCorner, mover, corner, 1) ||
    hasSeparatingEdge(mover, corner, wall, wallCorner, -1);
}

/** The vertex that lies furthest against a normal. */
function deepestVertex({ points }: Figure, normal: Point): Vector2 {
  let deepest = 0;
  for (let i = 2; i < points.length; i += 2) {
    const height = (points[i] - points[deepest]) * normal.x + (points[i + 1] - points[deepest + 1]) * normal.y;
    if (height < 0) deepest = i;
  }
  return new Vector2(points[deepest], points[deepest + 1]);
}
