// What shares a draw call, and that sharing one changes no pixel.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { Background, Color, DefaultLayer, Gradient, Image, Path, Random, Sprite } from "@leveret/engine";
import { assertPicture, assertPixel, BLUE, draw, frame, headless, makeImage, RED, solid } from "../support/drawing.ts";

Deno.test("sprites from many sheets take a draw call for every 14, and each shows its own", async () => {
  using game = await headless(40, 8);
  const colorOf = (sheet) => [sheet * 6, 255 - sheet, 9, 255];
  const regions = Array.from({ length: 30 }, (_, sheet) => solid(colorOf(sheet), 300, 1).region(7, 0, 1, 1));
  const random = new Random(1);
  const mixed = Array.from({ length: 320 }, () => random.integer(0, 13));
  const inTurn = mixed.map((_, i) => Math.floor(i / 11));
  for (const isStatic of [false, true]) {
    for (const [sheets, calls] of [[mixed, 1], [inTurn, 3]]) {
      game.world.clear();
      game.world.layers.add(new DefaultLayer("l", { screenSpace: true, static: isStatic && sheets === inTurn }));
      sheets.forEach((sheet, i) => game.world.add(new Sprite(regions[sheet], { x: i % 40, y: Math.floor(i / 40) })));
      assertPicture(await frame(game), (x, y) => colorOf(sheets[y * 40 + x]));
      assertEquals(game.graphics.stats.drawCalls, calls);
    }
  }
});

Deno.test("adding shares a draw call with normal blending over what is opaque, and adds alpha elsewhere", async () => {
  using game = await headless(4);
  const image = solid([200, 100, 0, 51], 4);
  const alternate = (g) => {
    for (const blend of ["normal", "add", "normal", "add"]) {
      g.blend = blend;
      g.draw(image, { x: 2, y: 2 });
    }
  };
  const red = ((40 + 40) * 0.8 + 40) + 40;
  for (const fill of [Color.BLACK, solid([0, 0, 0, 255])]) {
    game.world.background = new Background(fill);
    assertPixel(await draw(game, alternate), 1, 1, [red, red / 2, 0, 255], 1.5);
    assertEquals(game.graphics.stats.drawCalls, 1);
  }
  for (const blend of ["erase", "replace"]) {
    const pixels = await draw(game, (g) => {
      g.blend = blend;
      g.draw(solid([0, 0, 0, blend === "erase" ? 255 : 0], 4), { x: 2, y: 2 });
      alternate(g);
    });
    assertPixel(pixels, 1, 1, [200, 100, 0, red / 200 * 255], 3);
  }
});

Deno.test("a frame with more paints than one table holds is drawn whole", async () => {
  using game = await headless(4);
  const faint = Gradient.linear({ x: 0, y: 0 }, { x: 4, y: 0 }, Array(400).fill(Color.TRANSPARENT));
  const [left, right, dot] = [solid(RED, 2, 4), solid(BLUE, 2, 4), Path.rectangle(0, 0, 0.01, 0.01)];
  const pixels = await draw(game, (g) => {
    g.draw(left, { x: 1, y: 2 });
    for (let i = 0; i < 700; i++) g.fill(dot, faint);
    g.draw(right, { x: 3, y: 2 });
    g.draw(left, { x: 1, y: 2 });
  });
  assertPicture(pixels, (x) => x < 2 ? RED : BLUE);
});

/** Draws a sprite and its children by the plainest means: a transform for each, and a quad given by its corners. */
function drawPlainly(g, sprite) {
  if (!sprite.visible) return;
  g.push();
  g.translate(sprite.x, sprite.y);
  g.rotate(sprite.rotation);
  g.scale(sprite.scaleX, sprite.scaleY);
  g.color = g.color.multiply(sprite.color.withAlpha(sprite.color.alpha * sprite.opacity));
  const [left, top] = [-sprite.skin.width / 2 - sprite.originX, -sprite.skin.height / 2 - sprite.originY];
  const [right, bottom] = [left + sprite.skin.width, top + sprite.skin.height];
  const positions = [left, top, right, top, left, bottom, right, bottom];
  g.quads.drawMesh(sprite.skin, { positions, uvs: [0, 0, 1, 0, 0, 1, 1, 1] });
  for (const child of sprite.children) drawPlainly(g, child);
  g.pop();
}

Deno.test("random families of sprites, under any camera and window, are drawn as plain triangles would be", async () => {
  const smooth = (x, y) => [x * 20, y * 20, 200, Math.min(x, y, 11 - x, 11 - y) * 50];
  const skins = [makeImage(12, 12, smooth), makeImage(300, 12, (x, y) => smooth(x % 12, y)).region(24, 0, 12, 12)];
  for (let seed = 0; seed < 12; seed++) {
    using game = await headless(64, 48, { scaling: "stretch" });
    if (seed % 3 === 1) game.window.setFullscreen(64, 48, 70, 40);
    const random = new Random(seed);
    const some = (value, otherwise) => random.chance(0.5) ? value : otherwise;
    const roots = [];
    const all = [];
    for (let i = 0; i < 320; i++) {
      const scale = some(random.range(0.3, 1.5), 1);
      const sprite = new Sprite(random.pick(skins), {
        ...{ x: random.range(-60, 60), y: random.range(-60, 60), rotation: some(random.range(-50, 50), 0) },
        ...{ scaleX: scale * some(-1, 1), scaleY: scale * some(1, some(-1, 0.8)), visible: random.chance(0.95) },
        ...some({ originX: random.range(-9, 9), originY: 3, opacity: random.next() }, {}),
        color: some(Color.WHITE, new Color(random.next(), 1, 1, 0.8)),
      });
      if (i > 290) random.pick(all.slice(-12)).addChild(Object.assign(sprite, { x: sprite.x / 6, y: sprite.y / 6 }));
      else roots.push(sprite);
      all.push(sprite);
    }
    Object.assign(game.world.camera, { x: 3.3, zoom: random.range(0.6, 1.4), rotation: seed % 2 * random.range(0, 6) });
    const plain = { render: (g) => roots.forEach((root) => drawPlainly(g, root)) };
    game.world.add(plain);
    const expected = await frame(game);
    for (const isStatic of [false, true]) {
      game.world.clear();
      game.world.layers.add(new DefaultLayer("l", { static: isStatic }));
      game.world.add(...roots);
      // Shrunk, an edge is not transparent, and a pixel whose centre lies on it may go either way.
      const { data } = await frame(game);
      const different = data.filter((value, i) => Math.abs(value - expected.data[i]) > 4).length;
      assert(different <= 6, `seed ${seed}, static ${isStatic}: ${different} values differ`);
    }
  }
});

Deno.test("a sprite in a run is refused by name for any number that is not finite, and for a wrong colour", async () => {
  using game = await headless(8);
  const image = solid(RED);
  const wrong = [["x", NaN], ["y", Infinity], ["rotation", Infinity], ["scaleX", Infinity], ["scaleY", "big"], [
    "color",
    "red",
  ]];
  for (const [key, value] of wrong) {
    game.world.clear();
    const sprites = Array.from({ length: 5 }, () => new Sprite(image, { rotation: 1 }));
    sprites[3][key] = value;
    game.world.add(...sprites);
    assertThrows(() => game.step(), Error, key);
  }
});

Deno.test("an image of a class that draws in its own way is asked to", async () => {
  class Blue extends Image {
    override render(g) {
      g.draw(solid(BLUE), { x: 0, y: 0 });
    }
  }
  using game = await headless(4);
  game.world.add(new Sprite(new Blue("blue", 8, 8)));
  assertPicture(await frame(game), () => BLUE);
});

Deno.test("a sorted layer keeps equal keys in order, whatever their spread", async () => {
  using game = await headless(4);
  const random = new Random(4);
  const spreads = [
    () => random.range(-9, 9),
    () => random.integer(0, 3),
    () => 7,
    () => random.chance(0.01) ? 1e300 : random.next() * 1e-9,
    () => random.pick([-Infinity, Infinity, -1e308, 1e308, random.next()]),
  ];
  for (const spread of spreads) {
    for (const count of [5, 47, 900]) {
      const drawn = [];
      const members = Array.from({ length: count }, (_, id) => ({ id, y: spread(), render: () => drawn.push(id) }));
      game.world.clear();
      game.world.layers.get("").sortKey = "y";
      game.world.add(...members);
      game.step();
      assertEquals(drawn, members.toSorted((a, b) => a.y < b.y ? -1 : +(a.y > b.y)).map(({ id }) => id));
    }
  }
});
