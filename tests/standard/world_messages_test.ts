import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { CollisionView, Geometry, Image, Sprite, teleport, World } from "@leveret/engine";
import { headless } from "../support/drawing.ts";
import { warningsOf } from "../support/warnings.ts";

const PROMISE = Promise.resolve() as never;

Deno.test("mistakes with worlds, timers and cameras name their remedy", () => {
  const world = new World();
  const sprite = new Sprite(new Image("hero", 2, 2));
  assertThrows(() => world.add([sprite] as never), TypeError, "world.add(...sprites)");
  assertThrows(() => world.after((() => {}) as never, 1 as never), TypeError, "seconds first");
  assertThrows(() => world.every((() => {}) as never, 1 as never), TypeError, "seconds first");
  assertThrows(() => world.makeCurrent(PROMISE), TypeError, "await");
  assertThrows(() => teleport(sprite, { x: 1, y: 2 } as never, 0), Error, "The x to teleport to");
  world.camera.bounds = PROMISE;
  assertThrows(() => world.update(0), TypeError, "await");
  world.camera.bounds = { width: 9, height: 9 } as never;
  assertThrows(() => world.update(0), TypeError, "must have an x, a y, a width and a height");
});

Deno.test("toWorld warns of a number in place of a point", async () => {
  const warnings = await warningsOf(() => new World().camera.toWorld(3 as never));
  assertEquals(warnings.length, 1);
  assertStringIncludes(warnings[0], "pass { x, y }");
});

Deno.test("a CollisionView of one shape asks for a collection", async () => {
  using game = await headless();
  game.world.add(new CollisionView(new Geometry(4, 4) as never));
  assertThrows(() => game.step(), TypeError, "a CollisionSpace or an array");
});
