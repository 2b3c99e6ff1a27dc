import { assert } from "@std/assert";
import { Geometry, Image, KinematicBody, Path, Sprite } from "@leveret/engine";
import { box, placed } from "./shapes.ts";

export const SKIN = new Image("block", 2, 2);

/** A rectangle that lies where its coordinates say, until it is placed elsewhere. */
export function block(x: number, y: number, width: number, height: number) {
  return placed(box(x, y, width, height));
}

/** A sprite with a rectangle centred on it. */
export function blockSprite(x: number, y: number, width: number, height: number) {
  return new Sprite(SKIN, { x, y, geometry: new Geometry(width, height) });
}

/** A body 8 wide and 12 high, with its position between its feet. `crushes` lists the solids of each crush. */
export function walker(at: { x: number; y: number }, terrain, gravity = 15) {
  const crushes = [];
  terrain.onCrush = (_body, solids) => crushes.push(solids);
  const body = new KinematicBody(at, Path.rectangle(-4, -12, 8, 12), terrain);
  const run = (steps = 1, speed = 0) => {
    for (let i = 0; i < steps; i++) {
      body.velocityX = speed;
      body.velocityY += gravity;
      body.move(1 / 60);
    }
  };
  const assertAt = (x: number, y: number, tolerance = 1e-3) =>
    assert(Math.hypot(at.x - x, at.y - y) < tolerance, `(${at.x}, ${at.y}) is not (${x}, ${y})`);
  return { at, body, run, assertAt, crushes };
}
