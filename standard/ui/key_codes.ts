// The keys and gamepad buttons that work menus and widgets, and how they repeat.

export const CHOOSE: readonly string[] = ["Enter", "NumpadEnter", "Space", "GamepadSouth"];
export const BACK: readonly string[] = ["Escape", "GamepadEast"];
export const SHIFT: readonly string[] = ["ShiftLeft", "ShiftRight"];

/** The seconds before a held direction repeats, and between its repeats. */
const REPEAT_DELAY = 0.4;
const REPEAT_EVERY = 0.08;

/** An arrow key, with the same direction of the direction pad and of the left stick. */
export function directionCodes(name: string): readonly string[] {
  return [`Arrow${name}`, `Gamepad${name}`, `GamepadLeftStick${name}`];
}

/** How often a key has repeated once it has been held for so long. */
export function repeatsAfter(seconds: number): number {
  return Math.floor(Math.max(0, seconds - REPEAT_DELAY + REPEAT_EVERY) / REPEAT_EVERY);
}
