// A window's back end, a replay or a test sends events (events.ts) to an Input. It notes each in its InputHistory, as a
// Moment of its own for menus and in the sum of the update for games, and answers every question from there.
// ClickQueue spreads clicks at different places over updates, and codes.ts names the keys and buttons.

import { checkFinite, listOf, show } from "../../core/check.ts";
import { Vector2 } from "../../core/math/vector2.ts";
import type { Bounds, Point } from "../../core/types.ts";
import { warnOnce } from "../../core/warn.ts";
import { CODES, GAMEPAD_CODES, suggest } from "./codes.ts";
import { type InputDevices, type InputEvent, isMotion } from "./events.ts";
import { Gamepad } from "./gamepad.ts";
import { InputHistory } from "./history.ts";
import {
  BUTTONS,
  EXPECT_TEXT,
  HISTORY,
  HOLD_TEXT_ENTRY,
  RELEASE_CONTROLS,
  SET_CONTROL,
  SHUT_OUT,
  TYPE_AHEAD,
} from "./internal.ts";

/**
 * The state of the keyboard, the mouse and the gamepads.
 *
 * Codes are those of KeyboardEvent.code ("KeyA", "ArrowLeft"), which name a key by its place whatever the layout;
 * "MouseLeft" and the like; "GamepadSouth" and the like, for any gamepad; or the name of an action. Any other name
 * throws. A press is seen by exactly one update, even if the key is up again by then.
 *
 * ```ts
 * import { Input } from "@leveret/engine";
 *
 * const input = new Input(); // A game has its own, as `game.input`.
 * input.bind("jump", ["Space", "GamepadSouth"]);
 * input.press("Space");
 * console.log(input.wasPressed("jump")); // true
 * ```
 */
export class Input {
  /** @ignore Internal. Told of each event as it takes effect. */
  onEvent: ((event: InputEvent) => void) | undefined;
  /** @ignore Internal. While a recording plays, this takes all other events. */
  [SHUT_OUT]: ((event: InputEvent) => void) | undefined;
  /** @ignore Internal. */
  devices: InputDevices | undefined;
  /** @ignore Internal. */
  readonly [HISTORY]: InputHistory = new InputHistory();

  /** Each action's own name, which `press` can hold too, and then its codes. */
  readonly #actions = new Map<string, readonly string[]>();
  /** The codes that are down by a key, the mouse or `press`, and not by a gamepad. */
  readonly #held = new Set<string>();
  /** Events that came during an update wait for its end, so that all objects see the same input. */
  readonly #waiting: InputEvent[] = [];
  #gamepads: readonly Gamepad[] = [];
  /** Those that have gone since the last update. The next one still sees their buttons come up. */
  readonly #unplugged: Gamepad[] = [];
  /** The update in which a text field last asked for text entry, while that is what keeps it on. */
  #textEntryHeldIn: number | undefined;
  /** The codes that may start text entry in the next update, besides a click. It is undefined if nothing may. */
  #textStarters: readonly string[] | undefined;

  /**
   * In scene coordinates. Use the camera's `toWorld` for the point of the world.
   *
   * In an update that sees a mouse button go down or come up, it is where that happened, even if the mouse has moved
   * on. Presses and releases at different places are seen by different updates, in their order.
   */
  get pointer(): Readonly<Point> {
    return this[HISTORY].pointer;
  }

  /** The notches that the wheel has turned since the last update: right and down are positive. */
  get wheel(): Readonly<Point> {
    return this[HISTORY].wheel;
  }

  /** Those that are plugged in, by their `index`. */
  get gamepads(): readonly Gamepad[] {
    return this.#gamepads;
  }

  /** What has been typed since the last update, in the player's own layout. It needs `startTextEntry`. */
  get text(): string {
    return this[HISTORY].shown.text;
  }

  /** What an input method is putting together, to be shown until it arrives as `text`. */
  get composition(): string {
    return this[HISTORY].shown.composition;
  }

  /** Makes `action` stand for any of the codes, in place of what it stood for. */
  bind(action: string, codes: readonly string[]): void {
    if (typeof action !== "string") warnOnce(`The name of an action should be a string, but is ${show(action)}`);
    if (CODES.has(action)) {
      throw new RangeError(`Cannot bind ${show(action)}: that is a code; give the action another name`);
    }
    if (!Array.isArray(codes)) {
      throw new TypeError(`The codes of ${show(action)} must be an array, but are ${show(codes)}`);
    }
    for (const code of codes) if (!CODES.has(code)) throw unknownCodeError(code, []);
    this.#actions.set(action, [action, ...codes]);
  }

  /** The codes that an action stands for. */
  bindingOf(action: string): string[] {
    return this.#actions.get(action)?.slice(1) ?? [];
  }

  /** Whether it is held. */
  isDown(code: string): boolean {
    return this.#anyIn(this[HISTORY].shown.buttons.down, code);
  }

  /** Whether it went down since the last update. The repeats of a held key do not count. */
  wasPressed(code: string): boolean {
    return this.#anyIn(this[HISTORY].shown.buttons.pressed, code);
  }

  /** The same, but the repeats count, as they should for editing text. */
  wasTyped(code: string): boolean {
    return this.wasPressed(code) || this.#anyIn(this[HISTORY].shown.repeated, code);
  }

  /** Whether it came up since the last update. An action is not released while another of its codes stays down. */
  wasReleased(code: string): boolean {
    const { down, released } = this[HISTORY].shown.buttons;
    if (!this.#anyIn(released, code)) return false;
    const isStillHeld = this.#actions.get(code)?.some((other) => down.has(other) && !released.has(other));
    return !isStillHeld;
  }

  /** How far it is pressed, from 0 to 1. Only sticks and triggers have values in between. */
  value(code: string): number {
    const { down } = this[HISTORY].shown.buttons;
    let most = 0;
    for (const each of this.#actions.get(code) ?? [this.#check(code)]) {
      if (GAMEPAD_CODES.includes(each) && !this.#held.has(each)) {
        for (const pad of this.#gamepads) most = Math.max(most, pad.value(each));
      } else if (down.has(each)) {
        return 1;
      }
    }
    return most;
  }

  /** From -1 for the first code to 1 for the second. */
  axis(negative: string, positive: string): number {
    return this.value(positive) - this.value(negative);
  }

  /** Two axes as a direction that is at most 1 long, so that diagonals are no faster. */
  vector(left: string, right: string, up: string, down: string): Vector2 {
    const vector = new Vector2(this.axis(left, right), this.axis(up, down));
    return vector.length > 1 ? vector.normalize() : vector;
  }

  /** Makes keys give `text`, through an input method if the player has one. Its window opens near a box of the scene. */
  startTextEntry(near: Bounds = { x: 0, y: 0, width: 0, height: 0 }): void {
    if (!Number.isFinite(near?.x + near?.y + near?.width + near?.height)) {
      warnOnce(`startTextEntry takes a box with x, y, width and height, but got ${show(near)}`);
    }
    this.#textEntryHeldIn = undefined;
    this.devices?.enterText(near);
  }

  /** Ends that, so that an input method does not take the keys that steer the game. */
  stopTextEntry(): void {
    this.#textEntryHeldIn = undefined;
    this.devices?.enterText(null);
    this.send(["compose", ""]);
  }

  /** For tests and bots: the same route that real events take. */
  press(code: string): void {
    this.send(["down", this.#check(code)]);
  }

  /** The opposite of `press`. */
  release(code: string): void {
    this.send(["up", this.#check(code)]);
  }

  /** Releases all that is held. The window calls it when it loses the focus. */
  releaseAll(): void {
    this.send(["blur"]);
  }

  /** Moves the pointer to a point of the scene, as the mouse does. */
  movePointer(x: number, y: number): void {
    // Adding 0 turns -0 into 0, as a recording's JSON does.
    this.send(["pointer", checkFinite("The pointer's x", x) + 0, checkFinite("The pointer's y", y) + 0]);
  }

  /** Turns the wheel by some notches, as the mouse does. */
  scroll(x: number, y: number): void {
    this.send(["wheel", checkFinite("The wheel's x", x), checkFinite("The wheel's y", y)]);
  }

  /** Enters text, as typing does. */
  type(text: string): void {
    if (typeof text === "object" || text === undefined) warnOnce(`input.type takes a string, but got ${show(text)}`);
    this.send(["text", String(text)]);
  }

  /** @ignore Internal. Text entry ends with the first update that does not call this. */
  [HOLD_TEXT_ENTRY](near: Bounds): void {
    if (this.#textEntryHeldIn === undefined) this.startTextEntry(near);
    this.#textEntryHeldIn = this[HISTORY].updates;
  }

  /** @ignore Internal. It holds until the next update begins. */
  [EXPECT_TEXT](starters: readonly string[]): void {
    this.#textStarters = starters;
  }

  /** @ignore Internal. Text entry starts only in an update, so what a quick player types before that would be lost. */
  [TYPE_AHEAD](character: string): void {
    if (!this.#textStarters) return;
    const { pressed, released } = this[HISTORY].shown.buttons;
    const mayHaveStarted = released.has("MouseLeft") || this.#textStarters.some((code) => pressed.has(code));
    if (mayHaveStarted) this.send(["text", character]);
  }

  /** @ignore Internal. */
  send(event: InputEvent): void {
    const shutOut = this[SHUT_OUT];
    if (shutOut) shutOut(event);
    else if (this[HISTORY].updating) this.#waiting.push(event);
    else this.apply(event);
  }

  /** @ignore Internal. */
  beginUpdate(): void {
    this.#textStarters = undefined;
    this[HISTORY].beginUpdate();
  }

  /** @ignore Internal. */
  endUpdate(): void {
    const history = this[HISTORY];
    if (this.#textEntryHeldIn !== undefined && this.#textEntryHeldIn < history.updates) this.stopTextEntry();
    history.endUpdate();
    for (const pad of this.#gamepads) pad[BUTTONS].endUpdate();
    for (const pad of this.#unplugged) pad[BUTTONS].endUpdate();
    this.#unplugged.length = 0;
    for (const event of this.#waiting) this.apply(event);
    this.#waiting.length = 0;
  }

  /** @ignore Internal. */
  apply(event: InputEvent): void {
    const history = this[HISTORY];
    this.onEvent?.(event);
    history.beginEvent(event);

    switch (event[0]) {
      case "down": {
        const [, code] = event;
        this.#held.add(code);
        return this.#updateButtons([code]);
      }
      case "up": {
        const [, code, cause] = event;
        this.#held.delete(code);
        if (cause === "cancelled") history.cancelClick();
        return this.#updateButtons([code]);
      }
      case "repeat":
        return history.repeat(event[1]);
      case "pointer":
        return history.movePointer({ x: event[1], y: event[2] }, !isMotion(event));
      case "wheel":
        return history.scroll(event[1], event[2]);
      case "text":
        return history.type(event[1]);
      case "compose":
        return history.compose(event[1]);
      case "blur":
        this.#held.clear();
        for (const pad of this.#gamepads) pad[RELEASE_CONTROLS]();
        return history.releaseAll();
      case "pad": {
        const [, index, control, value] = event;
        this.#gamepadAt(index)?.[SET_CONTROL](control, value);
        return this.#updateButtons(GAMEPAD_CODES);
      }
      case "plug": {
        const [, index, name] = event;
        this.#unplug(index);
        return this.#plug(index, name);
      }
      case "unplug":
        return this.#unplug(event[1]);
    }
  }

  #gamepadAt(index: number): Gamepad | undefined {
    return this.#gamepads.find((pad) => pad.index === index);
  }

  #plug(index: number, name: string): void {
    // A gamepad that has gone, or that a recording holds, must not shake the real one that has its number.
    const devices = () => this.#gamepads.includes(pad) && !this[SHUT_OUT] ? this.devices : undefined;
    const pad: Gamepad = new Gamepad(index, name, devices);
    this.#gamepads = [...this.#gamepads, pad].sort((one, other) => one.index - other.index);
  }

  #unplug(index: number): void {
    const pad = this.#gamepadAt(index);
    if (!pad) return;
    pad[RELEASE_CONTROLS]();
    this.#unplugged.push(pad);
    this.#gamepads = this.#gamepads.filter((each) => each !== pad);
    this.#updateButtons(GAMEPAD_CODES);
  }

  /** A code is down while a key, `press` or any gamepad holds it. */
  #updateButtons(codes: readonly string[]): void {
    for (const code of codes) {
      const down = this.#held.has(code) || this.#gamepads.some((pad) => pad[BUTTONS].down.has(code));
      this[HISTORY].setButton(code, down);
    }
  }

  #anyIn(set: ReadonlySet<string>, code: string): boolean {
    const codes = this.#actions.get(code);
    if (!codes) return set.has(this.#check(code));
    for (const each of codes) if (set.has(each)) return true;
    return false;
  }

  #check(code: string): string {
    if (CODES.has(code) || this.#actions.has(code)) return code;
    throw unknownCodeError(code, [...this.#actions.keys()]);
  }
}

function unknownCodeError(code: string, actions: string[]): Error {
  const guess = suggest(String(code), actions);
  const known = actions.length > 0 ? `; the actions are ${listOf(actions)}` : "";
  const remedy = guess
    ? `did you mean "${guess}"?`
    : `use a code such as "KeyA" or "MouseLeft", or bind it first${known}`;
  return new RangeError(`${show(code)} is not a key, a button or an action: ${remedy}`);
}
