import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { Background, Color, Matrix, Random, Sprite } from "@leveret/engine";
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
  RED,
  solid,
  WHITE,
  within,
} from "../support/drawing.ts";

Deno.test("each blend mode follows its formula, for a translucent source", async () => {
  // s is the straight source channel, a its alpha, and d the opaque channel beneath.
  const formulas = {
    normal: (s, a, d) => [s * a + d * (1 - a), 1],
    add: (s, a, d) => [Math.min(1, s * a + d), 1],
    multiply: (s, a, d) => [s * d * a + d * (1 - a), 1],
    screen: (s, a, d) => [(s + d - s * d) * a + d * (1 - a), 1],
    replace: (s, a) => [s, a],
    erase: (_, a, d) => [d, 1 - a],
  };
  using game = await headless(8);
  const source = [200, 100, 40];
  const beneath = [60, 120, 240];
  game.world.background = new Background(new Color(...beneath.map((value) => value / 255)));
  for (const [blend, formula] of Object.entries(formulas)) {
    const results = source.map((s, i) => formula(s / 255, 0.6, beneath[i] / 255));
    const expected = [...results.map(([value]) => value * 255), results[0][1] * 255];
    const ways = [
      (g) => g.draw(solid([...source, 153]), { x: 4, y: 4 }),
      (g) => g.draw(solid([...source, 255]), { x: 4, y: 4, color: new Color(1, 1, 1, 0.6) }),
      (g) => {
        g.color = new Color(...source.map((value) => value / 255), 0.6);
        g.cover();
      },
    ];
    for (const way of ways) assertPicture(await draw(game, (g) => way(Object.assign(g, { blend }))), () => expected, 2);
  }
});

Deno.test("the current colour and a sprite's colour both tint it", async () => {
  using game = await headless(8);
  const pixels = await draw(game, (g) => {
    g.color = new Color(0.5, 1, 1);
    new Sprite(solid([200, 200, 100, 255]), { x: 4, y: 4, color: new Color(1, 0.25, 1, 0.5) }).render(g);
  });
  assertPicture(pixels, () => [50, 25, 50, 255], 1);
});

Deno.test("an image at a whole position is pixel-exact, whatever its size and the scene's", async () => {
  for (const side of [320, 321]) {
    using game = await headless(side, 41);
    for (const [width, height] of [[1, 1], [4, 6], [5, 3], [300, 7], [301, 8]]) {
      for (const smoothing of [true, false]) {
        game.world.clear();
        game.world.add(new Sprite(Object.assign(makeImage(width, height, noise), { smoothing }), { x: 2, y: -3 }));
        const left = 162 - (width >> 1);
        const top = 17 - (height >> 1);
        assertPicture(
          await frame(game),
          (x, y) => within(x, y, left, top, width, height) ? noise(x - left, y - top) : BLACK,
        );
      }
    }
  }
});

Deno.test("transforms nest, turn clockwise, and agree between images and other skins", async () => {
  using game = await headless(64);
  const random = new Random(2);
  const image = Object.assign(makeImage(4, 2, noise), { smoothing: false });
  const wrapped = { width: 4, height: 2, render: (g) => image.render(g) };
  for (let i = 0; i < 12; i++) {
    const [outer, rotation] = [random.range(-7, 7), random.range(-700, 700)];
    const scaleX = random.pick([-5, 6]);
    const pixels = await draw(game, (g) => {
      g.translate(30, 34);
      g.push();
      g.scale(9);
      g.pop();
      g.rotate(outer);
      g.transform(new Matrix(1, 0, 0.25, 1));
      g.draw(i % 2 ? image : wrapped, { x: 3, y: -2, rotation, scaleX, scaleY: 8 });
    });
    const back = new DOMMatrix().translate(30, 34).rotate(outer * 180 / Math.PI).multiply(
      new DOMMatrix([1, 0, 0.25, 1, 0, 0]),
    )
      .translate(3, -2).rotate(rotation * 180 / Math.PI).scale(scaleX, 8).translate(-2, -1).inverse();
    assertPicture(pixels, (x, y) => {
      const { x: u, y: v } = back.transformPoint({ x: x + 0.5, y: y + 0.5 });
      if ([u, v].some((value) => Math.abs(value - Math.round(value)) < 0.02)) return null;
      return within(u, v, 0, 0, 4, 2) ? noise(Math.floor(u), Math.floor(v)) : BLACK;
    });
  }
});

Deno.test("2,000 sprites that alternate among 200 images take one draw call, and each shows its own", async () => {
  using game = await headless(200, 10);
  const images = Array.from({ length: 200 }, (_, i) => solid(noise(i, 1), 20 + i % 90, 110 - i % 70));
  const pixels = await draw(game, (g) => {
    for (let i = 0; i < 2000; i++) {
      const image = images[i % 200];
      g.draw(image, {
        x: i % 200 + 0.5,
        y: Math.floor(i / 200) + 0.5,
        scaleX: 1 / image.width,
        scaleY: 1 / image.height,
      });
    }
  });
  assertPicture(pixels, (x) => noise(x, 1));
  assertEquals([game.graphics.stats.drawCalls, game.graphics.stats.quads], [1, 2000]);
});

Deno.test("order holds across atlas images, large images and blend modes", async () => {
  using game = await headless(8, 1);
  const images = [solid(RED, 16), solid(GREEN, 300), solid(BLUE, 16)];
  const pixels = await draw(game, (g) => {
    for (let x = 0; x < 8; x++) {
      g.blend = x % 4 < 2 ? "normal" : "replace";
      g.draw(images[x % 3], { x: x + images[x % 3].width / 2, y: 0 });
    }
  });
  assertPicture(pixels, (x) => [RED, GREEN, BLUE][x % 3]);
});

Deno.test("the buffers grow to hold 70,000 quads in a frame", async () => {
  using game = await headless(280, 250);
  const dot = solid(WHITE, 1);
  const pixels = await draw(game, (g) => {
    for (let y = 0; y < 250; y++) {
      for (let x = 0; x < 280; x++) g.draw(dot, { x, y, color: new Color(x % 2, y / 255, 0) });
    }
  });
  assertPicture(pixels, (x, y) => [x % 2 * 255, y, 0, 255]);
});

Deno.test("sprites out of sight are culled, and a corner that reaches in is not", async () => {
  using game = await headless();
  const image = solid(RED, 20);
  const pixels = await draw(game, (g) => {
    for (const [x, y] of [[-10, 16], [42, 16], [16, -10], [16, 1e12]]) g.draw(image, { x, y });
    g.draw(image, { x: -11, y: 16, rotation: Math.PI / 4 });
    g.translate(10, 0);
    g.scale(2);
    assertEquals(g.visibleBounds, { x: -5, y: 0, width: 16, height: 16 });
  });
  assertEquals(game.graphics.stats.quads, 1);
  assertPixel(pixels, 1, 16, RED);
});

Deno.test("misuse of Graphics throws an error that names the value", async () => {
  using game = await headless();
  const g = game.graphics;
  assertThrows(() => g.pop(), Error, "nothing was pushed");
  assertThrows(() => g.translate(NaN, 0), RangeError, "NaN");
  assertThrows(() => g.blend = "lighter", RangeError, '"lighter"');
  assertThrows(() => g.color = "red", TypeError, "Color.parse");
  assertThrows(() => new (class Bat extends Sprite {})(solid(RED), { y: NaN }).render(g), RangeError, "The y of a Bat");
  assertThrows(() => Object.assign(new Sprite(solid(RED)), { color: "red" }).render(g), TypeError, '"red"');
});

Deno.test("a GPU validation error is thrown by the next screenshot, step, run or destroy", async () => {
  using game = await headless();
  const provoke = () => game.graphics.device.createBuffer({ size: 4, usage: 0 });
  const arrive = () => new Promise((resolve) => setTimeout(resolve, 20));
  provoke();
  await assertRejects(() => game.screenshot(), Error, "The GPU refused");
  provoke();
  await arrive();
  assertThrows(() => game.step(), Error, "The GPU refused");
  game.world.add({ update: () => game.updates === 2 && provoke() });
  await assertRejects(() => game.run(), Error, "The GPU refused");
  assert(!game.window.valid);

  using other = await headless();
  other.graphics.device.createBuffer({ size: 4, usage: 0 });
  await arrive();
  assertThrows(() => other.destroy(), Error, "The GPU refused");
});
