import { assert, assertEquals } from "@std/assert";
import { Counter, Sprite, ValueTracker } from "@leveret/engine";
import { assertPicture, BLACK, frame, headless, RED, solid } from "../support/drawing.ts";
import { ink } from "../support/fonts.ts";

Deno.test("a Counter gives the events of each interval, and a ValueTracker its value", () => {
  const counter = new Counter("Hits");
  const seen = [];
  for (let i = 1; i <= 120; i++) {
    counter.count(i <= 60 ? 1 : 3);
    counter.update(1 / 60);
    if (i % 30 === 0) seen.push(counter.message);
  }
  assertEquals(seen, ["Hits: --", "Hits: 60", "Hits: 60", "Hits: 180"]);
  const tracker = new ValueTracker("Third", () => 1 / 3);
  tracker.update();
  assertEquals(tracker.message, "Third: 0.33");
});

Deno.test("one key shows and hides the overlay, whose lines follow the game", async () => {
  using game = await headless(300);
  const { profiler, input } = game;
  const toggle = () => (input.press("F3"), input.release("F3"), frame(game));
  game.world.add(new Sprite(solid(RED), { x: 999 }), { update() {} }, { update() {} });
  await toggle();
  assert(profiler.visible);
  await profiler.show();
  for (let i = 0; i < 32; i++) game.step();
  const lines = profiler.messages.map(({ message }) => message).join("\n");
  assert(
    /Update: [\d.]+ ms\nRender: [\d.]+ ms\nIdle: [\d.]+ ms\nDraw calls: 1\n.*\nObjects updated: 2\nObjects drawn: 1\n.*MiB\nCached.*0, 0, 0/
      .test(lines),
    lines,
  );
  assert(ink(await frame(game)) > 1000);
  assertPicture(await toggle(), () => BLACK);
  profiler.key = null;
  assertPicture(await toggle(), () => BLACK);
});
