// A body's own motion: over slopes, up to walls and ceilings, and down onto the ground.

import { Vector2 } from "../../core/math/vector2.ts";
import { firstHit } from "../collision/hit.ts";
import { MAX_HITS, type Mover, type ObstacleHit, PROBE } from "./mover.ts";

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
  const x = state.velocityX * delta;
  const y = state.velocityY * delta;
  const start = y >= 0 && state.ground ? floorWithin(mover, PROBE) : null;
  const motion = start ? along(start.normal, x) : new Vector2(x, y);
  const crack = travel(mover, state, motion, start !== null);

  // Walking over a crest or down a slope, it keeps to the ground.
  const steepestDrop = start ? Math.tan(mover.maxSlope) + Math.abs(along(start.normal, 1).y) : 0;
  const reach = PROBE + Math.abs(x) * steepestDrop;
  const floor = state.velocityY >= 0 ? floorWithin(mover, reach) : null;
  if (floor) mover.advance(new Vector2(0, reach), floor);
  state.ground = floor ?? crack;
  if (state.ground) state.velocityY = 0;
}

/** Lets a crushed body stand on a floor that has risen into it, so that it gathers no speed there. */
export function standInside(mover: Mover, state: WalkState): void {
  const hit = mover.cast(new Vector2(0, PROBE));
  if (!hit || !mover.isFloor(hit.normal)) return;
  state.ground = hit;
  state.velocityY = 0;
}

/** Returns the hit of a crack between two steep sides, if it came to rest in one. */
function travel(mover: Mover, state: WalkState, motion: Vector2, startsOnGround: boolean): ObstacleHit | null {
  let left = motion;
  let walking = startsOnGround;
  /** The x of the normal of the last side that it slid along. */
  let slidOff = 0;
  for (let hits = 0; hits < MAX_HITS && left.length > mover.epsilon; hits++) {
    const hit = mover.cast(left);
    left = mover.advance(left, hit);
    if (!hit) break;
    const { normal } = hit;
    if (mover.isFloor(normal)) {
      left = along(normal, left.x);
      walking ||= state.velocityY >= 0;
      continue;
    }
    if (mover.isFloor(normal.scale(-1)) && left.y < 0 && !walking) {
      state.ceiling = true;
      state.velocityY = Math.max(0, state.velocityY);
      left = new Vector2(left.x, 0);
    } else if (left.x * normal.x < 0 && slidOff === 0) {
      state.wall = normal.x < 0 ? 1 : -1;
      if (state.velocityX * normal.x < 0) state.velocityX = 0;
      left = new Vector2(0, walking ? 0 : left.y);
    }
    if (left.dot(normal) >= 0) continue;
    if (left.y > 0 && slidOff * normal.x < 0) return { ...hit, normal: UP };
    slidOff = normal.x;
    left = left.subtract(normal.scale(left.dot(normal)));
  }
  return null;
}

/** A steep side that it also touches, as at the foot of a cliff, does not hide the floor. */
function floorWithin(mover: Mover, distance: number): ObstacleHit | null {
  const down = new Vector2(0, distance);
  const obstacles = mover.near(down);
  const floor = firstHit(obstacles, (obstacle) => obstacle.sweepOntoFloor(mover.figure, down, mover.leastUp));
  const first = floor && mover.cast(down, obstacles);
  if (!first || (floor.fraction - first.fraction) * distance >= PROBE) return null;
  return { ...floor, fraction: first.fraction };
}

/** The way along a floor that covers `x` horizontally. */
function along(normal: Vector2, x: number): Vector2 {
  return new Vector2(x, -x * normal.x / normal.y);
}
