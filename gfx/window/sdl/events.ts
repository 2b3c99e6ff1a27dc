import { KEY_OF_SCANCODE, MOUSE_BUTTONS } from "../../input/codes.ts";
import type { InputEvent, TouchPhase } from "../../input/events.ts";
import { shortcutEvent, shortcutLetter } from "../../input/shortcuts.ts";
import type { Sdl } from "./library.ts";

/** An SDL_Event that the engine cares about. */
export type SdlEvent =
  | { type: "close" | "focus" | "blur" | "enter" | "leave" }
  | { type: "input"; event: InputEvent; character?: string; pastes?: boolean }
  | { type: "padButton"; id: number; button: number; down: boolean }
  | { type: "button"; code: string; down: boolean; x: number; y: number }
  | { type: "motion"; x: number; y: number; resting: boolean }
  | { type: "finger"; device: bigint; id: bigint; phase: TouchPhase; across: number; down: number }
  | { type: "wheel"; x: number; y: number };

const EVENT_BYTES = 56;
const ADD = 0;
const GET = 2;
const QUIT = 0x100;
const WINDOW = 0x200;
const KEY_DOWN = 0x300;
const KEY_UP = 0x301;
const TEXT_EDITING = 0x302;
const TEXT_INPUT = 0x303;
const PAD_DOWN = 0x651;
const PAD_UP = 0x652;
const MOTION = 0x400;
const BUTTON_DOWN = 0x401;
const BUTTON_UP = 0x402;
const WHEEL = 0x403;
const FINGER_DOWN = 0x700;
const FINGER_UP = 0x701;
const FINGER_MOTION = 0x702;
/** The device of the mouse events that SDL makes up from touches. */
const TOUCH_AS_MOUSE = -1;
const MOUSE_ENTERED = 10;
const MOUSE_LEFT = 11;
const FOCUS_GAINED = 12;
const FOCUS_LOST = 13;
const CLOSE = 14;
/** Bits of an SDL_Keymod. `other` has Ctrl, Alt, the system's key and AltGr. */
const Modifier = { shift: 0x3, control: 0xc0, alt: 0x4300, system: 0xc00, capsLock: 0x2000, other: 0x4fc0 } as const;
const MAX_CODE_POINT = 0x10ffff;
const LAST_EVENT_TYPE = 0xffff;

// Byte offsets in an SDL_Event, which is a union of a struct for each kind.
const Field = { type: 0, windowId: 8 } as const;
const WindowField = { change: 12 } as const;
const KeyField = { repeat: 13, scancode: 16, keycode: 20, modifiers: 24 } as const;
const TextField = { text: 12 } as const;
const PadField = { id: 8, button: 12 } as const;
const MouseField = { device: 12, button: 16, x: 20, y: 24, movedX: 28, movedY: 32 } as const;
const WheelField = { x: 16, y: 20, preciseX: 28, preciseY: 32 } as const;
const FingerField = { device: 8, id: 16, x: 24, y: 28, windowId: 44 } as const;
const TEXT_BYTES = 32;

/** Reads one window's events from SDL's queue, which all the windows of a process share. */
export class EventReader {
  readonly #sdl: Sdl;
  readonly #windowId: number;
  readonly #bytes = new Uint8Array(EVENT_BYTES);
  readonly #view = new DataView(this.#bytes.buffer);

  constructor(sdl: Sdl, windowId: number) {
    this.#sdl = sdl;
    this.#windowId = windowId;
  }

  /** Takes this window's waiting events, and leaves those of other open windows in the queue. */
  read(): SdlEvent[] {
    const sdl = this.#sdl;
    const events: SdlEvent[] = [];
    const others: Uint8Array<ArrayBuffer>[] = [];
    sdl.SDL_PumpEvents();
    while (sdl.SDL_PeepEvents(this.#bytes, 1, GET, 0, LAST_EVENT_TYPE) > 0) {
      const owner = windowIdOf(this.#view);
      if (owner === 0 || owner === this.#windowId) {
        const event = decodeEvent(this.#view);
        if (event) events.push(event);
      } else if (sdl.SDL_GetWindowFromID(owner)) {
        others.push(this.#bytes.slice());
      }
    }
    for (const bytes of others) sdl.SDL_PeepEvents(bytes, 1, ADD, 0, 0);
    return events;
  }
}

/** 0 if the event belongs to no window. */
function windowIdOf(view: DataView): number {
  const type = view.getUint32(Field.type, true);
  if (type >= FINGER_DOWN && type <= FINGER_MOTION) return view.getUint32(FingerField.windowId, true);
  return type >= WINDOW && type <= WHEEL ? view.getUint32(Field.windowId, true) : 0;
}

function decodeEvent(view: DataView): SdlEvent | undefined {
  const type = view.getUint32(Field.type, true);
  const int = (offset: number) => view.getInt32(offset, true);
  switch (type) {
    case QUIT:
      return { type: "close" };
    case WINDOW:
      return decodeWindowChange(view.getUint8(WindowField.change));
    case KEY_DOWN:
    case KEY_UP:
      return decodeKey(view, type === KEY_DOWN);
    case TEXT_EDITING:
    case TEXT_INPUT: {
      const bytes = new Uint8Array(view.buffer, TextField.text, TEXT_BYTES);
      const [text] = new TextDecoder().decode(bytes).split("\0");
      return { type: "input", event: [type === TEXT_INPUT ? "text" : "compose", text] };
    }
    case PAD_DOWN:
    case PAD_UP:
      return {
        type: "padButton",
        id: int(PadField.id),
        button: view.getUint8(PadField.button),
        down: type === PAD_DOWN,
      };
    case FINGER_DOWN:
      return decodeFinger(view, "start");
    case FINGER_MOTION:
      return decodeFinger(view, "move");
    case FINGER_UP:
      return decodeFinger(view, "end");
    case MOTION: {
      if (int(MouseField.device) === TOUCH_AS_MOUSE) return undefined;
      // When a window opens or changes under a resting mouse, SDL reports a motion whose distance is 0.
      const resting = int(MouseField.movedX) === 0 && int(MouseField.movedY) === 0;
      return { type: "motion", x: int(MouseField.x), y: int(MouseField.y), resting };
    }
    case BUTTON_DOWN:
    case BUTTON_UP: {
      const code = MOUSE_BUTTONS[view.getUint8(MouseField.button) - 1];
      if (!code || int(MouseField.device) === TOUCH_AS_MOUSE) return undefined;
      return { type: "button", code, down: type === BUTTON_DOWN, x: int(MouseField.x), y: int(MouseField.y) };
    }
    case WHEEL: {
      // The fractional amounts are 0 before SDL 2.0.18.
      const right = view.getFloat32(WheelField.preciseX, true) || int(WheelField.x);
      const up = view.getFloat32(WheelField.preciseY, true) || int(WheelField.y);
      return { type: "wheel", x: right, y: -up };
    }
  }
}

function decodeWindowChange(change: number): SdlEvent | undefined {
  if (change === CLOSE) return { type: "close" };
  if (change === FOCUS_GAINED) return { type: "focus" };
  if (change === FOCUS_LOST) return { type: "blur" };
  if (change === MOUSE_ENTERED) return { type: "enter" };
  if (change === MOUSE_LEFT) return { type: "leave" };
}

/** Its place is in fractions of the window's size. */
function decodeFinger(view: DataView, phase: TouchPhase): SdlEvent {
  return {
    type: "finger",
    device: view.getBigInt64(FingerField.device, true),
    id: view.getBigInt64(FingerField.id, true),
    phase,
    across: view.getFloat32(FingerField.x, true),
    down: view.getFloat32(FingerField.y, true),
  };
}

function decodeKey(view: DataView, down: boolean): SdlEvent | undefined {
  const code = KEY_OF_SCANCODE.get(view.getInt32(KeyField.scancode, true));
  if (!code) return undefined;
  if (!down) return { type: "input", event: ["up", code] };

  const keycode = view.getInt32(KeyField.keycode, true);
  const modifiers = view.getUint16(KeyField.modifiers, true);
  const plain = plainCharacterOf(keycode);
  const pastes = isPaste(code, plain, modifiers);
  if (view.getUint8(KeyField.repeat) !== 0) return { type: "input", event: ["repeat", code], pastes };
  if (modifiers & (Modifier.control | Modifier.system)) {
    return { type: "input", event: shortcutEvent(code, plain), pastes };
  }
  return { type: "input", event: ["down", code], character: characterOf(keycode, modifiers), pastes };
}

/** Ctrl+V, which is Cmd+V on macOS, or Shift+Insert. */
function isPaste(code: string, character: string | undefined, modifiers: number): boolean {
  if (modifiers & Modifier.alt) return false;
  if (code === "Insert") return (modifiers & Modifier.shift) !== 0;
  const command = Deno.build.os === "darwin" ? Modifier.system : Modifier.control;
  return (modifiers & command) !== 0 && shortcutLetter(code, character) === "v";
}

/** What an SDL_Keycode types without a modifier, if anything. */
export function plainCharacterOf(keycode: number): string | undefined {
  if (keycode < 0 || keycode > MAX_CODE_POINT) return undefined;
  const plain = String.fromCodePoint(keycode);
  return /\p{C}/u.test(plain) ? undefined : plain;
}

/** What a key types in the player's layout, if that can be told without text entry. SDL gives only its plain character. */
function characterOf(keycode: number, modifiers: number): string | undefined {
  const plain = plainCharacterOf(keycode);
  if (!plain || modifiers & Modifier.other) return undefined;
  const capital = plain.toUpperCase();
  const shift = (modifiers & Modifier.shift) !== 0;
  const capsLock = (modifiers & Modifier.capsLock) !== 0;
  const hasCapital = capital !== plain && capital.length === plain.length;
  if (hasCapital) return shift === capsLock ? plain : capital;
  return shift && plain !== " " ? undefined : plain;
}
