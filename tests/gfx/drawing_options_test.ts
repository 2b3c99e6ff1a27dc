// Groups, effects, gradients and panels, away from their defaults.

import { Bloom, Color, Gradient, NineSlice, Path } from "@leveret/engine";
import { assertPicture, BLACK, draw, GREEN, headless, makeImage, noise, RED, within } from "../support/drawing.ts";

Deno.test("a group inside a clip draws in the same place as without a group", async () => {
  using game = await headless(16);
  const image = makeImage(16, 16, noise);
  const pixels = await draw(game, (g) => {
    g.clip({ x: 3, y: 5, width: 8, height: 6 });
    g.group(() => g.draw(image, { x: 8, y: 8 }));
  });
  assertPicture(pixels, (x, y) => within(x, y, 3, 5, 8, 6) ? noise(x, y) : BLACK, 1);
});

Deno.test("a bloom's strength multiplies its glow", async () => {
  using game = await headless(8);
  for (const strength of [0, 0.5, 2]) {
    const pixels = await draw(game, (g) => {
      g.group(() => g.painter.wipe(0.4, 0, 0), [new Bloom({ threshold: 0, strength })]);
    });
    // A brightness of 0.4 is that share of the way from the threshold to 1, so 0.4 of it glows.
    assertPicture(pixels, () => [255 * (0.4 + 0.4 * 0.4 * strength), 0, 0, 255], 2);
  }
});

Deno.test("a gradient's stops may come in any order", async () => {
  using game = await headless(16, 2);
  const stops = [[1, Color.BLACK], [0, Color.BLACK], [0.5, new Color(1, 0, 0)]] as const;
  const gradient = Gradient.linear({ x: 0, y: 0 }, { x: 16, y: 0 }, stops);
  const pixels = await draw(game, (g) => g.fill(Path.rectangle(0, 0, 16, 2), gradient));
  assertPicture(pixels, (x) => [255 * (1 - Math.abs(x + 0.5 - 8) / 8), 0, 0, 255], 2);
});

Deno.test("the corners of a nine-slice shrink if they do not fit", async () => {
  using game = await headless(16);
  const image = makeImage(20, 20, (x) => x < 10 ? RED : GREEN);
  image.smoothing = false;
  const pixels = await draw(game, (g) => g.draw(new NineSlice(image, 8, 4, 6), { x: 8, y: 8 }));
  assertPicture(pixels, (x, y) => {
    if (!within(x, y, 6, 5, 4, 6)) return BLACK;
    return x < 8 ? RED : GREEN;
  });
});
