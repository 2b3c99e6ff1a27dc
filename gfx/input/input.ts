import { checkFinite, listOf, show } from "../../core/check.ts";
import { Vector2 } from "../../core/math/vector2.ts";
import type { Bounds, Point } from "../../core/types.ts";
import { Buttons } from "./buttons.ts";
import { CODES, GAMEPAD_CODES, suggest } from "./codes.ts";
import type { InputDevices, InputEvent } from "./events.ts";
import { Gamepad } from "./gamepad.ts";

/**
 * The state of the keyboard, the mouse and the gamepads.
 *
 * Codes are those of KeyboardEvent.code ("KeyA", "ArrowLeft"), which name a key by its place whatever the layout;
 * "MouseLeft" and the like; "GamepadSouth" and the like, for any gamepad; or the name of an action. Any other name
 * throws. A press is seen by exactly one update, even if the key is up again by then.
 */
export class Input {
  /** @ignore Internal. Told of each event as it takes effect. */
  onEvent: ((event: InputEvent) => void) | undefined;
  /** @ignore Internal. While a recording plays, all other events are ignored. */
  replaying = false;
  /** @ignore Internal. */
  devices: InputDevices | undefined;

  readonly #pointer = { x: 0, y: 0 };
  readonly #wheel = { x: 0, y: 0 };
  readonly #actions = new Map<string, readonly string[]>();
  readonly #buttons = new Buttons();
  readonly #repeated = new Set<string>();
  /** The codes that are down by a key, the mouse or `press`, and not by a gamepad. */
  readonly #held = new Set<string>();
  /** Events that came during an update wait for its end, so that all objects see the same input. */
  readonly #waiting: InputEvent[] = [];
  #gamepads: readonly Gamepad[] = [];
  #text = "";
  #composition = "";
  #updating = false;

  /** In scene coordinates. Use the camera's `toWorld` for the point of the world. */
  get pointer(): Readonly<Point> {
    return this.#pointer;
  }

  /** The notches that the wheel has turned since the last update: right and down are positive. */
  get wheel(): Readonly<Point> {
    return this.#wheel;
  }

  /** Those that are plugged in, by their `index`. */
  get gamepads(): readonly Gamepad[] {
    return this.#gamepads;
  }

  /** What has been typed since the last update, in the player's own layout. It needs `startTextEntry`. */
  get text(): string {
    return this.#text;
  }

  /** What an input method is putting together, to be shown until it arrives as `text`. */
  get composition(): string {
    return this.#composition;
  }

  /** Makes `action` stand for any of the codes, in place of what it stood for. */
  bind(action: string, codes: readonly string[]): void {
    if (CODES.has(action)) {
      throw new RangeError(`Cannot bind ${show(action)}: that is a code; give the action another name`);
    }
    if (!Array.isArray(codes)) {
      throw new TypeError(`The codes of ${show(action)} must be an array, but are ${show(codes)}`);
    }
    for (const code of codes) if (!CODES.has(code)) throw unknown(code, []);
    this.#actions.set(action, [action, ...codes]);
  }

  /** The codes that an action stands for. */
  bindingOf(action: string): string[] {
    return this.#actions.get(action)?.slice(1) ?? [];
  }

  /** Whether it is held. */
  isDown(code: string): boolean {
    return this.#anyIn(this.#buttons.down, code);
  }

  /** Whether it went down since the last update. The repeats of a held key do not count. */
  wasPressed(code: string): boolean {
    return this.#anyIn(this.#buttons.pressed, code);
  }

  /** The same, but the repeats count, as they should for editing text. */
  wasTyped(code: string): boolean {
    return this.wasPressed(code) || this.#anyIn(this.#repeated, code);
  }

  /** Whether it came up since the last update. An action is not released while another of its codes stays down. */
  wasReleased(code: string): boolean {
    const { down, released } = this.#buttons;
    return this.#anyIn(released, code) &&
      !this.#actions.get(code)?.some((other) => down.has(other) && !released.has(other));
  }

  /** How far it is pressed, from 0 to 1. Only sticks and triggers have values in between. */
  value(code: string): number {
    let most = 0;
    for (const each of this.#actions.get(code) ?? [this.#check(code)]) {
      if (this.#held.has(each)) return 1;
      if (GAMEPAD_CODES.includes(each)) { for (const pad of this.#gamepads) most = Math.max(most, pad.value(each)); }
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
    this.devices?.enterText(near);
  }

  /** Ends that, so that an input method does not take the keys that steer the game. */
  stopTextEntry(): void {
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
    this.send(["pointer", checkFinite("The pointer's x", x) + 0, checkFinite("The pointer's y", y) + 0]);
  }

  /** Turns the wheel by some notches, as the mouse does. */
  scroll(x: number, y: number): void {
    this.send(["wheel", checkFinite("The wheel's x", x), checkFinite("The wheel's y", y)]);
  }

  /** Enters text, as typing does. */
  type(text: string): void {
    this.send(["text", String(text)]);
  }

  /** @ignore Internal. */
  send(event: InputEvent): void {
    if (this.replaying) return;
    if (this.#updating) this.#waiting.push(event);
    else this.apply(event);
  }

  /** @ignore Internal. */
  beginUpdate(): void {
    this.#updating = true;
  }

  /** @ignore Internal. */
  endUpdate(): void {
    this.#updating = false;
    this.#buttons.endUpdate();
    for (const pad of this.#gamepads) pad.buttons.endUpdate();
    if (this.#repeated.size > 0) this.#repeated.clear();
    this.#wheel.x = this.#wheel.y = 0;
    this.#text = "";
    for (const event of this.#waiting) this.apply(event);
    this.#waiting.length = 0;
  }

  /** @ignore Internal. */
  apply(event: InputEvent): void {
    this.onEvent?.(event);
    switch (event[0]) {
      case "down":
      case "up":
        this.#held[event[0] === "down" ? "add" : "delete"](event[1]);
        return this.#settle([event[1]]);
      case "repeat":
        return void this.#repeated.add(event[1]);
      case "pointer":
        return void Object.assign(this.#pointer, { x: event[1], y: event[2] });
      case "wheel":
        return void Object.assign(this.#wheel, { x: this.#wheel.x + event[1], y: this.#wheel.y + event[2] });
      case "text":
        return void ([this.#text, this.#composition] = [this.#text + event[1], ""]);
      case "compose":
        return void (this.#composition = event[1]);
      case "blur":
        this.#held.clear();
        for (const pad of this.#gamepads) pad.move();
        return this.#settle([...this.#buttons.down]);
      case "pad":
        this.#gamepads.find(({ index }) => index === event[1])?.move(event[2], event[3]);
        return this.#settle(GAMEPAD_CODES);
      case "plug":
      case "unplug": {
        this.#gamepads.find(({ index }) => index === event[1])?.move();
        const pads = this.#gamepads.filter(({ index }) => index !== event[1]);
        if (event[0] === "plug") pads.push(new Gamepad(event[1], event[2], () => this.devices));
        this.#gamepads = pads.sort((one, other) => one.index - other.index);
        return this.#settle(GAMEPAD_CODES);
      }
    }
  }

  #settle(codes: readonly string[]): void {
    for (const code of codes) {
      this.#buttons.set(
        code,
        this.#held.has(code) || this.#gamepads.some((pad) => pad.buttons.down.has(code)),
      );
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
    throw unknown(code, [...this.#actions.keys()]);
  }
}

function unknown(code: string, actions: string[]): Error {
  const guess = suggest(String(code), actions),
    known = actions.length > 0 ? `; the actions are ${listOf(actions)}` : "";
  const remedy = guess
    ? `did you mean "${guess}"?`
    : `use a code such as "KeyA" or "MouseLeft", or bind it first${known}`;
  return new RangeError(`${show(code)} is not a key, a button or an action: ${remedy}`);
}
