import type { Updateable } from "../../core/types.ts";
import { Message } from "./message.ts";

/**
 * Shows whatever a function gives. Numbers get at most two decimals.
 *
 * ```ts
 * import { ValueTracker } from "@leveret/engine";
 *
 * const hare = { speed: 12.3456 };
 * const speed = new ValueTracker("Speed", () => hare.speed); // To show it, add it to `game.profiler.messages`.
 * speed.update();
 * console.log(speed.message); // Speed: 12.35
 * ```
 */
export class ValueTracker extends Message implements Updateable {
  readonly #read: () => unknown;

  /** `read` is called in each update. */
  constructor(reference: string, read: () => unknown) {
    super(reference);
    this.#read = read;
  }

  /** Reads the value. The profiler does that for the trackers that it shows. */
  update(): void {
    const value = this.#read();
    this.value = String(typeof value === "number" ? +value.toFixed(2) : value);
  }
}
