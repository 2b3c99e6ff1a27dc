import { checkPositive } from "../../core/check.ts";
import type { Updateable } from "../../core/types.ts";
import { Message } from "./message.ts";

/**
 * Shows how many times something happened in the last interval.
 *
 * ```ts
 * import { Counter } from "@leveret/engine";
 *
 * const shots = new Counter("Shots"); // To show it, add it to `game.profiler.messages`.
 * shots.count(3);
 * shots.update(1);
 * console.log(shots.message); // Shots: 3
 * ```
 */
export class Counter extends Message implements Updateable {
  /** In seconds. */
  readonly interval: number;
  #events = 0;
  #elapsed = 0;

  /** The default interval is a second. */
  constructor(reference: string, interval = 1) {
    super(reference);
    this.interval = checkPositive("A counter's interval", interval);
  }

  /** Notes that it happened. */
  count(times = 1): void {
    this.#events += times;
  }

  /** Lets time pass. The profiler does that for the counters that it shows. */
  update(delta: number): void {
    this.#elapsed += delta;
    if (this.#elapsed < this.interval - 1e-9) return;
    this.value = `${Math.round(this.#events * this.interval / this.#elapsed)}`;
    this.#events = 0;
    this.#elapsed = 0;
  }
}
