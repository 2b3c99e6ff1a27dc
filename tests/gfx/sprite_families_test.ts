// Children share a run with their parent. That must draw what a transform for each parent does.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { Color, Random, Sprite } from "@leveret/engine";
import { assertPixel, BLACK, frame, headless, makeImage, noise, RED, solid } from "../support/drawing.ts";

/** With a `render` of its own, it is never in a run. */
class LoneSprite extends Sprite {
  render(g) {
    super.render(g);
  }
}

/** `choosePlace` takes the random numbers and the generation, and gives a sprite's options. */
function families(Kind, seed, skins, choosePlace) {
  const random = new Random(seed);
  const make = (generation) => {
    const sprite = new Kind(random.pick(skins), choosePlace(random, generation));
    const count = generation === 0 ? random.pick([0, 1, 3, 3, 18]) : generation < 9 ? random.pick([0, 0, 1, 2]) : 0;
    for (let i = 0; i < count; i++) sprite.addChild(make(generation + 1));
    return sprite;
  };
  return Array.from({ length: 50 }, () => make(0));
}

async function countDifferences(game, seed, skins, choosePlace) {
  const pictures = [];
  for (const Kind of [Sprite, LoneSprite]) {
    game.world.clear();
    game.world.add(...families(Kind, seed, skins, choosePlace));
    pictures.push((await frame(game)).data);
  }
  return pictures[0].filter((value, i) => Math.abs(value - pictures[1][i]) > 3).length;
}

Deno.test("turned, mirrored and scaled families are drawn in a run as they are one by one", async () => {
  using game = await headless(160, 120);
  const soft = makeImage(12, 12, (x, y) => [x * 20, y * 20, 200, Math.min(x, y, 11 - x, 11 - y) * 50]);
  const box = { width: 4, height: 2, render: (g) => g.draw(soft, { x: 1, y: 0 }) };
  const choosePlace = (random, generation) => {
    const reach = generation === 0 ? 70 : 9;
    const rarely = (value, otherwise) => random.chance(0.04) ? value : otherwise;
    const scale = random.range(0.95, 1.15);
    return {
      x: random.range(-reach, reach),
      y: random.range(-reach, reach),
      rotation: random.pick([0, random.range(-9, 9)]),
      scaleX: scale * random.pick([1, -1]),
      scaleY: scale * rarely(1.4, random.pick([1, 1, -1])),
      originX: random.pick([0, 4]),
      opacity: rarely(0.5, 1),
      color: rarely(new Color(1, 0, 0), Color.WHITE),
      visible: rarely(false, true),
    };
  };
  for (let seed = 0; seed < 8; seed++) {
    Object.assign(game.world.camera, { zoom: 1 + seed / 10, rotation: seed % 2 * seed });
    const different = await countDifferences(game, seed, [...Array(30).fill(soft), box], choosePlace);
    assert(different <= 6, `seed ${seed}: ${different} values differ`);
  }
});

Deno.test("children of odd size stay on whole pixels under parents that are turned by quarters", async () => {
  using game = await headless(160, 120);
  const skins = [makeImage(5, 3, noise), makeImage(4, 4, noise)];
  const choosePlace = (random, generation) => ({
    x: random.integer(-1, 1) * random.integer(0, generation === 0 ? 70 : 9),
    y: random.integer(-1, 1) * random.integer(0, generation === 0 ? 50 : 9),
    scaleX: random.pick([1, -1]),
  });
  for (let seed = 0; seed < 3; seed++) assertEquals(await countDifferences(game, seed, skins, choosePlace), 0);

  const pictures = [];
  for (const Kind of [Sprite, LoneSprite]) {
    const parent = new Kind(skins[1], { rotation: Math.PI });
    parent.addChild(new Kind(skins[0], { x: 20 }));
    game.world.clear();
    game.world.add(parent);
    pictures.push((await frame(game)).data);
  }
  assert(pictures[0].every((value, i) => value === pictures[1][i]));
});

Deno.test("a grandchild is where its ancestors put it, and goes with a hidden parent", async () => {
  using game = await headless(32);
  const dot = solid(RED, 2);
  const body = new Sprite(dot, { x: -4, rotation: Math.PI / 2, scaleX: 2, scaleY: 2, originX: 1 });
  const arm = body.addChild(new Sprite(dot, { x: 3, scaleY: -1 }));
  arm.addChild(new Sprite(dot, { y: 4 }));
  game.world.add(body);
  // The hand is at (3, -4) in the body. Doubled and turned, that is (8, 6).
  assertPixel(await frame(game), 16 + 4, 16 + 6, RED);
  arm.visible = false;
  assertPixel(await frame(game), 16 + 4, 16 + 6, BLACK);
});

Deno.test("a child with a number that is not finite is refused by name", async () => {
  using game = await headless(8);
  const parent = new Sprite(solid(RED));
  parent.addChild(new Sprite(solid(RED))).rotation = NaN;
  game.world.add(parent);
  assertThrows(() => game.step(), Error, "rotation");
});
