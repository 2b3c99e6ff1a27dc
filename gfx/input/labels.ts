// What to call a key or a button on the screen.

import { show } from "../../core/check.ts";
import { CODES, suggest } from "./codes.ts";
import type { Input } from "./input.ts";
import { driverOf } from "./touchscreen.ts";

/** What the keys that type a sign have on them in the US layout. It lacks the last three, which other keyboards have. */
const US_SIGNS: Readonly<Record<string, string>> = {
  Minus: "-",
  Equal: "=",
  BracketLeft: "[",
  BracketRight: "]",
  Backslash: "\\",
  Semicolon: ";",
  Quote: "'",
  Backquote: "`",
  Comma: ",",
  Period: ".",
  Slash: "/",
  IntlBackslash: "<",
  IntlRo: "Ro",
  IntlYen: "¥",
};

/** The names that do not follow from their codes by `RULES`. */
const NAMES: Readonly<Record<string, string>> = {
  ControlLeft: "Left Ctrl",
  ControlRight: "Right Ctrl",
  ContextMenu: "Menu",
  NumpadDivide: "Numpad /",
  NumpadMultiply: "Numpad *",
  NumpadSubtract: "Numpad -",
  NumpadAdd: "Numpad +",
  NumpadDecimal: "Numpad .",
  NumpadComma: "Numpad ,",
  NumpadEqual: "Numpad =",
  NumpadParenLeft: "Numpad (",
  NumpadParenRight: "Numpad )",
  MediaTrackNext: "Next Track",
  MediaTrackPrevious: "Previous Track",
  MediaPlayPause: "Play/Pause",
  AudioVolumeMute: "Mute",
};

/** Each turns the words of some codes into a name. The first that matches counts. */
const RULES: readonly [words: RegExp, name: string][] = [
  [/^(Shift|Alt|Meta) (\w+)$/, "$2 $1"],
  [/^Arrow (\w+)$/, "$1 Arrow"],
  [/^Audio (.+)$/, "$1"],
  [/^Mouse (\w+)$/, "$1 Mouse Button"],
  [/^Gamepad (Up|Down|Left|Right)$/, "D-pad $1"],
  [/^Gamepad (\w+)$/, "$1 Button"],
  [/^Gamepad (\w+ Stick)$/, "$1 Click"],
  [/^Gamepad (.+)$/, "$1"],
];

/**
 * What the player calls a code. A key has the label that their layout gives it, so "KeyW" is "Z" on a French keyboard.
 * Other codes have English names, such as "Left Shift", "Right Mouse Button" and "D-pad Up".
 *
 * A label is for showing: it can change, and a recording does not hold it. A headless game has the US layout.
 *
 * ```ts
 * import { Input, labelOf } from "@leveret/engine";
 *
 * const input = new Input(); // In a game: game.input
 * input.bind("up", ["KeyW", "GamepadUp"]);
 * console.log(input.bindingOf("up").map((code) => labelOf(input, code))); // ["W", "D-pad Up"]
 * ```
 */
export function labelOf(input: Input, code: string): string {
  const { devices } = driverOf("labelOf", input);
  if (!CODES.has(code)) throw notACode(code);
  const usLabel = /^(?:Key|Digit)(.)$/.exec(code)?.[1] ?? US_SIGNS[code];
  if (usLabel === undefined) return nameOf(code);

  const character = devices?.characterOf?.(code);
  if (!character || !/^[^\p{C}\p{Z}]{1,2}$/u.test(character)) return usLabel;
  // Turkish has a key for each of its two letters I.
  if (character === "i" && devices?.characterOf?.("KeyI") === "ı") return "İ";
  return capitalOf(character);
}

function nameOf(code: string): string {
  if (code in NAMES) return NAMES[code];
  const words = code.replace(/([a-z])([A-Z\d])/g, "$1 $2");
  const rule = RULES.find(([pattern]) => pattern.test(words));
  return rule ? words.replace(...rule) : words;
}

/** Keys show capitals, but "ß" is not "SS" there, nor "µ" the Greek "Μ". */
function capitalOf(character: string): string {
  const capital = character.toUpperCase();
  return capital.toLowerCase() === character || character === "ı" ? capital : character;
}

function notACode(code: string): RangeError {
  const guess = suggest(String(code), []);
  const remedy = guess ? `did you mean "${guess}"?` : "for an action, ask for each code of its bindingOf";
  return new RangeError(`${show(code)} has no label, since it is not a key or a button: ${remedy}`);
}
