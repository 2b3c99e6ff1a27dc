// Over opaque pixels, "add" shares a draw call with normal drawing. Over any others it must also add its alpha.

import { Color, type Graphics, Image, Path } from "@leveret/engine";
import { assertPixel, CLEAR, GREEN, headless, makeImage, RED } from "../support/drawing.ts";

/** Each covers most of a transparent image of 16×16 pixels, or none of it, and leaves its top-left pixel transparent. */
const BACKDROPS: Record<string, (g: Graphics) => void> = {
  "a transparent wipe": (g) => g.painter.wipe(),
  "a hole erased from an opaque wipe": (g) => {
    g.painter.wipe(1, 0, 0);
    g.blend = "erase";
    g.fill(Path.rectangle(0, 0, 4, 4));
  },
  "a hole in an image that covers everything": (g) => {
    const holed = makeImage(16, 16, (x, y) => x < 4 && y < 4 ? CLEAR : RED);
    g.quads.drawIn(holed, { left: 0, top: 0, right: 16, bottom: 16 });
  },
  "a corner that a round clip kept from being covered": (g) => {
    g.clip(Path.circle(8, 8, 8));
    g.cover();
  },
};

for (const [name, paintBackdrop] of Object.entries(BACKDROPS)) {
  Deno.test(`what is added over ${name} keeps its alpha`, async () => {
    using game = await headless();
    const g = game.graphics;
    const image = new Image("target", 16, 16);
    g.painter.drawTo(image);
    g.push();
    paintBackdrop(g);
    g.pop();
    g.blend = "add";
    g.color = new Color(0, 1, 0);
    g.cover();
    g.painter.finishDrawing();
    assertPixel(await image.pixels(), 0, 0, GREEN);
  });
}
