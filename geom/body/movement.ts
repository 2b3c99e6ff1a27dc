import { Vector2 } from "../../core/math/vector2.ts";
import type { Point } from "../../core/types.ts";
import { type Box, grown, joined, longerSide } from "../area/box.ts";
import type { Figure } from "../area/figure.ts";
import { gridFor } from "../area/grid.ts";
import type { Collider } from "../collision/collider.ts";
import type { Placement } from "../collision/placement.ts";
import { sweptBox } from "../collision/sweep.ts";
import { FIGURE, FORM } from "../internal.ts";
import { Pose } from "../pose.ts";

/** A side of a box that moves no further than this many steps of the grid has stayed in place. */
const STILL_IN_STEPS = 64;

/** A collider that may have an origin to turn about, as a Sprite does. */
interface MaybePivoted {
  readonly originX?: number;
  readonly originY?: number;
}

/** How an obstacle got from one placement to the next, or null if it jumped or stayed. */
export function movementBetween(before: Placement, after: Placement, collider: Collider): Movement | null {
  if (isJump(before, after)) return null;
  const movement = new Movement(before, after, pivotOf(collider));
  return movement.deforms || movement.shift.length > 0 ? movement : null;
}

/** Whether a geometry was replaced, teleported or mirrored, or has grown out of nothing or shrunk to it. */
export function isJump(before: Placement, after: Placement): boolean {
  if (before.geometry !== after.geometry || before.jumps !== after.jumps) return true;
  const keepsSigns = before.scaleX * after.scaleX > 0 && before.scaleY * after.scaleY > 0;
  return !keepsSigns;
}

/**
 * An obstacle's way between two moves of a body, as time goes from 0 to 1. Its pivot goes straight, while it turns the
 * short way round and changes its scale evenly. It has its latest shape throughout.
 */
export class Movement {
  /** Whether it turns or changes its scale. */
  readonly deforms: boolean;
  /** How far its pivot goes. */
  readonly shift: Vector2;
  /** Clockwise radians. */
  readonly turn: number;
  /** Around all that it passes over. */
  readonly box: Box;
  readonly #before: Placement;
  readonly #after: Placement;
  /** In the coordinates of the base shape. */
  readonly #pivot: Point;
  /** Where the pivot starts, in the world. */
  readonly #start: Vector2;
  /** How far the unscaled shape reaches from the pivot. */
  readonly #radius: number;
  #pose: Pose | undefined;

  constructor(before: Placement, after: Placement, pivot: Point) {
    this.#before = before;
    this.#after = after;
    this.#pivot = pivot;

    this.turn = shortestTurn(after.theta - before.theta);
    this.deforms = this.turn !== 0 || before.scaleX !== after.scaleX || before.scaleY !== after.scaleY;
    this.#start = placed(pivot, before);
    this.shift = this.deforms ? placed(pivot, after).subtract(this.#start) : translation(before, after);

    const { x, y, width, height } = after.base[FORM].bounds;
    this.#radius = furthest({ left: x, top: y, right: x + width, bottom: y + height }, pivot);
    this.box = this.deforms ? this.#deformedBox() : sweptBox(after, this.shift.scale(-1), 0);
  }

  /** Where the point of the obstacle that is at `point` at one time is at another. */
  carry(point: Point, from: number, to: number): Vector2 {
    if (!this.deforms) return this.shift.scale(to - from).add(point);
    const scaleFrom = this.#scaleAt(from);
    const scaleTo = this.#scaleAt(to);
    // From the pivot to the point, along the obstacle's own axes.
    const arm = Vector2.from(point).subtract(this.#pivotAt(from)).rotate(-this.#thetaAt(from));
    const scaled = new Vector2(arm.x * scaleTo.x / scaleFrom.x, arm.y * scaleTo.y / scaleFrom.y);
    return scaled.rotate(this.#thetaAt(to)).add(this.#pivotAt(to));
  }

  /** No point of the obstacle that is in a box at this time goes faster than this, in pixels for the whole time. */
  speedIn(box: Box, time: number): number {
    const scale = this.#scaleAt(time);
    const distance = Math.min(furthest(box, this.#pivotAt(time)), this.#radius * this.#largestScale());

    const growthX = Math.abs(this.#after.scaleX - this.#before.scaleX);
    const growthY = Math.abs(this.#after.scaleY - this.#before.scaleY);
    // The same distance in the unscaled shape, along each axis.
    const acrossX = Math.min(this.#radius, distance / Math.abs(scale.x));
    const acrossY = Math.min(this.#radius, distance / Math.abs(scale.y));

    const byTurning = Math.abs(this.turn) * distance;
    const byGrowing = Math.hypot(growthX * acrossX, growthY * acrossY);
    return this.shift.length + byTurning + byGrowing;
  }

  /** Its region at a time. That is valid until the next call. */
  figureAt(time: number): Figure {
    if (time === 1) return this.#after.geometry[FIGURE]();

    this.#pose ??= new Pose(this.#after.base);
    const pose = this.#pose;
    const scale = this.#scaleAt(time);
    const theta = this.#thetaAt(time);
    const arm = new Vector2(this.#pivot.x * scale.x, this.#pivot.y * scale.y).rotate(theta);
    const { x, y } = this.#pivotAt(time).subtract(arm);
    pose.moveTo(x, y, theta, scale.x, scale.y);
    return pose.figure();
  }

  #pivotAt(time: number): Vector2 {
    return this.#start.add(this.shift.scale(time));
  }

  #thetaAt(time: number): number {
    return this.#before.theta + this.turn * time;
  }

  #scaleAt(time: number): Vector2 {
    const before = new Vector2(this.#before.scaleX, this.#before.scaleY);
    return before.mix({ x: this.#after.scaleX, y: this.#after.scaleY }, time);
  }

  #largestScale(): number {
    const scales = [this.#before.scaleX, this.#before.scaleY, this.#after.scaleX, this.#after.scaleY];
    return Math.max(...scales.map(Math.abs));
  }

  #deformedBox(): Box {
    // A point on an arc is never further from the nearer end than half the arc's length.
    const bulge = this.#radius * this.#largestScale() * Math.abs(this.turn) / 2;
    const drift = this.turn === 0 ? 0 : this.shift.length;
    return grown(joined(this.#before, this.#after), bulge + drift);
  }
}

/** A sprite turns about its origin, which need not be where its geometry is placed. */
function pivotOf(collider: Collider): Point {
  const { originX, originY } = collider as MaybePivoted;
  return Number.isFinite(originX) && Number.isFinite(originY) ? { x: originX!, y: originY! } : { x: 0, y: 0 };
}

/** The same angle, from -π to π. */
function shortestTurn(angle: number): number {
  const fullTurn = 2 * Math.PI;
  return angle - fullTurn * Math.round(angle / fullTurn);
}

/** Where a point of the base shape is in the world. */
function placed(point: Point, { x, y, theta, scaleX, scaleY }: Placement): Vector2 {
  return new Vector2(point.x * scaleX, point.y * scaleY).rotate(theta).add({ x, y });
}

/** A new shape is centred anew, so its position changes even if it only grew. A side that stays in place shows that. */
function translation(before: Placement, after: Placement): Vector2 {
  const shift = new Vector2(after.x - before.x, after.y - before.y);
  if (before.base === after.base) return shift;

  const epsilon = STILL_IN_STEPS * gridFor(Math.abs(after.x) + Math.abs(after.y) + longerSide(after));
  const stays = (side: keyof Box) => Math.abs(after[side] - before[side]) <= epsilon;
  const staysInX = stays("left") || stays("right");
  const staysInY = stays("top") || stays("bottom");
  return new Vector2(staysInX ? 0 : shift.x, staysInY ? 0 : shift.y);
}

/** The distance from a point to the furthest corner of a box. */
function furthest({ left, top, right, bottom }: Box, { x, y }: Point): number {
  return Math.hypot(Math.max(x - left, right - x), Math.max(y - top, bottom - y));
}
