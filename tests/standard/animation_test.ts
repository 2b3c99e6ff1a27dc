import { assert, assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { AnimatedSprite, Animation, AssetError, encodePng, Image, SpriteSheet } from "@leveret/engine";
import {
  assertPicture,
  BLACK,
  CLEAR,
  draw,
  frame,
  headless,
  makeImage,
  makePixels,
  noise,
  pixelAt,
  RED,
  solid,
  within,
} from "../support/drawing.ts";
import { dataTest, filesIn, tempFolder } from "../support/files.ts";

const frames = [1, 2, 3].map((width) => solid(RED, width));
const sequence = (animation, count, delta = 0.1) =>
  Array.from({ length: count }, () => [animation.frame, animation.update(delta)][0]).join("");

Deno.test("each direction and number of passes gives its order of frames", () => {
  const cases = [
    [{}, "012012012"],
    [{ loop: false }, "012222222"],
    [{ direction: "reverse", loop: 2 }, "210210000"],
    [{ direction: "pingpong" }, "012101210"],
    [{ direction: "pingpong", loop: false }, "012100000"],
    [{ direction: "pingpong_reverse", loop: 3 }, "210121000"],
    [{ durations: [0.2, 0.1, 0.3] }, "001222001"],
  ];
  for (const [options, expected] of cases) assertEquals(sequence(new Animation(frames, options), 9), expected);
  assertEquals(sequence(new Animation(frames.slice(0, 1), { direction: "pingpong" }), 3), "000");
  assertEquals([0, 0.5, 2].map((speed) => sequence(Object.assign(new Animation(frames), { speed }), 4)), [
    "0000",
    "0011",
    "0210",
  ]);
  assertThrows(() => new Animation(frames, { durations: 0 }), RangeError, "duration");
});

Deno.test("events come for every frame that a long update passes, and once for the end", () => {
  const animation = new Animation(frames, { loop: 2 });
  const log = [];
  Object.assign(animation, { onFrame: (index) => log.push(index), onEnd: () => log.push("end") });
  animation.update(9);
  animation.update(9);
  assertEquals([log, animation.finished, animation.width], [[1, 2, 0, 1, 2, "end"], true, 3]);
  animation.restart();
  assertEquals(sequence(animation, 2), "01");
});

Deno.test("an animated sprite shows a grid's frames, and play does not restart what is playing", async () => {
  using game = await headless(2, 2, { updateRate: 10 });
  const sheet = SpriteSheet.fromGrid(makeImage(8, 7, noise), {
    width: 2,
    margin: 1,
    spacing: 1,
    animations: { walk: [3, 0], idle: [1] },
  });
  const sprite = new AnimatedSprite(sheet, "idle");
  const walk = sprite.play("walk");
  game.world.add(sprite);
  assertPicture(await frame(game, 0), (x, y) => noise(x + 4, y + 4));
  assertStrictEquals(sprite.play("walk"), walk);
  assertPicture(await frame(game), (x, y) => noise(x + 1, y + 1));
  assertThrows(() => sprite.play("run"), RangeError, '"walk" and "idle"');
});

const box = (x, y, w, h) => ({ x, y, w, h });
const PNG = encodePng(makePixels(8, 8, noise));

Deno.test("trimmed, turned and pivoted frames draw where they were, from a multipack with a stale image name", async () => {
  const turned = {
    frame: box(1, 2, 3, 2),
    rotated: true,
    spriteSourceSize: box(2, 1, 3, 2),
    sourceSize: { w: 7, h: 6 },
  };
  using folder = tempFolder({
    "a.json": `\uFEFF${
      JSON.stringify({
        frames: { turned },
        animations: { both: ["foot", "turned"] },
        meta: { image: "C:\\old\\x.png", related_multi_packs: ["B.json"] },
      })
    }`,
    "b.json": JSON.stringify({
      frames: [{ ...turned, filename: "foot", rotated: false, pivot: { x: 0, y: 1 } }],
      meta: { image: "a.png" },
    }),
    "a.png": PNG,
  });
  using sheet = await SpriteSheet.load(`${folder.path}/a.json`);
  using game = await headless(16);
  assertEquals([sheet.frameNames, sheet.frame("turned").width, sheet.animation("both").frames.length], [
    ["turned", "foot"],
    7,
    2,
  ]);
  const show = (name, more) => draw(game, (g) => g.draw(sheet.frame(name), { x: 8, y: 8, ...more }));
  // Stored a quarter turn clockwise, the picture's top row is the rectangle's right column.
  assertPicture(await show("turned"), (x, y) => within(x, y, 7, 6, 3, 2) ? noise(2 - (y - 6), 2 + (x - 7)) : BLACK);
  assertPicture(await show("foot"), (x, y) => within(x, y, 10, 3, 3, 2) ? noise(x - 9, y - 1) : BLACK);
  assertPicture(
    await show("foot", { rotation: Math.PI }),
    (x, y) => within(x, y, 3, 11, 3, 2) ? noise(6 - x, 14 - y) : BLACK,
    1,
  );
});

Deno.test("Aseprite's tags and durations become animations, and faults name their place", async () => {
  const good = {
    frames: [100, 200, 100].map((duration, i) => ({ frame: box(i, 0, 1, 1), duration })),
    meta: { frameTags: [{ name: "t", from: 1, to: 2, direction: "pingpong_reverse", repeat: "2" }] },
  };
  using folder = tempFolder({ "a.png": PNG });
  const load = (text) => SpriteSheet.load(folder.write("a.json", text));
  const text = JSON.stringify(good);
  assertEquals(sequence((await load(text)).animation("t"), 6), "100111");
  const cases = [[text.replace('"to":2', '"to":3'), "meta.frameTags[0].to must be a whole number from 1 to 2"], [
    text.replace('"w":1', '"w":9'),
    "lies outside",
  ]];
  cases.push(
    [text.replace('"x":1,', ""), "frames[1].frame.x must be a number, but is missing"],
    [text.slice(0, 50), "not valid JSON"],
    ["{}", "no frames"],
    ["[".repeat(300) + "]".repeat(300), "256"],
  );
  for (const [content, words] of cases) await assertRejects(() => load(content), AssetError, words);
});

dataTest("each frame of the sheets saved by real tools draws as its JSON describes it", async (data) => {
  using game = await headless();
  const g = game.graphics;
  const files = filesIn(`${data}/sheets`, /\.json$/);
  for (const file of files) {
    const json = JSON.parse(Deno.readTextFileSync(file));
    const sheet = await SpriteSheet.load(file);
    const source = await (await Image.load(file.replace(/(\.aseprite)?\.json$/, ".png"))).pixels();
    for (
      const [i, { frame: { x, y, w, h }, rotated, spriteSourceSize: at, sourceSize, pivot, anchor }] of Object.values(
        json.frames,
      ).entries()
    ) {
      using target = new Image("target", sourceSize.w, sourceSize.h);
      const origin = pivot ?? anchor ?? { x: 0.5, y: 0.5 };
      g.painter.drawTo(target);
      g.draw(sheet.frames[i], { x: sourceSize.w * origin.x, y: sourceSize.h * origin.y });
      g.painter.finishDrawing();
      assertPicture(await target.pixels(), (u, v) => {
        const rgba = !within(u, v, at.x, at.y, w, h)
          ? CLEAR
          : rotated
          ? pixelAt(source, x + h - 1 - (v - at.y), y + u - at.x)
          : pixelAt(source, x + u - at.x, y + v - at.y);
        return rgba[3] === 0 ? CLEAR : rgba[3] === 255 ? rgba : null;
      });
    }
    for (const { name, from, to } of json.meta.frameTags ?? []) {
      assertEquals(sheet.animation(name).frames.length, to - from + 1);
    }
  }
  assert(files.length >= 16);
});
