// A menu for the pointer, the keys and a gamepad, whose settings are saved, with the profiler beside it.

import { Button, Counter, Font, Game, Menu, Saves, Slider, TextField } from "@leveret/engine";

const game = await Game.create({ title: "Menu" });
const saves = new Saves<{ name: string; rumble: number }>("leveret-menu");
const settings = await saves.load("settings") ?? { name: "", rumble: 0.5 };
const presses = new Counter("Rumbles a second");

function rumble(): void {
  presses.count();
  for (const pad of game.input.gamepads) pad.rumble(0.3, settings.rumble);
}

async function saveAndQuit(): Promise<void> {
  await saves.save("settings", settings);
  game.quit();
}

const rows = [
  new TextField("Name", { value: settings.name, onChange: (name) => settings.name = name }),
  new Slider("Strength", { value: settings.rumble, onChange: (value) => settings.rumble = value }),
  new Button("Rumble", rumble),
  new Button("Save and quit", saveAndQuit),
];
game.world.layers.get("").screenSpace = true;
game.world.add(new Menu(game.input, await Font.default(), rows, { x: 500, y: 200 }));

game.profiler.messages.push(presses);
await game.profiler.show();
await game.run();
