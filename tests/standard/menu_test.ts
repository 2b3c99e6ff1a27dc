import { assert, assertEquals, assertFalse } from "@std/assert";
import { Button, Color, Font, Menu, Slider, TextField } from "@leveret/engine";
import { Desktop, eventually } from "../support/desktop.ts";
import { assertPixel, frame, headless, RED } from "../support/drawing.ts";

// Rows are 41 pixels high and 49 apart, from x = 0 to 200.
const font = await Font.default();

async function start() {
  const game = await headless(200, 200);
  const log = [];
  const { input } = game;
  const rows = [
    new Button("Go", () => log.push("go")),
    Object.assign(new Button("No", () => log.push("no")), { enabled: false }),
  ];
  rows.push(
    new Slider("Size", { max: 10, step: 1, onChange: (value) => log.push(value) }),
    new TextField("Name", { maxLength: 4 }),
  );
  const menu = new Menu(input, font, rows, {
    x: 100,
    width: 200,
    theme: { accent: Color.parse("red") },
    onBack: () => log.push("back"),
  });
  game.world.layers.get("").screenSpace = true;
  game.world.add(menu);
  const tap = (...codes) => codes.forEach((code) => (input.press(code), input.release(code), game.step()));
  const mouse = (x, y, verb) => (input.movePointer(x, y), verb && input[verb]("MouseLeft"), game.step());
  return { game, input, menu, log, rows, tap, mouse, [Symbol.dispose]: () => game.destroy() };
}

Deno.test("keys and a gamepad move through a menu, past what is disabled, and holding repeats", async () => {
  for (
    const [prefix, choose, back] of [["Arrow", "Enter", "Escape"], ["Gamepad", "GamepadSouth", "GamepadEast"], [
      "GamepadLeftStick",
      "Space",
      "Escape",
    ]]
  ) {
    using ui = await start();
    ui.tap(choose, `${prefix}Down`, `${prefix}Left`, `${prefix}Right`, back);
    assertPixel(await frame(ui.game), 100, 98, RED);
    ui.input.press(`${prefix}Right`);
    ui.game.step(31);
    assertEquals(ui.log, ["go", 1, "back", 2, 3, 4]);
    ui.tap(`${prefix}Up`, `${prefix}Up`);
    assert(ui.menu.focused === ui.rows[3]);
  }
});

Deno.test("a click counts where it began and ended, and a slider follows a drag beyond its row", async () => {
  using ui = await start();
  for (const [from, to] of [[20, 30], [20, 190], [190, 20], [60, 60]]) {
    ui.mouse(50, from, "press");
    ui.mouse(50, to, "release");
  }
  ui.tap("Escape");
  ui.mouse(140, 110, "press");
  ui.mouse(999, 0);
  ui.mouse(999, 0, "release");
  ui.mouse(100, 110);
  assertEquals(ui.log, ["go", "back", 5, 10]);
});

Deno.test("a text field edits whole graphemes, and leaves the keys to an input method while it composes", async () => {
  using ui = await start();
  const field = ui.rows[3];
  const type = (text) => (ui.input.type(text), ui.game.step());
  ui.tap("ArrowUp", "Enter");
  ["a👨‍👩‍👧e", "\u0301", "xyz"].forEach(type);
  assertEquals(field.value, "a👨‍👩‍👧e\u0301x");
  ui.tap("ArrowLeft", "ArrowLeft", "Backspace", "Home", "Delete", "End", "ArrowDown");
  ui.input.send(["compose", "k"]);
  ui.tap("Backspace", "Enter");
  type("か");
  assertEquals([field.value, field.editing], ["e\u0301xか", true]);
  ui.tap("Escape");
  assertEquals([field.editing, ui.log], [false, []]);
});

Deno.test("a gamepad spells a name", async () => {
  using ui = await start();
  ui.tap(
    ..."Up South Down Down Right Down Down Right West Right Up Up South".split(" ").map((name) => `Gamepad${name}`),
  );
  assertEquals(ui.rows[3].value, "BC9");
  assertFalse(ui.rows[3].editing);
});

Deno.test("a real keyboard gives text only during text entry, and repeats", async () => {
  await using desktop = await Desktop.start();
  const { ask } = desktop.remote();
  await ask(`Game.create({ title: "Type", width: 99, height: 99 }).then((made) => {
    Object.assign(globalThis, { game: made, typed: "", keys: 0 });
    game.world.add({ update() { typed += game.input.text; keys += game.input.wasTyped("KeyQ"); } });
    game.run();
  })`);
  await desktop.focus(await desktop.find("Type"));
  await desktop.xdotool("keydown", "q");
  await eventually(() => ask("keys > 2"));
  await desktop.xdotool("keyup", "q");
  await eventually(() => ask('!game.input.isDown("KeyQ")'));
  await ask("game.input.startTextEntry({ x: 1, y: 2, width: 30, height: 9 })");
  await desktop.xdotool("type", "Hi, 5!");
  await eventually(async () => assertEquals(await ask("typed"), "Hi, 5!"));
});
