import { HEIGHT, type Motion, motions, spriteGame, tiles, WIDTH } from "../scenes.ts";
import { PIXI, pixiContestant, pixiTexture } from "./pixi.ts";
import { leveret, raceFrames } from "./race.ts";

class PixiMover extends PIXI.Sprite {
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

const stage = new PIXI.Container(), texture = pixiTexture(tiles(1)[0]);
const movers = motions(100_000).map((motion) => stage.addChild(new PixiMover(texture, motion)));
const pixi = await pixiContestant("PixiJS Sprite", stage, () => movers.forEach((mover) => mover.update(1 / 60)));
await raceFrames("100,000 moving, turning sprites", leveret(await spriteGame(100_000)), pixi);

using game = await spriteGame(2000, 200);
game.step();
console.log(`2,000 sprites over 200 images\n  ${game.graphics.stats.drawCalls} draw call(s)`);
