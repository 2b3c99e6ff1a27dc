import { Button, Font, type Input, Menu, Slider, TextField } from "@leveret/engine";
import { DRIVER } from "../../gfx/input/internal.ts";

export const font = await Font.default();

/** The y of the middle of a row, in a menu at y = 0. Rows are 41 pixels high and 49 apart. */
export function rowY(index: number) {
  return index * 49 + 20;
}

export function tap(input: Input, ...codes: string[]) {
  for (const code of codes) {
    input.press(code);
    input.release(code);
  }
}

export function click(input: Input, x: number, y: number) {
  input.movePointer(x, y);
  tap(input, "MouseLeft");
}

/** A menu from x = 0 to 200 with the rows Save, Quit, Size and Name. The track of Size runs from x = 100 to 180. */
export function sampleMenu(input: Input) {
  const log = [];
  const save = new Button("Save", () => log.push("save"));
  const quit = new Button("Quit", () => log.push("quit"));
  const size = new Slider("Size", { max: 8, step: 1, onChange: (value) => log.push(value) });
  const name = new TextField("Name", { maxLength: 8 });
  const menu = new Menu(input, font, [save, quit, size, name], { x: 100, width: 200, onBack: () => log.push("back") });
  return { menu, log, save, quit, size, name };
}

/** Notes what a game asks of its devices, and passes it on. */
export function watchDevices(input: Input) {
  const { devices } = input[DRIVER];
  const seen = { textEntry: false, rumbles: [] };
  input[DRIVER].devices = {
    enterText(near) {
      seen.textEntry = near !== null;
      devices.enterText(near);
    },
    rumble(pad, ...rest) {
      seen.rumbles.push(pad);
      devices.rumble(pad, ...rest);
    },
  };
  return seen;
}
