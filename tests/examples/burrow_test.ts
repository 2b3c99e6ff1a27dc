import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { loadAssets } from "../../examples/burrow/assets.ts";
import { CARROTS, Garden, SCENE } from "../../examples/burrow/garden.ts";
import { surfaceAt } from "../../examples/burrow/ground.ts";
import { headless } from "../support/drawing.ts";

async function start() {
  const game = await headless(SCENE.width, SCENE.height, { pixelRatio: 0.25 });
  game.world = new Garden(game, await loadAssets());
  return game;
}

Deno.test("Burrow: the rabbit stands on the ground, digs down, and stands on what is left", async () => {
  using game = await start();
  const { rabbit, ground } = game.world;
  const left = () => ground.solids.reduce((sum, solid) => sum + solid.area, 0);
  const area = left();
  game.step(90);
  assertEquals([rabbit.standing, rabbit.x], [true, 0]);
  assertAlmostEquals(rabbit.y + 24, surfaceAt(0), 2);
  game.input.press("KeyX");
  game.step(40);
  game.input.release("KeyX");
  game.step(60);
  assert(rabbit.standing && rabbit.y > surfaceAt(0) + 20 && left() < area - 2000);
});

Deno.test("Burrow: digging towards a carrot collects it", async () => {
  using game = await start();
  const { rabbit, carrots, camera } = game.world;
  game.input.press("MouseLeft");
  for (let i = 0; i < 200 && carrots.size === CARROTS; i++) {
    const cost = (carrot) =>
      Math.abs(carrot.x - rabbit.x) + Math.abs(carrot.y - rabbit.y) * (carrot.y < rabbit.y ? 9 : 1);
    const [goal] = [...carrots].sort((a, b) => cost(a) - cost(b));
    const { x, y } = camera.toScene(goal);
    game.input.movePointer(x, y);
    game.input.release("KeyA");
    game.input.release("KeyD");
    game.input.press(goal.x < rabbit.x ? "KeyA" : "KeyD");
    game.step(6);
  }
  assertEquals(carrots.size, CARROTS - 1);
});
