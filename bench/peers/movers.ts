// PixiJS's side of the scenes of moving sprites.

import { HEIGHT, type Motion, WIDTH } from "../scenes.ts";
import { PIXI } from "./pixi.ts";

export class PixiMover extends PIXI.Sprite {
  speedX: number;
  speedY: number;
  spin: number;

  constructor(texture: PIXI.Texture, { x, y, rotation, speedX, speedY, spin }: Motion) {
    super({ texture, anchor: 0.5, x, y, rotation });
    this.speedX = speedX;
    this.speedY = speedY;
    this.spin = spin;
  }

  update(delta: number): void {
    this.x += this.speedX * delta;
    this.y += this.speedY * delta;
    this.rotation += this.spin * delta;
    if (this.x < 0 || this.x > WIDTH) this.speedX = -this.speedX;
    if (this.y < 0 || this.y > HEIGHT) this.speedY = -this.speedY;
  }
}

/** One that its parent sorts by y. */
export class PixiWalker extends PixiMover {
  override update(delta: number): void {
    super.update(delta);
    this.zIndex = this.y;
  }
}
