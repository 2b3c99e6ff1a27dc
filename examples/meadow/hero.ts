import { AnimatedSprite, KinematicBody, Path, type Point } from "@leveret/engine";
import type { Level } from "./level.ts";

const SPEED = 105;
const GRIP = 900;
const GRAVITY = 900;
const JUMP = 320;
/** A jump still counts this many seconds after leaving a ledge, or before landing. */
const GRACE = 0.1;

/** The player. Its position is between its feet. */
export class Hero extends AnimatedSprite {
  readonly body: KinematicBody;
  #sinceGround = 0;
  #sinceJumpKey = Infinity;

  constructor(readonly level: Level, { x, y }: Point) {
    super(level.assets.sheet, "stand", { x, y, originY: 7 });
    this.body = new KinematicBody(this, Path.rectangle(-4, -11, 8, 11), level.terrain);
  }

  override update(delta: number): void {
    const { body, level: { game: { input, audio }, assets } } = this;
    const way = Number(input.isDown("right")) - Number(input.isDown("left"));
    body.velocityX += Math.max(-GRIP * delta, Math.min(GRIP * delta, way * SPEED - body.velocityX));
    // Letting go of the key cuts a jump short.
    body.velocityY += GRAVITY * delta * (body.velocityY < 0 && !input.isDown("jump") ? 2.2 : 1);

    this.#sinceGround = body.onGround ? 0 : this.#sinceGround + delta;
    this.#sinceJumpKey = input.wasPressed("jump") ? 0 : this.#sinceJumpKey + delta;
    if (this.#sinceGround < GRACE && this.#sinceJumpKey < GRACE) {
      this.leap();
      audio.play(assets.sounds.jump);
    }
    if (input.wasPressed("down")) body.dropThrough();
    body.move(delta);

    if (way !== 0) this.scaleX = way;
    this.play(!body.onGround ? "jump" : way !== 0 ? "run" : "stand");
    super.update(delta);
  }

  leap(): void {
    this.body.velocityY = -JUMP;
    this.#sinceGround = this.#sinceJumpKey = Infinity;
  }
}
