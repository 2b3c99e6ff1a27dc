import { assert, assertAlmostEquals, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { Background, Color, Easing, fadeIn, fadeOut, Random, until, wait, World } from "@leveret/engine";
import { assertPixel, frame, headless } from "../support/drawing.ts";
import { warningsOf } from "../support/warnings.ts";

async function deeply(promise, depth) {
  await (depth === 0 ? promise : deeply(promise, depth - 1));
  for (let i = 0; i < 50; i++) await null;
}

/** At 60 updates a second, it notes the updates 6, 18, 19, the one that sees Space, and 3 after that. */
async function cutScene(game, log) {
  const { world, input } = game;
  const note = () => log.push([game.updates, game.random.integer(0, 1e6), input.wasPressed("Space")]);
  await deeply(wait(world, 0.1), 40);
  note();
  await Promise.all([world.tween({ x: 0 }, { x: 1 }, 0.2).finished, wait(world, 0.05)]);
  note();
  await wait(world, 0);
  note();
  await until(world, () => input.wasPressed("Space"));
  note();
  await wait(world, 0.05);
  note();
}

function playing(game) {
  const log = [];
  game.world.add({ update: () => (game.random.next(), game.updates === 29 && game.input.press("Space")) });
  return { log, done: cutScene(game, log) };
}

Deno.test("a script resumes on the same updates however they fall into frames, in run and in a replay", async () => {
  using first = await headless(4, 4, { record: true });
  const { log } = playing(first);
  await first.advance(40);
  assertEquals(log.map(([update, , pressed]) => [update, pressed]), [[6, false], [18, false], [19, false], [31, true], [
    34,
    false,
  ]]);

  const random = new Random(1);
  using uneven = await headless(4);
  const second = playing(uneven);
  while (uneven.updates < 40) await uneven.advance(random.integer(0, 7));
  assertEquals(second.log, log);

  using slow = await headless(4, 4, { replay: first.recording });
  const third = playing(slow);
  slow.world.add({
    render() {
      for (const end = performance.now() + 60; performance.now() < end;);
    },
  });
  await slow.run();
  assertEquals(third.log, log);
});

Deno.test("what a script awaits never settles after a cancel or a clear, and waits out a pause", async () => {
  using game = await headless(4);
  const { world } = game;
  const other = new World();
  const settled = [];
  const note = (name, promise) => promise.then(() => settled.push([name, game.updates]));
  const cancelled = world.after(0.05, () => {});
  const cancelsItself = world.after(0.05, () => cancelsItself.cancel());
  note("cancelled", cancelled.finished);
  note("cancels itself", cancelsItself.finished);
  note("paused", wait(world, 0.1));
  note("cleared wait", wait(other, 0.1));
  note("cleared until", until(other, () => game.updates > 5));
  note("clears", other.after(0.05, () => other.clear()).finished);
  cancelled.cancel();
  await game.advance(2);
  game.worlds.push(other);
  await game.advance(20);
  game.worlds.pop();
  await game.advance(20);
  assertEquals(settled, [["paused", 26]]);
});

Deno.test("until asks at the end of each update, from the next one on, and a finished timeline is still finished", async () => {
  using game = await headless(4);
  const { world } = game;
  const seen = [];
  let open = false;
  until(world, () => open).then(() => seen.push(game.updates));
  const timeline = world.after(0, () => until(world, () => true).then(() => seen.push(game.updates)));
  world.add({ update: () => open = game.updates === 4 });
  world.after(0.15, () => timeline.finished.then(() => seen.push(game.updates)));
  await game.advance(20);
  assertEquals(seen, [2, 5, 9]);
});

Deno.test("a script's error ends the game as an update's does", async () => {
  const failing = async (world) => {
    await wait(world, 0.05);
    throw new RangeError("The fox is missing");
  };
  using tested = await headless(4);
  failing(tested.world);
  await assertRejects(() => tested.advance(10), RangeError, "fox");
  assertEquals(tested.updates, 3);
  until(tested.world, () => tested.nothing.here);
  await assertRejects(() => tested.advance(10), TypeError, "here");
  until(tested.world, () => Promise.resolve(true));
  await assertRejects(() => tested.advance(10), TypeError, "async");
  const caught = failing(tested.world).catch(() => "caught");
  await tested.advance(10);
  assertEquals(await caught, "caught");

  using running = await headless(4);
  failing(running.world);
  await assertRejects(() => running.run(), RangeError, "fox");
  assertEquals([running.updates, running.window.valid], [3, false]);
});

Deno.test("a script may quit or destroy its game, and no further update runs", async () => {
  for (const end of ["quit", "destroy"]) {
    using game = await headless(4, 4, { updateRate: 600 });
    wait(game.world, 0.1).then(() => game[end]());
    await game.run();
    assertEquals(game.updates, 60);
  }
});

Deno.test("step warns if it goes on past a script that is due, and only then", async () => {
  using game = await headless(4);
  const due = wait(game.world, 0.1);
  game.world.after(0.05, () => {});
  assertEquals(await warningsOf(() => game.step(6)), []);
  await due;
  assertEquals(await warningsOf(() => game.step(6)), []);
  wait(game.world, 0.1);
  const warnings = await warningsOf(() => {
    for (let i = 0; i < 9; i++) game.step();
  });
  assert(warnings.length === 1 && warnings[0].includes("game.advance"), String(warnings));
  assertThrows(() => wait(1), TypeError, "wait(game.world, 2)");
  assertThrows(() => until(game.world, true), TypeError, "() =>");
});

Deno.test("a yoyo plays its tweens backwards to exactly where they began, and leaves calls out", () => {
  const world = new World();
  const thing = { x: 0.1, y: 0, color: Color.BLACK };
  let calls = 0;
  world.tween(thing, { x: 8.1, color: Color.WHITE }, 1, Easing.quad.in).call(() => calls++).wait(1)
    .tween(thing, { x: 2.1, y: 6 }, 1).yoyo().repeat(2);
  const there = [[2.1, 0], [8.1, 0], [8.1, 0], [8.1, 0], [5.1, 3], [2.1, 6]];
  const round = [...there, ...there.toReversed().slice(1), [0.1, 0]];
  for (const [x, y] of [...round, ...round]) {
    world.update(0.5);
    assertAlmostEquals(thing.x, x, 1e-9);
    assertAlmostEquals(thing.y, y, 1e-9);
  }
  assertEquals([thing, calls, world.updated.size], [{ x: 0.1, y: 0, color: Color.BLACK }, 2, 0]);
});

Deno.test("a tween that takes over has the property alone, and the other keeps the rest", () => {
  const world = new World();
  const thing = { x: 0, y: 0 };
  let called = false;
  world.tween(thing, { x: 100, y: 100 }, 4).tween(thing, { x: 500 }, 1).call(() => called = true).takeOver();
  world.update(1);
  world.tween(thing, { x: 0 }, 1).takeOver();
  for (let i = 0; i < 5; i++) world.update(1);
  assertEquals([thing, called], [{ x: 0, y: 100 }, true]);
  world.tween(thing, { x: 7 }, 1);
  world.update(1);
  assertEquals(thing.x, 7);
});

Deno.test("a fade covers every layer, stays through a clear, and turns back from where it is", async () => {
  using game = await headless(4);
  const { world } = game;
  world.background = new Background(Color.WHITE);
  fadeOut(world, 1, Color.parse("red"));
  world.layers.add("later");
  world.add({ render: (g) => g.cover() });
  assertPixel(await frame(game, 15), 1, 1, [255, 191, 191, 255], 1);
  assertPixel(await frame(game, 45), 1, 1, [255, 0, 0, 255]);
  world.clear();
  fadeIn(world, 1);
  assertPixel(await frame(game, 30), 1, 1, [255, 128, 128, 255], 1);
  fadeOut(world, 0.25, Color.parse("red"));
  assertPixel(await frame(game, 60), 1, 1, [255, 0, 0, 255]);
  fadeIn(world, 0);
  assertPixel(await frame(game), 1, 1, [255, 255, 255, 255]);
  fadeIn(world, 1);
  assertPixel(await frame(game, 0), 1, 1, [0, 0, 0, 255]);
});

Deno.test("of tweens that take over in one update, the newest has the property", () => {
  const world = new World();
  const thing = { x: 0 };
  for (const x of [10, 20, 30]) world.tween(thing, { x }, 1).takeOver();
  world.tween({}, {}, 1).tween(thing, { x: 50 }, 1).takeOver();
  world.update(0.5);
  world.update(0.5);
  const afterOneSecond = thing.x;
  world.update(1);
  assertEquals([afterOneSecond, thing.x], [30, 50]);
});

Deno.test("a clear ends the scripts that were due in the same update, whether an object or a script calls it", async () => {
  for (const by of ["object", "script"]) {
    using game = await headless(4);
    const { world } = game;
    const resumed = [];
    const loop = async (next) => {
      while (true) {
        await next();
        resumed.push(game.updates);
      }
    };
    const restart = () => {
      world.clear();
      resumed.length = 0;
    };
    const door = async () => await wait(world, 0.05);
    if (by === "script") door().then(restart);
    loop(() => wait(world, 0.05));
    loop(async () => await wait(world, 0.05));
    loop(() => until(world, () => game.updates >= 2));
    if (by === "object") world.after(0.05, restart);
    await game.advance(10);
    assertEquals(resumed, [], by);
  }
});

Deno.test("fadeIn keeps its colour against a fadeOut under way, and a clear does not leave it half done", async () => {
  using game = await headless(4);
  const { world } = game;
  world.background = new Background(Color.WHITE);
  fadeOut(world, 1, Color.parse("red"));
  game.step(30);
  fadeIn(world, 1, Color.parse("blue"));
  assertPixel(await frame(game, 30), 1, 1, [191, 191, 255, 255], 3);
  world.clear();
  assertPixel(await frame(game), 1, 1, [255, 255, 255, 255]);
});
