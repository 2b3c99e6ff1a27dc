import type { Referenced } from "../../core/types.ts";

/**
 * A named line of a profiler, such as `Logic: 1.50 ms`. It reads `name: --` until it has a value.
 *
 * ```ts
 * import { Message } from "@leveret/engine";
 *
 * const level = new Message("Level"); // To show it, add it to `game.profiler.messages`.
 * level.value = "cave";
 * console.log(level.message); // Level: cave
 * ```
 */
export class Message implements Referenced {
  /** The name at the start of the line. */
  readonly reference: string;
  /** Called whenever the line changes. */
  listener: ((message: Message) => void) | null = null;
  #value = "--";

  /** Makes a line with no value. */
  constructor(reference: string) {
    this.reference = reference;
  }

  /** The text after the name. */
  get value(): string {
    return this.#value;
  }

  set value(value: string) {
    if (value === this.#value) return;
    this.#value = value;
    this.listener?.(this);
  }

  /** The whole line. */
  get message(): string {
    return `${this.reference}: ${this.value}`;
  }
}
