import { checkFinite, checkInteger, show } from "../../core/check.ts";
import type { Point } from "../../core/types.ts";
import type { InputDriver } from "./driver.ts";
import type { TouchPhase } from "./events.ts";
import { Input } from "./input.ts";
import { DRIVER } from "./internal.ts";

/** A finger on the screen, in scene coordinates. */
export interface Touch extends Readonly<Point> {
  /** At least 1, and its own until it lifts. */
  readonly id: number;
}

/**
 * The fingers on the screen. One that lands on an empty screen is also the Input's `pointer` and "MouseLeft". Tests and
 * bots touch through it, by the same route that real fingers take.
 *
 * ```ts
 * import { Input, Touchscreen } from "@leveret/engine";
 *
 * const screen = new Touchscreen(new Input());
 * screen.press(1, 100, 50);
 * screen.press(2, 300, 50);
 * console.log(screen.touches.length); // 2
 * ```
 */
export class Touchscreen {
  readonly #driver: InputDriver;

  /** Takes a game's `input`. */
  constructor(input: Input) {
    this.#driver = driverOf("A Touchscreen", input);
  }

  /** In the order in which they landed. */
  get touches(): Touch[] {
    return Array.from(this.#driver.pointers.fingers, ([id, { x, y }]) => ({ id, x, y }));
  }

  /** Puts a finger down on a point of the scene. */
  press(id: number, x: number, y: number): void {
    this.#send(id, "start", x, y);
  }

  /** Slides a finger that is down. */
  move(id: number, x: number, y: number): void {
    this.#send(id, "move", x, y);
  }

  /** Lifts a finger at a point. */
  release(id: number, x: number, y: number): void {
    this.#send(id, "end", x, y);
  }

  /** Takes a finger away, as the system does for a gesture of its own. That completes no click and no drop. */
  cancel(id: number): void {
    const { x, y } = this.#driver.pointers.fingers.get(id) ?? { x: 0, y: 0 };
    this.#send(id, "cancel", x, y);
  }

  #send(id: number, phase: TouchPhase, x: number, y: number): void {
    checkInteger("A finger's id", id, 1);
    // Adding 0 turns -0 into 0, as a recording's JSON does.
    this.#driver.send(["touch", id, phase, checkFinite("A finger's x", x) + 0, checkFinite("A finger's y", y) + 0]);
  }
}

/** `taker` names what was given the Input, for the error. */
export function driverOf(taker: string, input: Input): InputDriver {
  if (input instanceof Input) return input[DRIVER];
  throw new TypeError(`${taker} takes an Input, but got ${show(input)}; pass game.input`);
}
