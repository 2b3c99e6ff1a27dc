import { checkFinite, checkInteger, checkOneOf, show } from "../../core/check.ts";
import { MAX_RECORDING_GAMEPADS } from "../../core/limits.ts";
import { GAMEPAD_BUTTONS } from "./codes.ts";
import type { InputDriver } from "./driver.ts";
import type { Input } from "./input.ts";
import { driverOf } from "./touchscreen.ts";

/**
 * A gamepad for tests and bots, whose events take the same route as a real one's.
 *
 * ```ts
 * import { Input, SimulatedGamepad } from "@leveret/engine";
 *
 * const input = new Input(); // In a game: game.input
 * const pad = new SimulatedGamepad(input, 0);
 * pad.press("GamepadSouth");
 * console.log(input.gamepads[0].wasPressed("GamepadSouth")); // true
 * ```
 */
export class SimulatedGamepad {
  readonly #driver: InputDriver;
  readonly #index: number;
  #isPlugged = true;

  /** Plugs it in, in place of any gamepad with that `index`. */
  constructor(input: Input, index: number, name = "Simulated gamepad") {
    this.#driver = driverOf("A SimulatedGamepad", input);
    this.#index = checkInteger("A gamepad's index", index, 0, MAX_RECORDING_GAMEPADS - 1);
    if (typeof name !== "string") throw new TypeError(`A gamepad's name must be a string, but is ${show(name)}`);
    this.#driver.send(["plug", index, name]);
  }

  /** Presses a button, or pulls a trigger by a `value` from 0 to 1. */
  press(code: string, value = 1): void {
    checkOneOf("A gamepad's button", code, GAMEPAD_BUTTONS);
    this.#move(code, clamp("A button's value", value, 0));
  }

  /** The opposite of `press`. */
  release(code: string): void {
    this.press(code, 0);
  }

  /** Holds a stick at a place, each from -1 to 1 with y down. */
  moveStick(side: "left" | "right", x: number, y: number): void {
    const stick = checkOneOf("A stick's side", side, ["left", "right"]) === "left" ? "Left" : "Right";
    const across = clamp("A stick's x", x, -1);
    const down = clamp("A stick's y", y, -1);
    this.#move(`${stick}X`, across);
    this.#move(`${stick}Y`, down);
  }

  /** Takes it away. A new SimulatedGamepad of the same name is this one coming back. */
  unplug(): void {
    if (this.#isPlugged) this.#driver.send(["unplug", this.#index]);
    this.#isPlugged = false;
  }

  #move(control: string, value: number): void {
    if (!this.#isPlugged) throw new Error("Cannot use a gamepad that has been unplugged; make a new SimulatedGamepad");
    this.#driver.send(["pad", this.#index, control, value]);
  }
}

function clamp(name: string, value: number, min: number): number {
  // Adding 0 turns -0 into 0, as a recording's JSON does.
  return Math.min(1, Math.max(min, checkFinite(name, value))) + 0;
}
