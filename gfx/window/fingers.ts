import type { Point } from "../../core/types.ts";
import type { InputDriver } from "../input/driver.ts";
import type { TouchPhase } from "../input/events.ts";

/** Passes real fingers on to an Input. Systems number them in any way, so each gets the lowest number that is free. */
export class Fingers {
  readonly #input: InputDriver;
  /** By the system's name for each. */
  readonly #down = new Map<number | string, { readonly number: number; point: Point }>();

  constructor(input: InputDriver) {
    this.#input = input;
  }

  /** `point` is in scene coordinates. A cancelled finger stays where it last was, since browsers give it no place. */
  report(id: number | string, phase: TouchPhase, point: Point): void {
    if (phase === "start") {
      // The system may have lost the end of an earlier finger of this name.
      this.report(id, "cancel", point);
      const taken = Array.from(this.#down.values(), (finger) => finger.number);
      let number = 1;
      while (taken.includes(number)) number++;
      this.#down.set(id, { number, point });
    }
    const finger = this.#down.get(id);
    if (!finger) return;
    if (phase !== "cancel") finger.point = point;
    if (phase === "end" || phase === "cancel") this.#down.delete(id);
    // Adding 0 turns -0 into 0, as a recording's JSON does.
    this.#input.send(["touch", finger.number, phase, finger.point.x + 0, finger.point.y + 0]);
  }

  /** For when the window loses the focus, and the Input lets go of all fingers itself. */
  forget(): void {
    this.#down.clear();
  }
}
