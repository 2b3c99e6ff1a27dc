import { assert, assertAlmostEquals } from "@std/assert";
import { Emitter, type EmitterOptions, type Graphics, type Matrix } from "@leveret/engine";
import { draw, headless } from "../support/drawing.ts";

/** The transform of each particle of a burst at the origin, some seconds later. */
async function burst(count: number, options: EmitterOptions, seconds: number) {
  using game = await headless();
  const places: Matrix[] = [];
  const skin = { width: 1, height: 1, render: (g: Graphics) => places.push(g.matrix) };
  const emitter = new Emitter(skin, { life: 99, ...options });
  emitter.burst(count);
  emitter.update(seconds);
  await draw(game, (g) => emitter.render(g));
  assert(places.length === count);
  return places;
}

Deno.test('a particle that is turned "along" points the way that it flies', async () => {
  for (const { a, b, e, f } of await burst(20, { speed: 10, rotation: "along" }, 1)) {
    assertAlmostEquals(e, 10 * a, 1e-4);
    assertAlmostEquals(f, 10 * b, 1e-4);
  }
});

Deno.test("particles fill an area that is wider than it is high", async () => {
  const places = await burst(200, { area: { width: 40, height: 6 } }, 0);
  assertAlmostEquals(Math.max(...places.map(({ e }) => Math.abs(e))), 20, 0.5);
  assertAlmostEquals(Math.max(...places.map(({ f }) => Math.abs(f))), 3, 0.5);
});

Deno.test("a particle with drag falls as small steps of its acceleration and drag would take it", async () => {
  const step = 1e-4;
  let speed = 0;
  let y = 0;
  for (let i = 0; i < 3 / step; i++) {
    speed += (10 - 2 * speed) * step;
    y += speed * step;
  }
  const [{ f }] = await burst(1, { acceleration: { x: 0, y: 10 }, drag: 2 }, 3);
  assertAlmostEquals(f, y, 0.01);
});
