// A body's own motion: over slopes, up to walls and ceilings, and down onto the ground.

import { Vector2 } from "../../core/math/vector2.ts";
import { firstHit } from "../collision/hit.ts";
import { alongSurface } from "../collision/slide.ts";
import { GROUND_DISTANCE, MAX_HITS, type Mover, type ObstacleHit } from "./mover.ts";

const UP = new Vector2(0, -1);

/** What a walk reads and changes. */
export interface WalkState {
  velocityX: number;
  velocityY: number;
  ground: ObstacleHit | null;
  wall: -1 | 0 | 1;
  ceiling: boolean;
}

/** Moves a body by its velocity for some seconds. */
export function walk(mover: Mover, state: WalkState, delta: number): void {
  const dx = state.velocityX * delta;
  const dy = state.velocityY * delta;
  const staysGrounded = dy >= 0 && state.ground !== null;
  const startFloor = staysGrounded ? floorWithin(mover, GROUND_DISTANCE) : null;
  const motion = startFloor ? alongFloor(startFloor.normal, dx) : new Vector2(dx, dy);
  const crack = travel(mover, state, motion, startFloor !== null);

  // Walking over a crest or down a slope, it keeps to the ground.
  const steepestDrop = startFloor ? Math.tan(mover.maxSlope) + Math.abs(alongFloor(startFloor.normal, 1).y) : 0;
  const reach = GROUND_DISTANCE + Math.abs(dx) * steepestDrop;
  const floor = state.velocityY >= 0 ? floorWithin(mover, reach) : null;
  if (floor) mover.advance(new Vector2(0, reach), floor);
  state.ground = floor ?? crack;
  if (state.ground) state.velocityY = 0;
}

/** Lets a crushed body stand on a floor that has risen into it, so that it gathers no speed there. */
export function standInside(mover: Mover, state: WalkState): void {
  const hit = mover.cast(new Vector2(0, GROUND_DISTANCE));
  if (!hit || !mover.isFloor(hit.normal)) return;
  state.ground = hit;
  state.velocityY = 0;
}

/** Goes from hit to hit. Returns the hit of a crack between two steep sides, if it came to rest in one. */
function travel(mover: Mover, state: WalkState, motion: Vector2, startsOnGround: boolean): ObstacleHit | null {
  let remaining = motion;
  let walking = startsOnGround;
  /** The x of the normal of the last side that it slid along. */
  let lastSideX = 0;
  for (let hits = 0; hits < MAX_HITS && remaining.length > mover.epsilon; hits++) {
    const hit = mover.cast(remaining);
    remaining = mover.advance(remaining, hit);
    if (!hit) break;

    const { normal } = hit;
    if (mover.isFloor(normal)) {
      remaining = alongFloor(normal, remaining.x);
      if (state.velocityY >= 0) walking = true;
      continue;
    }

    const isCeiling = mover.isFloor(normal.scale(-1));
    if (isCeiling && remaining.y < 0 && !walking) {
      state.ceiling = true;
      state.velocityY = Math.max(0, state.velocityY);
      remaining = new Vector2(remaining.x, 0);
    } else if (remaining.x * normal.x < 0 && lastSideX === 0) {
      state.wall = normal.x < 0 ? 1 : -1;
      if (state.velocityX * normal.x < 0) state.velocityX = 0;
      remaining = new Vector2(0, walking ? 0 : remaining.y);
    }

    // What still leads into the surface slides along it.
    if (remaining.dot(normal) >= 0) continue;
    const facesLastSide = lastSideX * normal.x < 0;
    if (remaining.y > 0 && facesLastSide) return { ...hit, normal: UP };
    lastSideX = normal.x;
    remaining = alongSurface(remaining, normal);
  }
  return null;
}

/** The floor up to a distance below. A steep side that it also touches, as at the foot of a cliff, does not hide it. */
function floorWithin(mover: Mover, distance: number): ObstacleHit | null {
  const down = new Vector2(0, distance);
  const obstacles = mover.near(down);
  const floor = firstHit(obstacles, (obstacle) => obstacle.sweepOntoFloor(mover.figure, down, mover.leastUp));
  if (!floor) return null;

  const first = mover.cast(down, obstacles);
  if (!first) return null;
  const gapToFloor = (floor.fraction - first.fraction) * distance;
  if (gapToFloor >= GROUND_DISTANCE) return null;
  return { ...floor, fraction: first.fraction };
}

/** The way along a floor that covers `x` horizontally. */
function alongFloor(normal: Vector2, x: number): Vector2 {
  return new Vector2(x, -x * normal.x / normal.y);
}
