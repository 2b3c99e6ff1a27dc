import { assertEquals, assertThrows } from "@std/assert";
import { Sprite } from "@leveret/engine";
import { chooseHandles } from "../../gfx/window/sdl/handles.ts";
import { checkRuntime } from "../../gfx/window/runtime.ts";
import { assertPicture, BLACK, frame, headless, RED, solid, within } from "../support/drawing.ts";

Deno.test("each window system gets its own handles from SDL's record", () => {
  const choose = (subsystem) => {
    const info = new DataView(new BigUint64Array([0n, 8n, 16n, 24n]).buffer);
    info.setInt32(4, subsystem, true);
    return chooseHandles(info, () => 99n);
  };
  assertEquals(choose(1), { system: "win32", windowHandle: 8n, displayHandle: 24n });
  assertEquals(choose(2), { system: "x11", windowHandle: 16n, displayHandle: 8n });
  assertEquals(choose(4), { system: "cocoa", windowHandle: 99n, displayHandle: 99n });
  assertEquals(choose(6), { system: "wayland", windowHandle: 16n, displayHandle: 8n });
  assertEquals([choose(0), choose(13)], [null, null]);
});

Deno.test("too old a Deno is refused by version", () => {
  for (const old of ["2.9.2", "1.46.3"]) {
    assertThrows(() => checkRuntime(old), Error, `this is ${old}; run "deno upgrade"`);
  }
  for (const good of ["2.9.3", "2.10.0", "3.0.0", "2.9.6+abc123"]) checkRuntime(good);
});

Deno.test("a HiDPI window draws the scene at full resolution and maps the pointer in units", async () => {
  using game = await headless(20, 10, { pixelRatio: 2 });
  game.world.add(new Sprite(solid(RED, 2), { x: 3.5 }));
  const pixels = await frame(game);
  assertEquals([pixels.width, pixels.height, game.window.width], [40, 20, 20]);
  assertPicture(pixels, (x, y) => within(x, y, 25, 8, 4, 4) ? RED : BLACK);
  assertEquals(game.window.toScene({ x: 15, y: 4 }), { x: 15, y: 4 });
});
