import { assertEquals } from "@std/assert";
import { Game, Random, Recording, Touchscreen } from "@leveret/engine";
import { DRIVER } from "../../gfx/input/internal.ts";
import { BACKEND } from "../../gfx/internal.ts";

const SAMPLE = new URL("samples/recording_v2.json", import.meta.url);
const reload = (recording) => Recording.load(new TextEncoder().encode(String(recording)));
const fileOf = (game) => JSON.parse(String(game.recording));
const fingersOf = (game) => new Touchscreen(game.input).touches.map(({ id, x, y }) => [id, x, y]);

Deno.test("a recording of format version 2 plays whole, and a real finger counts from its next landing", async () => {
  using game = await Game.create({ headless: true, replay: await Recording.load(SAMPLE) });
  const { input } = game;
  const { touched } = game.window[BACKEND].events;
  const log = [];
  game.world.add({ update: () => log.push([fingersOf(game), input.isDown("MouseLeft"), input.pointer.x]) });
  touched("real", "start", { x: 20, y: 9 });
  game.step(4);
  touched("real", "move", { x: 21, y: 9 });
  game.step();
  touched("real", "end", { x: 21, y: 9 });
  assertEquals(input.wasReleased("MouseLeft"), false);
  touched("real", "start", { x: 22, y: 9 });
  game.step();
  assertEquals(log, [
    [[], false, 3],
    [[[1, 10, 5], [2, 30, 5]], true, 10],
    [[[2, 35, 6.5]], false, 11],
    [[[1, 1, 1]], true, 1],
    [[], false, 1],
    [[[1, 22, 9]], true, 22],
  ]);
});

Deno.test("a recording is of version 1 until it holds what that lacks, and a mouse that left stays away", async () => {
  using game = await Game.create({ headless: true, record: true });
  game.input.movePointer(1, 2);
  game.step();
  assertEquals(fileOf(game).version, 1);

  using again = await Game.create({ headless: true, record: true, replay: game.recording });
  again.input[DRIVER].send(["leave"]);
  again.step(2);
  assertEquals([again.input[DRIVER].pointers.mouse, fileOf(again).version], [null, 2]);
  // SDL's first report of a mouse that comes back has no distance.
  again.window[BACKEND].events.pointerMoved({ x: 5, y: 6, resting: true });
  assertEquals(again.input[DRIVER].pointers.mouse, { x: 5, y: 6 });
  again.window[BACKEND].events.pointerLeft();
  again.window.setWindowed(50, 50);
  assertEquals(again.input[DRIVER].pointers.mouse, null);
});

Deno.test("real fingers get the lowest free numbers, and are cancelled where they were", async () => {
  using game = await Game.create({ headless: true, record: true });
  const { touched } = game.window[BACKEND].events;
  const steps = [[-5, "start"], [0, "start"], [-5, "end"], [9, "move"], [9, "start"], [0, "start"], [9, "cancel"]];
  steps.forEach(([id, phase], x) => touched(id, phase, { x, y: 0 }));
  assertEquals(
    fileOf(game).events.map((entry) => entry.slice(2, 5).join(" ")),
    ["1 start 0", "2 start 1", "1 end 2", "1 start 4", "2 cancel 1", "2 start 5", "1 cancel 4"],
  );
  for (let id = 100; id < 200; id++) touched(id, "start", { x: 0, y: 0 });
  assertEquals(fingersOf(game).length, 64);
});

Deno.test("any number of moves fits a recording, and its replay sees what the live game saw", async () => {
  const watch = (game) => {
    const log = [];
    const { pointers, history } = game.input[DRIVER];
    const update = () => log.push(JSON.stringify([pointers.reports, history.moments, game.input.pointer]));
    game.world.add({ update });
    return log;
  };
  using live = await Game.create({ headless: true, record: true });
  const expected = watch(live);
  const screen = new Touchscreen(live.input);
  for (let id = 1; id <= 3; id++) screen.press(id, 0, 0);
  for (let i = 0; i < 20_000; i++) screen.move(1 + i % 3, i, 0);
  live.step();
  assertEquals(fileOf(live).events.slice(3).map((entry) => entry[4]), [19_997, 19_998, 19_999]);

  const random = new Random(1);
  const below = (count) => Math.floor(random.next() * count);
  for (let i = 0; i < 2000; i++) {
    const verb = ["press", "release", "move", "move", "move", "move", "mouse", "step"][below(8)];
    if (verb === "step") live.step();
    else if (verb === "mouse") live.input.movePointer(i, 1);
    else screen[verb](1 + below(3), i, 0);
  }
  live.step();
  using again = await Game.create({ headless: true, replay: await reload(live.recording) });
  const log = watch(again);
  again.step(live.updates);
  assertEquals(log, expected);
});
