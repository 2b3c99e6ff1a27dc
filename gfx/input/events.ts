import type { Bounds } from "../../core/types.ts";

/**
 * Everything that changes an Input. Recordings store these as they are, so a kind may be added but never changed.
 * A gamepad's controls are its buttons, by their codes, and the axes of `STICK_AXES`.
 */
export type InputEvent =
  | readonly [kind: "down" | "up" | "repeat", code: string]
  | readonly [kind: "pointer" | "wheel", x: number, y: number]
  | readonly [kind: "text" | "compose", text: string]
  | readonly [kind: "blur"]
  | readonly [kind: "plug", pad: number, name: string]
  | readonly [kind: "unplug", pad: number]
  | readonly [kind: "pad", pad: number, control: string, value: number];

/** The types of the values after each kind. */
export const EVENT_FIELDS: Readonly<Record<InputEvent[0], readonly ("string" | "number")[]>> = {
  down: ["string"],
  up: ["string"],
  repeat: ["string"],
  pointer: ["number", "number"],
  wheel: ["number", "number"],
  text: ["string"],
  compose: ["string"],
  blur: [],
  plug: ["number", "string"],
  unplug: ["number"],
  pad: ["number", "string", "number"],
};

/** What an Input asks of the system. */
export interface InputDevices {
  /** Starts text entry, with the input method's window near a box of the scene, or stops it. */
  enterText(near: Bounds | null): void;
  rumble(pad: number, strong: number, weak: number, seconds: number): void;
}
