import { checkNotNegative, checkOneOf } from "../../core/check.ts";
import { Vector2 } from "../../core/math/vector2.ts";
import { RANGES, type Ranges } from "../../core/ranges.ts";
import { Buttons } from "./buttons.ts";
import { GAMEPAD_CODES, STICK_DIRECTIONS } from "./codes.ts";
import type { InputDevices } from "./events.ts";
import { BUTTONS, LAST_PRESSES, RELEASE_CONTROLS, SEAT, SET_CONTROL } from "./internal.ts";
import type { Press } from "./moment.ts";

/** A stick's direction or a trigger counts as down beyond the first, until it is back below the second. */
const PRESS_AT = 0.5;
const RELEASE_AT = 0.4;

/**
 * One gamepad. `Input` answers for all of them together, and a `PlayerInput` for one player's.
 *
 * ```ts
 * import { Input } from "@leveret/engine";
 *
 * const input = new Input(); // In a game: game.input
 * for (const pad of input.gamepads) {
 *   console.log(`Player ${pad.index + 1} steers by ${pad.leftStick.x}`);
 *   if (pad.wasPressed("GamepadSouth")) pad.rumble(0.2);
 * }
 * ```
 */
export class Gamepad {
  /** @ignore Internal. */
  static readonly [RANGES]: Ranges = { deadZone: "fraction" };

  /** The lowest number that was free when it was plugged in. */
  readonly index: number;
  /** What the system calls it. */
  readonly name: string;
  /** How far a stick must be pushed before it counts, from 0 to 1. The rest of its travel is stretched to fit. */
  deadZone = 0.2;
  /** @ignore Internal. */
  readonly [BUTTONS]: Buttons = new Buttons();
  /** @ignore Internal. */
  readonly [SEAT]: number;
  /** @ignore Internal. */
  readonly [LAST_PRESSES]: Map<string, Press | undefined> = new Map();
  readonly #controls = new Map<string, number>();
  readonly #devices: () => InputDevices | undefined;

  /** @ignore Internal. */
  constructor(index: number, name: string, devices: () => InputDevices | undefined, seat: number) {
    this[SEAT] = seat;
    this.index = index;
    this.name = name;
    this.#devices = devices;
  }

  /** At most 1 long, with y down. */
  get leftStick(): Vector2 {
    return this.#stick("Left");
  }

  /** At most 1 long, with y down. */
  get rightStick(): Vector2 {
    return this.#stick("Right");
  }

  /** How far a button, a trigger or a stick's direction is pressed, from 0 to 1. */
  value(code: string): number {
    const direction = STICK_DIRECTIONS.get(checkCode(code));
    if (!direction) return this.#controls.get(code) ?? 0;
    const stick = this.#stick(direction.side);
    return Math.max(0, stick[direction.axis] * direction.sign);
  }

  /** Whether it is held. */
  isDown(code: string): boolean {
    return this[BUTTONS].down.has(checkCode(code));
  }

  /** Whether it went down since the last update. */
  wasPressed(code: string): boolean {
    return this[BUTTONS].pressed.has(checkCode(code));
  }

  /** Whether it came up since the last update. */
  wasReleased(code: string): boolean {
    return this[BUTTONS].released.has(checkCode(code));
  }

  /** Runs its two motors, each from 0 to 1. A gamepad without motors ignores it. */
  rumble(seconds: number, strong = 1, weak: number = strong): void {
    const motor = (strength: number) => Math.min(1, checkNotNegative("The strength of a rumble", strength));
    this.#devices()?.rumble(
      this.index,
      motor(strong),
      motor(weak),
      checkNotNegative("The seconds of a rumble", seconds),
    );
  }

  /** @ignore Internal. */
  [SET_CONTROL](control: string, value = 0): void {
    this.#controls.set(control, value);
    this.#updateButtons();
  }

  /** @ignore Internal. */
  [RELEASE_CONTROLS](): void {
    if (this.#controls.size === 0) return;
    this.#controls.clear();
    this.#updateButtons();
  }

  #updateButtons(): void {
    const buttons = this[BUTTONS];
    for (const code of GAMEPAD_CODES) {
      const threshold = buttons.down.has(code) ? RELEASE_AT : PRESS_AT;
      buttons.set(code, this.value(code) >= threshold);
    }
  }

  #stick(side: string): Vector2 {
    const raw = new Vector2(this.#controls.get(`${side}X`), this.#controls.get(`${side}Y`));
    const { length } = raw;
    if (length <= this.deadZone) return new Vector2();
    const travel = Math.min(1, (length - this.deadZone) / (1 - this.deadZone));
    return raw.scale(travel / length);
  }
}

function checkCode(code: string): string {
  return checkOneOf("A gamepad's code", code, GAMEPAD_CODES);
}
