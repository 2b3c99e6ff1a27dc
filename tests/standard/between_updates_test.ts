// What else moves smoothly in the frames that `run` draws between two updates.

import { assertAlmostEquals } from "@std/assert";
import { Emitter, Sprite } from "@leveret/engine";
import { probe, runUntil } from "../support/between.ts";
import { headless } from "../support/drawing.ts";

const RATE = 25;

function hasFrameBetween({ frames }) {
  return frames.some(({ time }) => time % 1 > 0.05 && time % 1 < 0.95);
}

Deno.test("particles are drawn between updates", async () => {
  using game = await headless(8, 8, { updateRate: RATE });
  const skin = probe(game);
  const emitter = new Emitter(skin, { life: 99, speed: 10 * RATE, direction: 0 });
  emitter.burst(1);
  game.world.add(emitter);
  await runUntil(game, () => {}, () => hasFrameBetween(skin));
  for (const { x, time } of skin.frames) assertAlmostEquals(x, time * 10, 1e-6);
});

Deno.test("the camera's zoom is drawn between updates", async () => {
  using game = await headless(8, 8, { updateRate: RATE });
  const skin = probe(game);
  game.world.add(new Sprite(skin, { x: 10 }));
  await runUntil(game, (update) => game.world.camera.zoom = 1 + update, () => hasFrameBetween(skin));
  for (const { x, time } of skin.frames) assertAlmostEquals(x, (1 + time) * 10, 1e-6);
});

Deno.test("a sprite moves smoothly in the updates in which a crowd joins it", async () => {
  using game = await headless(8, 8, { updateRate: 10 });
  const skin = probe(game);
  const sprite = new Sprite(skin, { x: 1000 });
  const unseen = { width: 1, height: 1, render() {} };
  game.world.add(sprite);
  await runUntil(game, (update) => {
    sprite.x = 1000 + update * 10;
    for (let i = 0; i < 100; i++) game.world.add(new Sprite(unseen));
  }, () => game.updates > 3 && hasFrameBetween(skin));
  for (const { x, time } of skin.frames) assertAlmostEquals(x, 1000 + time * 10, 1e-6);
});
