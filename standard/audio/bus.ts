import type { Clock } from "./clock.ts";
import { Level } from "./level.ts";
import { PlaybackSet } from "./playback_set.ts";

/** The mixer's side of a channel. */
export class Bus {
  /** All that plays through it, including by way of the channels below it. */
  readonly playbacks: PlaybackSet = new PlaybackSet();
  readonly level: Level;
  /** Itself, and then each one above it, ending with the master's. */
  readonly route: readonly Bus[];
  /** Whether its own channel has been told to pause. */
  paused = false;
  readonly #clock: Clock;
  readonly #children: Bus[] = [];

  constructor(clock: Clock, parent?: Bus) {
    this.#clock = clock;
    this.level = new Level(1, clock, (now) => this.playbacks.isHeard(now));
    this.route = [this, ...parent?.route ?? []];
    if (parent) parent.#children.push(this);
    this.#holdFades(clock.now);
  }

  /** Whether it is paused, or one above it is. */
  get isHeld(): boolean {
    return this.route.some((bus) => bus.paused);
  }

  setPaused(paused: boolean): void {
    const now = this.#clock.now;
    this.paused = paused;
    this.#holdFades(now);
    for (const playback of this.playbacks) playback.pauseOrResume(now);
  }

  #holdFades(now: number): void {
    this.level.hold(this.isHeld, now);
    for (const child of this.#children) child.#holdFades(now);
  }
}
