import { type Graphics, type Image, type Point, Sprite, type World } from "@leveret/engine";
import type { Assets } from "./assets.ts";

/** The arena reaches this far from its centre. */
export const REACH: Point = { x: 640, y: 448 };

/** Moves a point back inside the fence. */
export function keepInside(point: Point, margin: number): void {
  point.x = Math.min(REACH.x - margin, Math.max(margin - REACH.x, point.x));
  point.y = Math.min(REACH.y - margin, Math.max(margin - REACH.y, point.y));
}

export function addScenery(world: World, { sky, floor, fence }: Assets): void {
  world.add("sky", grid(sky, 4, 2));
  world.add("floor", grid(floor, REACH.x * 2 / floor.width, REACH.y * 2 / floor.height));
  for (const side of [-1, 1]) {
    world.add(
      "light",
      new Sprite(fence, { y: side * REACH.y, scaleX: REACH.x * 2 / fence.width }),
      new Sprite(fence, { x: side * REACH.x, scaleX: REACH.y * 2 / fence.width, rotation: Math.PI / 2 }),
    );
  }
}

/** Copies of an image side by side, centred on the origin. */
function grid(image: Image, columns: number, rows: number) {
  return {
    render(g: Graphics): void {
      for (let row = 0; row < rows; row++) {
        for (let column = 0; column < columns; column++) {
          const x = (column - (columns - 1) / 2) * image.width;
          const y = (row - (rows - 1) / 2) * image.height;
          g.draw(image, { x, y });
        }
      }
    },
  };
}
