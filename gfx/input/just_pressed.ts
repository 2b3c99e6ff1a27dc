import { CODES } from "./codes.ts";
import type { DevicePress, InputDriver } from "./driver.ts";
import type { Gamepad } from "./gamepad.ts";
import type { Input } from "./input.ts";
import { driverOf } from "./touchscreen.ts";

/** A key, a mouse button, or a gamepad's button or stick direction that went down. */
export interface ButtonPress {
  /** Such as "KeyW", "MouseRight" or "GamepadLeftStickUp". It is never an action. */
  readonly code: string;
  /** The gamepad that it happened on, if any. */
  readonly gamepad: Gamepad | null;
}

/**
 * All that went down since the last update, in order, for rebinding and for letting players join. Each gamepad's press
 * counts, even while another holds the same button. The repeats of a held key do not.
 *
 * ```ts
 * import { Input, justPressed } from "@leveret/engine";
 *
 * const input = new Input(); // In a game: game.input
 * input.press("KeyZ");
 * const [first] = justPressed(input);
 * if (first) input.bind("jump", [first.code]);
 * ```
 */
export function justPressed(input: Input): ButtonPress[] {
  return shownPresses(driverOf("justPressed", input))
    .filter(({ code }) => CODES.has(code))
    .map(({ code, gamepad }) => ({ code, gamepad }));
}

/** Those that no widget has kept for itself. While a menu's row is handled, only those that its call is about. */
export function shownPresses({ presses, history }: InputDriver): DevicePress[] {
  const { pressed } = history.shown.buttons;
  return presses.filter(({ code, press }) => !press || (!press.withdrawn && (history.showsAll || pressed.has(code))));
}
