import type { Point } from "../../core/types.ts";
import type { Buttons } from "./buttons.ts";
import { MOUSE_BUTTONS } from "./codes.ts";
import { samePoint } from "./moment.ts";

/** A bot that clicks at several places in every update would otherwise get further and further ahead of the game. */
const MAX_WAITING = 64;

interface Change {
  readonly code: string;
  readonly down: boolean;
  readonly place: Readonly<Point>;
}

/**
 * Lets each update see the mouse buttons change at only one place, since it has only one `pointer` to read. What
 * happened at another place waits for the next update.
 */
export class ClickQueue {
  /** Where the buttons changed that the coming update sees, if any did. */
  place: Readonly<Point> | undefined;
  readonly #buttons: Buttons;
  readonly #waiting: Change[] = [];

  /** `buttons` are those that the update sees. */
  constructor(buttons: Buttons) {
    this.#buttons = buttons;
  }

  add(code: string, down: boolean, place: Readonly<Point>): void {
    this.#waiting.push({ code, down, place });
    this.#admit();
  }

  /** Lets go of the buttons, and drops the changes that are still waiting for an update. */
  releaseAll(place: Readonly<Point>): void {
    this.#waiting.length = 0;
    for (const code of MOUSE_BUTTONS) {
      if (!this.#buttons.down.has(code)) continue;
      this.#buttons.set(code, false);
      this.place ??= place;
    }
  }

  beginUpdate(): void {
    this.#admit();
  }

  endUpdate(): void {
    this.place = undefined;
  }

  #admit(): void {
    const waiting = this.#waiting;
    while (waiting.length > 0) {
      const { code, down, place } = waiting[0];
      this.place ??= place;
      if (!samePoint(place, this.place) && waiting.length <= MAX_WAITING) return;
      this.#buttons.set(code, down);
      waiting.shift();
    }
  }
}
