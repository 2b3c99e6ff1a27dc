import { assertEquals } from "@std/assert";
import { Sprite } from "@leveret/engine";
import { probe } from "../support/between.ts";
import { headless } from "../support/drawing.ts";

/** Where the origin is drawn in the frames after these shakes. */
async function framesAfter(...shakes: number[]) {
  using game = await headless();
  const skin = probe(game);
  game.world.add(new Sprite(skin));
  for (const pixels of shakes) game.world.camera.shake(pixels);
  for (let i = 0; i < 5; i++) game.step();
  return skin.frames;
}

Deno.test("of two shakes, the stronger one counts, whichever comes first", async () => {
  const strong = await framesAfter(20);
  assertEquals(await framesAfter(20, 1), strong);
  assertEquals(await framesAfter(1, 20), strong);
});
