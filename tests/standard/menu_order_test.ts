import { assert, assertEquals, assertFalse } from "@std/assert";
import { Button, Menu, Random, Slider, TextField, World } from "@leveret/engine";
import { BACKEND } from "../../gfx/internal.ts";
import { headless } from "../support/drawing.ts";
import { click, font, rowY, sampleMenu, tap, watchDevices } from "../support/input.ts";

async function start() {
  const game = await headless(200, 200);
  const sample = sampleMenu(game.input);
  // It is only updated, since drawing it would take most of these tests' time.
  game.world.updated.add(sample.menu);
  return { ...sample, game, input: game.input, [Symbol.dispose]: () => game.destroy() };
}

async function startEditing() {
  const ui = await start();
  tap(ui.input, "ArrowUp", "Enter");
  ui.game.step();
  return ui;
}

Deno.test("a menu takes each click of an update where it happened", async () => {
  using ui = await start();
  const { game, input, log } = ui;
  click(input, 50, rowY(0));
  input.movePointer(50, rowY(1));
  game.step();
  assertEquals(log.splice(0), ["save"]);

  click(input, 50, rowY(1));
  click(input, 50, rowY(0));
  game.step(2);
  assertEquals(log.splice(0), ["quit", "save"]);

  input.press("MouseLeft");
  input.movePointer(50, rowY(1));
  input.release("MouseLeft");
  game.step(2);
  assertEquals(log, []);

  input.movePointer(120, rowY(2));
  input.press("MouseLeft");
  input.movePointer(160, 0);
  input.release("MouseLeft");
  input.movePointer(180, rowY(2));
  game.step();
  assertEquals(log.splice(0), [6]);

  click(input, 110, rowY(2));
  click(input, 20, rowY(2));
  game.step();
  assertEquals(log, [1], "a click on the label leaves the value alone");
});

Deno.test("losing the focus while the mouse is down on a button does not press it", async () => {
  using ui = await start();
  ui.input.movePointer(50, rowY(1));
  ui.input.press("MouseLeft");
  ui.game.step();
  ui.input.releaseAll();
  ui.game.step();
  assertEquals(ui.log, []);
});

Deno.test("a menu takes the keys of an update in their order", async () => {
  for (
    const [keys, log, focus] of [
      [["ArrowDown", "Enter"], ["quit"], "quit"],
      [["Enter", "ArrowDown"], ["save"], "quit"],
      [["ArrowDown", "ArrowDown", "ArrowLeft", "ArrowRight", "ArrowRight"], [2], "size"],
    ]
  ) {
    using ui = await start();
    tap(ui.input, ...keys);
    ui.game.step();
    assertEquals(ui.log, log);
    assert(ui.menu.focused === ui[focus]);
  }
});

Deno.test("a row that closes its menu or disables itself is not chosen again by the same update", async () => {
  using ui = await start();
  const { game, input } = ui;
  const resume = () => game.worlds.pop();
  for (const keys of [["Enter", "Enter"], ["Enter", "Escape"], ["Escape", "Enter"]]) {
    const pause = new World();
    pause.add(new Menu(input, font, [new Button("Resume", resume)], { onBack: resume }));
    game.worlds.push(pause);
    tap(input, ...keys);
    game.step(2);
    assertEquals([game.worlds.size, ui.log], [1, []]);
    game.worlds.push(pause);
    game.step(2);
    assertEquals(game.worlds.size, 2, "the second key does not lie in wait");
    game.worlds.pop();
  }
  ui.save.onPress = () => ui.save.enabled = false;
  tap(input, "Enter", "Enter");
  game.step(2);
  assertEquals(ui.log, ["quit"]);
});

Deno.test("an onChange that closes its menu is called once, and nothing acts after it", async () => {
  using game = await headless(200, 200);
  const { input } = game;
  const log = [];
  const onChange = (value) => {
    log.push(value);
    game.worlds.pop();
  };
  const slider = () => new Slider("Size", { max: 8, step: 1, onChange });
  const field = () => new TextField("Code", { onChange });
  const keys = (...codes) => () => tap(input, ...codes);
  const type = (text) => () => input.type(text);
  const clickButton = () => click(input, 50, rowY(1));
  for (
    const [makeRow, events, expected] of [
      [slider, [keys("ArrowRight", "ArrowRight")], 2],
      [slider, [keys("ArrowRight", "Escape")], 1],
      [slider, [keys("ArrowRight", "ArrowDown", "Enter")], 1],
      [slider, [keys("ArrowRight"), clickButton], 1],
      [field, [keys("Enter"), type("a"), type("b"), keys("Backspace"), type("c")], "ac"],
      [field, [keys("Enter"), type("a"), keys("Escape", "Escape")], "a"],
      [field, [keys("Enter"), type("a"), clickButton], "a"],
      [field, [keys("Enter"), () => input.send(["compose", "k"]), clickButton], "k"],
    ]
  ) {
    const pause = new World();
    const rows = [makeRow(), new Button("Quit", () => log.push("quit"))];
    pause.updated.add(new Menu(input, font, rows, { x: 100, width: 200, onBack: () => log.push("back") }));
    game.worlds.push(pause);
    for (const event of events) event();
    game.step(3);
    assertEquals([log.splice(0), game.worlds.size], [[expected], 1]);
  }
});

Deno.test("text and editing keys within one update happen in their order", async () => {
  const key = (code) => (input) => tap(input, code);
  const repeat = (code) => (input) => input.send(["repeat", code]);
  const compose = (text) => (input) => input.send(["compose", text]);
  const clickAway = (input) => click(input, 500, 500);
  for (
    const [events, value, editing] of [
      [["abc", key("Backspace"), key("Backspace"), "d"], "ad", true],
      [["abc", repeat("Backspace"), repeat("Backspace")], "a", true],
      [["ad", key("ArrowLeft"), "c", key("ArrowLeft"), "b", key("Home"), "<", key("End"), ">"], "<abcd>", true],
      [["a", key("Enter"), "b"], "a", false],
      [["a", key("Enter"), key("Enter"), "b"], "ab", true],
      [["a", compose("k"), key("Backspace"), key("Enter"), "か", compose("n")], "aか", true],
      [["a", clickAway], "a", false],
      [["a", (input) => click(input, 50, rowY(0))], "a", false],
      [["한", compose("글"), clickAway], "한글", false],
    ]
  ) {
    using ui = await startEditing();
    for (const event of events) typeof event === "string" ? ui.input.type(event) : event(ui.input);
    ui.game.step();
    assertEquals([ui.name.value, ui.name.editing], [value, editing]);
  }
});

Deno.test("a row of the game's own is called once in an update, unless one call cannot tell it all", async () => {
  using game = await headless();
  const { input } = game;
  const calls = [];
  const row = (name) => ({
    enabled: true,
    render() {},
    handle({ chosen, stepX }) {
      calls.push([name, chosen, stepX, input.text, input.wasPressed("KeyK")].join());
      return false;
    },
  });
  const texts = [];
  game.world.add(new Menu(input, font, [row("a"), row("b")]), { update: () => texts.push(input.text) });
  game.step(2);
  assertEquals(calls.splice(0), ["a,false,0,,false", "a,false,0,,false"]);

  input.type("x");
  input.movePointer(0, rowY(0));
  tap(input, "KeyK", "ArrowRight", "Enter", "ArrowDown");
  game.step();
  assertEquals(calls.splice(0), ["a,true,1,x,true"]);

  input.type("y");
  tap(input, "ArrowLeft", "ArrowLeft", "ArrowUp", "KeyK");
  input.type("z");
  game.step();
  assertEquals(calls.splice(0), ["b,false,-1,y,false", "b,false,-1,,false", "a,false,0,z,true"]);
  assertEquals(texts, ["", "", "x", "yz"]);

  tap(input, "ArrowRight");
  click(input, 0, rowY(1));
  game.step();
  assertEquals(calls, ["a,false,1,,false", "b,true,0,,false"]);
});

Deno.test("a text field inside a row of the game's own keeps text that a new composition follows", async () => {
  using game = await headless();
  const field = new TextField("Name");
  game.world.add(new Menu(game.input, font, [{ enabled: true, render() {}, handle: (row) => field.handle(row) }]));
  tap(game.input, "Enter");
  game.step();
  game.input.type("한");
  game.input.send(["compose", "ㄱ"]);
  game.step();
  assertEquals(field.value, "한");
});

Deno.test("a resting mouse leaves the focus to the keys", async () => {
  using ui = await start();
  const { game, input, menu } = ui;
  const mouseTo = (x, y) => game.window[BACKEND].events.pointerMoved({ x, y });
  const whileCovered = (action) => {
    game.worlds.push(new World());
    action();
    game.step();
    game.worlds.pop();
  };
  const restingCases = [
    () => whileCovered(() => mouseTo(50, rowY(1))),
    () => whileCovered(() => mouseTo(50, rowY(2))),
    () => game.window[BACKEND].setWindowed({ width: 400, height: 400 }),
    () => menu.y -= 49,
  ];
  for (const happen of restingCases) {
    happen();
    game.step(2);
    assert(menu.focused === ui.save, String(happen));
  }
  assertEquals(input.pointer, { x: 25, y: 59 });
  mouseTo(52, rowY(2));
  game.step();
  assert(menu.focused === ui.size);
});

Deno.test("a drag ends when its menu is covered", async () => {
  using ui = await start();
  const { game, input } = ui;
  input.movePointer(120, rowY(2));
  input.press("MouseLeft");
  game.step();
  game.worlds.push(new World());
  input.release("MouseLeft");
  input.movePointer(180, 0);
  game.step();
  game.worlds.pop();
  game.step();
  assertEquals(ui.log, [2]);
});

Deno.test("text entry is off while a text field's menu is away, unless the game has started its own", async () => {
  using ui = await start();
  const { game, input } = ui;
  const devices = watchDevices(input);
  tap(input, "ArrowUp", "Enter");
  game.step(3);
  assert(devices.textEntry);
  game.worlds.push(new World());
  game.step();
  assertFalse(devices.textEntry);
  game.worlds.pop();
  game.step();
  assert(devices.textEntry && ui.name.editing);
  game.world.remove(ui.menu);
  input.startTextEntry();
  game.step(3);
  assert(devices.textEntry);
});

/** Events as the devices send them. A composition is finished before anything but a key comes. */
function randomEvents(random) {
  const keys = ["ArrowUp", "ArrowDown", "ArrowLeft", "ArrowRight", "Enter", "Enter", "Tab", "Escape", "Backspace"];
  keys.push("Home", "End", "Delete", "Space", "GamepadSouth", "GamepadWest");
  const keyTap = (code = random.pick(keys)) => [["down", code], ["up", code]];
  const mouse = () => ["pointer", random.integer(0, 220), random.integer(0, 220)];
  const kinds = [
    keyTap,
    keyTap,
    keyTap,
    () => [["text", random.pick(["a", "bc", "\u0301"])]],
    () => [["compose", "k"], ...keyTap(), ["text", "か"]],
    () => [[random.pick(["down", "up"]), "ShiftLeft"]],
    () => [mouse(), ["down", "MouseLeft"], ["up", "MouseLeft"]],
    () => [mouse(), [random.pick(["down", "up"]), "MouseLeft"]],
    () => [mouse(), ...keyTap()],
  ];
  return Array.from({ length: 14 }, () => random.pick(kinds)()).flat();
}

Deno.test("random events within one update leave a menu as if they came one to an update", async () => {
  // At this rate no key is held long enough to repeat.
  using game = await headless(8, 8, { updateRate: 1000 });
  const { input } = game;
  const play = (events, isSpread) => {
    input.releaseAll();
    input.movePointer(-1, -1);
    game.world = new World();
    game.step();
    const { menu, log, quit, size, name } = sampleMenu(input);
    quit.onPress = () => {
      log.push("quit");
      quit.enabled = false;
    };
    // The events are sent from inside the updates, so that a whole sequence takes one frame.
    const waiting = [...events];
    const sender = { update: () => waiting.splice(0, isSpread ? 1 : Infinity).forEach((event) => input.send(event)) };
    game.world.updated.add(sender);
    game.world.updated.add(menu);
    game.step(events.length + 2);
    // Of a slider's changes in a row, only the last is sure to be reported.
    const calls = log.filter((call, i) => typeof call !== "number" || typeof log[i + 1] !== "number");
    return { calls, focus: menu.focused.label, size: size.value, name: name.value, editing: name.editing };
  };
  const random = new Random(12);
  let withText = 0;
  for (let round = 0; round < 250; round++) {
    const events = randomEvents(random);
    const expected = play(events, true);
    assertEquals(play(events, false), expected, JSON.stringify(events));
    if (expected.name !== "") withText++;
  }
  assert(withText > 25, "the sequences reach the text field");
});
