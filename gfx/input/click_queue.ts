import type { Point } from "../../core/types.ts";
import type { Buttons } from "./buttons.ts";
import { MOUSE_BUTTONS } from "./codes.ts";
import { type Press, samePoint } from "./moment.ts";

/** A bot that clicks at several places in every update would otherwise get further and further ahead of the game. */
const MAX_WAITING = 64;

interface Change {
  readonly code: string;
  readonly down: boolean;
  readonly place: Readonly<Point>;
  /** The press that it begins or ends. */
  readonly press: Press | undefined;
}

/**
 * Lets each update see the mouse buttons change at only one place, since it has only one `pointer` to read. What
 * happened at another place waits for the next update.
 */
export class ClickQueue {
  /** Where the buttons changed that the coming update sees, if any did. */
  place: Readonly<Point> | undefined;
  readonly #buttons: Buttons;
  #waiting: Change[] = [];
  /** Those that the coming update sees. */
  #admitted: Change[] = [];

  /** `buttons` are those that the update sees. */
  constructor(buttons: Buttons) {
    this.#buttons = buttons;
  }

  add(change: Change): void {
    this.#waiting.push(change);
    this.#admit();
  }

  /** Lets go of the buttons, and drops the changes that are still waiting for an update. */
  releaseAll(place: Readonly<Point>): void {
    this.#waiting.length = 0;
    for (const code of MOUSE_BUTTONS) {
      if (!this.#buttons.down.has(code)) continue;
      const press = this.#admitted.findLast((change) => change.code === code)?.press;
      this.#buttons.set(code, false);
      this.#admitted.push({ code, down: false, place, press });
      this.place ??= place;
    }
  }

  beginUpdate(): void {
    this.#admit();
  }

  endUpdate(): void {
    this.place = undefined;
    this.#admitted.length = 0;
  }

  /** Makes it as if a press that began since the last update had never happened. */
  withdraw(press: Press): void {
    const { code } = press;
    const { down, pressed, released } = this.#buttons;
    const wasLastSeen = this.#admitted.findLast((change) => change.code === code)?.press === press;
    this.#waiting = this.#waiting.filter((change) => change.press !== press);
    this.#admitted = this.#admitted.filter((change) => change.press !== press);

    const others = this.#admitted.filter((change) => change.code === code);
    if (wasLastSeen) down.delete(code);
    if (!others.some((change) => change.down)) pressed.delete(code);
    if (others.every((change) => change.down)) released.delete(code);
    if (this.#admitted.length === 0) this.place = undefined;
    this.#admit();
  }

  #admit(): void {
    const waiting = this.#waiting;
    while (waiting.length > 0) {
      const { code, down, place } = waiting[0];
      this.place ??= place;
      if (!samePoint(place, this.place) && waiting.length <= MAX_WAITING) return;
      this.#buttons.set(code, down);
      this.#admitted.push(waiting.shift()!);
    }
  }
}
