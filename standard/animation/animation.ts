import { checkInteger, checkNotNegative, checkOneOf, checkPositive, show } from "../../core/check.ts";
import { RANGES, type Ranges } from "../../core/ranges.ts";
import type { Updateable } from "../../core/types.ts";
import { checkSkin, QUAD, quadOf } from "../../gfx/engine.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import type { Skin } from "../../gfx/types.ts";
import { ABANDON, ADVANCE, RECONFIGURE } from "../internal.ts";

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
  /** @ignore Internal. */
  static readonly [RANGES]: Ranges = { speed: "notNegative" };

  /** Multiplies the time that passes. 0 holds the frame. */
  speed = 1;
  // What every update and every frame reads stands together, so that it shares a line of the CPU's cache.
  #elapsed = 0;
  /** These two are the current frame's. */
  #duration = 0.1;
  #quad: object | undefined;
  /** Whether any time has passed since it was last at its beginning. */
  #begun = false;
  #abandoned = false;
  /** The sprite that is advancing it at this moment. */
  #wearer: { readonly skin: Skin } | null = null;

  /** What it shows. */
  readonly frames: readonly Skin[];
  /** Called with each frame's index as it comes up, even if one update passes over several. */
  onFrame: ((index: number) => void) | null = null;
  /** Called when the last pass ends. The last frame then stays. */
  onEnd: (() => void) | null = null;
  /** The same as `frames`, but never frozen: V8 reads frozen arrays slowly. */
  readonly #skins: readonly Skin[];
  #durations: readonly number[];
  #direction: AnimationDirection;
  #loop: boolean | number;
  #frame = 0;
  #step = 1;
  #passesLeft = 0;

  /** Starts at the first frame of its direction. */
  constructor(frames: readonly Skin[], options: AnimationOptions = {}) {
    const { durations = 0.1, direction = "forward", loop = true } = options;
    if (!(frames?.length > 0)) {
      throw new RangeError(`An animation needs an array of at least one frame, but got ${show(frames)}`);
    }
    this.#skins = copyOf(frames);
    this.frames = isFrozenArray(frames) ? frames : this.#skins;
    for (const frame of this.#skins) checkSkin("An animation's frame", frame);
    this.#durations = durationsOf(durations, frames.length);
    this.#direction = checkOneOf("The direction", direction, DIRECTIONS);
    this.#loop = checkLoop(loop);
    this.restart();
  }

  /** The index of the frame that it shows. Setting it starts that frame afresh. */
  get frame(): number {
    return this.#frame;
  }

  set frame(index: number) {
    this.#show(checkInteger("The frame", index, 0, this.#skins.length - 1));
    this.#elapsed = 0;
  }

  /** Whether the last pass has ended, or its sprite has gone on to play another. */
  get finished(): boolean {
    return this.#passesLeft === 0 || this.#abandoned;
  }

  /** That of the current frame. */
  get width(): number {
    return this.#skins[this.#frame].width;
  }

  /** That of the current frame. */
  get height(): number {
    return this.#skins[this.#frame].height;
  }

  /** @ignore Internal. */
  get [QUAD](): object | undefined {
    return this.#quad;
  }

  /** Goes back to the beginning. */
  restart(): void {
    this.#startPasses();
    this.#begun = false;
    this.#abandoned = false;
    this.frame = this.#step > 0 ? 0 : this.#skins.length - 1;
  }

  /** Lets time pass. */
  update(delta: number): void {
    const { speed } = this;
    if (!(speed >= 0 && speed < Infinity)) checkNotNegative("An animation's speed", speed);
    this.#elapsed += delta * speed;
    this.#begun = true;
    while (this.#elapsed >= this.#duration - 1e-9 && !this.finished) {
      this.#elapsed -= this.#duration;
      this.#nextFrame();
      // A listener may have held this frame, or given the sprite another skin.
      if (this.speed === 0 || this.#wearer && this.#wearer.skin !== this) this.#elapsed = 0;
    }
  }

  /** Draws the current frame. */
  render(g: Graphics): void {
    this.#skins[this.#frame].render(g);
  }

  /** @ignore Internal. One that was abandoned goes on if it is made a sprite's skin again. */
  [ADVANCE](delta: number, wearer: { readonly skin: Skin }): void {
    this.#abandoned = false;
    this.#wearer = wearer;
    try {
      this.update(delta);
    } finally {
      this.#wearer = null;
    }
  }

  /** @ignore Internal. */
  [ABANDON](): void {
    this.#abandoned = true;
    this.#elapsed = 0;
  }

  /** @ignore Internal. A game may pass the same options in each update, so only a change starts the passes again. */
  [RECONFIGURE]({ durations, direction = this.#direction, loop = this.#loop }: AnimationOptions): void {
    if (durations !== undefined) {
      this.#durations = durationsOf(durations, this.#skins.length);
      this.#duration = this.#durations[this.#frame];
    }
    if (direction === this.#direction && loop === this.#loop) return;
    const turns = direction !== this.#direction;
    const step = this.#step;
    checkLoop(loop);
    this.#direction = checkOneOf("The direction", direction, DIRECTIONS);
    this.#loop = loop;
    if (turns && !this.#begun) return this.restart();
    if (this.finished) this.#elapsed = 0;
    this.#startPasses();
    if (turns || step === this.#step) return;
    // It is on its way back, which stays the second of two passes.
    this.#step = step;
    this.#passesLeft = Math.max(1, this.#passesLeft - 1);
  }

  get #bounces(): boolean {
    return this.#direction.startsWith("pingpong");
  }

  #startPasses(): void {
    const loop = this.#loop;
    const once = this.#bounces ? 2 : 1;
    this.#step = this.#direction.endsWith("reverse") ? -1 : 1;
    this.#passesLeft = typeof loop === "number" ? loop : loop ? Infinity : once;
  }

  #show(index: number): void {
    const skin = this.#skins[index];
    // A frame that is itself an animation changes without notice, and a subclass may draw in its own way.
    const isQuad = !(skin instanceof Animation) && this.render === Animation.prototype.render;
    this.#frame = index;
    this.#duration = this.#durations[index];
    this.#quad = isQuad ? quadOf(skin) : undefined;
  }

  #nextFrame(): void {
    const { length } = this.#skins;
    const next = this.#frame + this.#step;
    if (next < 0 || next >= length) {
      this.#passesLeft--;
      if (this.#passesLeft === 0) return this.onEnd?.();
      if (this.#bounces) this.#step = -this.#step;
    }
    this.#show((this.#frame + this.#step + length) % length);
    this.onFrame?.(this.#frame);
  }
}

function durationsOf(durations: number | readonly number[], count: number): readonly number[] {
  if (typeof durations === "number") return Array<number>(count).fill(checkPositive("A frame's duration", durations));
  if (durations.length !== count) {
    throw new RangeError(`An animation of ${count} frames cannot have ${durations.length} durations`);
  }
  for (let i = 0; i < count; i++) checkPositive("A frame's duration", durations[i]);
  return copyOf(durations);
}

const sharedCopies = new WeakMap<readonly unknown[], readonly unknown[]>();

/** An array that cannot change is copied only once, so a crowd of sprites from one sheet shares it. */
function copyOf<T>(items: readonly T[]): readonly T[] {
  if (!isFrozenArray(items)) return Array.from(items);
  if (!sharedCopies.has(items)) sharedCopies.set(items, Array.from(items));
  return sharedCopies.get(items) as readonly T[];
}

function isFrozenArray(items: readonly unknown[]): boolean {
  return Array.isArray(items) && Object.isFrozen(items);
}

function checkLoop(loop: boolean | number): boolean | number {
  return typeof loop === "boolean" ? loop : checkInteger("The number of passes", loop, 1);
}
