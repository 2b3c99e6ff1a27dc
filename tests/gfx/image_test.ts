import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { decode, encode } from "fast-png";
import { AssetError, Background, Color, encodePng, Image } from "@leveret/engine";
import {
  assertPicture,
  assertPixel,
  BLACK,
  BLUE,
  CLEAR,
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
} from "../support/drawing.ts";
import { tempFolder } from "../support/files.ts";

const translucent = (x, y) => [...noise(x, y).slice(0, 3), (x * 40 + y) % 256];

Deno.test("encodePng writes the same file as fast-png, and refuses an empty picture", () => {
  for (const [width, height] of [[1, 1], [7, 5], [1, 300], [300, 200]]) {
    const pixels = makePixels(width, height, translucent);
    assertEquals(encodePng(pixels), encode({ width, height, data: pixels.data }));
  }
  assertThrows(() => encodePng({ width: 0, height: 3, data: new Uint8ClampedArray() }), Error, "width");
});

Deno.test("a PNG survives encoding and loading exactly, with no GPU", async () => {
  const pixels = makePixels(7, 5, translucent);
  using folder = tempFolder({ "a.png": encodePng(pixels) });
  assertEquals([...decode(encodePng(pixels)).data], [...pixels.data]);
  using image = await Image.load(`${folder.path}/a.png`, { reference: "hero", smoothing: false });
  assertEquals([image.reference, image.width, image.height, image.smoothing, image.hasAlpha], [
    "hero",
    7,
    5,
    false,
    true,
  ]);
  assertPicture(await image.pixels(), translucent);
  assertPicture(await new Image("blank", 3, 2).pixels(), () => CLEAR);
});

Deno.test("a broken PNG is an AssetError that says what is wrong", async () => {
  const png = encodePng(makePixels(16, 16, noise));
  const changed = (at, ...bytes) => png.map((byte, i) => bytes[i - at] ?? byte);
  const cases = [[png.slice(0, 20), "cut off"], [png.slice(0, 90), "cut off"], [changed(60, 1, 2, 3), "damaged"]];
  cases.push([changed(16, 0, 1, 0, 0), "65536×16 pixels"], [new Uint8Array(), "empty"], [new Uint8Array(99), "not a"]);
  for (const [bytes, words] of cases) await assertRejects(() => Image.load(bytes), AssetError, words);
  const failing = {
    reference: "pack:hero",
    bytes: () => Promise.reject(new Error("no entry")),
    resolve: () => failing,
  };
  await assertRejects(() => Image.load(failing), AssetError, '"pack:hero": its loader failed (no entry)');
});

Deno.test("impossible sizes and regions are refused", () => {
  assertThrows(() => new Image("a", 0, 4), RangeError, "0×4");
  assertThrows(() => new Image("a", 16384, 16384), RangeError, "past the limit");
  assertThrows(() => new Image("hero.png"), TypeError, "Image.load");
  assertThrows(() => solid(RED).region(4, 0, 5, 8), RangeError, "8×8");
  assertThrows(
    () => Image.fromPixels("a", { width: 2, height: 2, data: new Uint8ClampedArray(4) }),
    TypeError,
    "ImageData",
  );
});

Deno.test("smoothing interpolates, and can change between two draws of a frame", async () => {
  using game = await headless(16, 2);
  const image = makeImage(2, 1, (x) => x ? WHITE : BLACK);
  const pixels = await draw(game, (g) => {
    g.draw(image, { x: 8, y: 0, scaleX: 8 });
    image.smoothing = false;
    g.draw(image, { x: 8, y: 1, scaleX: 8 });
  });
  const grey = (amount) => [...Array(3).fill(255 * Math.min(1, Math.max(0, amount))), 255];
  assertPicture(pixels, (x, y) => grey(y ? x >> 3 : (x + 0.5 - 4) / 8), 1.5);
});

Deno.test("a magnified region shows nothing of its neighbours", async () => {
  using game = await headless();
  const region = makeImage(6, 6, (x, y) => x >> 1 === 1 && y >> 1 === 1 ? GREEN : RED).region(2, 2, 2, 2);
  assertEquals([region.width, region.height], [2, 2]);
  assertPicture(await draw(game, (g) => g.draw(region, { x: 16, y: 16, scaleX: 16, scaleY: 16 })), () => GREEN);
});

Deno.test("edges stay bright next to transparent black, on screen and in a screenshot", async () => {
  using game = await headless(16, 1);
  game.world.background = new Background(Color.TRANSPARENT);
  const image = makeImage(2, 1, (x) => x ? CLEAR : [255, 128, 0, 255]);
  const pixels = await draw(game, (g) => g.draw(image, { x: 8, y: 0, scaleX: 8 }));
  for (let x = 4; x < 11; x++) assertPixel(pixels, x, 0, [255, 128, 0, 255 * (11.5 - x) / 8], 3);
  assertEquals(pixelAt(pixels, 15, 0), CLEAR);
});

Deno.test("an image destroyed in mid-frame still shows where it was drawn, and throws afterwards", async () => {
  using game = await headless(16, 8);
  const image = solid(RED);
  const region = image.region(0, 0, 2, 2);
  const pixels = await draw(game, (g) => {
    g.draw(region, { x: 4, y: 4 });
    g.draw(image, { x: 4, y: 4 });
    image.destroy();
    image.destroy();
    g.draw(solid(BLUE), { x: 12, y: 4 });
    for (const skin of [image, region]) assertThrows(() => g.draw(skin, { x: 4, y: 4 }), Error, "destroyed");
  });
  assertPicture(pixels, (x) => x < 8 ? RED : BLUE);
  assert(!image.valid);
  await assertRejects(() => image.pixels(), Error, "destroyed");
});

Deno.test("one image serves several games, and outlives them", async () => {
  const image = solid(GREEN);
  const show = (game) => draw(game, (g) => g.draw(image, { x: 4, y: 4 }));
  using first = await headless(8);
  using second = await headless(8);
  for (const game of [first, second, first]) assertPicture(await show(game), () => GREEN);
  first.destroy();
  assertPicture(await show(second), () => GREEN);
  assertThrows(() => first.graphics.draw(image, { x: 4, y: 4 }), Error, "destroyed");
});
