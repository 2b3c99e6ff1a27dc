import type { InputEvent } from "../../gfx/input/events.ts";

interface PadState {
  readonly name: string;
  readonly controls: Map<string, number>;
}

/**
 * Follows the gamepads, the pointer and the input method while an Input does not listen to them. They report only
 * their changes, so what it misses it would never be told again.
 */
export class DeviceState {
  /** Whether the mouse is known to point at nothing: it has left the window, or a finger has landed since it moved. */
  isMouseAway = false;
  readonly #pads = new Map<number, PadState>();
  #pointer: InputEvent | undefined;
  #composition = "";

  note(event: InputEvent): void {
    switch (event[0]) {
      case "pointer":
        this.#pointer = ["pointer", event[1], event[2], "resting"];
        this.isMouseAway = false;
        break;
      case "touch":
        this.#pointer = ["pointer", event[3], event[4], "resting"];
        this.isMouseAway = true;
        break;
      case "leave":
        this.isMouseAway = true;
        break;
      case "compose":
        this.#composition = event[1];
        break;
      case "text":
        this.#composition = "";
        break;
      case "plug":
        this.#pads.set(event[1], { name: event[2], controls: new Map() });
        break;
      case "unplug":
        this.#pads.delete(event[1]);
        break;
      case "pad":
        this.#pads.get(event[1])?.controls.set(event[2], event[3]);
        break;
      case "blur":
        for (const { controls } of this.#pads.values()) controls.clear();
        break;
    }
  }

  /** The events that bring an Input without gamepads up to date. */
  *events(): Generator<InputEvent> {
    if (this.#pointer) yield this.#pointer;
    yield ["compose", this.#composition];
    for (const [index, { name, controls }] of this.#pads) {
      yield ["plug", index, name];
      for (const [control, value] of controls) yield ["pad", index, control, value];
    }
  }
}
