// Random input against a model, live and then under replay.

import { assertEquals } from "@std/assert";
import { Game, Random, Recording } from "@leveret/engine";
import { BACKEND } from "../../gfx/internal.ts";
import { headless } from "../support/drawing.ts";
import { sampleMenu } from "../support/input.ts";

const KEYS = ["KeyA", "ArrowDown", "Enter", "GamepadSouth"];
const MOUSE = ["MouseLeft", "MouseRight"];
const CODES = [...KEYS, ...MOUSE];

/** What the manual promises that each update sees. */
class Model {
  held = new Set();
  /** Whether South is down, by the gamepad's number. */
  pads = new Map();
  down = new Set();
  edges = new Set();
  /** Changes of mouse buttons that no update has seen. */
  clicks = [];
  clickPlace = undefined;
  pointer = "0,0";
  wheel = 0;
  text = "";
  composition = "";

  apply([call, first, second]) {
    if (call === "press" || call === "release") {
      const down = call === "press";
      if (MOUSE.includes(first) && down !== this.held.has(first)) {
        this.clicks.push([first, down, this.pointer]);
        this.takeClicks();
      }
      this.held[down ? "add" : "delete"](first);
    }
    if (call === "releaseAll") {
      if (MOUSE.some((code) => this.down.has(code))) this.clickPlace ??= this.pointer;
      this.held.clear();
      for (const index of this.pads.keys()) this.pads.set(index, false);
      this.clicks = [];
      for (const code of MOUSE) this.set(code, false);
    }
    if (call === "movePointer") this.pointer = `${first},${second}`;
    if (call === "scroll") this.wheel += second;
    if (call === "type") this.text += first;
    if (call === "type" || call === "stopTextEntry") this.composition = "";
    if (call === "compose") this.composition = first;
    if (call === "plug") this.pads.set(first, false);
    if (call === "unplug") this.pads.delete(first);
    if (call === "south" && this.pads.has(first)) this.pads.set(first, second === 1);
    const onPad = [...this.pads.values()].includes(true);
    for (const code of KEYS) this.set(code, this.held.has(code) || (code === "GamepadSouth" && onPad));
  }

  set(code, down) {
    if (down !== this.down.has(code)) this.edges.add(`${code} ${down}`);
    this.down[down ? "add" : "delete"](code);
  }

  takeClicks() {
    this.clickPlace ??= this.clicks[0]?.[2];
    while (this.clicks.length > 0 && this.clicks[0][2] === this.clickPlace) this.set(...this.clicks.shift());
  }

  update() {
    this.takeClicks();
    const seen = {
      codes: CODES.map((
        code,
      ) => [this.down.has(code), this.edges.has(`${code} true`), this.edges.has(`${code} false`)]),
      pointer: this.clickPlace ?? this.pointer,
      pads: [...this.pads].sort(),
      rest: [this.wheel, this.text, this.composition],
    };
    this.edges.clear();
    this.wheel = 0;
    this.text = "";
    this.clickPlace = undefined;
    return seen;
  }
}

function look(input) {
  return {
    codes: CODES.map((code) => [input.isDown(code), input.wasPressed(code), input.wasReleased(code)]),
    pointer: `${input.pointer.x},${input.pointer.y}`,
    pads: input.gamepads.map((pad) => [pad.index, pad.isDown("GamepadSouth")]),
    rest: [input.wheel.y, input.text, input.composition],
  };
}

function perform(input, [call, first, second]) {
  if (call === "plug") input.send(["plug", first, "Pad"]);
  else if (call === "unplug" || call === "compose") input.send([call, first]);
  else if (call === "south") input.send(["pad", first, "GamepadSouth", second]);
  else input[call](first, second);
}

/** What a game can call, and if `withDevices` also what only devices send. */
function randomCalls(random, most, withDevices) {
  const button = () => [random.pick(["press", "release"]), random.pick([...CODES, "MouseLeft"])];
  const move = () => ["movePointer", random.pick([20, 120, 170]), random.pick([20, 70, 120, 170])];
  const kinds = [button, button, button, button, move, move, move];
  kinds.push(() => random.pick([["scroll", 0, 1], ["type", "x"], ["releaseAll"], ["stopTextEntry"]]));
  if (withDevices) {
    kinds.push(() => random.pick([["plug", random.integer(0, 2)], ["unplug", random.integer(0, 2)], ["compose", "k"]]));
    kinds.push(() => ["south", random.integer(0, 2), random.integer(0, 1)]);
  }
  return Array.from({ length: random.integer(0, most) }, () => random.pick(kinds)());
}

/** A game that notes what each update sees, and makes calls of its own. */
function play(game, onCall = () => {}) {
  const seen = [];
  game.world.add({
    update() {
      for (const call of randomCalls(game.random, 2, false)) {
        perform(game.input, call);
        onCall(call);
      }
      seen.push(look(game.input));
    },
  });
  return seen;
}

function reload(recording) {
  return Recording.load(new TextEncoder().encode(recording.toString()));
}

Deno.test("random input is seen as a model says, live, under replay, and once the replay has ended", async () => {
  for (let seed = 1; seed <= 8; seed++) {
    const random = new Random(-seed);
    const model = new Model();
    const expected = [];
    const ownCalls = [];
    using live = await headless(8, 8, { record: true, seed });
    const seenLive = play(live, (call) => ownCalls.push(call));
    for (let update = 0; update < 60; update++) {
      for (const call of randomCalls(random, 8, true)) {
        perform(live.input, call);
        model.apply(call);
      }
      live.step();
      expected.push(model.update());
      for (const call of ownCalls.splice(0)) model.apply(call);
    }
    assertEquals(seenLive, expected);

    using game = await Game.create({ headless: true, replay: await reload(live.recording), record: true });
    const seen = play(game, (call) => ownCalls.push(call));
    const real = new Model();
    while (game.replaying) {
      for (const call of randomCalls(random, 4, true)) {
        perform(game.input, call);
        real.apply(call);
      }
      ownCalls.length = 0;
      game.step();
    }
    assertEquals(seen, expected);
    for (const call of ownCalls) real.apply(call);
    assertEquals(look(game.input).pads, real.update().pads);

    for (const call of randomCalls(random, 8, true)) perform(game.input, call);
    game.step(5);
    using third = await Game.create({ headless: true, replay: await reload(game.recording) });
    const seenAgain = play(third);
    third.step(65);
    assertEquals(seenAgain, seen);
  }
});

Deno.test("a recording keeps the last of a run of moves, and each place that the pointer came to at rest", async () => {
  using game = await headless(8, 8, { record: true });
  const backend = game.window[BACKEND];
  for (const x of [2, 4]) backend.events.pointerMoved({ x, y: 0 });
  backend.setWindowed({ width: 16, height: 16 });
  for (const x of [6, 8]) backend.events.pointerMoved({ x, y: 0 });
  assertEquals(JSON.parse(game.recording.toString()).events, [
    [0, "pointer", 4, 0],
    [0, "pointer", 2, 0, "resting"],
    [0, "pointer", 4, 0],
  ]);
});

Deno.test("a menu replays as it was played, through random input and resizing", async () => {
  const addMenu = (game) => {
    const { menu, log, name } = sampleMenu(game.input);
    game.world.updated.add(menu);
    game.world.add({ update: () => log.push(`${menu.focused.label} ${name.value}`) });
    return log;
  };
  const random = new Random(5);
  using live = await headless(8, 8, { record: true });
  const backend = live.window[BACKEND];
  const expected = addMenu(live);
  for (let update = 0; update < 300; update++) {
    for (const call of randomCalls(random, 6, true)) {
      if (call[0] === "movePointer") backend.events.pointerMoved({ x: call[1], y: call[2] });
      else perform(live.input, call);
      if (random.chance(0.1)) backend.setWindowed(random.pick([{ width: 8, height: 8 }, { width: 16, height: 16 }]));
    }
    live.step();
  }
  using game = await Game.create({ headless: true, replay: await reload(live.recording) });
  const log = addMenu(game);
  game.step(live.updates);
  assertEquals(log, expected);
});
