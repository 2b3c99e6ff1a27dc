// Pictures that stay steady when they are shrunk, repeated, blurred, far away or left to fade.

import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { Background, Blur, Color, DefaultLayer, Emitter, Image, Path, Sprite, TiledSkin, World } from "@leveret/engine";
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
  noise,
  pixelAt,
  RED,
  solid,
  WHITE,
  within,
} from "../support/drawing.ts";

/** One line in four is white, so the mean is 63.75. */
const stripes = (x) => x % 4 === 0 ? WHITE : BLACK;

Deno.test("stripes that are shrunk keep their mean as they drift: small, odd, large, cut out or painted", async () => {
  using game = await headless(8);
  const painted = game.graphics.painter.copy(makeImage(256, 128, stripes), "painted");
  const skins = {
    small: makeImage(128, 128, stripes),
    odd: makeImage(125, 127, stripes),
    large: makeImage(501, 301, stripes),
    frame: makeImage(400, 200, stripes).region(35, 9, 128, 128),
    "large frame": makeImage(1200, 640, stripes).region(13, 0, 600, 600),
    "painted frame": painted.region(64, 0, 128, 128),
  };
  for (const [name, skin] of Object.entries(skins)) {
    for (const [scaleX, scaleY] of [[1 / 8, 1 / 8], [1 / 19, 1 / 19], [1 / 8, 1]]) {
      for (const drift of [0, 0.3, 0.6]) {
        const pixels = await draw(game, (g) => g.draw(skin, { x: 4 + drift, y: 4, scaleX, scaleY }));
        assertAlmostEquals(pixelAt(pixels, 4, 4)[0], 63.75, 9, `${name} at ${scaleX}, ${scaleY}`);
      }
    }
  }
});

Deno.test("a shrunk frame shows nothing of its neighbours, and one that is squeezed stays sharp the other way", async () => {
  using game = await headless(16);
  const sheet = makeImage(300, 100, (x, y) => within(x, y, 37, 11, 61, 45) ? GREEN : RED);
  for (const image of [sheet, game.graphics.painter.copy(sheet, "painted")]) {
    for (const scale of [0.25, 0.11, 0.04]) {
      const place = { x: 8.2, y: 7.9, rotation: 0.3, scaleX: scale, scaleY: scale };
      const { data } = await draw(game, (g) => g.draw(image.region(37, 11, 61, 45), place));
      assert(data.every((value, i) => i % 4 > 0 || value === 0) && data.includes(255, 1));
    }
  }
  const bar = makeImage(64, 16, (_, y) => stripes(y));
  assertPicture(await draw(game, (g) => g.draw(bar, { x: 8, y: 8, scaleX: 1 / 4 })), (_, y) => stripes(y), 1);
});

Deno.test("a region that scrolls while it is shrunk takes bounded memory, which goes with its image", async () => {
  using game = await headless(8);
  game.step();
  const empty = game.graphics.stats.textureBytes;
  const image = makeImage(256, 256, noise);
  await draw(game, (g) => {
    for (let x = 0; x < 128; x++) g.draw(image.region(x, 0, 128, 128), { x: 4, y: 4, scaleX: 0.1, scaleY: 0.1 });
  });
  assert(game.graphics.stats.textureBytes < empty + 2 ** 22 + 2 ** 19);
  image.destroy();
  await draw(game, () => {});
  assertEquals(game.graphics.stats.textureBytes, empty);
});

Deno.test("a repeated image blends across its joins, and not around the ends of a tiled skin", async () => {
  using game = await headless(32, 16);
  const tile = makeImage(9, 9, (x, y) => y === 5 ? BLUE : x === 3 ? RED : BLACK).region(3, 4, 2, 2);
  const skin = new TiledSkin(tile, 4, 2);
  const tiled = await draw(game, (g) => g.draw(skin, { x: 16, y: 8, scaleX: 8, scaleY: 8 }));
  // The red texels' centres are at x = 4 and 20, and the black ones' at 12 and 28.
  const red = (x) => 255 * Math.abs((x + 0.5 + 12) % 16 - 8) / 8;
  assertPicture(tiled, (x, y) => y < 4 ? [x < 4 ? 255 : x >= 28 ? 0 : red(x), 0, 0, 255] : y >= 12 ? BLUE : null, 1.5);
  const filled = await draw(game, (g) => (g.scale(8), g.fill(Path.rectangle(0, 0, 4, 2), tile)));
  for (let x = 0; x < 32; x++) assertPixel(filled, x, 3, [red(x) * 15 / 16, 0, 255 / 16, 255], 1.5);
});

Deno.test("a blur keeps a line's light wherever it lies, in a window of any size", async () => {
  for (const width of [203, 250]) {
    using game = await headless(width, 5);
    game.effects = [new Blur(9)];
    for (let x = 90; x < 112; x += 3) {
      const pixels = await draw(game, (g) => g.draw(solid(WHITE, 2, 20), { x, y: 2 }));
      const light = Array.from({ length: width }, (_, i) => pixelAt(pixels, i, 2)[0]).reduce((sum, each) => sum + each);
      assertAlmostEquals(light, 510, 30, `${width} wide, at ${x}`);
    }
  }
});

Deno.test("static sprites and particles look the same at any distance from the origin and from each other", async () => {
  using game = await headless(32);
  const dot = makeImage(6, 6, noise);
  const places = Array.from({ length: 40 }, (_, i) => ({ x: i * 0.625 - 12, y: i % 5 * 4.25 - 9 }));
  const shoot = (far, add) => {
    game.world = new World();
    add(places.flatMap(({ x, y }) => [{ x: x + 999, y }, { x: x + far, y: y - far }]));
    game.world.camera.teleport(far, -far);
    return frame(game);
  };
  const sprites = (all) => game.world.add(...all.map((place) => new Sprite(dot, place)));
  const still = (all) => (game.world.layers.add(new DefaultLayer("l", { static: true })), sprites(all));
  const particles = (all) => {
    const emitter = new Emitter(dot);
    for (const place of all) emitter.burst(1, place);
    game.world.add(emitter);
  };
  const expected = await shoot(0, sprites);
  for (const far of [3e8, 1e12]) {
    for (const add of [still, particles]) assertPicture(await shoot(far, add), (x, y) => pixelAt(expected, x, y), 1);
  }
});

Deno.test("a trail fades all the way to a translucent background's colour, at its pace, and spares the bars", async () => {
  using game = await headless(2);
  game.window.setFullscreen(2, 2, 32, 18);
  game.world.background = new Background(new Color(1, 0, 1));
  game.step();
  game.world.background = new Background(new Color(0.2, 0.6, 0, 0.05));
  for (let i = 0; i < 10; i++) game.step();
  assertPixel(
    await game.screenshot(),
    16,
    9,
    [51 + 204 * 0.95 ** 10, 153 * (1 - 0.95 ** 10), 255 * 0.95 ** 10, 255],
    2,
  );
  for (let i = 0; i < 100; i++) game.step();
  assertPicture(await game.screenshot(), (x) => x >= 7 && x < 25 ? [51, 153, 0, 255] : BLACK);
});

Deno.test("a trail on an image is erased to nothing in the end", async () => {
  using game = await headless(2);
  const g = game.graphics;
  const trail = new Image("trail", 2, 2);
  for (let i = 0; i < 70; i++) {
    g.painter.drawTo(trail);
    if (i > 0) Object.assign(g, { blend: "erase", color: new Color(0, 0, 0, 0.1) });
    g.cover();
    g.painter.finishDrawing();
    game.step();
  }
  assertPicture(await trail.pixels(), () => [0, 0, 0, 0]);
});
