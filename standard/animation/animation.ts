import { checkInteger, checkNotNegative, checkOneOf, checkPositive } from "../../core/check.ts";
import type { Updateable } from "../../core/types.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import { PATCH } from "../../gfx/internal.ts";
import type { Patch } from "../../gfx/render/patch.ts";
import type { Skin } from "../../gfx/types.ts";

/** The order of an animation's frames. Going back and forth shows the frames at the ends once. */
export type AnimationDirection = "forward" | "reverse" | "pingpong" | "pingpong_reverse";

export const DIRECTIONS: readonly AnimationDirection[] = ["forward", "reverse", "pingpong", "pingpong_reverse"];

/** How an animation plays. */
export interface AnimationOptions {
  /** The seconds that each frame lasts: one for all, or one for each. The default is 0.1. */
  durations?: number | readonly number[];
  /** The default is "forward". */
  direction?: AnimationDirection;
  /** Whether it goes on for ever, which is the default, or else how many passes it makes. There and back are two passes. */
  loop?: boolean | number;
}

/**
 * A Skin that shows others in turn. An AnimatedSprite updates its own. To share one among plain sprites, add it to
 * `world.updated`.
 */
export class Animation implements Skin, Updateable {
  /** What it shows. */
  readonly frames: readonly Skin[];
  /** Multiplies the time that passes. 0 holds the frame. */
  speed = 1;
  /** Called with each frame's index as it comes up, even if one update passes over several. */
  onFrame: ((index: number) => void) | null = null;
  /** Called when the last pass ends. The last frame then stays. */
  onEnd: (() => void) | null = null;
  readonly #durations: readonly number[];
  readonly #bounces: boolean;
  readonly #firstStep: number;
  readonly #passes: number;
  #frame = 0;
  #step = 1;
  #passesLeft = 0;
  #elapsed = 0;

  /** Starts at the first frame of its direction. */
  constructor(frames: readonly Skin[], options: AnimationOptions = {}) {
    const { durations = 0.1, direction = "forward", loop = true } = options;
    if (!(frames?.length > 0)) throw new RangeError("An animation needs an array of at least one frame");
    if (typeof durations !== "number" && durations.length !== frames.length) {
      throw new RangeError(`An animation of ${frames.length} frames cannot have ${durations.length} durations`);
    }
    this.frames = [...frames];
    this.#durations = frames.map((_, i) =>
      checkPositive("A frame's duration", typeof durations === "number" ? durations : durations[i])
    );
    this.#bounces = checkOneOf("The direction", direction, DIRECTIONS).startsWith("pingpong");
    this.#firstStep = direction.endsWith("reverse") ? -1 : 1;
    this.#passes = loop === true
      ? Infinity
      : loop === false
      ? this.#bounces ? 2 : 1
      : checkInteger("The number of passes", loop, 1);
    this.restart();
  }

  /** The index of the frame that it shows. Setting it starts that frame afresh. */
  get frame(): number {
    return this.#frame;
  }

  set frame(index: number) {
    this.#frame = checkInteger("The frame", index, 0, this.frames.length - 1);
    this.#elapsed = 0;
  }

  /** Whether the last pass has ended. */
  get finished(): boolean {
    return this.#passesLeft === 0;
  }

  /** That of the current frame. */
  get width(): number {
    return this.frames[this.#frame].width;
  }

  /** That of the current frame. */
  get height(): number {
    return this.frames[this.#frame].height;
  }

  /** @ignore Internal. */
  get [PATCH](): Patch | undefined {
    return (this.frames[this.#frame] as { [PATCH]?: Patch })[PATCH];
  }

  /** Goes back to the beginning. */
  restart(): void {
    this.#step = this.#firstStep;
    this.#passesLeft = this.#passes;
    this.frame = this.#step > 0 ? 0 : this.frames.length - 1;
  }

  /** Lets time pass. */
  update(delta: number): void {
    this.#elapsed += delta * checkNotNegative("An animation's speed", this.speed);
    while (!this.finished && this.#elapsed >= this.#durations[this.#frame] - 1e-9) {
      this.#elapsed -= this.#durations[this.#frame];
      this.#advance();
    }
  }

  /** Draws the current frame. */
  render(g: Graphics): void {
    this.frames[this.#frame].render(g);
  }

  #advance(): void {
    const { length } = this.frames;
    if (!this.frames[this.#frame + this.#step]) {
      if (--this.#passesLeft === 0) return this.onEnd?.();
      if (this.#bounces) this.#step = -this.#step;
    }
    this.#frame = (this.#frame + this.#step + length) % length;
    this.onFrame?.(this.#frame);
  }
}
