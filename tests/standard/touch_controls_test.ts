import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import {
  DefaultLayer,
  Input,
  Random,
  Recording,
  TouchButton,
  Touchscreen,
  TouchStick,
  View,
  World,
} from "@leveret/engine";
import { assertPicture, BLACK, frame, headless, pixelAt } from "../support/drawing.ts";
import { tempFolder } from "../support/files.ts";
import { click } from "../support/input.ts";

const WAYS = ["left", "right", "up", "down"];

/** In a scene of 200 by 100, the stick is at (30, 70) and the button at (180, 80). */
async function setUp(stickOptions = {}, gameOptions = {}) {
  const game = await headless(200, 100, gameOptions);
  const { input, world } = game;
  for (const action of [...WAYS, "jump"]) input.bind(action, []);
  const stick = new TouchStick(input, WAYS, { radius: 20, inset: { x: 30, y: 30 }, deadZone: 0.2, ...stickOptions });
  const button = new TouchButton(input, "jump", { radius: 10, inset: { x: 20, y: 20 } });
  const states = [];
  const read = () => {
    const { x, y } = input.vector(...WAYS);
    states.push({
      x,
      y,
      jump: input.isDown("jump"),
      jumped: input.wasPressed("jump"),
      click: input.wasPressed("MouseLeft"),
    });
  };
  world.add({ update: read }, button, stick);
  const step = () => (game.step(), states.at(-1));
  const screen = new Touchscreen(input);
  return { game, input, world, stick, button, states, step, screen, [Symbol.dispose]: () => game.destroy() };
}

const REST = { x: 0, y: 0, jump: false, jumped: false, click: false };

Deno.test("a stick and a button feed actions at once, each by its own finger, and keep the click from the game", async () => {
  using scene = await setUp();
  const { screen, step, input } = scene;
  click(input, 180, 80);
  assertEquals(step(), { ...REST, click: true });
  screen.press(1, 33, 70);
  assertEquals(step(), REST);
  screen.move(1, 42, 70);
  screen.press(2, 180, 80);
  screen.press(3, 20, 70);
  const half = step();
  assertAlmostEquals(half.x, 0.5);
  assertEquals({ ...half, x: 0 }, { ...REST, jump: true, jumped: true });

  screen.move(1, 0, 30);
  screen.press(4, 181, 81);
  screen.release(2, 100, 0);
  const full = step();
  assertAlmostEquals(Math.hypot(full.x + 0.6, full.y + 0.8), 0, 1e-9);
  assertEquals([full.jump, full.jumped, input.isDown("up"), input.isDown("right")], [true, false, true, false]);
  for (const id of [1, 3, 4]) screen.release(id, 0, 0);
  assertEquals(step(), REST);
  screen.press(5, 180, 80);
  screen.release(5, 180, 80);
  assertEquals(step(), { ...REST, jumped: true });
});

Deno.test("a floating stick comes to a finger on its half, but leaves a button there alone", async () => {
  using scene = await setUp({ floating: true });
  const { screen, step, button } = scene;
  button.corner = "topLeft";
  screen.press(1, 110, 20);
  assertEquals(step(), { ...REST, click: true });
  screen.press(2, 20, 20);
  screen.press(3, 90, 20);
  assertEquals(step(), { ...REST, jump: true, jumped: true });
  screen.move(3, 90, 60);
  assertEquals(step().y, 1);
});

Deno.test("controls let go on a blur, a change of world, and when they are hidden or removed", async () => {
  using scene = await setUp();
  const { game, input, world, screen, stick, button } = scene;
  const setShow = (show) => [stick, button].forEach((control) => Object.assign(control, { show }));
  const endings = [
    () => input.releaseAll(),
    () => game.worlds.push(new World()),
    () => setShow("never"),
    () => world.remove(stick, button),
    () => world.clear(),
  ];
  for (const end of endings) {
    screen.press(1, 50, 70);
    screen.press(2, 180, 80);
    game.step();
    const state = () => [input.value("right"), input.isDown("jump"), stick.isHeld, button.isHeld];
    assertEquals(state(), [1, true, true, true]);
    end();
    game.step();
    assertEquals(state(), [0, false, false, false], String(end));
    for (const id of [1, 2]) screen.cancel(id);
    game.worlds.reset(world);
    setShow("touched");
    world.add(stick, button);
    game.step();
  }
});

Deno.test("controls appear with the first touch, keep to their corners, and ignore cameras and views", async () => {
  using scene = await setUp();
  const { game, world, screen, stick, button } = scene;
  assertPicture(await frame(game), () => BLACK);
  screen.press(1, 100, 10);
  screen.release(1, 100, 10);
  const shown = await frame(game);
  assert(pixelAt(shown, 30, 70)[0] > 100 && pixelAt(shown, 180, 80)[0] > 10 && pixelAt(shown, 100, 50)[0] === 0);

  Object.assign(world.camera, { x: 300, zoom: 2, rotation: 1 });
  world.camera.shake(10);
  world.layers.add(new DefaultLayer("hud", { screenSpace: true }));
  world.add(new View({ width: 200, height: 100, background: null }));
  assertPicture(await frame(game), (x, y) => pixelAt(shown, x, y), 20);
  game.window.setWindowed(300, 150);
  game.step();
  assertEquals([stick.position.x, stick.position.y, button.position.x, button.position.y], [30, 120, 280, 130]);
});

Deno.test("a replay of random touches gives the actions the same values in each update", async () => {
  using live = await setUp({ floating: true }, { record: true });
  const random = new Random(4);
  for (let i = 0; i < 300; i++) {
    const [x, y] = random.pick([[random.range(0, 200), random.range(0, 100)], [180, 80]]);
    live.screen[random.pick(["press", "move", "move", "release"])](random.integer(1, 3), x, y);
    if (i % 97 === 96) live.input.releaseAll();
    if (i % 15 === 14) live.game.step(2);
  }
  using folder = tempFolder({ "run.json": live.game.recording.toString() });
  using replay = await setUp({ floating: true }, { replay: await Recording.load(`${folder.path}/run.json`) });
  replay.game.step(live.game.updates);
  assert(live.states.some(({ x }) => x !== 0) && live.states.some(({ jump }) => jump));
  assertEquals(replay.states, live.states);
});

Deno.test("mistakes with controls are named", () => {
  const input = new Input();
  const world = new World();
  assertThrows(() => new TouchStick(input, "left"), TypeError, "four actions");
  assertThrows(() => new TouchStick(input, WAYS, { deadZone: 20 }), RangeError, "share of its radius");
  assertThrows(() => new TouchButton({ input }, "jump"), TypeError, "pass game.input");
  assertThrows(() => new TouchButton(input, "jump", { corner: "bottom-left" }), RangeError, "bottomLeft");
  assertThrows(() => new TouchButton(input, "jump", { icon: "A" }), RangeError, "triangle");
  world.add(new TouchButton(input, "jump"));
  assertThrows(() => world.update(0), RangeError, "bind it first");
});

Deno.test("a button can feed MouseLeft, by the first finger or while that is on the stick", async () => {
  using scene = await setUp();
  const { screen, game, input, world } = scene;
  let state;
  const fire = new TouchButton(input, "MouseLeft", { corner: "topRight", radius: 10, inset: { x: 20, y: 20 } });
  const read = () => state = ["isDown", "wasPressed", "wasReleased"].filter((question) => input[question]("MouseLeft"));
  world.add(fire, { update: read });
  const step = () => (game.step(), state);
  const checkPress = (finger) => {
    screen.press(finger, 180, 20);
    assertEquals([step(), step()], [["isDown", "wasPressed"], ["isDown"]]);
    screen.release(finger, 180, 20);
    assertEquals([step(), step()], [["wasReleased"], []]);
  };
  checkPress(1);
  screen.press(1, 30, 70);
  assertEquals(step(), []);
  checkPress(2);
  checkPress(3);
  screen.release(1, 30, 70);
  assertEquals(step(), []);
  click(input, 100, 50);
  assertEquals(step(), ["wasPressed", "wasReleased"]);
});

Deno.test("controls in a world inside another let go when that is removed or covered", async () => {
  for (const isRemoved of [true, false]) {
    using scene = await setUp();
    const { screen, game, input, world, stick, button } = scene;
    const inner = new World();
    world.remove(stick, button);
    inner.add(stick, button);
    world.add(inner);
    const held = () => [input.isDown("jump"), input.value("right")];
    screen.press(1, button.position.x, button.position.y);
    screen.press(2, stick.position.x + 20, stick.position.y);
    game.step(3);
    assertEquals(held(), [true, 1]);
    if (isRemoved) world.remove(inner);
    else game.worlds.push(new World());
    game.step();
    assertEquals(held(), [false, 0]);

    if (isRemoved) world.add(inner);
    else game.worlds.pop();
    game.step();
    assertEquals(held(), [false, 0]);
    screen.press(3, button.position.x, button.position.y);
    game.step(2);
    assertEquals(held(), [true, 0]);
  }
});
