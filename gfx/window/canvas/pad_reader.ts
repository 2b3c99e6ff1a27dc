// A browser puts the controls of the gamepads that it knows in the "standard" order. It passes on the others as their
// drivers number them, with triggers and the directional pad among the axes.

import { warnOnce } from "../../../core/warn.ts";
import { GAMEPAD_BUTTONS, STICK_AXES } from "../../input/codes.ts";
import type { WebGamepad } from "./dom.ts";

/** The control at each index. An axis may also be "PadX" or "PadY" of the directional pad, or "Hat" for all of it. */
interface Layout {
  readonly buttons: readonly string[];
  readonly axes: readonly (string | undefined)[];
  readonly isGuess?: boolean;
}

const buttons = (names: string) => names.split(" ").map((name) => `Gamepad${name}`);

const STANDARD: Layout = { buttons: GAMEPAD_BUTTONS, axes: STICK_AXES };

const LINUX_AXES = ["LeftX", "LeftY", "GamepadLeftTrigger", "RightX", "RightY", "GamepadRightTrigger", "PadX", "PadY"];
/** Linux's driver for Xbox pads, and for the many that imitate them. */
const LINUX_XBOX: Layout = {
  buttons: buttons("South East West North LeftShoulder RightShoulder Back Start Guide LeftStick RightStick"),
  axes: LINUX_AXES,
};
const LINUX_PLAYSTATION: Layout = {
  buttons: [
    ...buttons("South East North West LeftShoulder RightShoulder LeftTrigger RightTrigger"),
    ...buttons("Back Start Guide LeftStick RightStick"),
  ],
  axes: LINUX_AXES,
};
/** The PlayStation 3's directional pad is four buttons. */
const LINUX_PLAYSTATION_3: Layout = {
  buttons: [...LINUX_PLAYSTATION.buttons, ...buttons("Up Down Left Right")],
  axes: LINUX_AXES.slice(0, 6),
};
/** Sony's USB vendor number, which browsers put in the id. */
const SONY = /\b0?54c\b/i;

/** A hat goes clockwise from up, in eight steps from -1 to 1. At rest it is more than 1. */
const HAT_STEPS = ["Up", "Up Right", "Right", "Down Right", "Down", "Down Left", "Left", "Up Left"].map(buttons);
/** Where Chromium puts it. */
const HAT_AXIS = 9;

/** Gives one gamepad's controls by their standard names. */
export class PadReader {
  readonly #layout: Layout;
  /** The axes that have shown that they can be believed. */
  readonly #trusted = new Set<number>();
  readonly #values = new Map<string, number>();

  constructor(pad: WebGamepad) {
    this.#layout = layoutOf(pad);
    if (this.#layout.isGuess) {
      warnOnce(`The browser does not know the gamepad "${pad.id}", so its buttons may have the wrong names`);
    }
  }

  /** A control that is left out is at rest. The map holds until the next call. */
  read(pad: WebGamepad): ReadonlyMap<string, number> {
    this.#values.clear();
    for (const [i, control] of this.#layout.buttons.entries()) this.#values.set(control, pad.buttons[i]?.value ?? 0);
    for (const [i, control] of this.#layout.axes.entries()) {
      const value = pad.axes[i] ?? 0;
      if (!control) continue;
      if (this.#isBelievable(control, value)) this.#trusted.add(i);
      if (this.#trusted.has(i)) this.#readAxis(control, value);
    }
    return this.#values;
  }

  #isBelievable(control: string, value: number): boolean {
    // A trigger rests at -1, but reads 0, or half way, until it first moves.
    if (control.endsWith("Trigger")) return value !== 0;
    if (control === "Hat") return value > 1;
    // What is taken for a stick may be a throttle or a pedal, which rests at one end.
    return !this.#layout.isGuess || control.startsWith("Left") || Math.abs(value) < 0.2;
  }

  #readAxis(control: string, value: number): void {
    const values = this.#values;
    if (control === "Hat") {
      const step = Math.round((value + 1) * 3.5);
      for (const direction of HAT_STEPS[step] ?? []) values.set(direction, 1);
    } else if (control === "PadX") {
      values.set(value < 0 ? "GamepadLeft" : "GamepadRight", Math.abs(value));
    } else if (control === "PadY") {
      values.set(value < 0 ? "GamepadUp" : "GamepadDown", Math.abs(value));
    } else {
      values.set(control, control.endsWith("Trigger") ? (value + 1) / 2 : value);
    }
  }
}

function layoutOf({ id, mapping, axes, buttons }: WebGamepad): Layout {
  if (mapping !== "") return STANDARD;
  if (axes.length === 8 && buttons.length === 13 && SONY.test(id)) return LINUX_PLAYSTATION;
  if (axes.length === 6 && buttons.length === 17 && SONY.test(id)) return LINUX_PLAYSTATION_3;
  if (axes.length === 8 && buttons.length === 11) return LINUX_XBOX;

  // Most pads agree on the first twelve buttons and the first stick. Beyond them, only the number of axes gives a hint.
  const guessed = ["LeftX", "LeftY"];
  if (axes.length === 4) guessed.push("RightX", "RightY");
  if (axes.length === 8) Object.assign(guessed, { 6: "PadX", 7: "PadY" });
  if (axes.length > HAT_AXIS) guessed[HAT_AXIS] = "Hat";
  return { buttons: GAMEPAD_BUTTONS.slice(0, 12), axes: guessed, isGuess: true };
}
