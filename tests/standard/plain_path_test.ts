// Static layers, particles and tile layers are held against plain sprites.

import { assert, assertEquals } from "@std/assert";
import {
  Animation,
  Color,
  DefaultLayer,
  Emitter,
  encodePng,
  NineSlice,
  Path,
  Primitive,
  Random,
  Sprite,
  SpriteSheet,
  teleport,
  TileMap,
  Tileset,
  World,
} from "@leveret/engine";
import {
  assertPicture,
  assertPixel,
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
} from "../support/drawing.ts";

/** One of each kind. The animation has gone on to its second frame by the time that a scene is compared. */
async function allSkins() {
  const trim = { spriteSourceSize: { x: 3, y: 1 }, sourceSize: { w: 8, h: 8 } };
  const frames = [
    { frame: { x: 0, y: 0, w: 4, h: 6 }, ...trim },
    { frame: { x: 4, y: 2, w: 4, h: 6 }, ...trim, rotated: true, pivot: { x: 0.25, y: 1 } },
  ];
  const file = (reference, bytes) => ({
    reference,
    bytes: () => Promise.resolve(bytes),
    resolve: (name) => file(name, encodePng(makePixels(16, 16, noise))),
  });
  const sheet = await SpriteSheet.load(file("s.json", new TextEncoder().encode(JSON.stringify({ frames }))));
  const image = makeImage(8, 8, noise);
  return {
    image,
    odd: makeImage(5, 3, noise),
    region: makeImage(300, 9, noise).region(20, 1, 6, 6),
    trimmed: sheet.frames[0],
    turned: sheet.frames[1],
    animation: new Animation([solid(RED), sheet.frames[0]], { durations: 0.5, loop: false }),
    panel: new NineSlice(image, 2, 10, 6),
    shape: Primitive.triangle(8),
  };
}

const VIEWS = [
  {},
  { camera: { x: 3.25, y: -2 } },
  { camera: { zoom: 2 }, tint: new Color(1, 0.5, 0.25, 0.75) },
  { camera: { zoom: 0.5 }, scale: 2 },
  { camera: { zoom: 0.25 }, scale: 1 },
  { camera: { rotation: Math.PI / 2 }, clip: { x: 20, y: 9, width: 20, height: 30 } },
  { clip: Path.circle(34, 30, 12) },
];

/** The second frame of a world that `build` fills, seen in some way. */
function shoot(game, { camera, tint = Color.WHITE, clip }, skin, build) {
  const world = new (class extends World {
    override render(g) {
      this.background.render(g);
      g.color = tint;
      if (clip) g.clip(clip);
      this.layers.render(g, this.camera);
    }
  })();
  game.world = world;
  Object.assign(world.camera, camera);
  skin.restart?.();
  build(world);
  game.step();
  skin.update?.(0.6);
  return frame(game);
}

async function compare(plain, fast) {
  using game = await headless(48);
  for (const [name, skin] of Object.entries(await allSkins())) {
    for (const view of VIEWS) {
      const expected = await shoot(game, view, skin, (world) => plain(world, skin, view.scale ?? 1));
      const actual = await shoot(game, view, skin, (world) => fast(world, skin, view.scale ?? 1));
      assert(expected.data.some((value, i) => i % 4 < 3 && value > 0));
      try {
        assertPicture(actual, (x, y) => pixelAt(expected, x, y), 2);
      } catch (cause) {
        throw new Error(`${name} under ${JSON.stringify(view)}`, { cause });
      }
    }
  }
}

const random = new Random(1);
const PLACES = Array.from({ length: 40 }, (_, i) => ({
  x: random.integer(-20, 20),
  y: random.integer(-20, 20),
  rotation: i % 4 ? 0 : Math.PI / 2,
}));

function addSprites(world, skin, scale) {
  for (const place of PLACES) world.add(new Sprite(skin, { ...place, scaleX: scale, scaleY: scale }));
}

Deno.test("a static layer draws any skin under any camera, clip and tint as a plain one does", () =>
  compare(addSprites, (world, skin, scale) => {
    world.layers.add(new DefaultLayer("static", { static: true }));
    addSprites(world, skin, scale);
  }));

Deno.test("particles draw any skin under any camera, clip and tint as sprites do", () =>
  compare(addSprites, (world, skin, scale) => {
    const emitter = new Emitter(skin, { life: 9, scale });
    for (const place of PLACES) emitter.burst(1, place, { rotation: place.rotation });
    world.add(emitter);
  }));

Deno.test("a tile layer with parallax draws any skin under any camera, clip and tint as sprites do", () => {
  const cells = [[0, 0], [2, 0], [3, 2], [1, 1]].sort((one, other) => one[1] - other[1]);
  return compare(
    (world, skin) => {
      world.layers.add(new DefaultLayer("far", { parallax: 0.5 }));
      for (const [column, row] of cells) {
        world.add(new Sprite(skin, { x: column * 8 + skin.width / 2, y: row * 8 + 8 - skin.height / 2 }));
      }
    },
    (world, skin) => {
      const tileset = Tileset.fromGrid(solid(RED), { width: 8 });
      const map = TileMap.fromArray(Array(3).fill([-1, -1, -1, -1]), tileset);
      for (const cell of cells) map.layers[0].setTile(...cell, { ...tileset.tile(0), skin });
      map.layers[0].parallax = { x: 0.5, y: 0.5 };
      map.addTo(world);
    },
  );
});

Deno.test("a static layer notices any one of its images being painted on or resized, and a new sortKey", async () => {
  using game = await headless(16);
  const layer = new DefaultLayer("l", { static: true });
  const images = [solid(RED, 2), solid(WHITE, 2)];
  game.world.layers.add(layer);
  for (let i = 0; i < 80; i++) game.world.add(new Sprite(images[i % 2], { x: i % 2 ? 4 : -4, y: -i / 1e4 }));
  game.step();
  images[0].width = 6;
  assertPixel(await frame(game), 2, 8, RED, 9);
  images[1].width = 20;
  assertPixel(await frame(game), 4, 8, WHITE, 9);
  layer.sortKey = "y";
  assertPixel(await frame(game), 4, 8, RED, 9);
  const { painter } = game.graphics;
  painter.drawTo(images[1]);
  painter.wipe(0, 1, 0);
  painter.finishDrawing();
  assertPixel(await frame(game), 12, 8, GREEN, 9);
});

Deno.test("a moving emitter leaves an even stream from where it started, and none across a jump", async () => {
  using game = await headless(400, 2, { updateRate: 60 });
  const emitter = new Emitter(solid(WHITE, 2), { rate: 300, life: 9 });
  const lit = async () => {
    const pixels = await frame(game, 0);
    return Array.from({ length: 400 }, (_, x) => x - 200).filter((x) =>
      x % 2 === 0 && pixelAt(pixels, x + 200, 1)[0] > 128
    );
  };
  const mover = { update: () => emitter.x += 20 };
  game.world.add(mover, emitter);
  emitter.x = -60;
  game.step(2);
  assertEquals(await lit(), [-56, -52, -48, -44, -40, -36, -32, -28, -24, -20]);
  game.world.remove(mover);
  for (const [jump, x] of [[() => teleport(emitter, 10, 0), 10], [() => emitter.x = 180, 180]]) {
    emitter.clear();
    emitter.update(0);
    jump();
    game.step();
    assertEquals(await lit(), [x]);
  }
  emitter.rate = 0;
  emitter.clear();
  game.step();
  Object.assign(emitter, { x: 120, rate: 300 });
  game.step();
  assertEquals(await lit(), [120]);
});
