import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { Desktop, eventually } from "../support/desktop.ts";
import { headless } from "../support/drawing.ts";

Deno.test("a stick has a round dead zone, acts as buttons, and mixes with keys in an axis", async () => {
  using game = await headless();
  const { input } = game;
  const push = (x, y) => (input.send(["pad", 0, "LeftX", x]), input.send(["pad", 0, "LeftY", y]));
  input.send(["plug", 0, "Pad"]);
  input.bind("left", ["KeyA", "GamepadLeftStickLeft"]);
  const [pad] = input.gamepads;
  push(0.1, -0.1);
  assertEquals(pad.leftStick.length, 0);
  push(-0.6, 0);
  assertAlmostEquals(input.axis("left", "KeyD"), -0.5);
  push(-1, 1);
  assertAlmostEquals(pad.leftStick.length, 1);
  assert(input.wasPressed("left") && pad.isDown("GamepadLeftStickDown"));
  push(-0.56, 0);
  assert(input.isDown("left"));
  input.send(["unplug", 0]);
  assertEquals([input.wasReleased("left"), input.gamepads], [true, []]);
  input.press("KeyD");
  input.press("KeyS");
  assertAlmostEquals(input.vector("left", "KeyD", "KeyW", "KeyS").x, Math.SQRT1_2);
});

Deno.test("SDL's virtual gamepads plug in, press, push, rumble and unplug", async () => {
  await using desktop = await Desktop.start();
  const { ask } = desktop.remote();
  await ask(`Game.create({ title: "Pads", width: 99, height: 99 }).then((made) => {
    const number = (...parameters) => ({ parameters, result: "i32" });
    const { symbols: sdl } = Deno.dlopen("libSDL2-2.0.so.0", {
      SDL_JoystickAttachVirtualEx: number("buffer"), SDL_JoystickDetachVirtual: number("i32"),
      SDL_JoystickSetVirtualButton: number("pointer", "i32", "u8"), SDL_JoystickSetVirtualAxis: number("pointer", "i32", "i16"),
      SDL_JoystickOpen: { parameters: ["i32"], result: "pointer" }, SDL_JoystickUpdate: { parameters: [], result: "void" },
    });
    const rumbles = [], onRumble = new Deno.UnsafeCallback(number("pointer", "u16", "u16"), (_, low, high) => (rumbles.push([low, high]), 0));
    const description = new Uint8Array(88);
    new Uint16Array(description.buffer).set([1, 1, 6, 15]);
    new BigUint64Array(description.buffer)[7] = Deno.UnsafePointer.value(onRumble.pointer);
    Object.assign(globalThis, { game: made, input: made.input, sdl, rumbles, onRumble, presses: [], plug: () => sdl.SDL_JoystickOpen(sdl.SDL_JoystickAttachVirtualEx(description)) });
    game.world.add({ update: () => input.gamepads.forEach((pad) => pad.wasPressed("GamepadNorth") && presses.push(pad.index)) });
    game.run();
  })`);
  await desktop.focus(await desktop.find("Pads"));
  await ask("globalThis.pads = [plug(), plug()]; 0");
  await eventually(() => ask("input.gamepads.length === 2"));

  await ask("for (const down of [1, 0]) sdl.SDL_JoystickSetVirtualButton(pads[1], 3, down), sdl.SDL_JoystickUpdate()");
  await ask(
    "sdl.SDL_JoystickSetVirtualAxis(pads[0], 3, -32768); sdl.SDL_JoystickSetVirtualAxis(pads[0], 5, 32767); sdl.SDL_JoystickSetVirtualButton(pads[0], 0, 1)",
  );
  const state =
    '[presses, input.gamepads[0].rightStick, input.value("GamepadRightTrigger"), input.isDown("GamepadSouth"), input.gamepads[1].isDown("GamepadSouth")]';
  await eventually(async () => assertEquals(await ask(state), [[1], { x: 0, y: -1 }, 1, true, false]));
  assertEquals(await ask("input.gamepads[1].rumble(5, 1, 0.2), rumbles"), [[65_535, 13_107]]);

  await ask("sdl.SDL_JoystickDetachVirtual(0)");
  await eventually(async () =>
    assertEquals(await ask('[input.gamepads.map((pad) => pad.index), input.isDown("GamepadSouth")]'), [[1], false])
  );
});
