import type { Graphics } from "../../../gfx/graphics.ts";
import { FrameClock } from "../../culling/frame_clock.ts";

/** Each group costs two passes. With more texts than this that need one in a frame, none gets one. */
const MAX_GROUPS = 32;
/** Texts at more sizes than this, as when each grows while it fades, may have too many tiles to keep... */
const MAX_SIZES = 8;
/** ...which shows when frames in a row each make this many new ones. */
const MAX_NEW_TILES = 64;
const MAX_BUSY_FRAMES = 2;
/** A size that this share of the texts have is worth its tiles all the same. */
const USUAL_SHARE = 0.25;

/** Watches what a font's translucent texts cost from frame to frame, and tells when they are too many to be exact. */
export class FadeBudget {
  readonly #clock = new FrameClock();
  /** The texts that have asked for a group in this frame, and in the last. */
  #groups = 0;
  #lastGroups = 0;
  /** By step, the texts that have asked for tiles in this frame. */
  readonly #sizes = new Map<number, number>();
  #madeBefore = 0;
  #busyFrames = 0;
  #hasTooManySizes = false;
  /** The step that gets tiles even then. */
  #usualStep: number | undefined;

  /** Call before each text, with the number of composites that have ever been made. */
  beginDrawing(g: Graphics, made: number): void {
    if (!this.#clock.advance(g)) return;
    this.#busyFrames = made - this.#madeBefore > MAX_NEW_TILES ? this.#busyFrames + 1 : 0;
    const isBusy = this.#busyFrames >= MAX_BUSY_FRAMES || this.#hasTooManySizes;
    this.#hasTooManySizes = isBusy && this.#sizes.size > MAX_SIZES;
    this.#usualStep = this.#hasTooManySizes ? this.#findUsualStep() : undefined;
    this.#madeBefore = made;
    this.#lastGroups = this.#groups;
    this.#groups = 0;
    this.#sizes.clear();
  }

  /** Counts a text, and returns whether it may be drawn in tiles. */
  askForTiles(step: number): boolean {
    this.#sizes.set(step, (this.#sizes.get(step) ?? 0) + 1);
    return !this.#hasTooManySizes || step === this.#usualStep;
  }

  /** Counts a text, and returns whether it may be drawn in a group. */
  askForGroup(): boolean {
    this.#groups++;
    return !this.#hasTooManySizes && this.#groups <= MAX_GROUPS && this.#lastGroups <= MAX_GROUPS;
  }

  #findUsualStep(): number | undefined {
    const texts = [...this.#sizes.values()].reduce((sum, count) => sum + count);
    return [...this.#sizes.keys()].find((step) => this.#sizes.get(step)! > texts * USUAL_SHARE);
  }
}
