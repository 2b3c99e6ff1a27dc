import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { Game, Random, Sprite } from "@leveret/engine";
import { StepClock } from "../../standard/game/step_clock.ts";
import { assertPicture, headless, RED, solid } from "../support/drawing.ts";

Deno.test("step runs fixed updates and draws once, and a screenshot keeps that frame", async () => {
  using game = await headless(8, 8, { updateRate: 50, seed: 9 });
  const log = [];
  const sprite = new Sprite(solid(RED));
  game.world.add(sprite, { update: (delta) => log.push(delta), render: () => log.push("draw") });
  game.step(3);
  const screenshot = game.screenshot();
  sprite.visible = false;
  game.step(0);
  assertEquals([log, game.updates, game.random.next()], [[0.02, 0.02, 0.02, "draw", "draw"], 3, new Random(9).next()]);
  assertPicture(await screenshot, () => RED);
});

Deno.test("the clock keeps the update rate at any frame rate", () => {
  for (const frameRate of [20, 60, 144, 240]) {
    const clock = new StepClock(60);
    let steps = 0;
    for (let i = 0; i < frameRate * 10; i++) steps += clock.advance(1 / frameRate);
    assertEquals(steps, 600);
  }
});

Deno.test("after a stall the clock runs five steps and drops the rest", () => {
  const clock = new StepClock(60);
  assertEquals([30, 1 / 60, 1 / 60].map((seconds) => clock.advance(seconds)), [5, 1, 1]);
});

Deno.test("run lets timers proceed even when frames overrun, and ends on quit", async () => {
  using game = await headless();
  game.world.add({
    render() {
      for (const end = performance.now() + 25; performance.now() < end;);
    },
  });
  for (let round = 0; round < 2; round++) {
    const before = game.updates;
    const running = game.run();
    await assertRejects(() => game.run(), Error, "already running");
    setTimeout(() => game.quit(), 60);
    await running;
    assert(game.updates > before);
  }
});

Deno.test("an exception rejects run and frees the game", async () => {
  using game = await headless();
  const { device } = game.graphics;
  game.world.add({ update: () => assert(game.updates < 2, "Oops") });
  await assertRejects(() => game.run(), Error, "Oops");
  assertEquals([game.window.valid, (await device.lost).reason], [false, "destroyed"]);
  assertThrows(() => game.step(), Error, "destroyed");
  await assertRejects(() => game.screenshot(), Error, "destroyed");
});

Deno.test("a game may be destroyed from its own update, its own drawing or a timer", async () => {
  for (const from of ["update", "render", "timer"]) {
    const game = await headless();
    game.world.add({ update() {}, [from]: () => game.destroy() }, new Sprite(solid(RED)));
    if (from === "timer") setTimeout(() => game.destroy(), 50);
    await game.run();
    assertThrows(() => game.step(), Error, "destroyed");
  }
});

Deno.test("a game goes on after an exception in step", async () => {
  using game = await headless(8);
  const broken = { render: (g) => (g.push(), g.translate(99, 0), game.step()) };
  game.world.add(broken, new Sprite(solid(RED)));
  assertThrows(() => game.step(), Error, "inside its own");
  game.world.remove(broken);
  game.step();
  assertPicture(await game.screenshot(), () => RED);
});

Deno.test("wrong options are refused by name", async () => {
  for (const [name, value] of Object.entries({ width: 0, height: 1.5, updateRate: -1, seed: NaN, world: {} })) {
    await assertRejects(() => Game.create({ headless: true, [name]: value }), Error, name);
  }
});
