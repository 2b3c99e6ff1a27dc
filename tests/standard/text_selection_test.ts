import { assertEquals } from "@std/assert";
import { Game, Input, Menu, Random, Recording, TextField } from "@leveret/engine";
import { DRIVER } from "../../gfx/input/internal.ts";
import { shortcutEvent } from "../../gfx/input/shortcuts.ts";
import { click, font, tap } from "../support/input.ts";

/** A field that is being edited. Its text is shown from x = 200 to 486. */
function editing(value, maxLength = 100, input = new Input()) {
  const field = new TextField("Name", { value, maxLength });
  const menu = new Menu(input, font, [field], { x: 250, width: 500 });
  const copied = [];
  input[DRIVER].devices = { enterText() {}, rumble() {}, writeClipboard: (text) => copied.push(text) };
  const step = (updates = 1) => {
    for (let i = 0; i < updates; i++) {
      input[DRIVER].beginUpdate();
      menu.update(1 / 60);
      input[DRIVER].endUpdate();
    }
  };
  const selected = () => {
    copied.length = 0;
    chord(input, "ControlLeft", "KeyC");
    step();
    return copied.join();
  };
  tap(input, "Enter");
  return { input, field, menu, copied, step, selected };
}

function chord(input, ...codes) {
  for (const code of codes) input.press(code);
  for (const code of codes.reverse()) input.release(code);
}

Deno.test("keys select, replace, cut and copy whole graphemes, as a model does", () => {
  const alphabet = ["a", "e\u0301", "👩‍👩‍👧", "兎", " "];
  const { input, field, copied, step } = editing("", 8);
  const random = new Random(5);
  const pick = (list) => list[Math.floor(random.next() * list.length)];
  const letters = [];
  const expected = [];
  let caret = 0;
  let anchor = 0;
  const replace = (start, end, added = []) => {
    const fitting = added.slice(0, 8 - letters.length + end - start);
    letters.splice(start, end - start, ...fitting);
    caret = start + fitting.length;
    anchor = caret;
  };
  for (let i = 0; i < 1500; i++) {
    const [start, end] = [Math.min(caret, anchor), Math.max(caret, anchor)];
    const key = pick("ArrowLeft ArrowLeft ArrowRight Home End Backspace Delete KeyA KeyC KeyX text text".split(" "));
    const places = {
      ArrowLeft: Math.max(0, caret - 1),
      ArrowRight: Math.min(letters.length, caret + 1),
      Home: 0,
      End: letters.length,
    };
    if (key === "text") {
      const added = [pick(alphabet), pick(alphabet), pick(alphabet)];
      input.type(added.join(""));
      replace(start, end, added);
    } else if (key in places && random.chance(0.6)) {
      chord(input, "ShiftRight", key);
      caret = places[key];
    } else if (key in places) {
      tap(input, key);
      caret = (start < end ? { ArrowLeft: start, ArrowRight: end }[key] : undefined) ?? places[key];
      anchor = caret;
    } else if (key.startsWith("Key")) {
      chord(input, pick(["ControlLeft", "MetaRight"]), key);
      if (key === "KeyA") [anchor, caret] = [0, letters.length];
      else if (start < end) expected.push(letters.slice(start, end).join(""));
      if (key === "KeyX") replace(start, end);
    } else {
      tap(input, key);
      if (start < end) replace(start, end);
      else if (key === "Delete") replace(start, start + 1);
      else replace(Math.max(0, start - 1), start);
    }
    if (random.chance(0.5)) continue;
    step();
    assertEquals([field.value, copied.splice(0)], [letters.join(""), expected.splice(0)]);
  }
});

Deno.test("the pointer places the caret, and selects by a drag, with Shift, and by two and three clicks", () => {
  const { input, field, step, selected } = editing("one e\u0301lan three");
  const xAfter = (text) => 200 + font.widthOf(text);
  click(input, xAfter("on") + 1, 20);
  input.press("ShiftLeft");
  click(input, xAfter("one el") - 1, 20);
  input.release("ShiftLeft");
  assertEquals(selected(), "e e\u0301l");

  const inWord = xAfter("one ela");
  assertEquals([1, 2, 3].map(() => (click(input, inWord, 20), selected())), ["", "e\u0301lan", field.value]);
  step(31);
  input.press("MouseLeft");
  input.movePointer(-50, 300);
  input.release("MouseLeft");
  assertEquals(selected(), "one e\u0301la");
  input[DRIVER].send(["compose", "u"]);
  step();
  input.type("ü");
  step();
  assertEquals(field.value, "ün three");
});

Deno.test("a drag past the edge scrolls a long text, and a press then lands on what is shown", () => {
  const text = "start " + "middle ".repeat(12) + "end";
  const { input, step, selected } = editing(text);
  input.movePointer(485, 20);
  input.press("MouseLeft");
  input.movePointer(150, 20);
  step(30);
  input.release("MouseLeft");
  assertEquals(selected(), text);
  for (let i = 0; i < 2; i++) click(input, 210, 20);
  assertEquals(selected(), "start");
});

Deno.test("shortcuts go by the layout's letters, or by the US ones in other scripts, and AltGr is none", () => {
  const { input, step, selected } = editing("abc");
  const selectsAll = (code, character, ...more) => {
    tap(input, "End");
    for (const modifier of ["ControlLeft", ...more]) input.press(modifier);
    input[DRIVER].send(shortcutEvent(code, character));
    for (const each of [code, "ControlLeft", ...more]) input.release(each);
    step();
    return selected() === "abc";
  };
  assertEquals([selectsAll("KeyQ", "a"), selectsAll("KeyA", "ф")], [true, true]);
  assertEquals([selectsAll("KeyA", "q"), selectsAll("KeyA", "a", "AltRight")], [false, false]);
});

Deno.test("a replay edits alike without the clipboard, and one from before selections plays without them", async () => {
  const open = (game) => {
    const parts = editing("abc", 100, game.input);
    game.world.add(parts.menu);
    return parts;
  };
  using live = await Game.create({ headless: true, record: true });
  const { input, field, copied } = open(live);
  input.press("ControlLeft");
  input[DRIVER].send(shortcutEvent("KeyQ", "a"));
  tap(input, "KeyC", "ControlLeft");
  chord(input, "ShiftLeft", "ArrowLeft");
  input.type("X");
  live.step();
  assertEquals([field.value, copied], ["Xc", ["abc"]]);

  const file = JSON.parse(String(live.recording));
  for (const [selectsFrom, value] of [[file.selectsFrom, "Xc"], [undefined, "abXc"]]) {
    const replay = await Recording.load(new TextEncoder().encode(JSON.stringify({ ...file, selectsFrom })));
    using again = await Game.create({ headless: true, replay });
    const played = open(again);
    again.step();
    assertEquals([played.field.value, played.copied], [value, []]);
  }
});
