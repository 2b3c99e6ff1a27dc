import { assertEquals } from "@std/assert";
import { DefaultLayer, type Game, type Graphics, Shader, type Skin, Sprite } from "@leveret/engine";
import { assertPixel, BLACK, BLUE, frame, GREEN, headless, RED, solid } from "../support/drawing.ts";

/** Enough sprites in a row for a static layer to keep them on the GPU. */
function pile(skin: Skin, x: number, kind = Sprite) {
  return Array.from({ length: 40 }, () => new kind(skin, { x }));
}

function addStaticLayer(game: Game, name = "static") {
  const layer = new DefaultLayer(name, { static: true });
  game.world.layers.add(layer);
  return layer;
}

Deno.test("a static layer notices a resized image on either side of a member that draws itself", async () => {
  for (const resized of [0, 1]) {
    using game = await headless(32, 4);
    const images = [solid(RED, 2), solid(RED, 2)];
    addStaticLayer(game);
    game.world.add(...pile(images[0], -8), { render() {} }, ...pile(images[1], 8));
    game.step();
    images[resized].width = 8;
    const pixels = await frame(game);
    assertPixel(pixels, 5, 2, resized === 0 ? RED : BLACK);
    assertPixel(pixels, 21, 2, resized === 1 ? RED : BLACK);
  }
});

Deno.test("static layers that follow each other keep their own images and parallax", async () => {
  using game = await headless(16, 4);
  addStaticLayer(game, "far").parallax = 0.5;
  game.world.add(...pile(solid(RED, 2), 0));
  addStaticLayer(game, "near");
  game.world.add(...pile(solid(GREEN, 2), 0));
  game.world.camera.x = 6;
  const pixels = await frame(game);
  assertPixel(pixels, 5, 2, RED);
  assertPixel(pixels, 2, 2, GREEN);
});

Deno.test("a static layer keeps apart sprites that are 2^32 pixels from each other", async () => {
  using game = await headless(16, 4);
  addStaticLayer(game);
  game.world.add(...pile(solid(RED, 2), -4), ...pile(solid(GREEN, 2), 2 ** 32 + 4));
  for (const [x, left, right] of [[0, RED, BLACK], [2 ** 32, BLACK, GREEN]] as const) {
    game.world.camera.x = x;
    const pixels = await frame(game);
    assertPixel(pixels, 4, 2, left);
    assertPixel(pixels, 12, 2, right);
  }
});

Deno.test("a static layer calls a sprite's own render method", async () => {
  class Shifted extends Sprite {
    override render(g: Graphics) {
      g.translate(4, 0);
      super.render(g);
    }
  }
  using game = await headless(16, 4);
  addStaticLayer(game);
  game.world.add(...pile(solid(RED, 2), 0, Shifted));
  const pixels = await frame(game);
  assertPixel(pixels, 8, 2, BLACK);
  assertPixel(pixels, 12, 2, RED);
});

Deno.test("a static layer goes through the current shader", async () => {
  using game = await headless(4);
  const swap = await Shader.compile(game.graphics, "fn shade(pixel: Pixel) -> vec4f { return pixel.color.bgra; }");
  const layer = new DefaultLayer("static", { static: true });
  for (const sprite of pile(solid(RED, 2), 0)) layer.add(sprite);
  game.world.add({
    render(g: Graphics) {
      g.shader = swap;
      layer.render(g);
    },
  });
  assertPixel(await frame(game), 2, 2, BLUE);
});

Deno.test("GPU memory stays flat while a static layer is refreshed in each frame", async () => {
  using game = await headless(4);
  const layer = addStaticLayer(game);
  game.world.add(...pile(solid(RED, 2), 0));
  const bytes = [];
  for (let i = 0; i < 10; i++) {
    layer.refresh();
    game.step();
    bytes.push(game.graphics.stats.bufferBytes);
  }
  assertEquals(bytes[9], bytes[2]);
});
