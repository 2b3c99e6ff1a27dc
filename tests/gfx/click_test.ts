import { assert, assertEquals } from "@std/assert";
import { headless } from "../support/drawing.ts";
import { click } from "../support/input.ts";

/** Notes each update's presses and releases, with the pointer's x. */
function watch(game) {
  const { input } = game;
  const { pointer } = input;
  const seen = [];
  input.bind("fire", ["MouseRight"]);
  game.world.add({
    update() {
      const pressed = ["MouseLeft", "fire", "KeyA"].filter((code) => input.wasPressed(code));
      const released = input.wasReleased("MouseLeft") ? ["up"] : [];
      seen.push([pointer.x, ...pressed, ...released].join(" "));
    },
  });
  return seen;
}

Deno.test("the pointer is where the click was for the update that sees it, and has moved on in the next", async () => {
  using game = await headless();
  const seen = watch(game);
  click(game.input, 1, 0);
  game.input.movePointer(2, 0);
  assertEquals(game.input.pointer.x, 2);
  game.step(2);
  assertEquals(seen, ["1 MouseLeft up", "2"]);
});

Deno.test("presses and releases at different places get an update each, and keys do not wait for them", async () => {
  using game = await headless();
  const { input } = game;
  const seen = watch(game);
  input.movePointer(1, 0);
  input.press("MouseLeft");
  input.movePointer(2, 0);
  input.release("MouseLeft");
  input.movePointer(3, 0);
  input.press("MouseRight");
  input.press("KeyA");
  input.movePointer(4, 0);
  game.step(4);
  assertEquals(seen, ["1 MouseLeft KeyA", "2 up", "3 fire", "4"]);
});

Deno.test("a bot that clicks faster than the game updates does not get ever further ahead", async () => {
  using game = await headless();
  const seen = watch(game);
  for (let x = 0; x < 5000; x++) click(game.input, x, 0);
  assert(game.input.wasPressed("MouseLeft"));
  game.step(40);
  assertEquals(seen.slice(32, 34), ["4999 MouseLeft up", "4999"]);
});

Deno.test("a gamepad that has gone shows its release for one update", async () => {
  using game = await headless();
  game.input.send(["plug", 0, "Pad"]);
  game.input.send(["pad", 0, "GamepadSouth", 1]);
  const [pad] = game.input.gamepads;
  game.input.send(["unplug", 0]);
  assert(pad.wasReleased("GamepadSouth"));
  game.step();
  assert(!pad.wasReleased("GamepadSouth") && !pad.wasPressed("GamepadSouth"));
});
