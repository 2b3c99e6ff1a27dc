import type { Updateable } from "../../core/types.ts";
import { Message } from "./message.ts";

/** Shows whatever a function gives. Numbers get at most two decimals. */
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
