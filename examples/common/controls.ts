// The screen on which a player chooses the keys and buttons for a game's actions.

import {
  Background,
  Button,
  Color,
  type Font,
  type Game,
  justPressed,
  labelOf,
  Menu,
  TextSprite,
  World,
} from "@leveret/engine";

/** The codes of each action. */
export type Bindings = Record<string, string[]>;

export interface ControlsOptions {
  /** What the player calls each action. */
  names: Record<string, string>;
  font: Font;
  accent: Color;
  onChange(bindings: Bindings): void;
}

export function showControls(game: Game, { names, font, accent, onChange }: ControlsOptions): void {
  const { input } = game;
  const actions = Object.keys(names);
  const labelFor = (action: string) => {
    const [first] = input.bindingOf(action);
    return `${names[action]}: ${first ? labelOf(input, first) : "nothing"}`;
  };

  const rebind = (action: string, code: string) => {
    // A code does one thing only.
    for (const other of actions) input.bind(other, input.bindingOf(other).filter((each) => each !== code));
    // A new key leaves the gamepad's controls as they are, and the other way round.
    const kept = input.bindingOf(action).filter((each) => isOnGamepad(each) !== isOnGamepad(code));
    input.bind(action, [code, ...kept]);
    for (const [i, button] of buttons.entries()) button.label = labelFor(actions[i]);
    onChange(Object.fromEntries(actions.map((each) => [each, input.bindingOf(each)])));
  };

  const buttons = actions.map((action) => {
    const ask = () => askForCode(game, font, names[action], (code) => rebind(action, code));
    return new Button(labelFor(action), ask);
  });
  const back = () => game.worlds.pop();
  const options = { x: game.window.width / 2, y: 150, width: 420, theme: { accent }, onBack: back };
  pushScreen(game).add(new Menu(input, font, [...buttons, new Button("Back", back)], options));
}

/** It waits in a world of its own, so that the menu beneath does not take the press. */
function askForCode(game: Game, font: Font, name: string, onCode: (code: string) => void): void {
  const centre = { x: game.window.width / 2, y: game.window.height / 2 };
  const prompt = new TextSprite(font, `Press a key or a button for "${name}", or Escape to leave it`, centre);
  pushScreen(game).add(prompt, {
    update() {
      const [press] = justPressed(game.input);
      if (!press) return;
      game.worlds.pop();
      if (!game.input.bindingOf("pause").includes(press.code)) onCode(press.code);
    },
  });
}

function pushScreen(game: Game): World {
  const screen = new World();
  screen.background = new Background(Color.parse("#0b0a1c"));
  screen.layers.get("").screenSpace = true;
  game.worlds.push(screen);
  return screen;
}

function isOnGamepad(code: string): boolean {
  return code.startsWith("Gamepad");
}
