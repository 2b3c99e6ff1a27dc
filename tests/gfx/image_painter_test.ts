import { assert, assertEquals, assertFalse, assertRejects, assertThrows } from "@std/assert";
import { Color, Image, Path, Sprite } from "@leveret/engine";
import {
  assertPicture,
  BLUE,
  CLEAR,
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
} from "../support/drawing.ts";
import { box } from "../support/shapes.ts";

Deno.test("targets nest, start afresh, and restore the transform, colour and blend", async () => {
  using game = await headless(4);
  const g = game.graphics;
  const { painter } = g;
  const outer = new Image("outer", 6, 2);
  const inner = new Image("inner", 2, 2);
  const state = () => [g.matrix.e, String(g.color), g.blend, g.width, painter.renderingToTexture];
  g.translate(9, 0);
  Object.assign(g, { color: Color.BLACK, blend: "add" });
  assert(painter.drawTo(outer));
  assertEquals(state(), [0, "#ffffff", "normal", 6, true]);
  g.fill(box(0, 0, 2, 2), Color.parse("red"));
  g.translate(3, 1);
  assertThrows(() => g.pop(), Error, "nothing was pushed");
  painter.drawTo(inner);
  painter.wipe(0, 0, 1);
  g.push();
  assert(painter.finishDrawing());
  inner.render(g);
  painter.drawTo(inner);
  painter.escapeDrawing();
  assertEquals([state(), painter.finishDrawing()], [[9, "#000000", "add", 4, false], false]);
  assertPicture(await outer.pixels(), (x) => [RED, BLUE, CLEAR][x >> 1]);
});

Deno.test("painting an atlas image keeps its pixels and its neighbours, and earlier draws show the old ones", async () => {
  using game = await headless(12, 4);
  const image = solid(RED, 4);
  const neighbour = solid(GREEN, 4);
  const part = image.region(0, 0, 4, 4);
  for (const before of [RED, BLUE]) {
    const pixels = await draw(game, (g) => {
      g.draw(part, { x: 2, y: 2 });
      g.painter.drawTo(image);
      g.fill(box(-9, 0, 99, 2), Color.parse("blue"));
      g.painter.finishDrawing();
      g.draw(part, { x: 6, y: 2 });
      g.draw(neighbour, { x: 10, y: 2 });
    });
    assertPicture(pixels, (x, y) => x >= 8 ? GREEN : y >= 2 ? RED : x < 4 ? before : BLUE);
  }
});

Deno.test("wiping replaces, and a painted image reads back with straight alpha", async () => {
  using game = await headless();
  const { painter } = game.graphics;
  const image = solid(WHITE, 2);
  painter.drawTo(image);
  painter.wipe(new Color(1, 0.5, 0, 0.4));
  assertPicture(await image.pixels(), () => [255, 127.5, 0, 102], 1.5);
  painter.wipe();
  assertPicture(await image.pixels(), () => CLEAR);
});

Deno.test("compositing through an image or a group matches drawing directly", async () => {
  using game = await headless(24);
  game.world.background.fill = Color.parse("#4080c0");
  const picture = (g) => {
    g.fill(Path.circle(10, 10, 8), new Color(1, 0, 0, 0.5));
    g.draw(solid([0, 255, 0, 100], 12), { x: 14, y: 14 });
  };
  const direct = await draw(game, picture);
  const target = new Image("target", 24, 24);
  const throughImage = (g) => {
    g.painter.drawTo(target);
    picture(g);
    g.painter.finishDrawing();
    g.draw(target, { x: 12, y: 12 });
  };
  for (const way of [throughImage, (g) => g.group(() => picture(g))]) {
    assertPicture(await draw(game, way), (x, y) => pixelAt(direct, x, y), 2);
  }
});

Deno.test("a copy is exact and independent, and may be scaled or mirrored", async () => {
  using game = await headless();
  const g = game.graphics;
  const source = Object.assign(makeImage(5, 3, noise), { smoothing: false });
  g.color = Color.BLACK;
  const copy = g.painter.copy(source, "copy");
  const scaled = g.painter.copyAtScale(source, "big", -2, 3);
  g.painter.drawTo(source);
  g.painter.wipe();
  assertEquals([copy.reference, scaled.width, scaled.height, g.painter.copyAtScale(copy, "tiny", 0.01).width], [
    "copy",
    10,
    9,
    1,
  ]);
  assertPicture(await copy.pixels(), noise);
  assertPicture(await scaled.pixels(), (x, y) => noise(4 - (x >> 1), Math.floor(y / 3)));
});

Deno.test("a painted image gets new mipmaps each time", async () => {
  using game = await headless(4);
  const image = new Image("big", 64, 64);
  for (const [css, expected] of [["red", RED], ["blue", BLUE]]) {
    const pixels = await draw(game, (g) => {
      g.painter.drawTo(image);
      g.painter.wipe(Color.parse(css));
      g.painter.finishDrawing();
      g.draw(image, { x: 2, y: 2, scaleX: 1 / 16, scaleY: 1 / 16 });
    });
    assertPicture(pixels, () => expected);
  }
});

Deno.test("drawing an image onto itself, or a painted one in another game, throws clearly", async () => {
  using game = await headless();
  using other = await headless();
  const g = game.graphics;
  const image = solid(RED);
  await draw(other, (g) => image.render(g));
  g.painter.drawTo(image);
  assertThrows(() => image.render(g), Error, "onto itself");
  assertThrows(() => other.step(), Error, "another game");
  image.destroy();
  await game.screenshot();
  assertThrows(() => g.cover(), Error, "destroyed");
});

Deno.test("a GPUTexture can be shown, painted on and read, and an image gives its own", async () => {
  using game = await headless(2);
  const g = game.graphics;
  const { device, painter } = g;
  const { TEXTURE_BINDING, COPY_DST } = GPUTextureUsage;
  const foreign = device.createTexture({ size: [2, 2], format: "bgra8unorm", usage: TEXTURE_BINDING | COPY_DST });
  device.queue.writeTexture({ texture: foreign }, new Uint8Array(Array(4).fill(RED).flat()), { bytesPerRow: 8 }, [
    2,
    2,
  ]);
  const wrapped = Image.fromTexture(g, "foreign", foreign);
  assertPicture(await wrapped.pixels(), () => BLUE);
  assertPicture(await draw(game, (g) => g.draw(wrapped, { x: 1, y: 1 })), () => BLUE);
  assertThrows(() => painter.drawTo(wrapped), Error, "createTexture");

  const own = painter.createTexture(2, 2);
  const image = solid(RED, 2);
  const encoder = device.createCommandEncoder();
  painter.drawTo(own);
  painter.wipe(0, 1, 0);
  painter.finishDrawing();
  encoder.copyTextureToTexture({ texture: own }, { texture: image.texture(g) }, [1, 2]);
  device.queue.submit([encoder.finish()]);
  assertPicture(await image.pixels(), (x) => x ? RED : GREEN);
});

Deno.test("after the device is lost, loaded images carry on and painted ones report it", async () => {
  using game = await headless(8, 4);
  const g = game.graphics;
  const painted = new Image("painted", 4, 4);
  const changes = [];
  const paint = () => (g.painter.drawTo(painted), g.painter.wipe(0, 1, 0), g.painter.finishDrawing());
  game.world.add(new Sprite(solid(RED, 4), { x: -2 }), new Sprite(painted, { x: 2 }));
  game.window.onChange((change) => changes.push(change));
  for (const waits of [false, true]) {
    paint();
    assertFalse(painted.contentLost);
    assertPicture(await frame(game), (x) => x < 4 ? RED : GREEN);
    const old = g.device;
    old.destroy();
    if (waits) await new Promise((resolve) => game.window.onChange(resolve));
    assertPicture(await frame(game), (x) => x < 4 ? RED : [0, 0, 0, 255]);
    assert(g.device !== old && painted.contentLost);
    await assertRejects(() => painted.pixels(), Error, "paint it again");
  }
  assertEquals(changes, ["restored", "restored"]);

  const running = game.run();
  g.device.destroy();
  game.window.onChange(() => setTimeout(() => game.quit(), 50));
  await running;
});
