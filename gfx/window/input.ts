import { checkFinite, listOf, show } from "../../core/check.ts";
import type { Point } from "../../core/types.ts";
import { UPDATING } from "../internal.ts";
import { CODES, suggest } from "./codes.ts";

/**
 * The state of the keyboard and the mouse.
 *
 * Codes are those of KeyboardEvent.code ("KeyA", "ArrowLeft"), which name a key by its place whatever the layout;
 * "MouseLeft", "MouseMiddle", "MouseRight", "MouseBack" and "MouseForward"; or the name of an action. Any other
 * name throws. A press is seen by exactly one update, even if the key is up again by then.
 */
export class Input {
  readonly #pointer = { x: 0, y: 0 };
  readonly #wheel = { x: 0, y: 0 };
  readonly #actions = new Map<string, readonly string[]>();
  readonly #down = new Set<string>();
  readonly #pressed = new Set<string>();
  readonly #released = new Set<string>();
  /** Events that came during an update wait for its end, so that all objects see the same input. */
  readonly #waiting: (() => void)[] = [];
  #updating = false;

  /** In scene coordinates. Use the camera's `toWorld` for the point of the world. */
  get pointer(): Readonly<Point> {
    return this.#pointer;
  }

  /** The notches that the wheel has turned since the last update: right and down are positive. */
  get wheel(): Readonly<Point> {
    return this.#wheel;
  }

  /** Makes `action` stand for any of the codes, in place of what it stood for. */
  bind(action: string, codes: readonly string[]): void {
    if (CODES.has(action)) {
      throw new RangeError(`Cannot bind ${show(action)}: that is a code; give the action another name`);
    }
    if (!Array.isArray(codes)) {
      throw new TypeError(`The codes of ${show(action)} must be an array, but are ${show(codes)}`);
    }
    for (const code of codes) if (!CODES.has(code)) throw this.#unknown(code, []);
    this.#actions.set(action, [action, ...codes]);
  }

  /** The codes that an action stands for. */
  bindingOf(action: string): string[] {
    return this.#actions.get(action)?.slice(1) ?? [];
  }

  /** Whether it is held. */
  isDown(code: string): boolean {
    return this.#anyIn(this.#down, code);
  }

  /** Whether it went down since the last update. The repeats of a held key do not count. */
  wasPressed(code: string): boolean {
    return this.#anyIn(this.#pressed, code);
  }

  /** Whether it came up since the last update. An action is not released while another of its codes stays down. */
  wasReleased(code: string): boolean {
    if (!this.#anyIn(this.#released, code)) return false;
    return !this.#actions.get(code)?.some((other) => this.#down.has(other) && !this.#released.has(other));
  }

  /** For tests and bots: the same route that real events take. */
  press(code: string): void {
    this.#check(code);
    this.#handle(() => {
      if (!this.#down.has(code)) this.#pressed.add(code);
      this.#down.add(code);
    });
  }

  /** The opposite of `press`. */
  release(code: string): void {
    this.#check(code);
    this.#handle(() => this.#lift(code));
  }

  /** Releases all that is held. The window calls it when it loses the focus. */
  releaseAll(): void {
    this.#handle(() => this.#down.forEach((code) => this.#lift(code)));
  }

  /** Moves the pointer to a point of the scene, as the mouse does. */
  movePointer(x: number, y: number): void {
    const point = { x: checkFinite("The pointer's x", x), y: checkFinite("The pointer's y", y) };
    this.#handle(() => Object.assign(this.#pointer, point));
  }

  /** Turns the wheel by some notches, as the mouse does. */
  scroll(x: number, y: number): void {
    checkFinite("The wheel's x", x);
    checkFinite("The wheel's y", y);
    this.#handle(() => {
      this.#wheel.x += x;
      this.#wheel.y += y;
    });
  }

  /** @internal */
  [UPDATING](updating: boolean): void {
    this.#updating = updating;
    if (updating) return;
    if (this.#pressed.size > 0) this.#pressed.clear();
    if (this.#released.size > 0) this.#released.clear();
    this.#wheel.x = this.#wheel.y = 0;
    for (const event of this.#waiting) event();
    this.#waiting.length = 0;
  }

  #handle(event: () => void): void {
    if (this.#updating) this.#waiting.push(event);
    else event();
  }

  #lift(code: string): void {
    if (this.#down.delete(code)) this.#released.add(code);
  }

  #anyIn(set: ReadonlySet<string>, code: string): boolean {
    const codes = this.#actions.get(code);
    if (!codes) return set.has(this.#check(code));
    for (const each of codes) if (set.has(each)) return true;
    return false;
  }

  #check(code: string): string {
    if (CODES.has(code) || this.#actions.has(code)) return code;
    throw this.#unknown(code, [...this.#actions.keys()]);
  }

  #unknown(code: string, actions: string[]): Error {
    const guess = suggest(String(code), actions);
    const known = actions.length > 0 ? `; the actions are ${listOf(actions)}` : "";
    const remedy = guess
      ? `did you mean "${guess}"?`
      : `use a code such as "KeyA" or "MouseLeft", or bind it first${known}`;
    return new RangeError(`${show(code)} is not a key, a button or an action: ${remedy}`);
  }
}
