import type { Point } from "../../core/types.ts";

/** In pixels a second. A move that is faster than this, and as sudden as the next says, is taken for a jump. */
const JUMP_SPEED = 6000;
/** The most times as fast as in the update before that such a move may be. */
const JUMP_ACCELERATION = 4;

/** The way that an emitter took in its last update, along which its stream is born. */
export class EmitterTrail {
  readonly #from = { x: 0, y: 0 };
  readonly #to = { x: NaN, y: NaN };
  readonly #point = { x: 0, y: 0 };
  #speed = 0;

  /** The next move starts from this point. From NaN, it starts where it ends. */
  startAt(x: number, y: number): void {
    this.#to.x = x;
    this.#to.y = y;
  }

  moveTo({ x, y }: Point, seconds: number): void {
    const to = this.#to;
    const speed = Math.hypot(x - to.x, y - to.y) / seconds;
    const isMotion = speed <= Math.max(JUMP_SPEED, this.#speed * JUMP_ACCELERATION);
    this.#speed = Number.isFinite(speed) ? speed : 0;
    this.#from.x = isMotion ? to.x : x;
    this.#from.y = isMotion ? to.y : y;
    this.startAt(x, y);
  }

  /** Where it was a share of the update ago. The next call overwrites the result. */
  before(share: number): Point {
    this.#point.x = this.#to.x + (this.#from.x - this.#to.x) * share;
    this.#point.y = this.#to.y + (this.#from.y - this.#to.y) * share;
    return this.#point;
  }
}
