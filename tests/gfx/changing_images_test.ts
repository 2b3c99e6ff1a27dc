// What the renderer keeps about an image or a target must follow their pixels, and what it leaves out must not show.

import { assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import { Background, Bloom, Blur, Color, ColorMatrix, Image, Path, TiledSkin, writePixels } from "@leveret/engine";
import {
  assertPicture,
  assertPixel,
  BLACK,
  BLUE,
  draw,
  frame,
  GREEN,
  headless,
  makeImage,
  makePixels,
  noise,
  pixelAt,
  RED,
  solid,
  WHITE,
  within,
} from "../support/drawing.ts";
import { ROOT } from "../support/files.ts";

/** One line in four is white, so the mean is 63.75. */
const stripes = (x) => x % 4 === 0 ? WHITE : BLACK;
const rectangle = (width, height) => [0, 0, 0, height, width, 0, width, height];

Deno.test("a shrunk image shows what was written to it since it was last drawn, in the same frame", async () => {
  using game = await headless(8, 4);
  for (const side of [64, 400]) {
    const image = solid(RED, side);
    const drawAt = (g, x) => g.draw(image, { x, y: 2, scaleX: 4 / side, scaleY: 4 / side });
    await draw(game, (g) => drawAt(g, 2));
    const pixels = await draw(game, (g) => {
      drawAt(g, 2);
      writePixels(image, makePixels(side, side, () => GREEN));
      drawAt(g, 6);
    });
    assertPixel(pixels, 6, 2, GREEN);
  }
});

Deno.test("an image without alpha keeps the alpha that is written to it", async () => {
  using image = await Image.load(`${ROOT}tests/gfx/images/progressive.jpg`);
  writePixels(image, makePixels(1, 1, () => [1, 2, 3, 4]));
  assertEquals([...(await image.data()).subarray(0, 4)], [1, 2, 3, 4]);
});

Deno.test("adding keeps its alpha where a cover has a hole", async () => {
  using game = await headless(8);
  const g = game.graphics;
  const field = Image.fromPixels("field", makePixels(4, 4, () => BLACK), { distanceRange: 2 });
  const covers = [
    () => g.quads.drawIn(field, { left: 0, top: 0, right: 8, bottom: 8 }),
    () => {
      g.clip({ x: 0, y: 0, width: 6, height: 6 });
      g.blend = "replace";
      g.cover();
      g.color = Color.TRANSPARENT;
      g.fill(Path.rectangle(1, 1, 4, 4));
    },
  ];
  for (const cover of covers) {
    const image = new Image("target", 8, 8);
    g.painter.drawTo(image);
    cover();
    g.blend = "add";
    g.color = Color.WHITE;
    g.draw(solid(RED, 2), { x: 3, y: 3 });
    g.painter.finishDrawing();
    assertPixel(await image.pixels(), 3, 3, RED);
  }
});

Deno.test("a small image's region is steady when shrunk, with sides between pixels or after many others", async () => {
  using game = await headless(8);
  const image = makeImage(256, 256, stripes);
  const shrink = (g, skin, x) => g.draw(skin, { x, y: 4, scaleX: 1 / 9, scaleY: 1 / 9 });
  await draw(game, (g) => {
    for (let x = 0; x < 60; x++) shrink(g, image.region(x, 0, 128, 128), 4);
  });
  for (const skin of [image.region(0.5, 0, 400 / 3, 128), image.region(100, 9, 128, 128)]) {
    for (const x of [4, 4.3, 4.6]) {
      assertPixel(await draw(game, (g) => shrink(g, skin, x)), 4, 4, [63.75, 63.75, 63.75, 255], 4);
    }
  }
});

Deno.test("a shrunk tile has no seam if it is cut from a large or a painted image, and follows the painting", async () => {
  using game = await headless(64, 2);
  const g = game.graphics;
  const wave = (turns) => [128 + 120 * Math.sin(2 * Math.PI * turns), 0, 0, 255];
  const sheet = (side) =>
    makeImage(side + 20, 80, (x, y) => within(x, y, 7, 7, side, 64) ? wave((x - 6.5) / side) : GREEN);
  const painted = g.painter.copy(sheet(200), "painted");
  const shoot = (image, side) => {
    const skin = new TiledSkin(image.region(7, 7, side, 64), side * 4, 4096);
    return draw(game, () => g.draw(skin, { x: 40, y: 1, scaleX: 20 / side, scaleY: 20 / side }));
  };
  assertPicture(await shoot(sheet(600), 600), (x) => wave((x + 0.5) / 20), 6);
  assertPicture(await shoot(painted, 200), (x) => wave((x + 0.5) / 20), 6);

  g.painter.drawTo(painted);
  g.painter.wipe(0, 0, 1);
  g.painter.finishDrawing();
  assertPicture(await shoot(painted, 200), () => BLUE);
  writePixels(painted, makePixels(220, 80, () => RED));
  assertPicture(await shoot(painted, 200), () => RED);
});

Deno.test("a mesh repeats its image if it is asked to, and its sides do not blend with each other", async () => {
  using game = await headless(12, 8);
  const tile = makeImage(9, 9, noise).region(2, 3, 4, 4);
  const mesh = { positions: rectangle(12, 8), uvs: [-1, 0, -1, 2, 2, 0, 2, 2], repeat: true };
  assertPicture(await draw(game, (g) => g.quads.drawMesh(tile, mesh)), (x, y) => noise(2 + x % 4, 3 + y % 4));

  const road = makeImage(2, 2, (_, y) => y === 0 ? RED : BLUE);
  const pixels = await draw(game, (g) => g.quads.drawMesh(road, { ...mesh, uvs: rectangle(3, 1) }));
  assertPicture(pixels, (_, y) => y < 2 ? RED : y >= 6 ? BLUE : null);
});

Deno.test("a mesh takes smaller levels only once some triangle is shrunk", async () => {
  using game = await headless(8);
  const frame = makeImage(400, 128, stripes).region(4, 0, 128, 128);
  const bytesAfter = async (render) => (await draw(game, render), game.graphics.stats.textureBytes);
  const plain = await bytesAfter((g) => frame.render(g));
  const uvs = rectangle(1, 1);
  assertEquals(await bytesAfter((g) => g.quads.drawMesh(frame, { positions: rectangle(128, 200), uvs })), plain);
  for (const repeat of [false, true]) {
    const pixels = await draw(game, (g) => {
      g.scale(1 / 8, 1);
      g.quads.drawMesh(frame, { positions: rectangle(128, 128), uvs, repeat });
    });
    assertPixel(pixels, 4, 4, [63.75, 63.75, 63.75, 255], 9);
  }
});

Deno.test("a wide blur gives a thin line the same light wherever it lies in a window of odd size", async () => {
  using game = await headless(683, 3);
  game.effects = [new Blur(24)];
  for (let left = 430; left < 450; left += 2) {
    const pixels = await draw(game, (g) => g.quads.drawOnPixels(solid(WHITE, 1, 3), left, 0));
    const levels = Array.from({ length: 683 }, (_, x) => pixelAt(pixels, x, 1)[0]);
    assertAlmostEquals(levels.reduce((sum, each) => sum + each), 255, 10, `At ${left}`);
  }
});

Deno.test("a trail fades at its pace and completely, through effects and under a translucent image", async () => {
  const veil = [0, 255, 0, 13];
  const fills = [new Color(0, 1, 0, 13 / 255), solid(veil, 3)];
  for (const effects of [[], [ColorMatrix.saturation(1), new Bloom()]]) {
    for (const fill of fills) {
      using game = await headless(4);
      game.window.setFullscreen(4, 4, 32, 18);
      game.world.background = new Background(new Color(1, 0, 1));
      game.step();
      game.effects = effects;
      game.world.background = new Background(fill);
      for (let i = 0; i < 4; i++) game.step();
      const left = 255 * (1 - 13 / 255) ** 5;
      assertPixel(await frame(game), 16, 9, [left, 255 - left, left, 255], 2);
      for (let i = 0; i < 90; i++) game.step();
      assertPicture(await frame(game), (x) => x >= 7 && x < 25 ? GREEN : BLACK);
    }
  }
});

Deno.test("drawIn names a box that is missing", async () => {
  using game = await headless(2);
  assertThrows(() => game.graphics.quads.drawIn(solid(RED)), TypeError, "left, top, right, bottom");
});

Deno.test("a picture that is shrunk a little more one way, as stretched text is, stays sharp the other way", async () => {
  using game = await headless(8, 12);
  const bars = makeImage(16, 16, (_, y) => y % 4 === 1 || y % 4 === 2 ? WHITE : BLACK);
  const pixels = await draw(game, (g) => g.draw(bars, { x: 4, y: 6, scaleX: 1 / 2, scaleY: 3 / 4 }));
  // The other rows' centres lie a sixth of a texel from the centre of a black one.
  assertPicture(pixels, (_, y) => y % 3 === 1 ? WHITE : [42.5, 42.5, 42.5, 255], 2);
});
