import { type GameOptions, Touchscreen, Ui, type UiElement, UiImage, type UiOptions } from "@leveret/engine";
import { headless } from "./drawing.ts";
import { click, font, tap } from "./input.ts";

/** A scene of 400 by 300 with a Ui, and an object after it that notes in `seen` what reaches the game. */
export async function widgetScene(options: UiOptions = {}, gameOptions: GameOptions = {}) {
  const game = await headless(400, 300, gameOptions);
  const { input, world } = game;
  const ui = await Ui.create(input, { ...options, theme: { font, ...options.theme } });
  const seen: string[] = [];
  function update() {
    seen.push(...["MouseLeft", "ArrowDown", "Enter", "Escape", "KeyA"].filter((code) => input.wasPressed(code)));
    if (input.wheel.y !== 0) seen.push("wheel");
  }
  world.add(ui, { update });
  return {
    game,
    input,
    ui,
    seen,
    screen: new Touchscreen(input),
    show(...elements: UiElement[]) {
      ui.add(...elements);
      game.step();
    },
    keys(...codes: string[]) {
      tap(input, ...codes);
      game.step();
    },
    clickAt(x: number, y: number) {
      click(input, x, y);
      game.step();
    },
    [Symbol.dispose]: () => game.destroy(),
  };
}

/** A widget that wants a size, and draws nothing. */
export function block(width: number, height: number, options = {}) {
  return new UiImage({ width, height, render() {} }, options);
}

export function boxOf({ bounds }: UiElement) {
  return [bounds.x, bounds.y, bounds.width, bounds.height];
}

export function middleOf({ bounds }: UiElement): [number, number] {
  return [bounds.x + bounds.width / 2, bounds.y + bounds.height / 2];
}
