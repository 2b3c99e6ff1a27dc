// What macOS and Windows do to a window, played out on X11: the window and the GPU are real, and the one call that
// differs is made to behave as it does there.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { Desktop, eventually } from "../support/desktop.ts";
import { assertPicture, BLUE, RED, within } from "../support/drawing.ts";

/** Wraps the calls into the system. They count themselves, and misbehave as `trouble` says. */
const WATCH = `{
  globalThis.trouble = {};
  globalThis.counts = { setups: 0, tries: 0, views: 0, frames: 0 };
  globalThis.clockSkip = 0;
  const now = performance.now.bind(performance);
  performance.now = () => now() + clockSkip;
  const context = GPUCanvasContext.prototype, { configure, getCurrentTexture } = context;
  const { createView } = GPUTexture.prototype, windowTextures = new WeakSet();
  context.configure = function (setup) {
    counts.setups++;
    if (trouble.untilSetUp) trouble = {};
    /* No surface allows every usage at once. */
    const refused = trouble.noCopying && setup.usage & GPUTextureUsage.COPY_DST;
    configure.call(this, refused ? { ...setup, format: "rgba16float", usage: 31 } : setup);
  };
  context.getCurrentTexture = function () {
    counts.tries++;
    clockSkip += trouble.stallMs ?? 0;
    if (trouble.error) throw new Error(trouble.error);
    if (trouble.faults-- > 0) throw new Error("Not enough memory left");
    const texture = getCurrentTexture.call(this);
    windowTextures.add(texture);
    return texture;
  };
  GPUTexture.prototype.createView = function (options) {
    if (windowTextures.has(this)) counts.views++;
    return createView.call(this, options);
  };
  const { dlopen } = Deno;
  Deno.dlopen = (...args) => {
    const { symbols } = dlopen(...args);
    function SDL_PumpEvents() {
      if (trouble.dragMs) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, trouble.dragMs);
      trouble.dragMs = 0;
      symbols.SDL_PumpEvents();
    }
    function SDL_GetDesktopDisplayMode(display, mode) {
      const result = symbols.SDL_GetDesktopDisplayMode(display, mode);
      for (const side of [1, 2]) mode[side] *= 1.5;
      return result;
    }
    return { symbols: { ...symbols, SDL_PumpEvents, SDL_GetDesktopDisplayMode } };
  };
}`;

/** A red square on blue. */
const start = (title: string) =>
  `(async () => {
  globalThis.game = await Game.create({ title: "${title}", width: 200, height: 100 });
  globalThis.hero = new Sprite(square([255, 0, 0, 255], 10));
  game.world.background = new Background(Color.parse("blue"));
  game.world.add(hero, { render: () => counts.frames++ });
  globalThis.ended = game.run().then(() => "resolved", (error) => error.message + ": " + error.cause?.message);
})()`;

Deno.test("a real window outlasts the troubles of other systems", async (t) => {
  await using desktop = await Desktop.start();
  const { ask } = desktop.remote();
  await ask(`${WATCH}; 0`);
  await ask(start("Trouble"));
  let id = await desktop.find("Trouble");
  const showsSquare = (left: number, top = 45, side = 10) =>
    eventually(async () =>
      assertPicture(await desktop.capture(id), (x, y) => within(x, y, left, top, side, side) ? RED : BLUE)
    );

  await t.step("no view is made of the window's texture, at any size", async () => {
    await showsSquare(95);
    await desktop.xdotool("windowsize", id, 400, 200);
    await showsSquare(190, 90, 20);
    await desktop.xdotool("windowsize", id, 200, 100);
    await showsSquare(95);
    assertEquals(await ask("counts.views"), 0);
  });

  await t.step("covered, it updates without drawing or spinning, and draws again afterwards", async () => {
    await ask('trouble = { error: "Invalid Surface Status" }, until(() => !game.window.visible)');
    const during = await ask(`(async () => {
      const goal = game.updates + 60;
      counts = { setups: 0, tries: 0, views: 0, frames: 0 };
      await until(() => game.updates >= goal);
      return counts;
    })()`);
    assert(during.frames === 0 && during.tries <= 30 && during.setups <= 4, JSON.stringify(during));
    await ask("hero.x = 20; trouble = {}");
    await showsSquare(115);
    assert(await ask("game.window.visible"));
  });

  await t.step("no number of refused frames ends a game, and steps find the window uncovered", async () => {
    await ask('trouble = { error: "Invalid Surface Status" }, until(() => !game.window.visible)');
    const refuse = "for (counts.tries = 0; counts.tries < 400;) game.step(0)";
    await ask(`${refuse}; trouble = {}; while (!game.window.visible) game.step(0); hero.x = 0`);
    await showsSquare(95);
  });

  await t.step("a surface that is out of date is set up again", async () => {
    await ask('hero.x = -20; trouble = { error: "Invalid Surface Status", untilSetUp: true }');
    await showsSquare(75);
  });

  await t.step("a passing fault does not make it give up a setup that worked", async () => {
    await ask("hero.x = 0; trouble = { faults: 2 }");
    await showsSquare(95);
    assertEquals(await ask("counts.views"), 0);
  });

  await t.step("two refusals with a long pause between them do not make it covered", async () => {
    const refuse = 'trouble = { error: "Invalid Surface Status" }; game.step(0)';
    assert(await ask(`${refuse}; clockSkip += 3600_000; ${refuse}; trouble = {}; game.window.visible`));
  });

  await t.step("a process that was stopped for an hour within a refusal draws again in seconds", async () => {
    const refuse = 'trouble = { error: "Invalid Surface Status", stallMs: 3600_000 }; game.step(0)';
    assert(await ask(`${refuse}; trouble = {}; clockSkip += 5000; game.step(0); game.window.visible`));
  });

  await t.step("any number of frames may pass before a lost device is replaced", async () => {
    await ask("game.graphics.device.destroy(); for (let i = 0; i < 110; i++) game.step(0); hero.x = 30");
    await showsSquare(125);
  });

  await t.step("the time for which a drag holds the game is not made up", async () => {
    // Updates can only fall behind the clock on a busy machine, so this bound holds there too.
    const [updates, freeMs] = await ask(`(async () => {
      const from = performance.now(), first = game.updates;
      for (let i = 0; i < 6; i++) {
        trouble.dragMs = 150;
        await until(() => trouble.dragMs === 0);
        const { frames } = counts;
        await until(() => counts.frames > frames);
      }
      return [game.updates - first, performance.now() - from - 6 * 150];
    })()`);
    assert(updates <= freeMs * 0.06 + 6, `${updates} updates in ${freeMs} ms`);
  });

  await t.step("the desktop is measured in points, where its mode is in pixels", async () => {
    assertEquals(await ask("game.window.setWindowed(0, 0), [game.window.width, game.window.height]"), [1280, 800]);
    await ask("game.window.setWindowed(200, 100)");
  });

  await t.step("a broken surface ends the game, with the cause", async () => {
    // The steps save waiting for the loop to fail that often.
    const error = await ask(
      'trouble = { error: "Surface is invalid" }; try { for (;;) game.step(0); } catch { ended }',
    );
    assertMatch(error, /^Cannot draw in the window: .*check the GPU's driver: Surface is invalid$/);
  });

  await t.step("a surface that cannot be copied to is drawn on", async () => {
    await ask("trouble = { noCopying: true }; counts.views = 0");
    await ask(start("Plain"));
    id = await desktop.find("Plain");
    await showsSquare(95);
    assert(await ask("counts.views > 0"));
  });
});
