// An image's copies on the GPU, in the atlas and at smaller levels, follow its pixels.

import { Image, writePixels } from "@leveret/engine";
import {
  assertPicture,
  BLACK,
  BLUE,
  draw,
  GREEN,
  headless,
  makeImage,
  makePixels,
  noise,
  RED,
  solid,
  within,
} from "../support/drawing.ts";

Deno.test("a blank image shows nothing of a destroyed one whose place it takes", async () => {
  using game = await headless(8);
  const centre = { x: 4, y: 4 };
  // This one keeps the atlas page open.
  const kept = solid(GREEN);
  const destroyed = solid(RED);
  await draw(game, (g) => {
    g.draw(kept, centre);
    g.draw(destroyed, centre);
  });
  destroyed.destroy();
  assertPicture(await draw(game, (g) => g.draw(new Image("blank", 8, 8), centre)), () => BLACK);
});

Deno.test("written pixels show in a region that has been drawn small, if they overlap it at all", async () => {
  using game = await headless(4);
  const image = solid(RED, 32);
  const region = image.region(16, 16, 16, 16);
  const drawSmall = () => draw(game, (g) => g.draw(region, { x: 2, y: 2, scaleX: 0.25, scaleY: 0.25 }));
  await drawSmall();
  writePixels(image, makePixels(16, 16, () => GREEN), 8, 8);
  assertPicture(await drawSmall(), (x, y) => within(x, y, 0, 0, 2, 2) ? GREEN : RED, 1);
});

Deno.test("written pixels show in a large image that has been drawn small", async () => {
  using game = await headless(4);
  const image = solid(RED, 512);
  const drawSmall = () => draw(game, (g) => g.draw(image, { x: 2, y: 2, scaleX: 1 / 128, scaleY: 1 / 128 }));
  await drawSmall();
  writePixels(image, makePixels(256, 128, () => GREEN), 256, 128);
  assertPicture(await drawSmall(), (x, y) => within(x, y, 2, 1, 2, 1) ? GREEN : RED, 1);
});

Deno.test("written pixels lie on top of what was painted just before", async () => {
  using game = await headless();
  const { painter } = game.graphics;
  const image = new Image("canvas", 8, 8);
  painter.drawTo(image);
  painter.wipe(0, 0, 1);
  painter.finishDrawing();
  writePixels(image, makePixels(2, 3, () => GREEN), 1, 4);
  assertPicture(await image.pixels(), (x, y) => within(x, y, 1, 4, 2, 3) ? GREEN : BLUE);
});

Deno.test("a copy of pixel art stays hard when it is magnified", async () => {
  using game = await headless(16);
  const art = makeImage(2, 2, noise);
  art.smoothing = false;
  const copy = game.graphics.painter.copy(art, "copy");
  const pixels = await draw(game, (g) => g.draw(copy, { x: 8, y: 8, scaleX: 8, scaleY: 8 }));
  assertPicture(pixels, (x, y) => noise(x >> 3, y >> 3));
});
