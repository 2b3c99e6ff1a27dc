import type { Graphics } from "../../gfx/graphics.ts";

/** Numbers the frames in which a cache is drawn from, so that it can keep what is on the screen. */
export class FrameClock {
  #now = 0;
  /** The number of the frame before this one, in the game that is drawing. Several games may take turns. */
  #previous = 0;
  readonly #frames = new WeakMap<Graphics, { stats: object; number: number }>();

  /** The number of the current frame, which is never negative. */
  get now(): number {
    return this.#now;
  }

  /** Call before drawing. Returns whether a new frame has begun. */
  advance(g: Graphics): boolean {
    // The end of each frame gives a Graphics a new `stats` object.
    const { stats } = g;
    const last = this.#frames.get(g);
    if (last?.stats === stats) return false;
    this.#previous = last?.number ?? this.#now;
    this.#now++;
    this.#frames.set(g, { stats, number: this.#now });
    return true;
  }

  /** Whether a frame is the current one or the one before. */
  isRecent(frame: number): boolean {
    return frame >= this.#previous;
  }
}
