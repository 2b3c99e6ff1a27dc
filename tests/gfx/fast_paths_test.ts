// Each short cut is held against the general way of drawing the same.

import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { Area, Color, DefaultLayer, Path, Random, Sprite } from "@leveret/engine";
import { ribbonOf } from "../../gfx/shapes/ribbon.ts";
import {
  assertPicture,
  assertPixel,
  BLACK,
  frame,
  GREEN,
  headless,
  makeImage,
  noise,
  pixelAt,
  RED,
  solid,
} from "../support/drawing.ts";

Deno.test("a static layer draws what an ordinary one does, from buffers that it keeps", async () => {
  using game = await headless(64);
  const layer = new DefaultLayer("l", { sortKey: "y" });
  const random = new Random(1);
  const { camera } = game.world;
  const skins = [makeImage(5, 3, noise), makeImage(8, 8, noise).region(2, 2, 4, 4)];
  const large = makeImage(300, 2, noise);
  game.world.layers.add(layer);
  for (let i = 0; i < 300; i++) {
    const at = { x: Math.round(random.range(-40, 40)), y: Math.round(random.range(-40, 40)), scaleX: i % 3 ? 1 : -2 };
    game.world.add(
      new Sprite(i === 99 ? large : skins[i % 2], {
        ...at,
        opacity: i % 5 ? 1 : 0.5,
        visible: i !== 7,
        originX: i % 2,
      }),
    );
  }
  game.world.add({ y: 9, render: (g) => g.primitives.renderRectangle(10, 6) });
  for (const view of [{ x: 3 }, { x: 0.25, y: -7.25 }, { zoom: 3 }, { zoom: 4, rotation: Math.PI / 2 }]) {
    Object.assign(camera, view);
    layer.static = false;
    const expected = await frame(game);
    const { bufferBytes } = game.graphics.stats;
    layer.static = true;
    assertPicture(await frame(game), (x, y) => pixelAt(expected, x, y), 2);
    assert(game.graphics.stats.bufferBytes > bufferBytes + 200 * 88);
  }
});

Deno.test("a static layer notices new members and painted or destroyed images, and moves on refresh", async () => {
  using game = await headless(16);
  const layer = new DefaultLayer("l", { static: true });
  const image = solid(RED, 2);
  const sprites = Array.from({ length: 40 }, () => new Sprite(image));
  game.world.layers.add(layer);
  game.world.add(...sprites);
  game.step();
  sprites[0].x = 4;
  assertPixel(await frame(game), 12, 8, BLACK);
  layer.refresh();
  assertPixel(await frame(game), 12, 8, RED);
  game.world.add(new Sprite(image, { x: -4 }));
  assertPixel(await frame(game), 4, 8, RED);
  const g = game.graphics;
  g.painter.drawTo(image);
  g.color = new Color(0, 1, 0);
  g.cover();
  g.painter.finishDrawing();
  assertPixel(await frame(game), 8, 8, GREEN);
  image.destroy();
  assertThrows(() => game.step(), Error, "destroyed");
});

Deno.test("a ribbon covers what the clipper's stroke does, once", async () => {
  const corners = fc.array(fc.tuple(fc.integer({ min: 0, max: 60 }), fc.integer({ min: 0, max: 60 })), {
    minLength: 2,
    maxLength: 6,
  });
  let ribbons = 0;
  await fc.assert(
    fc.property(corners, fc.boolean(), fc.integer({ min: 1, max: 12 }), (points, closed, width) => {
      const mesh = ribbonOf({ points: points.flat(), closed }, { width }, 0.1);
      if (!mesh) return;
      ribbons++;
      const path = points.reduce((line, [x, y]) => line.lineTo(x, y), new Path());
      const stroke = Area.stroke(closed ? path.closePath() : path, { width });
      const vertexOf = (number) => mesh.points.slice(number * 2, number * 2 + 2);
      const quads = Array.from(
        { length: mesh.quads.length / 4 },
        (_, i) => Area.from(Path.polygon([0, 1, 3, 2].map((k) => vertexOf(mesh.quads[i * 4 + k])))),
      );
      assert(Area.fromAll(quads).xor(stroke).area < stroke.area * 1e-3);
      assert(
        Math.abs(quads.reduce((sum, { area }) => sum + area, 0) / stroke.area - 1) < 1e-3,
      );
    }),
    { seed: 1, numRuns: 3000 },
  );
  assert(ribbons > 500);
});

Deno.test("a sorted layer is in order after small and large shuffles", async () => {
  using game = await headless(4);
  const random = new Random(2);
  const drawn = [];
  const members = Array.from({ length: 400 }, (_, id) => ({ id, y: 0, render: () => drawn.push(id) }));
  game.world.layers.get("").sortKey = "y";
  game.world.add(...members);
  for (const reach of [50, 1, 1, 900, 0]) {
    for (const member of members) member.y += Math.round(random.range(-reach, reach));
    game.step();
    assertEquals(drawn.splice(0), members.toSorted((one, other) => one.y - other.y).map(({ id }) => id));
  }
});
