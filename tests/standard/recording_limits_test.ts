import { assertEquals, assertRejects } from "@std/assert";
import { AssetError, Game, Recording } from "@leveret/engine";
import { headless } from "../support/drawing.ts";

function load(changes) {
  const header = { format: "leveret-recording", version: 1, seed: 1, updateRate: 60, width: 8, height: 8, updates: 2 };
  return Recording.load(new TextEncoder().encode(JSON.stringify({ ...header, events: [], ...changes })));
}

Deno.test("an absurd updateRate is refused, from a recording and from a game's options", async () => {
  for (const updateRate of [1e9, 100_001, 0.0009, 1e-300]) {
    await assertRejects(() => load({ updateRate }), AssetError, "updateRate must be from 0.001 to 100000");
    await assertRejects(() => headless(8, 8, { updateRate }), RangeError, "updateRate must be from 0.001 to 100000");
  }
  for (const updateRate of [0.001, 100_000]) {
    using game = await Game.create({ headless: true, replay: await load({ updateRate }) });
    assertEquals(game.updateRate, updateRate);
  }
});

Deno.test("a recording past a limit is refused by its place", async () => {
  const many = (length, make) => Array.from({ length }, (_, i) => make(i));
  for (
    const [changes, words] of [
      [{ updates: 1e15 }, "updates must be a whole number from 0 to 4294967296"],
      [{ width: 16_384, height: 16_384 }, "height must be at most"],
      [{ events: [[0, "scene", 16_384, 16_384]] }, "events[0][3] must be at most"],
      [{ events: [[0, "plug", 1e9, "Pad"]] }, "events[0][2] must be a whole number from 0 to 63"],
      [{ events: [[0, "pad", 0, "LeftX", 1e308]] }, "events[0][4] must be a control's position"],
      [{ events: many(1025, (i) => [0, "down", `code${i}`]) }, "events[1024][2] is past the limit of 1024 different"],
      [{ events: many(16_385, () => [0, "blur"]) }, "events[16384] is past the limit of 16384 events an update"],
      [{ events: many(3, () => [0, "text", "x".repeat(100_000)]) }, "events[2][2] is past the limit of 262144"],
    ]
  ) {
    await assertRejects(() => load(changes), AssetError, words);
  }
});

Deno.test("the limits of an update start again with the next, and an unknown code may be an action", async () => {
  const burst = (update) => [...Array(16_000).fill([update, "wheel", 0, 1]), [update, "text", "x".repeat(200_000)]];
  const replay = await load({ events: [[0, "down", "jump"], [0, "down", "unbound"], ...burst(0), ...burst(1)] });
  using game = await Game.create({ headless: true, replay });
  const { input } = game;
  const seen = [];
  input.bind("jump", []);
  game.world.add({ update: () => seen.push([input.isDown("jump"), input.wheel.y, input.text.length]) });
  game.step(2);
  assertEquals(seen, [[true, 16_000, 200_000], [true, 16_000, 200_000]]);
});
