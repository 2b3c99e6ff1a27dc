// The GPU makes the corners of a turned image from an angle. These tests work out where each pixel should come from.

import { Matrix, QuadList, Sprite } from "@leveret/engine";
import { assertPicture, BLACK, BLUE, draw, frame, GREEN, headless, makeImage, RED, WHITE } from "../support/drawing.ts";

/** The colour of a square of 16×16 pixels with four different quarters, at a point from its centre. */
function colorAt(x: number, y: number) {
  if (Math.abs(x) > 8 || Math.abs(y) > 8) return BLACK;
  if (y < 0) return x < 0 ? RED : GREEN;
  return x < 0 ? BLUE : WHITE;
}

const square = makeImage(16, 16, (x, y) => colorAt(x - 7.5, y - 7.5));

/** Checks all pixels but those at the edges of the quarters. */
function assertSquare(pixels: ImageData, toPixels: Matrix) {
  const toSquare = toPixels.invert();
  const isNearEdge = (distance: number) => [-8, 0, 8].some((edge) => Math.abs(distance - edge) < 1);
  assertPicture(pixels, (column, row) => {
    const { x, y } = toSquare.apply({ x: column + 0.5, y: row + 0.5 });
    return isNearEdge(x) || isNearEdge(y) ? null : colorAt(x, y);
  });
}

const CENTRE = Matrix.IDENTITY.translate(16, 16);
const MIRRORS = [[-1, 1], [1, -1], [-1, -1]];

Deno.test("a mirror reverses the turn of an image, alone and in a list", async () => {
  using game = await headless();
  const list = QuadList.create(3);
  list.count = 3;
  list.rotation.fill(0.6);
  for (const [scaleX, scaleY] of MIRRORS) {
    const mirror = CENTRE.scale(scaleX, scaleY);
    for (const inList of [false, true]) {
      const pixels = await draw(game, (g) => {
        g.transform(mirror);
        if (inList) g.quads.drawMany(square, list);
        else g.draw(square, { x: 0, y: 0, rotation: 0.6 });
      });
      assertSquare(pixels, mirror.rotate(0.6));
    }
  }
});

Deno.test("the turns of a child and a grandchild add up under a mirrored parent", async () => {
  using game = await headless();
  const dot = makeImage(2, 2, () => BLACK);
  for (const [scaleX, scaleY] of MIRRORS) {
    const parent = new Sprite(dot, { scaleX, scaleY, rotation: 0.2 });
    const child = parent.addChild(new Sprite(dot, { rotation: 0.5 }));
    child.addChild(new Sprite(square, { x: 2, rotation: 0.4 }));
    game.world.clear();
    game.world.add(parent);
    assertSquare(await frame(game), CENTRE.rotate(0.2).scale(scaleX, scaleY).rotate(0.5).translate(2, 0).rotate(0.4));
  }
});

Deno.test("a turned image is stretched with its scene", async () => {
  using game = await headless();
  game.window.setFullscreen(32, 32, 96, 54);
  game.window.scaling = "stretch";
  game.world.add(new Sprite(square, { rotation: 0.6 }));
  assertSquare(await frame(game), Matrix.IDENTITY.scale(96 / 32, 54 / 32).multiply(CENTRE).rotate(0.6));
});
