// What the window, input, menus and recordings say to a forgotten await or a value of the wrong class.

import { assertEquals, assertRejects, assertStringIncludes, assertThrows } from "@std/assert";
import { Button, Game, Menu, Recording, Slider, TextField } from "@leveret/engine";
import { headless } from "../support/drawing.ts";
import { font, tap } from "../support/input.ts";

const promise = Promise.resolve();
const AWAIT = 'a Promise (is an "await" missing?)';

function warningsOf(action) {
  const { warn } = console;
  const warnings = [];
  console.warn = (text) => warnings.push(text);
  try {
    action();
  } finally {
    console.warn = warn;
  }
  return warnings;
}

Deno.test("a menu and its rows refuse what could never work, with the remedy", async () => {
  using game = await headless();
  const { input } = game;
  const rows = [new Button("Go", () => {})];
  for (
    const [make, words] of [
      [() => new Menu(game, font, rows), "is an instance of Game; pass game.input"],
      [() => new Menu(input, promise, rows), `font must be a Font, but is ${AWAIT}`],
      [() => new Menu(input, "Arial", rows), "use await Font.load"],
      [() => new Menu(input, font, promise), `rows must be an array, but are ${AWAIT}`],
      [() => new Menu(input, font, rows[0]), "rows must be an array, but are an instance of Button"],
      [() => new Menu(input, font, [...rows, "Quit"]), 'Row 1 of a menu must be a Widget, but is "Quit"'],
      [() => new Menu(input, font, rows, { theme: { accent: "red" } }), 'accent must be a Color, but is "red"; use'],
      [() => new Menu(input, font, rows, { x: promise }), `x must be a finite number, but is ${AWAIT}`],
      [() => new Menu(input, font, rows, { onBack: promise }), `onBack must be a function, but is ${AWAIT}`],
      [() => new Button("Go", promise), "pass () => action()"],
      [() => new Button(promise, () => {}), `label must be a string, but is ${AWAIT}`],
      [() => new Slider("Size", { max: promise }), `max must be a finite number, but is ${AWAIT}`],
      [() => new Slider("Size", { onChange: 3 }), "onChange must be a function"],
      [() => new TextField("Name", { value: promise }), `value must be a string, but is ${AWAIT}`],
      [() => new TextField("Name", { maxLength: promise }), `maxLength must be a number, but is ${AWAIT}`],
    ]
  ) {
    assertThrows(make, Error, words);
  }
});

Deno.test("what works but is probably a mistake warns once", async () => {
  using game = await headless();
  const { input } = game;
  for (
    const [action, words] of [
      [() => new Button("Idle"), 'The button "Idle" has no function'],
      [() => new Slider("Size", 0.5), "but is 0.5, so it is ignored"],
      [() => new TextField("Name", "Ada"), 'but is "Ada", so it is ignored'],
      [() => new Menu(input, font, [], { theme: promise }), AWAIT],
      [() => input.type(promise), AWAIT],
      [() => input.startTextEntry(promise), AWAIT],
      [() => game.window.title = promise, AWAIT],
    ]
  ) {
    const warnings = warningsOf(() => [action(), action()]);
    assertEquals(warnings.length, 1, String(action));
    assertStringIncludes(warnings[0], words);
  }
  game.world.add(new Menu(input, font, [new Button("Idle"), { enabled: false, render() {} }]));
  game.step();
  tap(input, "Enter");
  assertThrows(() => game.step(), TypeError, 'The onPress of the button "Idle" must be a function');
});

Deno.test("a replay warns of a code that is neither a key nor one of the game's actions", async () => {
  using live = await headless(8, 8, { record: true });
  live.input.bind("jump", []);
  tap(live.input, "jump", "KeyA");
  live.input.send(["pad", 0, "LeftX", 1]);
  live.step();
  const edited = live.recording.toString().replaceAll("KeyA", "keya").replace("LeftX", "MiddleX");
  using game = await Game.create({ headless: true, replay: await Recording.load(new TextEncoder().encode(edited)) });
  game.input.bind("jump", []);
  const warnings = warningsOf(() => game.step());
  assertEquals(warnings.length, 2);
  assertStringIncludes(warnings[0], 'did you mean "KeyA"?');
  assertStringIncludes(warnings[1], '"MiddleX"');
});

Deno.test("the window and recordings name a forgotten await", async () => {
  using game = await headless(8, 8, { record: true });
  const { window } = game;
  await assertRejects(() => window.setIcon(promise), TypeError, `${AWAIT}; use await Image.load`);
  await assertRejects(() => window.setIcon("icon.png"), TypeError, 'but is "icon.png"; use await Image.load');
  await assertRejects(() => window.setCursor(promise), TypeError, AWAIT);
  await assertRejects(() => game.recording.save(promise), TypeError, AWAIT);
  await assertRejects(() => Game.create({ headless: true, replay: promise }), TypeError, AWAIT);
  assertThrows(() => window.onChange(promise), TypeError, AWAIT);
  assertThrows(() => window.toScene(promise), TypeError, '"await"');
  assertThrows(() => new Recording("run.json"), TypeError, "use await Recording.load");
});
