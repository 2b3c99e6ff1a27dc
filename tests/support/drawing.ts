import { assert } from "@std/assert";
import { Game, type GameOptions, type Graphics, Image } from "@leveret/engine";

export const RED = [255, 0, 0, 255];
export const GREEN = [0, 255, 0, 255];
export const BLUE = [0, 0, 255, 255];
export const WHITE = [255, 255, 255, 255];
export const BLACK = [0, 0, 0, 255];
export const CLEAR = [0, 0, 0, 0];

export function headless(width = 32, height = width, options: GameOptions = {}) {
  return Game.create({ headless: true, width, height, seed: 1, ...options });
}

export function makePixels(width: number, height: number, at: (x: number, y: number) => number[]) {
  const pixels = new ImageData(width, height);
  for (let i = 0; i < width * height; i++) pixels.data.set(at(i % width, Math.floor(i / width)), i * 4);
  return pixels;
}

export function makeImage(width: number, height: number, at: (x: number, y: number) => number[]) {
  return Image.fromPixels("test", makePixels(width, height, at));
}

export function solid(rgba: number[], width = 8, height = width) {
  return makeImage(width, height, () => rgba);
}

/** A different opaque colour for each nearby pixel. */
export function noise(x: number, y: number) {
  return [(x * 97 + y * 31) % 256, (x * 13 + y * 151) % 256, (x * y * 7 + 90) % 256, 255];
}

/** Steps the game and returns its frame. */
export function frame(game: Game, updates = 1) {
  game.step(updates);
  return game.screenshot();
}

/** Empties the world and draws one frame in scene coordinates. */
export function draw(game: Game, render: (g: Graphics) => void) {
  game.world.clear();
  game.world.layers.get("").screenSpace = true;
  game.world.add({ render });
  return frame(game);
}

export function pixelAt({ data, width }: ImageData, x: number, y: number) {
  return [...data.subarray((y * width + x) * 4, (y * width + x) * 4 + 4)];
}

export function assertPixel(pixels: ImageData, x: number, y: number, expected: number[], tolerance = 0) {
  const start = (y * pixels.width + x) * 4;
  if (expected.every((value, i) => Math.abs(value - pixels.data[start + i]) <= tolerance)) return;
  assert(
    false,
    `Pixel (${x}, ${y}) is [${pixelAt(pixels, x, y)}], not [${expected.map((value) => +value.toFixed(1))}]`,
  );
}

/** Checks every pixel for which `expected` gives a colour. */
export function assertPicture(pixels: ImageData, expected: (x: number, y: number) => number[] | null, tolerance = 0) {
  let checked = 0;
  for (let y = 0; y < pixels.height; y++) {
    for (let x = 0; x < pixels.width; x++) {
      const rgba = expected(x, y);
      if (!rgba) continue;
      assertPixel(pixels, x, y, rgba, tolerance);
      checked++;
    }
  }
  assert(checked > 0, "No pixel was checked");
}

/** Whether a pixel lies in a rectangle. */
export function within(x: number, y: number, left: number, top: number, width: number, height: number) {
  return x >= left && x < left + width && y >= top && y < top + height;
}
