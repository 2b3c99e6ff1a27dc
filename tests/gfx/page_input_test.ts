// What browsers send on systems, and with gamepads, that the tests cannot have.

import { assertEquals } from "@std/assert";
import { Input, labelOf } from "@leveret/engine";
import { CODES } from "../../gfx/input/codes.ts";
import { DRIVER } from "../../gfx/input/internal.ts";
import { PageInput } from "../../gfx/window/canvas/page_input.ts";
import { warningsOf } from "../support/warnings.ts";

const FLAGS = { Shift: "shiftKey", Meta: "metaKey" };

function openPage(platform = "MacIntel") {
  const input = new Input();
  const driver = input[DRIVER];
  const canvas = new EventTarget();
  const page = new PageInput(canvas, driver, { pointerMoved() {}, focusChanged() {} });
  driver.devices = page;
  const fire = (target, type, fields) => target.dispatchEvent(Object.assign(new Event(type), fields));
  const down = () => [...CODES].filter((code) => input.isDown(code)).sort().join(" ");
  Object.defineProperty(navigator, "platform", { value: platform, configurable: true });
  return {
    input,
    down,
    /** In an update of its own: "+" goes down, "-" comes up and "*" repeats. `modifiers` are those held after it. */
    key(text, ...modifiers) {
      driver.endUpdate();
      const flags = Object.entries(FLAGS).map(([name, flag]) => [flag, modifiers.includes(name)]);
      const fields = { code: text.slice(1), key: "", repeat: text[0] === "*", ...Object.fromEntries(flags) };
      fire(globalThis, text[0] === "-" ? "keyup" : "keydown", fields);
      return down();
    },
    type: (fields) => fire(globalThis, "keydown", fields),
    focus: () => fire(globalThis, "focus", {}),
    openMenu: () => fire(globalThis, "contextmenu", {}),
    movePointer: () => fire(canvas, "pointermove", { isPrimary: true, buttons: 0, metaKey: false }),
    pad(id, axes, buttonCount, ...pressed) {
      const buttons = Array.from({ length: buttonCount }, (_, i) => ({ value: Number(pressed.includes(i)) }));
      navigator.getGamepads = () => [{ index: 0, id, mapping: id === "Known" ? "standard" : "", axes, buttons }];
      page.poll();
      return down().replaceAll("Gamepad", "");
    },
    poll: () => page.poll(),
    [Symbol.dispose]() {
      page.close();
      delete navigator.platform;
      delete navigator.keyboard;
      delete navigator.getGamepads;
    },
  };
}

Deno.test("keys that come up unreported under Cmd come up with it, and one that is still held comes back", () => {
  using page = openPage();
  page.key("+KeyW");
  page.key("+ShiftLeft", "Shift");
  page.key("+MetaLeft", "Shift", "Meta");
  assertEquals(page.key("+KeyZ", "Shift", "Meta"), "KeyW KeyZ MetaLeft ShiftLeft");
  page.key("+KeyZ", "Shift", "Meta");
  assertEquals(page.input.wasPressed("KeyZ"), true);
  assertEquals(page.key("-MetaLeft", "Shift"), "ShiftLeft");
  assertEquals(page.key("*KeyW", "Shift"), "KeyW ShiftLeft");
  assertEquals(page.key("-KeyW", "Shift"), "ShiftLeft");
});

Deno.test("when a system's shortcut swallows every keyup, the next key or motion lets go", () => {
  using page = openPage();
  for (const [next, expected] of [[page.movePointer, ""], [() => page.key("+KeyA"), "KeyA"]]) {
    page.key("+MetaLeft", "Meta");
    page.key("+ShiftLeft", "Meta", "Shift");
    page.key("+Digit4", "Meta", "Shift");
    next();
    assertEquals(page.down(), expected);
  }
});

Deno.test("keys that come up behind a browser's menu do not stick", () => {
  using page = openPage("Linux x86_64");
  page.key("+KeyW");
  page.openMenu();
  assertEquals([page.down(), page.key("*KeyW")], ["", "KeyW"]);
  page.key("+ShiftLeft", "Shift");
  page.movePointer();
  assertEquals(page.down(), "KeyW");
});

Deno.test("neither macOS's Caps Lock nor Windows' two Shift keys stick", () => {
  {
    using mac = openPage();
    for (const key of ["+CapsLock", "-CapsLock"]) {
      assertEquals([mac.key(key), mac.input.wasPressed("CapsLock")], ["", true]);
    }
  }
  using windows = openPage("Win32");
  windows.key("+ShiftLeft", "Shift");
  windows.key("+ShiftRight", "Shift");
  assertEquals([windows.key("-ShiftRight"), windows.key("+CapsLock")], ["", "CapsLock"]);
});

Deno.test("Xbox and PlayStation pads in Linux's order have the standard names", () => {
  using page = openPage();
  const xbox = "045e-028e-Microsoft X-Box 360 pad";
  const rest = [0, 0, -1, 0, 0, -1, 0, 0];
  assertEquals(page.pad(xbox, [0, 0, 0, 0, 0, 0, 0, 0], 11), "");
  assertEquals(page.pad(xbox, rest, 11), "");
  assertEquals(page.pad(xbox, rest, 11, 2, 7, 10), "RightStick Start West");
  assertEquals(page.pad(xbox, [0, 0, 1, 0, 1, -1, -1, 1], 11), "Down Left LeftTrigger RightStickDown");
  page.pad(xbox, [0, 0, 0, 0, 0, -0.5, 0, 0], 11);
  assertEquals(["Left", "Right"].map((side) => page.input.value(`Gamepad${side}Trigger`)), [0.5, 0.25]);

  const sony = "054c-09cc-Wireless Controller";
  assertEquals(page.pad(sony, rest, 13, 2, 9, 12), "North RightStick Start");
  assertEquals(page.input.gamepads.map(({ name }) => name), [sony]);
  const third = "054c-0268-Sony PLAYSTATION(R)3 Controller";
  assertEquals(page.pad(third, [0, 0, -1, 1, 0, -1], 17, 3, 13, 16), "Right RightStickRight Up West");
  assertEquals(page.pad("Known", [0, 0, -1, 0], 17, 12), "RightStickLeft Up");
});

Deno.test("an unknown pad holds nothing at rest, works as far as pads agree, and is warned of", async () => {
  using page = openPage();
  const withHat = (hat) => [0, 0, -1, 0, 0, -1, 0, 0, 0, hat];
  const warnings = await warningsOf(() => {
    assertEquals(page.pad("Wheel", [0, 0, -1, 1], 20, 13), "");
    assertEquals(page.pad("Wheel", [1, 0, -1, 1], 20, 0), "LeftStickRight South");
    const hats = [0, 9 / 7, -1, -5 / 7, 1 / 7, 1, 23 / 7].map((hat) => page.pad("Arcade", withHat(hat), 12));
    assertEquals(hats, ["", "", "Up", "Right Up", "Down", "Left Up", ""]);
  });
  assertEquals(warnings.map((text) => /"(.*)"/.exec(text)[1]), ["Wheel", "Arcade"]);
});

Deno.test("a key's label comes from the layout map, or else from what it typed, or else from the US layout", async () => {
  using page = openPage();
  const labels = async () => {
    page.focus();
    await new Promise((resolve) => setTimeout(resolve));
    return ["KeyW", "Digit2", "Minus", "BracketLeft", "KeyI", "Quote"].map((code) => labelOf(page.input, code)).join(
      " ",
    );
  };
  assertEquals(await labels(), "W 2 - [ I '");
  navigator.keyboard = { getLayoutMap: () => Promise.reject(new DOMException("In a frame", "SecurityError")) };
  for (const [code, key] of Object.entries({ KeyW: "ц", Minus: "ß", BracketLeft: "Dead", KeyI: "ı", Quote: "i" })) {
    page.type({ code, key });
  }
  page.type({ code: "Digit2", key: '"', shiftKey: true });
  page.type({ code: "Digit2", key: "²", getModifierState: (name) => name === "AltGraph" });
  assertEquals(await labels(), "Ц 2 ß [ I İ");
  navigator.keyboard = { getLayoutMap: () => Promise.resolve(new Map([["KeyW", "z"], ["Digit2", "é"]])) };
  assertEquals(await labels(), "Z É ß [ I İ");
});

Deno.test("a frame that may not use gamepads has none", () => {
  using page = openPage();
  navigator.getGamepads = () => {
    throw new DOMException("Disallowed by permissions policy", "SecurityError");
  };
  page.poll();
  assertEquals(page.input.gamepads, []);
});
