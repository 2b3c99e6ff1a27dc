// Clicks, touches and typing from SDL and from a browser, all between two updates of a game that is stepped by hand.

import { assertEquals } from "@std/assert";
import { Game, Recording } from "@leveret/engine";
import { openBrowser } from "../support/browser.ts";
import { Desktop, eventually } from "../support/desktop.ts";
import { ROOT, tempFolder } from "../support/files.ts";
import { rowY, sampleMenu } from "../support/input.ts";
import { cli, host, succeeds } from "../support/projects.ts";

const SETUP = `
  const game = await Game.create({ title: "Order", width: 200, height: 200, record: true });
  const { input } = game;
  const pressed = [];
  const clicks = [];
  const field = new TextField("Name");
  const rows = ["Save", "Quit"].map((label) => new Button(label, () => pressed.push(label)));
  const menu = new Menu(input, await Font.default(), [...rows, field], { x: 100, width: 200 });
  game.world.add(menu, { update: () => input.wasPressed("MouseLeft") && clicks.push(Math.round(input.pointer.y)) });
  const arrived = (...event) => {
    game.step(0);
    return JSON.parse(game.recording.toString()).events.some((entry) => event.every((value, i) => entry[i + 1] === value));
  };
  Object.assign(globalThis, { game, pressed, clicks, field, menu, arrived });`;

Deno.test("SDL's clicks and typing keep their places and order, and its resting mouse is at rest", async () => {
  await using desktop = await Desktop.start();
  const { ask } = desktop.remote();
  // The window opens in the middle of the screen, with its second row here.
  await desktop.xdotool("mousemove", 640, 390);
  await ask(`(async () => { ${SETUP} })()`);
  const id = await desktop.find("Order");
  await desktop.focus(id);
  await eventually(() => ask('arrived("pointer")'));
  assertEquals(await ask("game.step(), [Math.floor(game.input.pointer.y / 49), menu.focused.label]"), [1, "Save"]);

  const moveTo = (row) => ["mousemove", "--window", id, 50, rowY(row)];
  await desktop.xdotool(...moveTo(0), "click", 1, ...moveTo(1), "click", 1, ...moveTo(2), "key", "Return");
  await eventually(() => ask('arrived("up", "Enter")'));
  assertEquals(await ask("game.step(3), [pressed, clicks]"), [["Save", "Quit"], [rowY(0), rowY(1)]]);

  await desktop.xdotool("key", "a", "b", "c", "BackSpace", "BackSpace", "Home", "d", "Escape");
  await eventually(() => ask('arrived("up", "Escape")'));
  assertEquals(await ask("game.step(), [field.value, field.editing]"), ["da", false]);

  // Text entry is off until the update that sees the Enter.
  await desktop.xdotool("key", "x", "Return", "shift+e", "ctrl+v", "space", "7");
  await eventually(() => ask('arrived("up", "Digit7")'));
  assertEquals(await ask("game.step(), [field.value, game.input.text]"), ["daE 7", ""]);
  await desktop.xdotool("key", "Return", "Return", "z");
  await eventually(() => ask('arrived("up", "KeyZ")'));
  assertEquals(await ask("game.step(), field.value"), "daE 7z");
});

Deno.test("a browser's clicks, touches and typing keep their places and order", async () => {
  using folder = tempFolder({
    "deno.json": JSON.stringify({ links: [ROOT], lock: false }),
    "main.ts": `import { Button, Font, Game, Menu, TextField } from "@leveret/engine";${SETUP}`,
  });
  await succeeds(cli(["build"], folder.path));
  using server = host(`${folder.path}/dist`, "/");
  await using browser = await openBrowser({ width: 200, height: 200 });
  await browser.open(server.url);
  await eventually(() => browser.ask("game.step(), true"));

  const mouse = (type, row, buttons) =>
    browser.send("Input.dispatchMouseEvent", { type, x: 50, y: rowY(row), button: "left", buttons });
  await mouse("mousePressed", 1, 1);
  await mouse("mouseReleased", 1, 0);
  await browser.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x: 50, y: rowY(0) }] });
  await browser.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await browser.tap("ArrowUp");
  await browser.tap("Enter");
  await eventually(() => browser.ask('arrived("up", "Enter")'));
  assertEquals(await browser.ask("game.step(3), [pressed, clicks]"), [["Quit", "Save"], [rowY(1), rowY(0)]]);

  await browser.send("Input.insertText", { text: "ab" });
  await browser.tap("Backspace");
  await browser.send("Input.imeSetComposition", { text: "k", selectionStart: 1, selectionEnd: 1 });
  await browser.send("Input.insertText", { text: "か" });
  await browser.send("Input.imeSetComposition", { text: "n", selectionStart: 1, selectionEnd: 1 });
  await eventually(() => browser.ask('arrived("compose", "n")'));
  assertEquals(await browser.ask("game.step(), field.value"), "aか");

  await mouse("mousePressed", 0, 1);
  await eventually(() => browser.ask('game.input.isDown("MouseLeft")'));
  assertEquals(await browser.ask("game.step(2), [field.value, field.editing]"), ["aかn", false]);
  await mouse("mouseReleased", 0, 0);
  await eventually(() => browser.ask("game.step(), pressed.length === 3"));

  await browser.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x: 50, y: rowY(1) }] });
  await browser.hold("KeyW");
  await browser.send("Input.dispatchTouchEvent", { type: "touchCancel", touchPoints: [] });
  await eventually(() => browser.ask('game.input.wasReleased("MouseLeft")'));
  assertEquals(await browser.ask('game.step(2), [pressed.length, game.input.isDown("KeyW")]'), [3, true]);

  // Text entry is off until the update that sees the Enter.
  const typeKey = (code, key) => browser.send("Input.dispatchKeyEvent", { type: "keyDown", code, key, text: key });
  await browser.tap("ArrowDown");
  await typeKey("KeyX", "x");
  await browser.tap("Enter");
  await typeKey("Semicolon", "Ö");
  await eventually(() => browser.ask('arrived("down", "Semicolon")'));
  assertEquals(await browser.ask("game.step(), field.value"), "aかnÖ");

  const replay = await Recording.load(new TextEncoder().encode(await browser.ask("game.recording.toString()")));
  using game = await Game.create({ headless: true, replay });
  const { menu, log, name } = sampleMenu(game.input);
  menu.widgets.splice(2, 1);
  game.world.updated.add(menu);
  game.step(replay.updates);
  assertEquals([log, name.value], [["quit", "save", "save"], "aかnÖ"]);
  assertEquals(browser.errors, []);
});
