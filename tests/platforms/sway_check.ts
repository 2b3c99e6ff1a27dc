import { assert, assertEquals } from "@std/assert";
import { eventually } from "../support/desktop.ts";
import { assertPicture, BLACK, BLUE, RED, within } from "../support/drawing.ts";
import { Sway } from "./sway.ts";

/** A red square on blue, which the right arrow moves 20 pixels. */
const START = `(async () => {
  globalThis.game = await Game.create({ width: 200, height: 100 });
  globalThis.hero = new Sprite(square([255, 0, 0, 255], 10));
  globalThis.frames = 0;
  game.world.background = new Background(Color.parse("blue"));
  game.world.add(hero, {
    render: () => frames++,
    update() {
      if (game.input.wasPressed("ArrowRight")) hero.x += 20;
    },
  });
  globalThis.ended = game.run();
})()`;

/** Starts the game. Its `ask` fails, where it would hang, if the game's process stands still. */
async function play(sway: Sway) {
  const remote = sway.remote();
  async function ask(code: string) {
    const frozen = Promise.withResolvers<never>();
    const timer = setTimeout(() => frozen.reject(new Error(`The game froze in: ${code}`)), 30_000);
    return await Promise.race([remote.ask(code), frozen.promise]).finally(() => clearTimeout(timer));
  }
  await ask(START);
  return { ask, finish: remote.finish };
}

function shows(sway: Sway, width: number, expected: (x: number, y: number) => number[]) {
  return eventually(async () => {
    const pixels = await sway.capture();
    assertEquals(pixels.width, width);
    assertPicture(pixels, expected);
  });
}

const squareAt = (left: number) => (x: number, y: number) => within(x, y, left, 45, 10, 10) ? RED : BLUE;

Deno.test("under Sway a game draws, takes keys, resizes, goes fullscreen and closes", async () => {
  await using sway = await Sway.start();
  const { ask, finish } = await play(sway);
  await shows(sway, 200, squareAt(95));
  await sway.tap("Right");
  await shows(sway, 200, squareAt(115));

  // The scene doubles, between bars 50 pixels high.
  await sway.command("resize set 400 300");
  await shows(sway, 400, (x, y) => within(x, y, 230, 140, 20, 20) ? RED : y < 50 || y >= 250 ? BLACK : BLUE);
  await ask("game.window.setFullscreen()");
  await shows(sway, 640, (x, y) => within(x, y, 335, 235, 10, 10) ? RED : BLUE);

  await sway.command("kill");
  await ask("ended");
  await ask("game.destroy(); delete globalThis.game; gc()");
  assertEquals(await finish(), 0);
});

Deno.test("on another workspace a game updates and runs its timers, and draws again only when it is back", async () => {
  await using sway = await Sway.start();
  const { ask } = await play(sway);
  for (const x of [-50, 50, 0]) {
    await eventually(() => sway.window().then(Boolean));
    await sway.command("workspace 2");
    await ask("until(() => !game.window.visible)");
    const drawn = await ask(`(async () => {
      const before = frames, goal = game.updates + 30;
      await until(() => game.updates >= goal);
      hero.x = ${x};
      return frames - before;
    })()`);
    assertEquals(drawn, 0);
    await sway.command("workspace 1");
    await shows(sway, 200, squareAt(95 + x));
    assert(await ask("game.window.visible"));
  }
});

Deno.test("a window that comes back into sight without the focus draws again", async () => {
  await using sway = await Sway.start();
  const { ask } = await play(sway);
  await shows(sway, 200, squareAt(95));
  await sway.command("move scratchpad");
  await ask("until(() => !game.window.visible).then(() => hero.x = 30)");
  // With no keyboard, no window has the focus.
  await ask("globalThis.changes = []; void game.window.onChange((change) => changes.push(change))");
  await sway.command("scratchpad show, resize set 200 100");
  await shows(sway, 200, squareAt(125));
  assert(!await ask('changes.includes("focused")'));
});

Deno.test("a game can be run again and again, whether it quits in sight or out of it", async () => {
  await using sway = await Sway.start();
  const { ask } = await play(sway);
  const runAgain = (frames: number) =>
    ask(`(async () => {
      game.quit();
      await ended;
      const goal = frames + ${frames};
      ended = game.run();
      await until(() => frames >= goal);
    })()`);
  for (let i = 0; i < 60; i++) await runAgain(1 + i % 4);

  await eventually(() => sway.window().then(Boolean));
  await sway.command("workspace 2");
  await ask("until(() => !game.window.visible).then(() => hero.x = 40)");
  await runAgain(3);
  await shows(sway, 200, squareAt(135));
});

Deno.test("at a scale of 2, a game draws every pixel and the desktop is measured in points", async () => {
  await using sway = await Sway.start();
  await sway.command("output HEADLESS-1 scale 2");
  const { ask } = await play(sway);
  await shows(sway, 400, (x, y) => within(x, y, 190, 90, 20, 20) ? RED : BLUE);
  assertEquals(await ask("game.screenshot().then(({ width }) => width)"), 400);
  assertEquals(await ask("game.window.setFullscreen(), [game.window.width, game.window.height]"), [320, 240]);
});
