import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { Background, Color, Random, Sprite, World } from "@leveret/engine";
import { assertPicture, BLACK, frame, headless, RED, solid, within } from "../support/drawing.ts";

const at = ({ x, y }) => [x, y];

Deno.test("a camera ends up in the same place in whatever order it is set up, drawn and asked", async () => {
  using game = await headless(40, 20);
  const random = new Random(1);
  // The view is 20×10, so the camera keeps 10 and 5 from the edges.
  const endings = [
    [(camera) => camera.teleport(115, 0), [115, 105]],
    [(camera) => Object.assign(camera, { x: 9999, y: 120 }), [390, 120]],
    [(camera, hero) => camera.follow(hero), [130, 105]],
    [(camera, hero) => camera.follow(hero, { stiffness: 2, offset: { x: 5, y: 9 } }), [135, 110]],
  ];
  for (let i = 0; i < 120; i++) {
    const [place, expected] = endings[i % 4];
    const world = new World();
    const { camera } = world;
    const hero = new Sprite(solid(RED));
    const steps = [
      () => place(camera, hero),
      () => camera.zoom = 2,
      () => camera.bounds = { x: 100, y: 100, width: 300, height: 200 },
      () => game.world = world,
      () => hero.teleport(130, 101),
      () => world.add(hero),
      () => camera.toWorld({ x: 0, y: 0 }),
      () => game.step(0),
    ];
    for (const step of random.shuffled(steps)) step();
    assertEquals(at(camera.toWorld({ x: 20, y: 10 })), expected);
    game.step(i % 3);
    assertEquals(at(camera), expected);
  }
});

Deno.test("a world that has never been updated is drawn from its camera's target, also beneath a menu", async () => {
  using game = await headless(8);
  const level = new World();
  const hero = new Sprite(solid(RED, 2), { x: 700 });
  level.add(hero);
  level.camera.follow(hero, { stiffness: 5 });
  game.world = level;
  game.worlds.push(Object.assign(new World(), { background: new Background(Color.TRANSPARENT) }));
  assertPicture(await frame(game), (x, y) => within(x, y, 3, 3, 2, 2) ? RED : BLACK);
});

Deno.test("a paused world keeps within its bounds when the scene grows", async () => {
  using game = await headless(8, 8, { scaling: "resize" });
  const { camera } = game.world;
  camera.bounds = { x: 0, y: 0, width: 100, height: 100 };
  game.step();
  game.worlds.push(new World());
  game.window.setWindowed(20, 30);
  game.step();
  assertEquals(at(camera), [10, 15]);
});

Deno.test("the corners of the view touch the bounds and never pass them", () => {
  const random = new Random(2);
  for (let i = 0; i < 200; i++) {
    const world = new World();
    const { camera } = world;
    const side = random.pick([-1, 1]);
    const [sceneWidth, sceneHeight] = [random.integer(5, 50), random.integer(5, 50)];
    Object.assign(camera, { sceneWidth, sceneHeight, x: side * 9999, y: side * 9999 });
    Object.assign(camera, { zoom: random.range(0.3, 4), rotation: i % 2 * random.range(-4, 4) });
    camera.bounds = { x: -300, y: -300, width: 600, height: 600 };
    world.update(1);
    const corners = [0, sceneWidth].flatMap((x) => [0, sceneHeight].map((y) => camera.toWorld({ x, y })));
    for (const axis of ["x", "y"]) {
      assertAlmostEquals(Math.max(...corners.map((corner) => corner[axis] * side)), 300, 1e-9);
    }
  }
});

Deno.test("a camera follows a child where it is in the world", () => {
  const world = new World();
  const cart = new Sprite(solid(RED), { x: 100, scaleX: 2 });
  world.add(cart);
  world.camera.follow(cart.addChild(new Sprite(cart.skin, { x: 10, y: -5 })));
  world.update(1);
  assertEquals(at(world.camera), [120, -5]);
});

Deno.test("a soft camera glides from where it was put, keeps its lag through a jump, and heeds its own teleport", () => {
  const world = new World();
  const { camera } = world;
  const hero = new Sprite(solid(RED), { x: 80 });
  camera.teleport(0, 0);
  camera.follow(hero, { stiffness: Math.LN2 });
  world.update(1);
  assertAlmostEquals(camera.x, 40);
  world.after(0, () => hero.teleport(1000, 0));
  world.update(1);
  assertAlmostEquals(camera.x, 980);
  world.after(0, () => (hero.teleport(5000, 0), camera.teleport(4000, 0)));
  world.update(1);
  assertAlmostEquals(camera.x, 4500);
});

Deno.test("what a game does to the camera after its update is what gets drawn", async () => {
  class Snapped extends World {
    override update(delta) {
      super.update(delta);
      this.camera.x = Math.round(this.camera.x);
    }
  }
  using game = await headless(8, 8, { world: new Snapped() });
  game.world.camera.follow({ x: 10.3, y: 0 });
  game.step(2);
  assert(game.world.camera.x === 10);
});
