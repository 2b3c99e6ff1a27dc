import { assert, assertEquals, assertThrows } from "@std/assert";
import { Color, Image, Matrix, packColor, Primitive, QuadList, Random, Shader, writePixels } from "@leveret/engine";
import {
  assertPicture,
  assertPixel,
  BLACK,
  BLUE,
  draw,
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

const pixelArt = (width, height) => Object.assign(makeImage(width, height, noise), { smoothing: false });

Deno.test("drawIn stretches, mirrors and transposes a skin over a box", async () => {
  using game = await headless(12);
  const image = pixelArt(3, 2);
  const cases = [
    [{ left: 2, top: 4, right: 8, bottom: 10 }, false, (u, v) => [u / 2, v / 3]],
    [{ left: 8, top: 4, right: 2, bottom: 10 }, false, (u, v) => [(5 - u) / 2, v / 3]],
    [{ left: 2, top: 10, right: 8, bottom: 4 }, true, (u, v) => [(5 - v) / 2, u / 3]],
  ];
  const wrapped = { width: 3, height: 2, render: (g) => image.render(g) };
  for (const skin of [image, wrapped]) {
    for (const [sides, transposed, texelAt] of cases) {
      assertPicture(
        await draw(game, (g) => g.quads.drawIn(skin, sides, transposed)),
        (x, y) => within(x, y, 2, 4, 6, 6) ? noise(...texelAt(x - 2, y - 4).map(Math.floor)) : BLACK,
      );
    }
  }
  assertThrows(
    () => game.graphics.quads.drawIn(image, { left: 0, top: 0, right: NaN, bottom: 1 }),
    RangeError,
    "right",
  );
});

Deno.test("boxes that share sides cover each pixel once under any transform", async () => {
  using game = await headless(48);
  const random = new Random(1);
  const tile = solid(WHITE, 4);
  for (let i = 0; i < 20; i++) {
    const pixels = await draw(game, (g) => {
      g.color = new Color(1, 1, 1, 0.5);
      g.translate(random.range(20, 28), random.range(20, 28));
      g.rotate(i % 2 * random.range(0, 6));
      g.scale(random.range(1, 2), random.range(1, 2));
      for (let x = -48; x < 48; x += 4) {
        for (let y = -48; y < 48; y += 4) g.quads.drawIn(tile, { left: x, top: y, right: x + 4, bottom: y + 4 });
      }
    });
    assertPicture(pixels, () => [128, 128, 128, 255], 1);
  }
});

Deno.test("drawOnPixels ignores the transform", async () => {
  using game = await headless(8, 8, { pixelRatio: 2 });
  const pixels = await draw(game, (g) => (g.rotate(1), g.quads.drawOnPixels(makeImage(3, 2, noise), 5, 9)));
  assertPicture(pixels, (x, y) => within(x, y, 5, 9, 3, 2) ? noise(x - 5, y - 9) : BLACK);
});

Deno.test("drawMany draws what as many calls of g.draw do, in random scenes", async () => {
  using game = await headless(64);
  const random = new Random(2);
  const skins = [makeImage(6, 6, noise), makeImage(5, 3, noise), makeImage(40, 40, noise), Primitive.rectangle(4)];
  const views = [
    new Matrix(),
    new Matrix().rotate(0.4).scale(-1.5, 1.5),
    new Matrix(1, 0.3, 0.2, 1),
    new Matrix(2, 0, 0, 1),
  ];
  for (const skin of skins) {
    for (const view of views) {
      const list = QuadList.create(700);
      const places = Array.from({ length: 600 }, (_, i) => {
        const scale = i % 3 ? random.range(0.1, 1) : 1;
        const color = new Color(1, random.integer(0, 255) / 255, 1, 0.6);
        const place = { x: random.integer(-70, 70), y: random.integer(-70, 70), rotation: i % 2 * random.range(-9, 9) };
        Object.assign(place, { scaleX: scale * random.pick([-1, 1]), scaleY: scale });
        for (const key in place) list[key][i] = place[key];
        list.colors[i] = packColor(color);
        return { ...place, color };
      });
      list.count = places.length;
      const shoot = (render) => draw(game, (g) => (g.translate(32, 32), g.transform(view), render(g)));
      const expected = await shoot((g) => places.forEach((place) => g.draw(skin, place)));
      assertPicture(await shoot((g) => g.quads.drawMany(skin, list)), (x, y) => pixelAt(expected, x, y), 1);
    }
  }
  const list = Object.assign(QuadList.create(3), { count: 3 });
  list.rotation[2] = Infinity;
  assertThrows(() => game.graphics.quads.drawMany(skins[0], list), RangeError, "rotation");
});

Deno.test("a mesh maps its image, blends its colours, and shares a draw call with sprites", async () => {
  using game = await headless(16, 8);
  const region = pixelArt(9, 9).region(2, 3, 4, 4);
  const positions = [0, 0, 0, 8, 8, 0, 8, 8];
  const [black, red] = [Color.BLACK, new Color(1, 0, 0)].map(packColor);
  const pixels = await draw(game, (g) => {
    g.quads.drawMesh(region, { positions, uvs: [1, 0, 1, 1, 0, 0, 0, 1] });
    g.draw(solid(GREEN, 2), { x: 1, y: 1 });
    g.translate(8, 0);
    g.color = new Color(0.5, 1, 1);
    g.quads.drawMesh(null, { positions, colors: [black, black, red, red], indices: [0, 1, 2, 3, 2, 1] });
  });
  assertPicture(pixels, (x, y) => {
    if (x >= 8) return [(x - 7.5) / 8 * 128, 0, 0, 255];
    return x < 2 && y < 2 ? GREEN : noise(5 - (x >> 1), 3 + (y >> 1));
  }, 1);
  assertEquals(game.graphics.stats.drawCalls, 1);
});

Deno.test("a mesh goes through the clip and the shader", async () => {
  using game = await headless(8);
  const swap = await Shader.compile(game.graphics, "fn shade(pixel: Pixel) -> vec4f { return pixel.color.bgra; }");
  const pixels = await draw(game, (g) => {
    g.clip({ x: 1, y: 2, width: 3, height: 4 });
    g.shader = swap;
    g.quads.drawMesh(solid(RED), { positions: [0, 0, 20, 0, 0, 20], uvs: [0, 0, 1, 0, 0, 1] });
  });
  assertPicture(pixels, (x, y) => within(x, y, 1, 2, 3, 4) ? BLUE : BLACK);
});

Deno.test("a mesh whose arrays do not fit is refused by name", async () => {
  using game = await headless(4);
  const positions = [0, 0, 1, 0, 0, 1];
  const wrong = [
    [null, positions, "{ positions, uvs }"],
    [null, { positions: [0, 0, 1] }, "3 numbers"],
    [null, { positions: [0, 0, 1, NaN, 0, 1] }, "positions[3]"],
    [null, { positions, indices: [0, 1, 3] }, "indices[2]"],
    [null, { positions, indices: [0, 1] }, "three indices"],
    [null, { positions, colors: [Color.WHITE, 0, 0] }, "packColor"],
    [solid(RED), { positions }, "needs uvs"],
    [solid(RED), { positions, uvs: [0, 0] }, "must be 6 numbers"],
    [Primitive.circle(3), { positions, uvs: positions }, "an Image or a region"],
  ];
  for (const [image, mesh, words] of wrong) assertThrows(() => game.graphics.quads.drawMesh(image, mesh), Error, words);
});

Deno.test("writePixels changes an image before and after it is drawn, also where it is drawn small", async () => {
  using game = await headless(2);
  const image = new Image("canvas", 16, 16);
  const shot = () => draw(game, (g) => g.draw(image, { x: 1, y: 1, scaleX: 1 / 8, scaleY: 1 / 8 }));
  writePixels(image, makePixels(16, 16, () => RED));
  assertPixel(await shot(), 1, 0, RED);
  writePixels(image, makePixels(8, 8, () => BLUE), 8, 0);
  assertPicture(await shot(), (x, y) => x === 1 && y === 0 ? BLUE : RED);
  assertEquals(pixelAt(await image.pixels(), 8, 7), BLUE);
  assertThrows(() => writePixels(image, makePixels(8, 8, noise), 9, 0), RangeError, "from 0 to 8");
});

Deno.test("a distance field has a sharp edge at any size", async () => {
  using game = await headless(64, 4);
  const ramp = makePixels(4, 1, (x) => [...Array(3).fill(127.5 + (x - 1.5) * 255 / 4), 255]);
  const image = Image.fromPixels("edge", ramp, { distanceRange: 4 });
  const pixels = await draw(game, (g) => g.draw(image, { x: 32, y: 2, scaleX: 16, scaleY: 16 }));
  assert(pixelAt(pixels, 30, 2)[0] === 0 && pixelAt(pixels, 33, 2)[0] === 255);
});
