import { assertEquals } from "@std/assert";
import { Background, Color, ColorMatrix, Random, Sprite, World } from "@leveret/engine";
import { assertPicture, assertPixel, BLACK, frame, headless, RED, solid, WHITE, within } from "../support/drawing.ts";

const HALF_RED = [127.5, 0, 0, 255];

Deno.test("a world fades out whole though it is freed, before or after the change", async () => {
  const orders = [["change", "destroy"], ["change", "clear", "destroy"], ["destroy", "change"]];
  for (const order of orders) {
    using game = await headless(9, 7, { updateRate: 4, pixelRatio: 2 });
    const old = game.world;
    const art = solid(RED, 2);
    const calls = {
      change: () => game.worlds.replace(new World(), { fade: 1 }),
      clear: () => old.clear(),
      destroy: () => art.destroy(),
    };
    old.add(new Sprite(art));
    game.step();
    old.after(0, () => order.forEach((name) => calls[name]()));
    assertPicture(await frame(game, 3), (x, y) => within(x, y, 6, 4, 4, 4) ? HALF_RED : BLACK, 1);
    assertPicture(await frame(game, 2), () => BLACK);
  }
});

Deno.test("a fade shows a world that was never drawn, through the effects once, between the bars", async () => {
  using game = await headless(4, 4, { updateRate: 2 });
  game.window.setFullscreen(4, 4, 32, 18);
  game.effects = [ColorMatrix.invert()];
  game.worlds.replace(Object.assign(new World(), { background: new Background(Color.WHITE) }), { fade: 2 });
  assertPicture(await frame(game), (x) => x >= 7 && x < 25 ? [191, 191, 191, 255] : BLACK, 1);
});

Deno.test("a fade may start in the middle of drawing, and its picture is freed when it ends", async () => {
  using game = await headless(4, 4, { updateRate: 2 });
  game.step();
  const { textureBytes } = game.graphics.stats;
  game.world.background.fill = Color.parse("red");
  game.world.add({ render: () => game.worlds.replace(new World(), { fade: 1 }) });
  assertPixel(await frame(game), 0, 0, RED);
  assertPixel(await frame(game), 0, 0, HALF_RED, 1);
  assertPixel(await frame(game), 0, 0, BLACK);
  assertEquals(game.graphics.stats.textureBytes, textureBytes);
});

Deno.test("after any changes to the stack, the updated world and the picture are a model's", async () => {
  using game = await headless(2, 2, { updateRate: 4 });
  const random = new Random(5);
  const updated = [];
  const make = (opaque) => {
    const color = new Color(random.next(), 0, 0, opaque || random.chance(0.6) ? 1 : 0.5);
    const world = Object.assign(new World(), { background: new Background(color) });
    world.add({ update: () => updated.push(world) });
    return world;
  };
  const first = make(true);
  game.world = first;
  let stack = [first];
  let fade = { from: 0, left: 0, seconds: 1 };
  const red = () => {
    const scene = stack.reduce((sum, { background: { fill } }) => sum + (fill.red * 255 - sum) * fill.alpha, 0);
    return scene + (fade.from - scene) * fade.left / fade.seconds;
  };
  const change = () => {
    const kind = random.pick(stack.length > 1 ? ["push", "pop", "pop", "replace", "reset"] : ["push", "replace"]);
    const seconds = random.pick([0, 0.5, 1]);
    const kept = { push: stack, pop: stack.slice(0, -1), replace: stack.slice(0, -1), reset: [] }[kind];
    const added = kind === "pop" ? [] : [make(kept.length === 0)];
    fade = { from: red(), left: seconds, seconds: seconds || 1 };
    stack = [...kept, ...added];
    game.worlds[kind](...added, { fade: seconds });
  };
  for (let i = 0; i < 120; i++) {
    if (random.chance(0.3)) change();
    const top = stack.at(-1);
    if (random.chance(0.3)) top.after(0, change);
    fade.left = Math.max(0, fade.left - 0.25);
    const pixels = await frame(game);
    assertEquals([updated.splice(0).map((world) => world === top), game.worlds.size], [[true], stack.length]);
    assertPixel(pixels, 0, 0, [red(), 0, 0, WHITE[3]], 3);
  }
});
