import { Vector2 } from "../../core/math/vector2.ts";
import type { Point } from "../../core/types.ts";
import { Figure } from "../area/figure.ts";
import { gridFor } from "../area/grid.ts";
import { firstHit, type Hit, type ObjectHit } from "../collision/hit.ts";
import { alongSurface, fractionBefore, GAP_IN_STEPS } from "../collision/slide.ts";
import { sweptBox } from "../collision/sweep.ts";
import type { Obstacle } from "./obstacle.ts";
import type { Surroundings } from "./surroundings.ts";

/** Ground within this many pixels is stood on. */
export const GROUND_DISTANCE = 1 / 32;
/** A body gives up the rest of its motion after so many hits. */
export const MAX_HITS = 8;
/** In pixels. It is added to the position when precision is judged, for the shapes that reach out from there. */
const NOMINAL_SIZE = 1024;
/** Lets a slope of exactly `maxSlope` be a floor, however its normal is rounded. */
const SLOPE_ALLOWANCE = 1e-9;

export type ObstacleHit = ObjectHit<Obstacle>;

/** A body's shape on its way through one move. The owner is placed when that is over. */
export class Mover {
  position: Vector2;
  readonly surroundings: Surroundings;
  /** The steepest floor, in radians. */
  readonly maxSlope: number;
  /** How far up the normal of a floor points, at the least. */
  readonly leastUp: number;
  readonly #start: Vector2;
  readonly #startFigure: Figure;
  readonly #figure = new Figure([]);
  /** Where `#figure` was last placed. A position is never changed, only replaced. */
  #figurePosition: Vector2 | null = null;

  /** The figure is the body's at this position, and must not change during the move. */
  constructor(figure: Figure, position: Point, surroundings: Surroundings, maxSlope: number) {
    this.position = Vector2.from(position);
    this.surroundings = surroundings;
    this.maxSlope = maxSlope;
    this.leastUp = Math.cos(maxSlope) - SLOPE_ALLOWANCE;
    this.#start = this.position;
    this.#startFigure = figure;
  }

  /** Its region where it is. That is valid until it moves. */
  get figure(): Figure {
    if (this.position === this.#start) return this.#startFigure;
    if (this.position !== this.#figurePosition) this.#place(this.#figure, this.position);
    this.#figurePosition = this.position;
    return this.#figure;
  }

  /** The precision of coordinates where it is. */
  get grid(): number {
    return gridFor(Math.abs(this.position.x) + Math.abs(this.position.y) + NOMINAL_SIZE);
  }

  /** A gap that is wide enough that rounding never leaves it inside a surface. */
  get epsilon(): number {
    return GAP_IN_STEPS * this.grid;
  }

  /** An overlap no deeper than this comes from rounding, and does not crush it. */
  get tolerance(): number {
    return 16 * this.epsilon;
  }

  /** Its region if it were moved by an offset. */
  figureOffsetBy(offset: Point): Figure {
    return this.#place(new Figure([]), this.position.add(offset));
  }

  isFloor(normal: Vector2): boolean {
    return -normal.y >= this.leastUp;
  }

  shift(motion: Point): void {
    if (motion.x !== 0 || motion.y !== 0) this.position = this.position.add(motion);
  }

  /** The obstacles that a motion may meet. */
  near(motion: Point): Obstacle[] {
    return this.surroundings.near(sweptBox(this.figure, motion, GROUND_DISTANCE));
  }

  /** The first of some obstacles that a motion would run into. */
  cast(motion: Vector2, obstacles: readonly Obstacle[] = this.near(motion)): ObstacleHit | null {
    return firstHit(obstacles, (obstacle) => obstacle.sweep(this.figure, motion, this.leastUp));
  }

  /** The fraction of a motion that stops just short of a hit. */
  fractionBefore(hit: Hit, motion: Vector2): number {
    return fractionBefore(hit, motion, this.epsilon);
  }

  /** Goes up to a hit, and returns the rest of the motion. */
  advance(motion: Vector2, hit: Hit | null): Vector2 {
    const fraction = hit ? this.fractionBefore(hit, motion) : 1;
    this.shift(motion.scale(fraction));
    return motion.scale(1 - fraction);
  }

  /** Goes as far as it can along the solids in its way, and through platforms. */
  slideAlongSolids(motion: Vector2): void {
    let remaining = motion;
    for (let hits = 0; hits < MAX_HITS && remaining.length > this.epsilon; hits++) {
      const solids = this.near(remaining).filter(({ oneWay }) => !oneWay);
      const hit = this.cast(remaining, solids);
      remaining = this.advance(remaining, hit);
      if (hit) remaining = alongSurface(remaining, hit.normal);
    }
  }

  #place(figure: Figure, position: Vector2): Figure {
    const { x, y } = position.subtract(this.#start);
    return figure.place(this.#startFigure, { a: 1, b: 0, c: 0, d: 1, e: x, f: y });
  }
}
