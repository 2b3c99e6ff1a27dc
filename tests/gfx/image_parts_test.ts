import { assert, assertAlmostEquals, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { Image, NineSlice, Random, Sprite, TiledSkin } from "@leveret/engine";
import {
  assertPicture,
  BLACK,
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
  within,
} from "../support/drawing.ts";
import { tempFolder } from "../support/files.ts";

Deno.test("identical sub-images share a number, and a destroyed one's is used again", async () => {
  using game = await headless(4, 2);
  const image = makeImage(12, 8, noise);
  const ids = [0, 4, 8].map((x) => image.subImage(x, 2, 4, 2));
  assertEquals([ids, image.subImageCoords(3, 2, 3, 2), image.subImage([1 / 3, 0.25, 2 / 3, 0.5])], [[0, 1, 2], [
    0.25,
    0.25,
    0.5,
    0.5,
  ], 1]);
  for (const id of [1, image.subImageCoords(4, 2, 4, 2)]) {
    assertPicture(
      await draw(game, (g) => (g.translate(2, 1), image.renderSubImage(g, id))),
      (x, y) => noise(x + 4, y + 2),
    );
  }
  assertEquals([image.destroySubImage(1), image.destroySubImage(1), image.destroySubImage(9)], [true, false, false]);
  assertThrows(() => image.renderSubImage(game.graphics, 1), RangeError, "sub-image 1");
  assertEquals([image.subImage(0, 0, 1, 1), image.subImage(4, 2, 4, 2)], [1, 3]);
});

Deno.test("resizing stretches an image and its sub-images, and leaves the stored pixels alone", async () => {
  using game = await headless(8, 4);
  const image = Object.assign(makeImage(2, 1, (x) => x ? RED : BLUE), { smoothing: false });
  const right = image.subImage(1, 0, 1, 1);
  image.setDimensions(8, 4);
  assertPicture(await draw(game, (g) => g.draw(image, { x: 4, y: 2 })), (x) => x < 4 ? BLUE : RED);
  assertPicture(
    await draw(game, (g) => (g.translate(2, 2), image.renderSubImage(g, right))),
    (x) => x < 4 ? RED : BLACK,
  );
  assertEquals([image.width, image.textureWidth, [...await image.data()]], [8, 2, [...BLUE, ...RED]]);
});

Deno.test("an image saves as PNG into a new folder, and a failure names the path", async () => {
  using folder = tempFolder({ "file": "" });
  await makeImage(3, 2, noise).save(`${folder.path}/new/a.png`);
  assertPicture(await (await Image.load(`${folder.path}/new/a.png`)).pixels(), noise);
  await assertRejects(() => solid(RED).save(`${folder.path}/file/a.png`), Error, 'file/a.png"');
});

Deno.test("a large image drawn small shows its average, and its regions do not mix", async () => {
  using game = await headless(16);
  const stripes = makeImage(512, 512, (x) => x % 8 ? BLACK : WHITE);
  const halves = makeImage(510, 512, (x) => x < 255 ? RED : GREEN);
  const small = { x: 8, y: 8, scaleX: 1 / 32, scaleY: 1 / 32 };
  assertPicture(
    await draw(game, (g) => (g.draw(stripes, { x: 0, y: 0 }), g.draw(stripes, small))),
    () => [32, 32, 32, 255],
    2,
  );
  assertPicture(
    await draw(game, (g) => g.draw(halves.region(0, 0, 255, 512), { ...small, scaleX: 16 / 255 })),
    () => RED,
  );
});

Deno.test("a tiled skin repeats from its corner, and scrolls", async () => {
  using game = await headless(16);
  const skin = Object.assign(new TiledSkin(makeImage(3, 4, noise), 11, 10), { offsetX: 1, offsetY: -2 });
  assertPicture(
    await draw(game, (g) => g.draw(skin, { x: 8, y: 8 })),
    (x, y) => within(x, y, 3, 3, 11, 10) ? noise((x - 1) % 3, (y - 1) % 4) : BLACK,
    1,
  );
});

Deno.test("a nine-slice keeps its corners and stretches the rest", async () => {
  using game = await headless(20);
  const image = makeImage(8, 6, noise).region(1, 1, 6, 4);
  const panel = new NineSlice(image, { left: 3, top: 1, right: 2, bottom: 2 }, 15, 10);
  const source = (at, size, before, after) =>
    1 + (at < before ? at : at < size - after ? before : at - size + after + before + 1);
  assertPicture(
    await draw(game, (g) => g.draw(panel, { x: 10, y: 10 })),
    (x, y) => within(x, y, 3, 5, 15, 10) ? noise(source(x - 3, 15, 3, 2), source(y - 5, 10, 1, 2)) : BLACK,
  );
  assertThrows(() => new NineSlice(image, 2, 9, 9), RangeError, "no middle");
});

Deno.test("tiles show no seams at any zoom, turn or offset, with or without multisampling", async () => {
  using game = await headless(48);
  const random = new Random(1);
  const { camera } = game.world;
  const sheet = makeImage(21, 21, (x, y) => within(x, y, 7, 7, 7, 7) ? GREEN : RED);
  for (let i = 0; i < 900; i++) {
    game.world.add(new Sprite(sheet.region(7, 7, 7, 7), { x: (i % 30 - 15) * 7, y: (Math.floor(i / 30) - 15) * 7 }));
  }
  game.world.add({ render: (g) => game.updates % 2 && g.primitives.renderRectangle(0.0001, 0.0001) });
  for (let i = 0; i < 36; i++) {
    Object.assign(sheet, { smoothing: i % 3 === 0, crisp: i % 3 === 1 });
    Object.assign(camera, {
      x: random.range(-5, 5),
      y: random.pick([0, 0.5, 0.3]),
      zoom: random.pick([1, 0.43, 1.7, 3.01]),
      rotation: random.pick([0, 0, 0.3]),
    });
    assertPicture(await frame(game), () => GREEN);
  }
});

Deno.test("a sprite that the camera follows holds still on screen", async () => {
  using game = await headless(24);
  const sprite = new Sprite(Object.assign(makeImage(5, 6, noise), { smoothing: false }));
  game.world.add(sprite, {
    update() {
      sprite.x += 1234.37;
      sprite.y -= 0.11;
      Object.assign(game.world.camera, { x: sprite.x, y: sprite.y });
    },
  });
  for (const zoom of [1, 2.5]) {
    game.world.camera.zoom = zoom;
    const first = await frame(game);
    for (let i = 0; i < 10; i++) assertEquals((await frame(game)).data, first.data);
  }
});

Deno.test("crisp pixel art moves by fractions of a pixel, and blends only one pixel at an edge", async () => {
  using game = await headless(32, 1);
  const image = Object.assign(makeImage(4, 1, (x) => x === 1 ? WHITE : CLEAR), { crisp: true });
  for (const shift of [0, 0.2, 0.5, 0.9]) {
    const pixels = await draw(game, (g) => g.draw(image, { x: 16 + shift, y: 0.5, scaleX: 6 }));
    for (let x = 0; x < 32; x++) {
      assertAlmostEquals(
        pixelAt(pixels, x, 0)[0] / 255,
        x === 10 ? 1 - shift : x === 16 ? shift : Number(x > 10 && x < 16),
        0.02,
      );
    }
  }
});

Deno.test("GPU memory stays flat while images and targets are made and destroyed", async () => {
  using game = await headless();
  const random = new Random(2);
  const kept = solid(RED);
  const memory = [];
  for (let round = 0; round < 60; round++) {
    await draw(game, (g) => {
      g.draw(kept, { x: 4, y: 4 });
      for (let i = 0; i < 6; i++) {
        using image = new Image("passing", random.integer(1, i ? 120 : 400), random.integer(1, 120));
        if (i % 2) g.painter.copy(image, "copy").destroy();
        g.draw(image, { x: 16, y: 16 });
      }
    });
    memory.push(game.graphics.stats.textureBytes);
  }
  assertEquals(new Set(memory).size, 1);
  kept.destroy();
  await draw(game, () => {});
  assert(game.graphics.stats.textureBytes < 5000);
});

Deno.test("an image gives the same pixels wherever in the atlas it lies, as a replay needs", async () => {
  const shots = [];
  for (const earlier of [0, 30]) {
    using game = await headless(96);
    shots.push(
      await draw(game, (g) => {
        for (let i = 0; i < earlier; i++) g.draw(makeImage(200 + i, 200, () => [0, 0, 0, 0]), { x: 0, y: 0 });
        g.draw(makeImage(40, 40, noise), { x: 48.3, y: 47.9, rotation: 0.7, scaleX: 2.3, scaleY: 2.1 });
      }),
    );
  }
  assertEquals(shots[0].data, shots[1].data);
});
