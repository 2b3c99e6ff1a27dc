import { assert, assertAlmostEquals, assertEquals, assertFalse, assertThrows } from "@std/assert";
import { Camera, Mixer, Sound, SoundSpace, Sprite, World, WorldStack } from "@leveret/engine";
import { assertHeard, half, hear, quarter, RATE, rising, SETTLED } from "../support/mixing.ts";
import { wav } from "../support/sounds.ts";
import { warningsOf } from "../support/warnings.ts";

const SKIN = { width: 8, height: 8, render() {} };
const mono = await Sound.load(wav(new Int16Array(RATE).fill(16_384), { rate: RATE }));

/** A world that has been updated once, on top of a stack, with a space in it. */
function scene(mixer, options = {}) {
  const world = new World();
  const stack = new WorldStack(world, { beforeChange() {}, afterChange() {} });
  const space = new SoundSpace(mixer, { near: 100, far: 500, panDistance: 400, ...options });
  const update = () => stack.top.update(1 / 60);
  world.add(space);
  update();
  return { world, stack, space, update };
}

/** Does a step each eighth of a second. */
function hearSteps(stepsFor) {
  return hear((mixer) => stepsFor(mixer).map((step, i) => [i / 8, step]));
}

/** The gain and the pan of `mono` in each eighth of a second. Web Audio pans with equal power. */
function assertPlaces(left, places) {
  places.forEach(([gain, pan], i) => {
    const angle = (pan + 1) * Math.PI / 4;
    const from = i === 0 ? 0 : i * RATE / 8 + SETTLED;
    assertHeard(left, () => gain / 2 * Math.cos(angle), from, (i + 1) * RATE / 8);
    assertHeard(left.right, () => gain / 2 * Math.sin(angle), from, (i + 1) * RATE / 8);
  });
  for (let i = 1; i < RATE; i++) assertAlmostEquals(left[i], left[i - 1], 0.025, `a click at sample ${i}`);
}

Deno.test("a placed sound has the volume and the pan of its place, from its first sample", async () => {
  const left = await hearSteps((mixer) => {
    const { world, space, update } = scene(mixer);
    const point = { x: 300, y: 0 };
    let voice;
    const after = (change) => () => [change(), update()];
    return [
      () => voice = space.play(mono, point),
      after(() => point.x = -100),
      after(() => Object.assign(point, { x: 0, y: 200 })),
      after(() => world.camera.rotation = Math.PI / 2),
      after(() => world.camera.follow({ x: 0, y: 500 })),
      after(() => Object.assign(voice, { volume: 2, pan: 0.25 })),
      after(() => point.y = -1),
      after(() => world.camera = new Camera()),
    ];
  });
  assertPlaces(left, [[1 / 4, 0.75], [1, -0.25], [9 / 16, 0], [9 / 16, 0.5], [1 / 4, -0.75], [1 / 2, -0.5], [0, 0]]);
  assertAlmostEquals(left.at(-1), Math.cos(1.25 * Math.PI / 4), 0.002);
});

Deno.test("sources and listeners may be moving children, and a sound stays where its sprite left the world", async () => {
  const left = await hearSteps((mixer) => {
    const { world, space, update } = scene(mixer);
    const ship = new Sprite(SKIN, { x: 1000, scaleX: 2, scaleY: 2 });
    const engine = ship.addChild(new Sprite(SKIN, { x: 100 }));
    const hero = new Sprite(SKIN, { x: 900, rotation: Math.PI });
    space.listener = hero.addChild(new Sprite(SKIN, { x: -100 }));
    world.add(ship, hero);
    return [
      () => space.play(mono, engine, { near: 0, far: 400 }),
      () => [Object.assign(ship, { rotation: Math.PI }), update()],
      () => [world.add({ update: () => ship.x = 1100 }), update()],
      () => [ship.removeChild(engine), update()],
    ];
  });
  assertPlaces(left, [[1 / 4, 0.5], [1 / 4, -0.5], [9 / 16, -0.25], [9 / 16, -0.25]]);
});

Deno.test("placed sounds stand still while their world is covered or has no time", async () => {
  const samples = await hearSteps((mixer) => {
    const { world, stack, space, update } = scene(mixer);
    return [
      () => space.play(rising, { x: 0, y: 0 }),
      () => [world.after(0, () => stack.push(new World())), update()],
      update,
      () => [stack.pop(), update()],
      () => [Object.assign(world, { timeScale: 0 }), update()],
      () => [Object.assign(world, { timeScale: 0.5 }), update()],
    ];
  });
  assertHeard(samples, () => 0, RATE / 8 + SETTLED, 3 * RATE / 8);
  assertHeard(samples, (time) => (time - 0.25) / 2, 3 * RATE / 8 + SETTLED, RATE / 2);
  assertHeard(samples, () => 0, RATE / 2 + SETTLED, 5 * RATE / 8);
  assertHeard(samples, (time) => (time - 0.375) / 2, 5 * RATE / 8 + SETTLED);
});

Deno.test("when the world is replaced its loops wait for it, and its other sounds finish", async () => {
  const samples = await hearSteps((mixer) => {
    const { world, stack, space, update } = scene(mixer);
    const here = { x: 0, y: 0 };
    return [
      () => [space.play(rising, here, { loop: true }), space.play(quarter, here)],
      () => [stack.replace(new World()), update()],
      () => space.play(quarter, here, { volume: 0.5 }),
      update,
      () => [mixer.master.pause(), stack.replace(world), update()],
      () => mixer.master.resume(),
    ];
  });
  assertHeard(samples, () => 0.25, RATE / 8 + SETTLED, RATE / 4);
  assertHeard(samples, () => 0.125, RATE / 4, RATE / 2 - 1);
  assertHeard(samples, () => 0, RATE / 2 + 1, 5 * RATE / 8);
  assertHeard(samples, (time) => (time - 0.5) / 2, 5 * RATE / 8 + SETTLED);
});

Deno.test("loops stop with their sprite, their space or their world's contents, and other sounds finish", async () => {
  const endings = [
    ({ world, update }, sprite) => [world.remove(sprite), update()],
    ({ world, space, update }) => [world.remove(space), update()],
    ({ world }) => world.clear(),
    ({ world, space, update }) => [world.clear(), world.add(space), update()],
    ({ space }) => new World().add(space),
  ];
  for (const end of endings) {
    const samples = await hearSteps((mixer) => {
      const all = scene(mixer);
      const sprite = new Sprite(SKIN);
      all.world.add(sprite);
      return [
        () => [all.space.play(half, sprite, { loop: true }), all.space.play(quarter, sprite)],
        () => end(all, sprite),
      ];
    });
    assertHeard(samples, (time) => time < 0.25 ? 0.25 : 0, RATE / 8 + SETTLED);
  }
});

Deno.test("a world that is not shown yet is silent, and one that is gone leaves nothing in the mixer", () => {
  using mixer = new Mixer("none");
  const { world, stack, update } = scene(mixer);
  const space = new SoundSpace(mixer);
  world.add(space);
  const shot = space.play(half, { x: 0, y: 0 });
  const loop = space.play(half, { x: 0, y: 0 }, { loop: true });
  assertEquals([shot.position, loop.position, loop.playing], [0, 0, true]);
  stack.push(new World());
  stack.reset(new World());
  assertEquals([shot.playing, loop.playing], [false, true]);
  assert(mixer.play(half, { loop: true, maxVoices: 1, whenFull: "refuse" }).playing);
  mixer.stopAll();
  assertFalse(loop.playing);
  stack.replace(world);
  update();
  assertEquals([loop.position, loop.playing], [0, false]);
});

Deno.test("a sound space refuses nonsense, and says what to do", () => {
  using mixer = new Mixer("none");
  const { space, update } = scene(mixer);
  assertThrows(() => new SoundSpace(Promise.resolve(mixer)), TypeError, "await");
  assertThrows(() => new SoundSpace(mixer, { panDistance: 0 }), RangeError, "panDistance");
  assertThrows(() => new SoundSpace(mixer).play(half, { x: 0, y: 0 }), Error, "world.add(space)");
  assertThrows(() => space.play(half), Error, "source");
  assertThrows(() => space.play(half, { volume: 1 }), Error, "source");
  assertThrows(() => space.play(half, { x: 0, y: 0 }, { far: -1 }), RangeError, "far");
  assertThrows(() => space.play(Promise.resolve(half), { x: 0, y: 0 }), TypeError, "await");
  space.listener = { x: NaN, y: 0 };
  assertThrows(update, Error, "listener");
});

Deno.test("a removed sprite's sound keeps its place as the listener moves and the sprite is used again", async () => {
  const left = await hearSteps((mixer) => {
    const { world, space, update } = scene(mixer);
    const bullet = new Sprite(SKIN, { x: 300 });
    world.add(bullet);
    return [
      () => space.play(mono, bullet),
      () => [world.remove(bullet), update()],
      () => [Object.assign(world.camera, { x: 200 }), update()],
      () => [world.add(Object.assign(bullet, { x: 5000 })), update()],
    ];
  });
  assertPlaces(left, [[1 / 4, 0.75], [1 / 4, 0.75], [1, 0.25], [1, 0.25]]);
});

Deno.test("at maxVoices, voices that are out of earshot give way before older ones that are heard", () => {
  using mixer = new Mixer("none");
  const { space } = scene(mixer);
  const playAt = (x) => space.play(mono, { x, y: 0 }, { loop: true, maxVoices: 2 });
  const voices = [0, 900, 300, 900].map(playAt);
  assertEquals(voices.map((voice) => voice.playing), [true, false, true, false]);
  playAt(400);
  assertEquals(voices.map((voice) => voice.playing), [false, false, true, false]);
});

Deno.test("a loop in a space that was cleared away warns of its silence", async () => {
  using mixer = new Mixer("none");
  const { world, space } = scene(mixer);
  const warningsOfLoop = () => warningsOf(() => space.play(mono, { x: 0, y: 0 }, { loop: true }));
  assertEquals(await warningsOfLoop(), []);
  world.clear();
  assert((await warningsOfLoop()).join().includes("world.add(space) again"));
});
