import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { Desktop, eventually } from "../support/desktop.ts";
import { assertPicture, BLACK, BLUE, RED, WHITE, within } from "../support/drawing.ts";
import { ROOT, runDeno, tempFolder } from "../support/files.ts";

/** A red square on blue, which the right arrow moves 20 pixels and a click moves to the pointer. */
const start = (name, title) =>
  `(async () => {
  const game = globalThis.${name} = await Game.create({ title: "${title}", width: 200, height: 100, record: true });
  const { input, world } = game, hero = game.hero = new Sprite(square([255, 0, 0, 255], 10));
  Object.assign(game, { frames: 0, log: [] });
  world.background = new Background(Color.parse("blue"));
  world.add(hero, {
    render: () => game.frames++,
    update() {
      if (input.wasPressed("ArrowRight")) hero.x += 20;
      if (input.wasPressed("MouseLeft")) Object.assign(hero, world.camera.toWorld(input.pointer));
      for (const code of ["KeyQ", "Digit0", "F5", "Numpad7", "ShiftLeft", "MouseRight"]) if (input.wasPressed(code)) game.log.push(code);
      if (input.wheel.y) game.log.push(Math.sign(input.wheel.y));
    },
  });
  game.ended = game.run().then(() => "resolved", (error) => error.message);
})()`;

/** The game's events from its last press of the left button on, without their updates or repetitions. */
async function sinceLastPress(ask) {
  const events = JSON.parse(await ask("String(game.recording)")).events.map((entry) => entry.slice(1).join());
  return [...new Set(events.slice(events.lastIndexOf("down,MouseLeft") + 1))];
}

/** Xvfb has no touchscreen, so this puts events into SDL's queue. Their layouts are those of SDL_events.h. */
const PUSH_TOUCHES = `{
  const { symbols } = Deno.dlopen("libSDL2-2.0.so.0", { SDL_PushEvent: { parameters: ["buffer"], result: "i32" } });
  const push = (type, integers, floats = {}) => {
    const view = new DataView(new ArrayBuffer(56));
    for (const [at, value] of Object.entries({ 0: type, ...integers })) view.setInt32(at, value, true);
    for (const [at, value] of Object.entries(floats)) view.setFloat32(at, value, true);
    symbols.SDL_PushEvent(view.buffer);
  };
  const finger = (type, id, x, y, more) => push(type, { 8: 5, 16: id, ...more }, { 24: x, 28: y });
  push(0x401, { 12: -1, 16: 3 });
  push(0x400, { 12: -1, 20: 9, 24: 9, 28: 1 });
  finger(0x700, 3, 0.5, 0.5, { 8: -1, 12: -1 });
  finger(0x700, 4, 0.5, 0.5, { 44: 99 });
  finger(0x700, 0, 0.25, 0.5);
  finger(0x700, -8, 0.5, 0.5);
  finger(0x702, -8, 0.75, 0.5);
  finger(0x701, 0, 0.125, 0.5);
}`;

Deno.test("a game in a real window takes keys, the mouse and fingers, resizes and closes", async () => {
  await using desktop = await Desktop.start();
  const { ask, finish } = desktop.remote();
  await ask(start("game", "Héro"));
  const id = await desktop.find("H.*ro");
  const shows = (expected) => eventually(async () => assertPicture(await desktop.capture(id), expected));
  await desktop.focus(id);
  await shows((x, y) => within(x, y, 95, 45, 10, 10) ? RED : BLUE);

  await desktop.xdotool("key", "--delay", 0, "Right");
  await shows((x, y) => within(x, y, 115, 45, 10, 10) ? RED : BLUE);
  await desktop.xdotool("mousemove", "--window", id, 30, 20, "click", 1);
  await shows((x, y) => within(x, y, 25, 15, 10, 10) ? RED : BLUE);

  const events = [["key", "q", "KeyQ"], ["key", "0", "Digit0"], ["key", "F5", "F5"], ["key", "KP_Home", "Numpad7"]];
  events.push(["key", "Shift_L", "ShiftLeft"], ["click", 3, "MouseRight"], ["click", 5, 1], ["click", 4, -1]);
  for (const [verb, what, seen] of events) {
    await desktop.xdotool(verb, what);
    await eventually(() => ask("game.log.length > 0"));
    assertEquals(await ask("game.log.splice(0)"), [seen]);
  }

  // The scene doubles, between bars 50 pixels high.
  await desktop.xdotool("windowsize", id, 400, 300);
  await shows((x, y) => within(x, y, 50, 80, 20, 20) ? RED : y < 50 || y >= 250 ? BLACK : BLUE);
  await ask("game.world.camera.x = 1000; game.world.camera.zoom = 2");
  await desktop.xdotool("mousemove", "--window", id, 300, 110, "click", 1);
  await shows((x, y) => within(x, y, 280, 90, 40, 40) ? RED : y < 50 || y >= 250 ? BLACK : BLUE);
  assertEquals(await ask("[game.input.pointer, game.hero.x, game.window.width]"), [{ x: 150, y: 30 }, 1025, 200]);

  await desktop.xdotool("mousedown", 1, "mousemove", "--window", id, 500, 110);
  await eventually(async () => assertEquals((await sinceLastPress(ask)).at(-1), "pointer,250,30"));
  await desktop.xdotool("mouseup", 1);
  const dragged = ["pointer,250,30", "up,MouseLeft", "leave"];
  await eventually(async () => assertEquals(await sinceLastPress(ask), dragged));
  await ask(PUSH_TOUCHES);
  const touched = ["touch,1,start,50,50", "touch,2,start,100,50", "touch,2,move,150,50", "touch,1,end,25,50"];
  await eventually(async () => assertEquals(await sinceLastPress(ask), [...dragged, ...touched]));
  await desktop.xdotool("mousemove", "--window", id, 100, 100, "click", 1, "mousemove", "--window", id, 600, 100);
  await eventually(async () => assertEquals((await sinceLastPress(ask)).at(-1), "leave"));

  const labels = () => ask('["KeyW", "KeyQ", "Semicolon", "Space"].map((code) => labelOf(game.input, code)).join()');
  assertEquals(await labels(), "W,Q,;,Space");
  await desktop.tool("setxkbmap", "fr");
  await eventually(async () => assertEquals(await labels(), "Z,A,M,Space"));

  await ask(`Font.default().then((font) => {
    globalThis.field = new TextField("Name", { value: "é兎\\nx" });
    game.world.add(new Menu(game.input, font, [field]));
  })`);
  await desktop.xdotool("key", "Return");
  await eventually(() => ask("field.editing"));
  await desktop.xdotool("key", "ctrl+a", "ctrl+x");
  await eventually(() => ask("field.value === ''"));
  await desktop.xdotool("key", "ctrl+v", "shift+Insert");
  await eventually(async () => assertEquals(await ask("field.value"), "é兎 xé兎 x"));

  await desktop.close(id);
  assertEquals(await ask("game.ended"), "resolved");
  await ask("game.destroy(); delete globalThis.game; gc()");
  assertEquals(await finish(), 0);
});

Deno.test("two windows keep their input apart, and losing the focus releases all of it", async () => {
  await using desktop = await Desktop.start();
  const { ask } = desktop.remote();
  await ask(start("one", "One"));
  await ask(start("two", "Two"));
  const one = await desktop.find("One");
  const two = await desktop.find("Two");
  await desktop.focus(one);
  await desktop.xdotool("keydown", "q");
  await eventually(() => ask('one.input.press("MouseMiddle"), one.input.isDown("KeyQ")'));
  assertEquals(await ask("two.log"), []);
  await desktop.focus(two);
  await eventually(() => ask('!one.input.isDown("KeyQ") && !one.input.isDown("MouseMiddle")'));

  await desktop.close(one);
  assertEquals(await ask("one.ended"), "resolved");
  await desktop.xdotool("keyup", "q");
  await desktop.focus(two);
  await desktop.xdotool("key", "Right");
  await eventually(() => ask("two.hero.x === 20"));
});

Deno.test("a minimised game updates but neither draws nor spins, and an exception closes its window", async () => {
  await using desktop = await Desktop.start();
  const { ask } = desktop.remote();
  await ask(start("game", "Hidden"));
  const id = await desktop.find("Hidden");
  await desktop.focus(id);
  await desktop.xdotool("windowminimize", id);
  await eventually(() => ask("!game.window.visible"));
  const [frames, updates, turns] = await ask(`(async () => {
    const { BACKEND } = await import(${JSON.stringify(import.meta.resolve("../../gfx/internal.ts"))});
    const { window: { [BACKEND]: backend }, frames, updates } = game, poll = backend.poll;
    let turns = 0;
    backend.poll = () => (turns++, poll.call(backend));
    while (game.updates < updates + 30) await new Promise((resolve) => setTimeout(resolve, 10));
    return [game.frames - frames, game.updates - updates, turns];
  })()`);
  assert(frames === 0 && turns <= updates / 2, `${frames} frames and ${turns} turns in ${updates} updates`);
  await desktop.focus(id);
  await eventually(async () => assertPicture(await desktop.capture(id), (x) => x < 90 ? BLUE : null));

  assertEquals(await ask('game.world.add({ render() { throw new Error("Oops"); } }), game.ended'), "Oops");
  await eventually(async () => !(await desktop.tool("wmctrl", "-l")).out.includes("Hidden"));
});

Deno.test("each thing that a game needs and lacks gives one message with the remedy", async () => {
  const { imports } = JSON.parse(Deno.readTextFileSync(`${ROOT}deno.json`));
  using folder = tempFolder({
    "deno.json": JSON.stringify({ imports: { ...imports, "@leveret/engine": `${ROOT}mod.ts` } }),
  });
  const noDriver = { VK_ICD_FILENAMES: "/none.json", VK_DRIVER_FILES: "/none.json", DENO_WEBGPU_BACKEND: "vulkan" };
  const cases = [
    [["-A"], [], { DISPLAY: "", WAYLAND_DISPLAY: "none" }, "there is no display"],
    [["-A"], [], { LEVERET_SDL2: "/none.so" }, "apt install libsdl2-2.0-0"],
    [["--no-prompt"], [], {}, "--allow-ffi"],
    [["--no-prompt"], ["headless", "image"], {}, "--allow-read"],
    [["-A", `--config=${folder.path}/deno.json`], [], {}, '"unstable": ["webgpu"]'],
    [["-A"], ["headless"], noDriver, "apt install mesa-vulkan-drivers"],
  ];
  for (const [flags, args, env, remedy] of cases) {
    const { code, out, err } = await runDeno(["run", ...flags, "tests/programs/open_game.ts", ...args], { env });
    assertStringIncludes(out || err, remedy);
    assertEquals([code, out.trim().split("\n").length], [1, 1]);
  }
  const bare = await runDeno(["run", "--no-prompt", "tests/programs/open_game.ts", "headless"], {
    env: { LEVERET_SDL2: "/none.so" },
  });
  assertEquals([bare.code, bare.out], [0, ""]);
});

Deno.test("a real window goes fullscreen, embeds and comes back, and the pointer maps in each", async () => {
  await using desktop = await Desktop.start();
  const { ask } = desktop.remote();
  await ask(start("game", "Modes"));
  const id = await desktop.find("Modes");
  const shows = (width, expected) =>
    eventually(async () => {
      const pixels = await desktop.capture(id);
      assertEquals(pixels.width, width);
      assertPicture(pixels, expected);
    });
  const pointsAt = (x, y, expected) =>
    eventually(async () => {
      await desktop.xdotool("mousemove", "--window", id, x, y);
      assertEquals(await ask("game.input.pointer"), expected);
    });
  await desktop.focus(id);

  await ask("game.window.setFullscreen(320, 100, 0, 0)");
  await shows(1280, (x, y) => within(x, y, 620, 380, 40, 40) ? RED : y < 200 || y >= 600 ? BLACK : BLUE);
  await pointsAt(40, 220, { x: 10, y: 5 });

  await ask("game.window.embed(100, 50, 50, 0); game.world.background.fill = Color.WHITE; game.hero.visible = false");
  await shows(
    1280,
    (x, y) =>
      within(x, y, 640, 300, 400, 200)
        ? WHITE
        : within(x, y, 620, 380, 40, 40)
        ? RED
        : y < 200 || y >= 600
        ? BLACK
        : BLUE,
  );
  await pointsAt(680, 320, { x: 10, y: 5 });

  await ask("game.window.setFullscreen(320, 200)");
  await shows(1280, () => WHITE);
  await pointsAt(100, 700, { x: 100, y: 700 });
  assertEquals(await ask("game.screenshot().then(({ width }) => width)"), 320);

  await ask("game.window.setWindowed(300, 200); game.hero.visible = true");
  await shows(300, (x, y) => within(x, y, 145, 95, 10, 10) ? RED : WHITE);
  await pointsAt(7, 9, { x: 7, y: 9 });
});

Deno.test("a real window takes a title, an icon and cursors, and survives the loss of its device", async () => {
  await using desktop = await Desktop.start();
  const { ask } = desktop.remote();
  await ask(start("game", "Before"));
  const id = await desktop.find("Before");
  await ask(`(async ({ window }) => {
    window.title = "After";
    await window.setIcon(square([1, 2, 3, 255], 2));
    for (const cursor of ["pointer", "none", square([9, 9, 9, 255], 8)]) await window.setCursor(cursor);
  })(game)`);
  assertEquals(await desktop.find("After"), id);
  assertStringIncludes(
    (await desktop.tool("xprop", "-id", id, "-f", "_NET_WM_ICON", "32x", "_NET_WM_ICON")).out,
    "0x2, 0x2, 0xff010203",
  );

  await ask("game.graphics.device.destroy(); game.hero.x = -50");
  await eventually(async () =>
    assertPicture(await desktop.capture(id), (x, y) => within(x, y, 45, 45, 10, 10) ? RED : BLUE)
  );
});
