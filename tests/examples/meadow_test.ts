import { assert, assertEquals } from "@std/assert";
import { Game, Recording } from "@leveret/engine";
import { loadAssets } from "../../examples/meadow/assets.ts";
import { Level, SCENE } from "../../examples/meadow/level.ts";
import { headless } from "../support/drawing.ts";

Deno.test("Meadow: a recorded run reaches the flag without a tumble", async () => {
  const replay = await Recording.load(new URL("meadow_run.json", import.meta.url));
  using game = await Game.create({ headless: true, replay, pixelRatio: 0.25 });
  const level = new Level(game, await loadAssets());
  game.world = level;
  game.step(replay.updates - 1);
  assertEquals(level.finished, false);
  game.step();
  assert(level.finished && level.tumbles === 0 && level.clovers >= 5);
});

Deno.test("Meadow: running without a jump ends in the water, and starts over", async () => {
  using game = await headless(SCENE.width, SCENE.height, { pixelRatio: 0.25 });
  const level = new Level(game, await loadAssets());
  game.world = level;
  game.input.press("ArrowRight");
  game.step(245);
  assert(level.tumbles === 1 && level.clovers === 2 && level.hero.x < 100);
});
