import type { Bounds } from "../../core/types.ts";

/**
 * Everything that changes an Input. Recordings store these as they are, so a kind may be added but never changed.
 * A gamepad's controls are its buttons, by their codes, and the axes of `STICK_AXES`. A "resting" pointer has a new
 * place because the scene has moved under it. A "cancelled" button is a touch that the system has taken over.
 * "leave" is the mouse leaving the window. A finger's number is at least 1, and its own until it ends.
 * A key's `letter` is for shortcuts (shortcuts.ts). A paste is "text".
 */
export type InputEvent =
  | readonly [kind: "down" | "up" | "repeat", code: string]
  | readonly [kind: "down", code: string, letter: string]
  | readonly [kind: "up", code: string, cause: "cancelled"]
  | readonly [kind: "pointer" | "wheel", x: number, y: number]
  | readonly [kind: "pointer", x: number, y: number, cause: "resting"]
  | readonly [kind: "text" | "compose", text: string]
  | readonly [kind: "touch", finger: number, phase: TouchPhase, x: number, y: number]
  | readonly [kind: "blur" | "leave"]
  | readonly [kind: "plug", pad: number, name: string]
  | readonly [kind: "unplug", pad: number]
  | readonly [kind: "pad", pad: number, control: string, value: number];

export type TouchPhase = "start" | "move" | "end" | "cancel";

/** Whether the event is the player moving the pointer. Of several in a row, only the last matters. */
export function isMotion(event: InputEvent | undefined): boolean {
  return event?.[0] === "pointer" && event.length === 3;
}

/** The mouse's number among the pointers. */
export const MOUSE = 0;

/** The number of the pointer that the event moves, if that is all it does. Of a run of these, each one's last matters. */
export function moverOf(event: InputEvent): number | undefined {
  if (isMotion(event)) return MOUSE;
  return event[0] === "touch" && event[2] === "move" ? event[1] : undefined;
}

/** What an Input asks of the system. */
export interface InputDevices {
  /** Starts text entry, with the input method's window near a box of the scene, or stops it. */
  enterText(near: Bounds | null): void;
  rumble(pad: number, strong: number, weak: number, seconds: number): void;
  /** What a key types by itself in the player's layout, if that is known. */
  characterOf?(code: string): string | undefined;
  writeClipboard?(text: string): void;
}
