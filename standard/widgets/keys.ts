import type { InputDriver } from "../../gfx/input/driver.ts";
import { isDirection } from "./focus.ts";
import type { Command } from "./internal.ts";

const CODES: Partial<Record<Command, readonly string[]>> = {
  left: ["ArrowLeft", "GamepadLeft", "GamepadLeftStickLeft"],
  right: ["ArrowRight", "GamepadRight", "GamepadLeftStickRight"],
  up: ["ArrowUp", "GamepadUp", "GamepadLeftStickUp"],
  down: ["ArrowDown", "GamepadDown", "GamepadLeftStickDown"],
  accept: ["Enter", "NumpadEnter", "Space", "GamepadSouth"],
  back: ["Escape", "GamepadEast"],
  next: ["Tab"],
  pageUp: ["PageUp"],
  pageDown: ["PageDown"],
  home: ["Home"],
  end: ["End"],
};

/** The seconds before a held direction repeats, and between its repeats. */
const REPEAT_DELAY = 0.4;
const REPEAT_EVERY = 0.08;

/** Turns keys and gamepad buttons into commands, and keeps those that are used from the game. */
export class KeyReader {
  readonly #driver: InputDriver;
  #held: { code: string; command: Command; untilRepeat: number } | undefined;

  constructor(driver: InputDriver) {
    this.#driver = driver;
  }

  /** Hands over this update's presses in order. `obey` is given null for other keys, and returns whether it took one. */
  read(delta: number, obey: (command: Command | null) => boolean): void {
    const { history } = this.#driver;
    // Withdrawing a press changes the moments, so all are read first.
    const presses = history.moments.flatMap(({ buttons }) => {
      const isShifted = [buttons.down, history.withheld].some((codes) =>
        codes.has("ShiftLeft") || codes.has("ShiftRight")
      );
      const keys = [...buttons.pressed].filter((code) => !code.startsWith("Mouse"));
      return keys.map((code) => ({ code, command: commandOf(code, isShifted) }));
    });
    this.#repeat(presses.length > 0, delta, obey);
    for (const { code, command } of presses) {
      if (!obey(command)) continue;
      this.#driver.withdraw(code);
      const repeats = command && (isDirection(command) || command === "pageUp" || command === "pageDown");
      if (repeats) this.#held = { code, command, untilRepeat: REPEAT_DELAY };
    }
  }

  #repeat(isInterrupted: boolean, delta: number, obey: (command: Command) => boolean): void {
    // A press that was withdrawn stays withheld until its key comes up.
    if (isInterrupted || (this.#held && !this.#driver.history.withheld.has(this.#held.code))) this.#held = undefined;
    if (!this.#held) return;
    this.#held.untilRepeat -= delta;
    if (this.#held.untilRepeat > 0) return;
    this.#held.untilRepeat += REPEAT_EVERY;
    obey(this.#held.command);
  }
}

function commandOf(code: string, isShifted: boolean): Command | null {
  if (code === "Tab" && isShifted) return "previous";
  return (Object.keys(CODES) as Command[]).find((command) => CODES[command]!.includes(code)) ?? null;
}
