import { assert, assertEquals, assertFalse, assertStrictEquals, assertThrows } from "@std/assert";
import { Background, Camera, Color, Sprite, World } from "@leveret/engine";
import {
  assertPicture,
  assertPixel,
  BLACK,
  BLUE,
  frame,
  headless,
  makeImage,
  RED,
  solid,
  WHITE,
  within,
} from "../support/drawing.ts";

Deno.test("a world updates camera, background and objects, applies changes, and then calls updateWorld", () => {
  const log = [];
  const logger = (name) => ({ update: (delta) => log.push(`${name} ${delta}`) });
  const world = new (class extends World {
    override updateWorld(delta) {
      log.push(`world ${delta} ${this.updated.size}`);
    }
  })();
  Object.assign(world.camera, logger("camera"));
  Object.assign(world.background, logger("background"));
  const doomed = logger("doomed");
  const first = { update: () => (world.remove(first, doomed), world.add(logger("new"))) };
  world.add(first, doomed, logger("last"));
  world.timeScale = 0.5;
  world.update(1);
  assertEquals(log.splice(0), ["camera 0.5", "background 0.5", "doomed 0.5", "last 0.5", "world 0.5 2"]);
  assertEquals(world.currentDelta(), 0.5);
  world.currentDelta = () => 7;
  world.update(1);
  assertEquals(log.slice(2), ["last 7", "new 7", "world 7 2"]);
});

Deno.test("a world sorts objects by what they can do, and clear keeps its camera and background", () => {
  const world = new World();
  const { camera, background } = world;
  const mover = { update() {} };
  const picture = { render() {} };
  const both = { ...mover, ...picture };
  world.layers.add("top");
  world.add(mover, picture);
  world.add("", both);
  assertEquals([[...world.updated], [...world.layers.get("top")], [...world.layers.get("")]], [
    [mover, both],
    [picture],
    [both],
  ]);
  world.remove(both);
  assertEquals([mover, picture, both, null].map((object) => world.contains(object)), [true, true, false, false]);
  world.clear();
  assertEquals([world.updated.size, [...world.layers].map((layer) => [layer.reference, layer.size])], [0, [["", 0]]]);
  assert(world.camera === camera && world.background === background);
});

Deno.test("a world refuses an unknown layer or a useless object, and then adds nothing", () => {
  const world = new World();
  const mover = { update() {} };
  world.layers.addAll(["ground", "enemies"]);
  assertThrows(() => world.add("enemys", mover), RangeError, '"enemys": the world has "", "ground" and "enemies"');
  assertThrows(() => world.add(mover, Promise.resolve()), TypeError, '"await"');
  assertThrows(() => new Sprite(Promise.resolve()), TypeError, '"await"');
  assertThrows(() => world.update(NaN), RangeError, "NaN");
  assertFalse(world.contains(mover));
});

Deno.test("the camera moves, zooms and turns the picture, and converts points both ways", async () => {
  using game = await headless(40, 20);
  const camera = Object.assign(new Camera(), { x: 1e9, y: 50, zoom: 2, rotation: Math.PI / 2 });
  game.world.camera = camera;
  // Turned a quarter clockwise, the camera has what lies below it on its right.
  assert(camera.toScene({ x: 1e9, y: 55 }).equals({ x: 30, y: 10 }, 1e-6));
  assert(camera.toWorld({ x: 20, y: 0 }).equals({ x: 1e9 + 5, y: 50 }, 1e-6));
  game.world.add(
    new Sprite(solid(RED, 4, 2), { x: 1e9, y: 55 }),
    new Sprite(solid(BLUE), { x: 1e9, y: 50, visible: false }),
  );
  assertPicture(await frame(game), (x, y) => within(x, y, 28, 6, 4, 8) ? RED : BLACK);
});

Deno.test("a background is a colour or a stretched skin", async () => {
  using game = await headless(16, 6);
  game.world.camera.x = 500;
  game.world.background = new Background(Color.parse("#336699"));
  assertPicture(await frame(game), () => [0x33, 0x66, 0x99, 255]);
  game.world.background.fill = Object.assign(makeImage(2, 1, (x) => x ? RED : BLUE), { smoothing: false });
  assertPicture(await frame(game), (x) => x < 8 ? BLUE : RED);
});

Deno.test("a translucent background leaves trails", async () => {
  using game = await headless(16, 2);
  const sprite = new Sprite(solid(WHITE, 2), { x: -7 });
  game.world.add(sprite, { update: () => sprite.x += 2 });
  game.step(0);
  game.world.background = new Background(new Color(0, 0, 0, 0.5));
  game.step();
  const pixels = await frame(game);
  [64, 128, 255, 0].forEach((grey, i) => assertPixel(pixels, i * 2, 0, [grey, grey, grey, 255], 1.5));
});

Deno.test("makeCurrent switches worlds, and the old one finishes its update", async () => {
  using game = await headless(8);
  const next = Object.assign(new World(), { background: new Background(Color.WHITE) });
  const log = [];
  next.add({ update: () => log.push("next") });
  game.world.add({ update: () => next.makeCurrent(game) }, { update: () => log.push("old") });
  assertPicture(await frame(game, 2), () => WHITE);
  assertEquals([log, next.camera.sceneWidth], [["old", "next"], 8]);
  assertStrictEquals(game.world, next);
});
