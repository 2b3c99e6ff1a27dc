import { assertEquals, assertThrows } from "@std/assert";
import { headless } from "../support/drawing.ts";

/** Steps the game, and tells what each update saw of a code: p(ressed), d(own) and r(eleased). */
function watch(game, code, updates) {
  const { input } = game;
  const seen = [];
  const flags = () =>
    ["wasPressed", "isDown", "wasReleased"].map((ask, i) => input[ask](code) ? "pdr"[i] : "").join("");
  const watcher = { update: () => seen.push(flags()) };
  game.world.add(watcher);
  game.step(updates);
  game.world.remove(watcher);
  return seen;
}

Deno.test("exactly one update sees a press, however many updates a frame has", async () => {
  using game = await headless();
  game.input.press("KeyA");
  game.step(0);
  assertEquals(watch(game, "KeyA", 3), ["pd", "d", "d"]);
  game.input.press("KeyA");
  assertEquals(watch(game, "KeyA", 1), ["d"]);
  game.input.release("KeyA");
  assertEquals(watch(game, "KeyA", 2), ["r", ""]);
});

Deno.test("a tap between two updates is reported once", async () => {
  using game = await headless();
  game.input.press("MouseLeft");
  game.input.release("MouseLeft");
  assertEquals(watch(game, "MouseLeft", 2), ["pr", ""]);
});

Deno.test("a press made during an update is seen by all of the next", async () => {
  using game = await headless();
  game.world.add({ update: () => game.input.press("Space") });
  assertEquals(watch(game, "Space", 3), ["", "pd", "d"]);
});

Deno.test("an action is down while any of its codes is", async () => {
  using game = await headless();
  const { input } = game;
  input.bind("jump", ["Space", "GamepadSouth"]);
  input.press("Space");
  input.press("GamepadSouth");
  assertEquals(watch(game, "jump", 1), ["pd"]);
  input.release("Space");
  assertEquals(watch(game, "jump", 1), ["d"]);
  input.releaseAll();
  assertEquals(watch(game, "jump", 1), ["r"]);
  input.bind("jump", ["KeyW"]);
  input.press("Space");
  assertEquals([watch(game, "jump", 1), input.bindingOf("jump")], [[""], ["KeyW"]]);
  input.press("jump");
  assertEquals([watch(game, "jump", 1), input.isDown("KeyW")], [["pd"], false]);
});

Deno.test("the wheel adds up until an update has seen it", async () => {
  using game = await headless();
  const seen = [];
  game.world.add({ update: () => seen.push({ ...game.input.wheel }) });
  game.input.scroll(0, 1);
  game.input.scroll(-1, 0.5);
  game.step(2);
  assertEquals(seen, [{ x: -1, y: 1.5 }, { x: 0, y: 0 }]);
});

Deno.test("a name that is neither a code nor an action throws, with a guess", async () => {
  using game = await headless();
  const { input } = game;
  input.bind("fire", []);
  assertThrows(() => input.isDown("a"), RangeError, 'did you mean "KeyA"');
  assertThrows(() => input.bind("run", ["Shift"]), RangeError, 'did you mean "ShiftLeft"');
  assertThrows(() => input.wasPressed("jump"), RangeError, 'the actions are "fire"');
  assertThrows(() => input.bind("KeyA", ["KeyB"]), RangeError, "another name");
});
