import { assert, assertAlmostEquals, assertEquals, assertFalse, assertThrows } from "@std/assert";
import { Background, Color, Easing, Geometry, Random, Sprite, World } from "@leveret/engine";
import { StepClock } from "../../standard/game/step_clock.ts";
import { assertPicture, BLACK, BLUE, frame, headless, RED, solid, WHITE, within } from "../support/drawing.ts";

Deno.test("a sprite turns about its origin, and its children follow it, fade with it and collide where they are drawn", async () => {
  using game = await headless(24);
  const arm = new Sprite(solid(RED, 8, 2), {
    originX: -4,
    rotation: Math.PI / 2,
    scaleY: -1,
    opacity: 0.5,
    geometry: new Geometry(8, 2),
  });
  const hand = arm.addChild(new Sprite(solid(BLUE, 2), { x: 9, y: 3, geometry: new Geometry(2, 2) }));
  game.world.add(arm);
  assertPicture(
    await frame(game),
    (x, y) => within(x, y, 11, 12, 2, 8) ? [127.5, 0, 0, 255] : within(x, y, 14, 20, 2, 2) ? [0, 0, 127.5, 255] : BLACK,
    1,
  );
  assert(arm.geometry.contains(0, 7.5) && !arm.geometry.contains(0, -0.5) && hand.geometry.contains(3.5, 9.5));
  assertThrows(() => hand.addChild(arm), RangeError, "its own child");
});

Deno.test("children are updated for as long as their ancestor is in a world", () => {
  const world = new World();
  const log = [];
  const make = (name) => Object.assign(new Sprite(solid(RED)), { update: () => log.push(name) });
  const root = new Sprite(solid(RED));
  const child = root.addChild(make("child"));
  const step = () => (world.update(1), log.splice(0).join());
  world.add(root);
  child.addChild(make("grandchild"));
  assertEquals(step(), "child,grandchild");
  assertEquals([root.removeChild(child), step(), child.parent, root.children], [true, "", null, []]);
  root.addChild(child);
  world.remove(root);
  assertEquals(step(), "");
});

Deno.test("a timeline tweens, waits and calls on the world's time, without drifting", () => {
  const world = Object.assign(new World(), { timeScale: 0.5 });
  const thing = { x: 10, color: Color.BLACK };
  const log = [];
  const timeline = world.tween(thing, { x: 20, color: Color.WHITE }, 1, Easing.quad.in).wait(0.25).call(() =>
    log.push(thing.x)
  ).tween(thing, { x: 0 }, 1);
  world.update(1);
  assertEquals([thing.x, thing.color.red], [12.5, 0.25]);
  world.update(2);
  assertEquals([thing.x, log], [15, [20]]);
  world.update(99);
  assertEquals([thing.x, timeline.active, world.updated.size], [0, false, 0]);

  let ticks = 0;
  const ticker = world.every(0.25, () => ++ticks === 100 && ticker.cancel());
  for (let i = 0; i < 600; i++) world.update(1 / 60);
  assertEquals(ticks, 20);
  world.update(1000);
  assertEquals(ticks, 100);
  assertThrows(() => world.tween(thing, { size: 1 }, 1), TypeError, '"size"');
  assertThrows(() => world.after(0, () => {}).repeat(), RangeError, "no time");
});

Deno.test("every easing runs from 0 to 1 without a jump, and has its known middle", () => {
  for (
    const ease of Object.values(Easing).flatMap((each) => typeof each === "function" ? [each] : Object.values(each))
  ) {
    assertAlmostEquals(ease(0), 0, 1e-9);
    assertAlmostEquals(ease(1), 1, 1e-9);
    for (let t = 0; t < 0.999; t += 0.001) assertAlmostEquals(ease(t + 0.001), ease(t), 0.02);
  }
  assertEquals([Easing.cubic.in(0.5), Easing.quad.out(0.5), Easing.cubic.inOut(0.25)], [0.125, 0.75, 0.0625]);
  assertAlmostEquals(Easing.bounce.out(1.5 / 2.75), 0.75);
  assertAlmostEquals(Easing.back.in(0.42), -0.1, 0.001);
});

Deno.test("the camera follows after the objects have moved, and keeps within its bounds", () => {
  const world = new World();
  const { camera } = world;
  const target = { x: 0, y: 0, update: () => target.x += 100 };
  world.add(target);
  camera.follow(target, { offset: { x: 0, y: -5 } });
  world.update(1);
  assertEquals([camera.x, camera.y], [100, -5]);
  camera.follow(target, { stiffness: Math.LN2 });
  world.update(1);
  assertAlmostEquals(camera.x, 150);
  Object.assign(camera, { zoom: 2, bounds: { x: -1000, y: 0, width: 1100, height: 100 } });
  world.update(1);
  assertEquals([camera.x, camera.y], [-100, 50]);
});

Deno.test("a shake moves the picture, but not the camera, and dies away", async () => {
  using game = await headless();
  game.world.add(new Sprite(solid(RED)));
  const still = await frame(game);
  game.world.camera.shake(6, 0.1);
  assertFalse(String((await frame(game)).data) === String(still.data));
  assertEquals([game.world.camera.x, (await frame(game, 6)).data], [0, still.data]);
});

Deno.test("at any refresh rate, jittery frames give evenly spaced steps and drawn times", () => {
  const random = new Random(1);
  for (const rate of [60, 144, 240]) {
    const clock = new StepClock(60);
    const gaps = new Set();
    let late = 0;
    let steps = 0;
    let shown;
    let since = 0;
    for (let i = 0; i < 2000; i++) {
      const before = late;
      late = random.range(0, 0.2 / rate);
      const stepped = clock.advance(1 / rate + late - before, 1 / rate);
      steps += stepped;
      if (i > 0) assertAlmostEquals(steps + clock.share - shown, 60 / rate, 0.005);
      shown = steps + clock.share;
      if (stepped && steps > 1) gaps.add(i - since);
      if (stepped) since = i;
    }
    assertEquals([...gaps].sort(), { 60: [1], 144: [2, 3], 240: [4] }[rate]);
  }
});

Deno.test("run draws sprites and the camera between updates, except after a teleport", async () => {
  using game = await headless(32, 32, { updateRate: 10 });
  const seen = [];
  const probe = (name) => ({
    width: 1,
    height: 1,
    render: (g) => seen.push([name, g.matrix.e, game.updates, g.interpolation]),
  });
  const mover = Object.assign(new Sprite(probe("mover")), { update: () => mover.x += 100 });
  const jumper = Object.assign(new Sprite(probe("jumper")), { update: () => jumper.teleport(jumper.x + 100, 0) });
  game.world.add(mover, jumper, {
    update() {
      game.world.camera.x += 10;
      if (game.updates === 4) game.quit();
    },
  });
  await game.run();
  for (const [name, x, updates, share] of seen.filter(([, , updates]) => updates > 0)) {
    assertAlmostEquals(
      x,
      16 - 10 * (updates - 1 + share) + 100 * (name === "mover" ? updates - 1 + share : updates),
      1e-9,
    );
  }
  assert(seen.some(([, , updates, share]) => updates > 0 && share > 0 && share < 1));
  assertEquals(seen.at(-1)[3], 1);
});

Deno.test("a stack updates its top world, shows what is beneath a translucent one, and fades", async () => {
  using game = await headless(4, 4, { updateRate: 4 });
  const log = [];
  const make = (name, fill) => {
    const world = Object.assign(new World(), { background: new Background(fill) });
    world.add({ update: () => log.push(name) });
    return world;
  };
  game.world = make("game", Color.WHITE);
  game.worlds.push(make("pause", new Color(1, 0, 0, 0.5)));
  assertPicture(await frame(game), () => [255, 127.5, 127.5, 255], 1);
  game.worlds.pop();
  assertPicture(await frame(game), () => WHITE);
  game.worlds.reset(make("next", Color.BLACK), { fade: 1 });
  assertPicture(await frame(game), () => [191, 191, 191, 255], 1);
  assertPicture(await frame(game, 3), () => BLACK);
  assertEquals(log.join(), "pause,game,next,next,next,next");
  assertThrows(() => game.worlds.pop(), RangeError, "only world");
});
