import { assert, assertEquals, assertFalse } from "@std/assert";
import { Game, Recording, World } from "@leveret/engine";
import { headless } from "../support/drawing.ts";
import { click, rowY, sampleMenu, tap, watchDevices } from "../support/input.ts";

/** A recording without `orderedFrom`. */
function recordingOf(updates, events) {
  const header = { format: "leveret-recording", version: 1, seed: 1, updateRate: 60, width: 8, height: 8 };
  return Recording.load(new TextEncoder().encode(JSON.stringify({ ...header, updates, events })));
}

Deno.test("a replay hands the keys back when it ends, with none held", async () => {
  const replay = await recordingOf(3, [[0, "down", "KeyA"], [3, "down", "KeyB"]]);
  using game = await Game.create({ headless: true, replay });
  const { input } = game;
  const held = () => ["KeyA", "KeyB", "KeyC"].filter((code) => input.isDown(code));
  game.step(2);
  input.press("KeyC");
  assertEquals([game.replaying, held()], [true, ["KeyA"]]);
  game.step();
  assertEquals([game.replaying, held()], [false, []]);
  input.press("KeyC");
  game.step(2);
  assertEquals(held(), ["KeyC"]);
});

Deno.test("the real gamepads, pointer and composition take the place of the recorded ones", async () => {
  const replay = await recordingOf(2, [
    [0, "plug", 0, "Recorded"],
    [0, "plug", 3, "Recorded too"],
    [0, "pad", 0, "GamepadNorth", 1],
    [0, "pointer", 1, 1],
    [0, "compose", "recorded"],
  ]);
  using game = await Game.create({ headless: true, replay });
  const { input } = game;
  const devices = watchDevices(input);
  input.send(["plug", 0, "Early"]);
  input.send(["plug", 1, "Gone"]);
  input.send(["pad", 0, "LeftX", -1]);
  game.step();
  const [recorded] = input.gamepads;
  recorded.rumble(1);
  input.send(["unplug", 1]);
  input.movePointer(5, 6);
  input.type("unheard");
  game.world.add({ update: () => input.send(["plug", 2, "Late"]) });
  assertEquals([input.pointer, input.composition, input.isDown("GamepadLeftStickLeft")], [
    { x: 1, y: 1 },
    "recorded",
    false,
  ]);

  game.step();
  assertEquals(input.gamepads.map((pad) => pad.name), ["Early", "Late"]);
  assertEquals([input.value("GamepadLeftStickLeft"), input.isDown("GamepadNorth")], [1, false]);
  assertEquals([input.pointer, input.composition, input.text], [{ x: 5, y: 6 }, "", ""]);
  recorded.rumble(1);
  assertEquals(devices.rumbles, []);
  input.gamepads[0].rumble(1);
  assertEquals(devices.rumbles, [0]);
});

Deno.test("an empty recording ends one run, and shuts nothing out", async () => {
  using game = await Game.create({ headless: true, replay: await recordingOf(0, [[0, "down", "KeyA"]]) });
  game.input.press("KeyB");
  assertEquals([game.replaying, game.input.isDown("KeyB")], [false, true]);
  await game.run();
  assertEquals(game.updates, 0);
  game.world.add({ update: () => game.updates === 2 && game.quit() });
  await game.run();
  assertEquals([game.updates, game.input.isDown("KeyA"), game.input.isDown("KeyB")], [3, false, true]);
});

Deno.test("what the game sends in the last update of a replay is seen by the next, once", async () => {
  const play = (game) => {
    const seen = [];
    game.world.add({
      update() {
        seen.push(game.input.text);
        game.input.type(String(game.updates));
      },
    });
    return seen;
  };
  using live = await headless(8, 8, { record: true });
  play(live);
  live.step(2);
  using game = await Game.create({ headless: true, replay: live.recording });
  const seen = play(game);
  game.step(4);
  assertEquals(seen, ["", "0", "1", "2"]);
});

Deno.test("a replay's last clicks and its handing back do nothing to the game", async () => {
  using live = await headless(200, 200, { record: true });
  tap(live.input, "Enter");
  click(live.input, 50, rowY(0));
  click(live.input, 60, rowY(0));
  live.input.movePointer(50, rowY(0));
  live.input.press("MouseLeft");
  live.step();
  using game = await Game.create({ headless: true, replay: live.recording });
  const { menu, log, save } = sampleMenu(game.input);
  game.world.add(menu);
  game.input.movePointer(50, rowY(1));
  game.step();
  assertFalse(game.input.wasPressed("MouseLeft") || game.input.isDown("MouseLeft"));
  game.step(2);
  assertEquals([log, menu.focused === save], [["save"], true]);
});

Deno.test("a text field that a replay leaves open takes the player's text", async () => {
  using live = await headless(8, 8, { record: true });
  tap(live.input, "ArrowUp", "Enter");
  live.input.type("a");
  live.input.send(["compose", "k"]);
  live.step(2);
  using game = await Game.create({ headless: true, replay: live.recording });
  const devices = watchDevices(game.input);
  const { menu, name } = sampleMenu(game.input);
  game.world.add(menu);
  game.step(2);
  tap(game.input, "Home");
  game.input.type("b");
  game.step();
  assert(devices.textEntry);
  assertEquals(name.value, "ba");
});

Deno.test("a recording without orderedFrom plays with simultaneous events, also when it is recorded again", async () => {
  const replay = await recordingOf(4, [
    [0, "pointer", 50, rowY(0)],
    [0, "down", "MouseLeft"],
    [0, "up", "MouseLeft"],
    [0, "pointer", 60, rowY(1)],
    [1, "down", "ArrowDown"],
    [1, "down", "Enter"],
    [2, "pointer", 60, rowY(0)],
    [3, "down", "Space"],
  ]);
  const play = (game) => {
    const { menu, log } = sampleMenu(game.input);
    game.world.add(menu, { update: () => game.input.wasPressed("MouseLeft") && log.push(game.input.pointer.x) });
    game.step(2);
    game.worlds.push(new World());
    game.step();
    game.worlds.pop();
    game.step();
    tap(game.input, "ArrowDown", "Enter");
    game.step();
    return log;
  };
  const expected = ["quit", 60, "quit", "save", "quit"];
  using first = await Game.create({ headless: true, replay, record: true });
  assertEquals(play(first), expected);
  const again = await Recording.load(new TextEncoder().encode(first.recording.toString()));
  using second = await Game.create({ headless: true, replay: again });
  assertEquals(play(second), expected);
});
