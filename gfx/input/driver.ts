import { MAX_FINGERS } from "../../core/limits.ts";
import type { Bounds } from "../../core/types.ts";
import { GAMEPAD_CODES } from "./codes.ts";
import { type InputDevices, type InputEvent, isMotion } from "./events.ts";
import { Gamepad } from "./gamepad.ts";
import { InputHistory } from "./history.ts";
import { BUTTONS, LAST_PRESSES, RELEASE_CONTROLS, SET_CONTROL } from "./internal.ts";
import type { Press } from "./moment.ts";
import { PointerLog } from "./pointer_log.ts";

/** A control on the screen holds its code down from this value on. */
const VIRTUAL_THRESHOLD = 0.5;

/** Something going down on one device. */
export interface DevicePress {
  readonly code: string;
  readonly gamepad: Gamepad | null;
  /** Undefined if another device was holding the code already. */
  readonly press: Press | undefined;
}

/** The engine's side of an Input: windows and replays send events here, and the loop says when updates begin and end. */
export class InputDriver {
  /** What has happened since the last update, in order. */
  readonly history: InputHistory = new InputHistory();
  /** The same, for each of the mouse and the fingers. */
  readonly pointers: PointerLog = new PointerLog(this.history);
  /** The codes that are down by a key, the mouse or `press`, and not by a gamepad. */
  readonly held: Set<string> = new Set();
  /** Those that are plugged in, by their `index`. The array is replaced, and never changed. */
  gamepads: readonly Gamepad[] = [];
  /** Those that have gone since the last update. The next one still sees their buttons come up. */
  readonly unplugged: Gamepad[] = [];
  /** Since the last update, in order. */
  readonly presses: DevicePress[] = [];
  /** The controls on the screen that have followed a finger in this update. Any other lets go at its end. */
  readonly liveControls: Set<object> = new Set();
  /** The window's, while it is open. */
  devices: InputDevices | undefined;
  /** Told of each event as it takes effect. */
  onEvent: ((event: InputEvent) => void) | undefined;
  /** While a recording plays, this takes all events that are sent. */
  intercept: ((event: InputEvent) => void) | undefined;

  /** Events that came during an update wait for its end, so that all objects see the same input. */
  readonly #waiting: InputEvent[] = [];
  /** The gamepad that each player has, or had last. */
  readonly #seats: Gamepad[] = [];
  /** By code, what each control on the screen gives it. */
  readonly #virtual = new Map<string, Map<object, number>>();
  /** The codes that a control pressed while a device's withdrawn press held them. That press still does not count. */
  readonly #overridden = new Set<string>();
  /** The finger that is the pointer. */
  #firstFinger: number | undefined;
  /** The update in which a text field last asked for text entry, while that is what keeps it on. */
  #textEntryHeldIn: number | undefined;
  /** The codes that may start text entry in the next update, besides a click. It is undefined if nothing may. */
  #textStarters: readonly string[] | undefined;

  send(event: InputEvent): void {
    if (this.intercept) this.intercept(event);
    else if (this.history.updating) this.#waiting.push(event);
    else this.apply(event);
  }

  beginUpdate(): void {
    this.#textStarters = undefined;
    this.history.beginUpdate();
  }

  endUpdate(): void {
    const { history } = this;
    if (this.#textEntryHeldIn !== undefined && this.#textEntryHeldIn < history.updates) this.stopTextEntry();
    history.endUpdate();
    this.pointers.endUpdate();
    for (const pad of this.gamepads) pad[BUTTONS].endUpdate();
    for (const pad of this.unplugged) pad[BUTTONS].endUpdate();
    this.unplugged.length = 0;
    this.presses.length = 0;
    this.#releaseIdleControls();
    for (const event of this.#waiting) this.apply(event);
    this.#waiting.length = 0;
  }

  startTextEntry(near: Bounds): void {
    this.#textEntryHeldIn = undefined;
    this.devices?.enterText(near);
  }

  stopTextEntry(): void {
    this.#textEntryHeldIn = undefined;
    this.devices?.enterText(null);
    this.send(["compose", ""]);
  }

  /** Text entry ends with the first update that does not call this. */
  holdTextEntry(near: Bounds): void {
    if (this.#textEntryHeldIn === undefined) this.startTextEntry(near);
    this.#textEntryHeldIn = this.history.updates;
  }

  /** Says which codes may start text entry in the next update. */
  expectText(starters: readonly string[]): void {
    this.#textStarters = starters;
  }

  /**
   * Takes the character of a key that went down while text entry was off. Text entry starts only in an update, so what
   * a quick player types before that would be lost.
   */
  typeAhead(character: string): void {
    if (!this.#textStarters) return;
    const { pressed, released } = this.history.shown.buttons;
    const mayHaveStarted = released.has("MouseLeft") || this.#textStarters.some((code) => pressed.has(code));
    if (mayHaveStarted) this.send(["text", character]);
  }

  /** A recording that plays leaves the player's clipboard alone. */
  writeClipboard(text: string): void {
    if (!this.intercept) this.devices?.writeClipboard?.(text);
  }

  /** Makes an event take effect at once. */
  apply(event: InputEvent): void {
    this.onEvent?.(event);
    if (event[0] === "touch") {
      this.#touch(event);
    } else {
      this.#change(event);
      this.pointers.noteMouse(event);
    }
  }

  /** Has a control on the screen hold a code or an action, from 0 to 1. It follows from events, and so is not recorded. */
  setVirtual(control: object, code: string, value: number): void {
    // The finger on a control is itself a withdrawn "MouseLeft", which must not keep the control from pressing that.
    const isPress = value >= VIRTUAL_THRESHOLD && this.virtualValue(code) < VIRTUAL_THRESHOLD;
    if (isPress && this.history.withheld.delete(code)) this.#overridden.add(code);
    const values = this.#virtual.get(code) ?? new Map<object, number>();
    if (value > 0) values.set(control, value);
    else values.delete(control);
    this.#virtual.set(code, values);
    this.history.beginEvent([value > 0 ? "down" : "up", code]);
    this.#updateButtons([code]);
  }

  /** The most that any such control gives a code. */
  virtualValue(code: string): number {
    const values = this.#virtual.get(code);
    return values ? Math.max(0, ...values.values()) : 0;
  }

  /** Keeps the presses of a code in this update, and their releases, from all who ask from here on. */
  withdraw(code: string): void {
    for (const press of this.history.pressesOf(code)) this.history.withdraw(press);
  }

  /** A control whose world is not being updated would never hear that its finger has lifted. */
  #releaseIdleControls(): void {
    for (const [code, values] of this.#virtual) {
      for (const control of values.keys()) {
        if (!this.liveControls.has(control)) this.setVirtual(control, code, 0);
      }
    }
    this.liveControls.clear();
  }

  /** A finger that lands on an empty screen is the pointer and its left button too. */
  #touch([, finger, phase, x, y]: InputEvent & { 0: "touch" }): void {
    const { pointers } = this;
    if (pointers.fingers.has(finger) === (phase === "start")) return;
    if (phase === "start" && pointers.fingers.size >= MAX_FINGERS) return;
    if (phase === "start" && pointers.fingers.size === 0) this.#firstFinger = finger;
    if (finger === this.#firstFinger) {
      if (phase !== "cancel") this.#change(["pointer", x, y]);
      if (phase === "start") this.#change(["down", "MouseLeft"]);
      if (phase === "end") this.#change(["up", "MouseLeft"]);
      if (phase === "cancel") this.#change(["up", "MouseLeft", "cancelled"]);
    }
    pointers.noteFinger(finger, phase, { x, y }, finger === this.#firstFinger);
    if (finger === this.#firstFinger && !pointers.fingers.has(finger)) this.#firstFinger = undefined;
  }

  #change(event: InputEvent): void {
    const { history } = this;
    history.beginEvent(event);

    switch (event[0]) {
      case "down": {
        const [, code] = event;
        if (this.held.has(code)) return;
        this.held.add(code);
        this.presses.push({ code, gamepad: null, press: this.#updateButton(code) });
        return;
      }
      case "up": {
        const [, code, cause] = event;
        this.held.delete(code);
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
        this.held.clear();
        this.#virtual.clear();
        this.#overridden.clear();
        this.#firstFinger = undefined;
        for (const pad of this.gamepads) pad[RELEASE_CONTROLS]();
        return history.releaseAll();
      case "pad": {
        const [, index, control, value] = event;
        return this.#moveControl(index, control, value);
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
    return this.gamepads.find((pad) => pad.index === index);
  }

  #moveControl(index: number, control: string, value: number): void {
    const gamepad = this.#gamepadAt(index);
    if (!gamepad) return;
    const { down } = gamepad[BUTTONS];
    const before = new Set(down);
    gamepad[SET_CONTROL](control, value);
    for (const code of GAMEPAD_CODES) {
      const press = this.#updateButton(code);
      if (!down.has(code) || before.has(code)) continue;
      gamepad[LAST_PRESSES].set(code, press);
      this.presses.push({ code, gamepad, press });
    }
  }

  /** Systems give a gamepad no lasting identity, so the seat is that of the most similar one that has gone. */
  #seatFor(index: number, name: string): number {
    const gone = this.#seats.filter((pad) => !this.gamepads.includes(pad));
    const namesakes = gone.filter((pad) => pad.name === name);
    const candidates = namesakes.length > 0 ? namesakes : gone;
    const closest = candidates.find((pad) => pad.index === index) ?? candidates[0];
    return closest ? this.#seats.indexOf(closest) : this.#seats.length;
  }

  #plug(index: number, name: string): void {
    // A gamepad that has gone, or that a recording holds, must not shake the real one that has its number.
    const devices = () => this.gamepads.includes(pad) && !this.intercept ? this.devices : undefined;
    const seat = this.#seatFor(index, name);
    const pad: Gamepad = new Gamepad(index, name, devices, seat);
    this.#seats[seat] = pad;
    this.gamepads = [...this.gamepads, pad].sort((one, other) => one.index - other.index);
  }

  #unplug(index: number): void {
    const pad = this.#gamepadAt(index);
    if (!pad) return;
    pad[RELEASE_CONTROLS]();
    this.unplugged.push(pad);
    this.gamepads = this.gamepads.filter((each) => each !== pad);
    this.#updateButtons(GAMEPAD_CODES);
  }

  #updateButtons(codes: readonly string[]): void {
    for (const code of codes) this.#updateButton(code);
  }

  /** A code is down while a key, `press`, a control on the screen or any gamepad holds it. */
  #updateButton(code: string): Press | undefined {
    const isOnPad = this.gamepads.some((pad) => pad[BUTTONS].down.has(code));
    const isOnDevice = this.held.has(code) || isOnPad;
    if (!isOnDevice) this.#overridden.delete(code);
    const down = (isOnDevice && !this.#overridden.has(code)) || this.virtualValue(code) >= VIRTUAL_THRESHOLD;
    return this.history.setButton(code, down);
  }
}
