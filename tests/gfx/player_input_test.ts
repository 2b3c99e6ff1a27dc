import { assertEquals, assertThrows } from "@std/assert";
import {
  Game,
  Input,
  justPressed,
  labelOf,
  Menu,
  PlayerInput,
  Random,
  Recording,
  SimulatedGamepad,
  until,
} from "@leveret/engine";
import { CODES } from "../../gfx/input/codes.ts";
import { DRIVER } from "../../gfx/input/internal.ts";
import { font, tap } from "../support/input.ts";

const SOUTH = "GamepadSouth";
const KEYS = ["KeyW", "ArrowUp"];
const pressesOf = (input) => justPressed(input).map(({ code, gamepad }) => code + (gamepad?.index ?? ""));
const playersOf = (input) =>
  KEYS.map((key, gamepad) => new PlayerInput(input, { gamepad, actions: { jump: [key, SOUTH] } }));
const stateOf = (player) => ["isDown", "wasPressed", "wasReleased"].map((question) => player[question]("jump"));

Deno.test("justPressed lists each device's presses in order, without actions, repeats or what was withdrawn", () => {
  const input = new Input();
  const pads = [0, 1].map((index) => new SimulatedGamepad(input, index));
  input.bind("jump", ["KeyB"]);
  input.press("KeyB");
  input.press("KeyB");
  input[DRIVER].send(["repeat", "KeyB"]);
  pads[1].press(SOUTH);
  tap(input, "jump", "MouseRight", "KeyA", "KeyC", "KeyA");
  pads[0].press(SOUTH);
  pads[0].moveStick("left", 0.3, 0);
  pads[1].moveStick("right", 0, -1);
  pads[1].moveStick("right", 0, -0.9);
  input[DRIVER].withdraw("KeyC");
  assertEquals(pressesOf(input), [
    "KeyB",
    `${SOUTH}1`,
    "MouseRight",
    "KeyA",
    "KeyA",
    `${SOUTH}0`,
    "GamepadRightStickUp1",
  ]);
  input[DRIVER].endUpdate();
  assertEquals(pressesOf(input), []);
});

Deno.test("rebinding from a menu does not take the press that began it", async () => {
  using game = await Game.create({ headless: true });
  const { input, world } = game;
  const inRow = [];
  const inScript = [];
  const handle = ({ chosen }) => {
    inRow.push(pressesOf(input));
    if (chosen) until(world, () => inScript.push(...pressesOf(input)) > 0);
    return false;
  };
  world.add(new Menu(input, font, [{ enabled: true, handle, render() {} }]));
  tap(input, "ArrowDown", "Enter");
  await game.advance(1);
  tap(input, "KeyX");
  await game.advance(1);
  assertEquals([inRow, inScript], [[["ArrowDown"], ["Enter"], ["KeyX"]], ["KeyX"]]);
});

Deno.test("every code has a label of its own", () => {
  const input = new Input();
  const expected = {
    KeyA: "A",
    Digit7: "7",
    Slash: "/",
    F10: "F10",
    PageUp: "Page Up",
    Numpad0: "Numpad 0",
    AltRight: "Right Alt",
    ArrowUp: "Up Arrow",
    MouseMiddle: "Middle Mouse Button",
    GamepadSouth: "South Button",
    GamepadLeft: "D-pad Left",
    GamepadLeftStick: "Left Stick Click",
    GamepadLeftStickUp: "Left Stick Up",
    GamepadRightTrigger: "Right Trigger",
  };
  assertEquals(Object.keys(expected).map((code) => labelOf(input, code)), Object.values(expected));
  assertEquals(new Set([...CODES].map((code) => labelOf(input, code))).size, CODES.size);
  assertThrows(() => labelOf(input, "w"), RangeError, 'did you mean "KeyW"?');
  assertThrows(() => labelOf(input, "jump"), RangeError, "bindingOf");
  assertThrows(() => labelOf("KeyW"), TypeError, "pass game.input");
});

Deno.test("a gamepad that comes back is its player's again, and a new one fills a gap", () => {
  const input = new Input();
  const players = [0, 1, 2].map((gamepad) => new PlayerInput(input, { gamepad }));
  const names = () => players.map(({ gamepad }) => gamepad?.name ?? "-").join("");
  const [a, b] = ["a", "b"].map((name, index) => new SimulatedGamepad(input, index + 1, name));
  const joined = new PlayerInput(input, { gamepad: input.gamepads[1] });
  assertEquals(names(), "ab-");
  a.unplug();
  b.unplug();
  new SimulatedGamepad(input, 1, "b").moveStick("left", -1, 0);
  assertEquals([names(), joined.axis("GamepadLeftStickLeft", "GamepadLeftStickRight")], ["-b-", -1]);
  new SimulatedGamepad(input, 5, "c");
  new SimulatedGamepad(input, 0, "a");
  assertEquals(names(), "cba");

  assertThrows(() => a.press(SOUTH), Error, "unplugged");
  assertThrows(() => joined.isDown("jump"), RangeError, "bind it first");
  assertThrows(() => new PlayerInput(input, 1), TypeError, "{ gamepad: 0 }");
  assertThrows(() => joined.gamepad = -1, RangeError, "gamepad");
});

Deno.test("a press that a widget keeps is kept from its player, and not from the other", () => {
  const input = new Input();
  const players = playersOf(input);
  const pads = [0, 1].map((index) => new SimulatedGamepad(input, index));
  pads[0].press(SOUTH);
  input[DRIVER].withdraw(SOUTH);
  pads[1].press(SOUTH);
  assertEquals(players.map(stateOf), [[false, false, false], [true, true, false]]);
  input[DRIVER].endUpdate();
  for (const pad of pads) pad.release(SOUTH);
  assertEquals(players.map(stateOf), [[false, false, false], [false, false, true]]);
});

Deno.test("each player sees what an Input with only their devices would, live and in a replay", async () => {
  const watch = (game) => {
    const log = [];
    const players = playersOf(game.input);
    game.world.add({ update: () => log.push(players.map(stateOf)) });
    return log;
  };
  using live = await Game.create({ headless: true, record: true });
  const log = watch(live);
  const alone = KEYS.map(() => new Input());
  alone.forEach((input, i) => input.bind("jump", [KEYS[i], SOUTH]));
  const pads = [0, 1].map((index) => new SimulatedGamepad(live.input, index));
  const expected = [];
  const random = new Random(3);
  for (let step = 0; step < 200; step++) {
    while (random.chance(0.7)) {
      const i = Number(random.chance(0.5));
      const verb = random.chance(0.5) ? "press" : "release";
      if (random.chance(0.1)) {
        pads[i].unplug();
        pads[i] = new SimulatedGamepad(live.input, i);
        alone[i].release(SOUTH);
      } else if (random.chance(0.3)) {
        for (const input of [live.input, alone[i]]) input[verb](KEYS[i]);
      } else {
        for (const device of [pads[i], alone[i]]) device[verb](SOUTH);
      }
    }
    expected.push(alone.map(stateOf));
    for (const input of alone) input[DRIVER].endUpdate();
    live.step();
  }
  assertEquals(log, expected);

  const replay = await Recording.load(new TextEncoder().encode(String(live.recording)));
  using again = await Game.create({ headless: true, replay });
  const replayed = watch(again);
  again.step(replay.updates);
  assertEquals(replayed, expected);
});
