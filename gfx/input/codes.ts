// The names of keys and buttons.

const words = (text: string) => text.trim().split(/\s+/);
const series = (prefix: string, suffixes: Iterable<string | number>) => Array.from(suffixes, (end) => prefix + end);
const range = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, i) => first + i);

/** Runs of KeyboardEvent.code values, each from the USB usage number of its first key. SDL's scancodes are those. */
const RUNS: readonly [first: number, codes: string[]][] = [
  [4, series("Key", "ABCDEFGHIJKLMNOPQRSTUVWXYZ")],
  [30, series("Digit", "1234567890")],
  [40, words("Enter Escape Backspace Tab Space Minus Equal BracketLeft BracketRight Backslash Backslash")],
  [51, words("Semicolon Quote Backquote Comma Period Slash CapsLock")],
  [58, series("F", range(1, 12))],
  [70, words("PrintScreen ScrollLock Pause Insert Home PageUp Delete End PageDown")],
  [79, words("ArrowRight ArrowLeft ArrowDown ArrowUp NumLock")],
  [84, series("Numpad", [...words("Divide Multiply Subtract Add Enter"), ..."1234567890", "Decimal"])],
  [100, words("IntlBackslash ContextMenu Power NumpadEqual")],
  [104, series("F", range(13, 24))],
  [116, words("Open Help Props Select Abort Again Undo Cut Copy Paste Find")],
  [127, series("AudioVolume", words("Mute Up Down"))],
  [133, ["NumpadComma"]],
  [135, words("IntlRo KanaMode IntlYen Convert NonConvert")],
  [144, series("Lang", "12345")],
  [182, words("NumpadParenLeft NumpadParenRight")],
  [224, words("ControlLeft ShiftLeft AltLeft MetaLeft ControlRight ShiftRight AltRight MetaRight")],
  [258, words("MediaTrackNext MediaTrackPrevious MediaStop MediaPlayPause AudioVolumeMute MediaSelect")],
  [268, series("Browser", words("Search Home Back Forward Stop Refresh Favorites"))],
];

export const KEY_OF_SCANCODE: ReadonlyMap<number, string> = new Map(
  RUNS.flatMap(([first, codes]) => codes.map((code, i) => [first + i, code] as const)),
);

/** In the order of MouseEvent.button, and of SDL's buttons from 1. */
export const MOUSE_BUTTONS: readonly string[] = series("Mouse", words("Left Middle Right Back Forward"));

/** In the order of the web's standard gamepad. */
export const GAMEPAD_BUTTONS: readonly string[] = series(
  "Gamepad",
  words(`South East West North LeftShoulder RightShoulder LeftTrigger RightTrigger Back Start
    LeftStick RightStick Up Down Left Right Guide`),
);

/** The controls of a gamepad that are not buttons, from -1 to 1. */
export const STICK_AXES: readonly string[] = words("LeftX LeftY RightX RightY");

interface StickDirection {
  readonly side: string;
  readonly axis: "x" | "y";
  readonly sign: number;
}

/** Each direction of each stick has a code too, such as "GamepadLeftStickUp". */
export const STICK_DIRECTIONS: ReadonlyMap<string, StickDirection> = new Map([
  ["GamepadLeftStickLeft", { side: "Left", axis: "x", sign: -1 }],
  ["GamepadLeftStickRight", { side: "Left", axis: "x", sign: 1 }],
  ["GamepadLeftStickUp", { side: "Left", axis: "y", sign: -1 }],
  ["GamepadLeftStickDown", { side: "Left", axis: "y", sign: 1 }],
  ["GamepadRightStickLeft", { side: "Right", axis: "x", sign: -1 }],
  ["GamepadRightStickRight", { side: "Right", axis: "x", sign: 1 }],
  ["GamepadRightStickUp", { side: "Right", axis: "y", sign: -1 }],
  ["GamepadRightStickDown", { side: "Right", axis: "y", sign: 1 }],
]);

export const GAMEPAD_CODES: readonly string[] = [...GAMEPAD_BUTTONS, ...STICK_DIRECTIONS.keys()];

export const CODES: ReadonlySet<string> = new Set([...KEY_OF_SCANCODE.values(), ...MOUSE_BUTTONS, ...GAMEPAD_CODES]);

/** The code or action that a wrong name most likely means. */
export function suggest(name: string, actions: Iterable<string>): string | undefined {
  const lower = name.toLowerCase();
  const guesses = [lower, `key${lower}`, `digit${lower}`, `arrow${lower}`, `${lower}left`];
  const known = [...actions, ...CODES];
  return guesses.map((guess) => known.find((code) => code.toLowerCase() === guess)).find(Boolean);
}
