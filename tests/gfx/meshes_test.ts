import { Color, type Graphics, packColor } from "@leveret/engine";
import { assertPicture, BLACK, draw, headless, makeImage, noise, WHITE, within } from "../support/drawing.ts";

/** The corners of a rectangle, as a strip. */
function strip(left: number, top: number, width: number, height: number) {
  return [left, top, left + width, top, left, top + height, left + width, top + height];
}

Deno.test("a mesh shows the part of an image or a region that its uvs name", async () => {
  using game = await headless(16);
  const image = makeImage(16, 16, noise);
  const mesh = { positions: strip(2, 3, 4, 6), uvs: strip(0.5, 0.25, 0.5, 0.75) };
  const pixels = await draw(game, (g) => g.quads.drawMesh(image.region(1, 5, 8, 8), mesh));
  // The mesh's corner shows pixel (4, 2) of the region, which is (5, 7) of the image.
  assertPicture(pixels, (x, y) => within(x, y, 2, 3, 4, 6) ? noise(x + 3, y + 4) : BLACK, 1);
});

Deno.test("a mesh's colours have straight alpha, blend across it and take the current tint", async () => {
  using game = await headless(16);
  const left = packColor(new Color(1, 1, 0, 0.4));
  const right = packColor(new Color(0, 1, 1, 0.8));
  const pixels = await draw(game, (g) => {
    g.color = new Color(1, 0.5, 1);
    g.quads.drawMesh(null, { positions: strip(0, 0, 16, 16), colors: [left, right, left, right] });
  });
  assertPicture(pixels, (x) => {
    const share = (x + 0.5) / 16;
    const fromLeft = 255 * 0.4 * (1 - share);
    const fromRight = 255 * 0.8 * share;
    return [fromLeft, (fromLeft + fromRight) / 2, fromRight, 255];
  }, 2);
});

Deno.test("a strip has only its own triangles, also after a longer one", async () => {
  using game = await headless(16);
  const long = [...strip(0, 0, 16, 4), ...strip(0, 8, 16, 8)];
  await draw(game, (g) => g.quads.drawMesh(null, { positions: long }));
  const pixels = await draw(game, (g) => g.quads.drawMesh(null, { positions: strip(2, 2, 4, 4) }));
  assertPicture(pixels, (x, y) => within(x, y, 2, 2, 4, 4) ? WHITE : BLACK);
});

Deno.test("a transposed box swaps the axes of an image and of any other skin", async () => {
  using game = await headless(16);
  const image = makeImage(8, 4, noise);
  const ownSkin = { width: 8, height: 4, render: (g: Graphics) => image.render(g) };
  for (const skin of [image, ownSkin]) {
    const pixels = await draw(game, (g) => g.quads.drawIn(skin, { left: 1, top: 2, right: 5, bottom: 10 }, true));
    assertPicture(pixels, (x, y) => within(x, y, 1, 2, 4, 8) ? noise(y - 2, x - 1) : BLACK, 1);
  }
});
