import type { InputDriver } from "../../input/driver.ts";
import { STICK_AXES } from "../../input/codes.ts";
import type { Sdl } from "./library.ts";

const GAME_CONTROLLER = 0x2000;
const FULL_RUMBLE = 0xffff;

/** In the order of SDL_GameControllerButton, and of SDL_GameControllerAxis. */
const BUTTONS =
  "South East West North Back Guide Start LeftStick RightStick LeftShoulder RightShoulder Up Down Left Right"
    .split(" ").map((name) => `Gamepad${name}`);
const AXES = [...STICK_AXES, "GamepadLeftTrigger", "GamepadRightTrigger"];

interface Pad {
  readonly index: number;
  readonly handle: Deno.PointerValue;
  readonly values: Map<string, number>;
}

/** Reports SDL's game controllers to an Input. It reads their state, since their events reach only one of several windows. */
export class Gamepads {
  /** By SDL's instance id. */
  readonly #pads = new Map<number, Pad>();
  #polls = 0;

  constructor(readonly sdl: Sdl, readonly input: InputDriver) {}

  poll(): void {
    const { sdl } = this;
    // Looking for devices can take a tenth of a second, so it waits until the first frame is up.
    this.#polls++;
    if (this.#polls === 2) sdl.SDL_InitSubSystem(GAME_CONTROLLER);

    for (const [id, pad] of this.#pads) if (!sdl.SDL_GameControllerGetAttached(pad.handle)) this.#unplug(id, pad);
    for (let device = 0; device < sdl.SDL_NumJoysticks(); device++) {
      const id = sdl.SDL_JoystickGetDeviceInstanceID(device);
      if (!this.#pads.has(id) && sdl.SDL_IsGameController(device)) this.#plug(id, sdl.SDL_GameControllerOpen(device));
    }

    for (const pad of this.#pads.values()) {
      BUTTONS.forEach((code, i) => this.#move(pad, code, sdl.SDL_GameControllerGetButton(pad.handle, i)));
      AXES.forEach((axis, i) => this.#move(pad, axis, axisValue(sdl.SDL_GameControllerGetAxis(pad.handle, i))));
    }
  }

  /** A button's event, which catches a tap between two polls. */
  button(id: number, button: number, down: boolean): void {
    const pad = this.#pads.get(id);
    if (pad && BUTTONS[button]) this.#move(pad, BUTTONS[button], Number(down));
  }

  rumble(index: number, strong: number, weak: number, seconds: number): void {
    const pad = [...this.#pads.values()].find((pad) => pad.index === index);
    if (pad) {
      this.sdl.SDL_GameControllerRumble(
        pad.handle,
        Math.round(strong * FULL_RUMBLE),
        Math.round(weak * FULL_RUMBLE),
        Math.round(seconds * 1000),
      );
    }
  }

  close(): void {
    for (const [id, pad] of this.#pads) this.#unplug(id, pad);
  }

  #plug(id: number, handle: Deno.PointerValue): void {
    if (!handle) return;
    const taken = new Set([...this.#pads.values()].map((pad) => pad.index));
    const name = this.sdl.SDL_GameControllerName(handle);
    let index = 0;
    while (taken.has(index)) index++;
    this.#pads.set(id, { index, handle, values: new Map() });
    this.input.send(["plug", index, name ? Deno.UnsafePointerView.getCString(name) : "Gamepad"]);
  }

  #unplug(id: number, { index, handle }: Pad): void {
    this.#pads.delete(id);
    this.sdl.SDL_GameControllerClose(handle);
    this.input.send(["unplug", index]);
  }

  #move({ index, values }: Pad, control: string, value: number): void {
    if ((values.get(control) ?? 0) === value) return;
    values.set(control, value);
    this.input.send(["pad", index, control, value]);
  }
}

/** From SDL's range of -32,768 to 32,767 to that of -1 to 1, in thousandths. */
function axisValue(raw: number): number {
  const thousandths = Math.round(raw / 32.767);
  // Adding 0 turns -0 into 0, as a recording's JSON does.
  return Math.max(-1, thousandths / 1000) + 0;
}
