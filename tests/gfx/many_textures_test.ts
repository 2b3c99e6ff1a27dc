// A draw call has room for only so many textures.

import { DefaultLayer, Sprite } from "@leveret/engine";
import { assertPicture, frame, headless, noise, solid } from "../support/drawing.ts";

for (const kind of ["plain", "static"]) {
  Deno.test(`on a ${kind} layer, each of 32 images with a texture of its own shows its own pixels`, async () => {
    using game = await headless(32, 8);
    game.world.layers.add(new DefaultLayer("stripes", { static: kind === "static" }));
    for (let column = 0; column < 32; column++) {
      // It is too tall for the atlas.
      const stripe = solid(noise(column, 0), 1, 300).region(0, 0, 1, 2);
      for (let y = -3; y <= 3; y += 2) game.world.add(new Sprite(stripe, { x: column - 15.5, y }));
    }
    assertPicture(await frame(game), (x) => noise(x, 0));
  });
}
