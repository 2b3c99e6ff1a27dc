// A translucent cover over the pixels of an earlier frame is worked out on a copy of them.

import { Color, type Graphics } from "@leveret/engine";
import { assertPicture, headless, makeImage, noise, WHITE, within } from "../support/drawing.ts";

/** The pixels of an image of 16×16 after it has been painted on. */
async function painted(colorAt: (x: number, y: number) => number[], paint: (g: Graphics) => void) {
  using game = await headless();
  const g = game.graphics;
  const image = makeImage(16, 16, colorAt);
  g.painter.drawTo(image);
  paint(g);
  g.painter.finishDrawing();
  return await image.pixels();
}

Deno.test("a translucent cover that erases takes alpha away, whatever its colour", async () => {
  const pixels = await painted(() => WHITE, (g) => {
    g.blend = "erase";
    g.color = new Color(1, 0, 0, 0.25);
    g.cover();
  });
  assertPicture(pixels, () => [255, 255, 255, 255 * 0.75], 1);
});

Deno.test("a translucent cover inside a clip dims each pixel where it is", async () => {
  const pixels = await painted(noise, (g) => {
    g.clip({ x: 3, y: 5, width: 8, height: 6 });
    g.color = new Color(0, 0, 0, 0.5);
    g.cover();
  });
  assertPicture(pixels, (x, y) => {
    const [red, green, blue] = noise(x, y);
    const share = within(x, y, 3, 5, 8, 6) ? 0.5 : 1;
    return [red * share, green * share, blue * share, 255];
  }, 1);
});
