import type { Context } from "./web_audio.ts";

/**
 * A mixer's time, in seconds. It follows a context while there is one, and real time otherwise. It does not jump when
 * a context comes or goes, so a fade keeps its course.
 */
export class Clock {
  /** Whether there is a device that a browser does not let it follow. */
  isHeldBack = false;
  #context: Context | null = null;
  /** When it began to follow its source, by its own count and by the source's. One offset could round it backwards. */
  #ownStart = 0;
  #sourceStart = 0;

  constructor(context: Context | null = null) {
    this.#context = context;
  }

  get context(): Context | null {
    return this.#context;
  }

  get now(): number {
    return this.#ownStart + (this.#sourceTime() - this.#sourceStart);
  }

  /** Follows the context that `open` gives, or real time, and returns when it began to. Opening takes none of its time. */
  follow(open: () => Context | null): number {
    const now = this.now;
    this.#context = open();
    this.#ownStart = now;
    this.#sourceStart = this.#sourceTime();
    return now;
  }

  /** One of its times, as the context counts. */
  toContextTime(time: number): number {
    return this.#sourceStart + (time - this.#ownStart);
  }

  #sourceTime(): number {
    return this.#context ? this.#context.currentTime : performance.now() / 1000;
  }
}
