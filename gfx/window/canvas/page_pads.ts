import { GAMEPAD_BUTTONS, STICK_AXES } from "../../input/codes.ts";
import type { InputDriver } from "../../input/driver.ts";
import { page, type WebGamepad } from "./dom.ts";
import { PadReader } from "./pad_reader.ts";

const CONTROLS = [...GAMEPAD_BUTTONS, ...STICK_AXES];

interface Plugged {
  readonly id: string;
  readonly reader: PadReader;
  /** What the Input was last told of each control. */
  readonly values: Map<string, number>;
}

/** Reports the changes in a page's gamepads. */
export class PagePads {
  readonly #input: InputDriver;
  /** By index. */
  readonly #plugged = new Map<number, Plugged>();

  constructor(input: InputDriver) {
    this.#input = input;
  }

  poll(): void {
    const pads = connectedPads();
    for (const [index, { id }] of this.#plugged) {
      if (pads.some((pad) => pad.index === index && pad.id === id)) continue;
      this.#plugged.delete(index);
      this.#input.send(["unplug", index]);
    }
    for (const pad of pads) {
      const { reader, values } = this.#plugged.get(pad.index) ?? this.#plug(pad);
      const readings = reader.read(pad);
      for (const control of CONTROLS) {
        // Adding 0 turns -0 into 0, as a recording's JSON does.
        const value = Math.round((readings.get(control) ?? 0) * 1000) / 1000 + 0;
        if ((values.get(control) ?? 0) !== value) this.#input.send(["pad", pad.index, control, value]);
        values.set(control, value);
      }
    }
  }

  rumble(index: number, strongMagnitude: number, weakMagnitude: number, seconds: number): void {
    const effect = { strongMagnitude, weakMagnitude, duration: seconds * 1000 };
    const pad = connectedPads().find((each) => each.index === index);
    pad?.vibrationActuator?.playEffect("dual-rumble", effect).catch(() => {});
  }

  /** For when the page loses the focus, and the Input lets go of all controls itself. */
  forget(): void {
    for (const { values } of this.#plugged.values()) values.clear();
  }

  #plug(pad: WebGamepad): Plugged {
    const plugged = { id: pad.id, reader: new PadReader(pad), values: new Map() };
    this.#plugged.set(pad.index, plugged);
    this.#input.send(["plug", pad.index, pad.id]);
    return plugged;
  }
}

function connectedPads(): WebGamepad[] {
  try {
    return (page.navigator.getGamepads?.() ?? []).filter((pad) => pad !== null);
  } catch {
    // The page is in a frame that may not use gamepads.
    return [];
  }
}
