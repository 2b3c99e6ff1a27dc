import { AnimatedSprite, KinematicBody, Path, type Point } from "@leveret/engine";
import type { Level } from "./level.ts";

// Speeds are in pixels per second, and accelerations in pixels per second squared.
const SPEED = 105;
const ACCELERATION = 900;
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
    const { input } = this.level.game;
    const direction = Number(input.isDown("right")) - Number(input.isDown("left"));
    this.#run(direction, delta);
    this.#fall(delta);
    this.#jumpIfAsked(delta);
    if (input.wasPressed("down")) this.body.dropThrough();
    this.body.move(delta);

    this.#animate(direction);
    super.update(delta);
  }

  leap(): void {
    this.body.velocityY = -JUMP;
    this.#sinceGround = Infinity;
    this.#sinceJumpKey = Infinity;
  }

  #run(direction: number, delta: number): void {
    const wantedChange = direction * SPEED - this.body.velocityX;
    const maxChange = ACCELERATION * delta;
    this.body.velocityX += Math.max(-maxChange, Math.min(maxChange, wantedChange));
  }

  #fall(delta: number): void {
    // Letting go of the key cuts a jump short.
    const cutShort = this.body.velocityY < 0 && !this.level.game.input.isDown("jump");
    this.body.velocityY += GRAVITY * delta * (cutShort ? 2.2 : 1);
  }

  #jumpIfAsked(delta: number): void {
    const { input, audio } = this.level.game;
    this.#sinceGround = this.body.onGround ? 0 : this.#sinceGround + delta;
    this.#sinceJumpKey = input.wasPressed("jump") ? 0 : this.#sinceJumpKey + delta;
    if (this.#sinceGround < GRACE && this.#sinceJumpKey < GRACE) {
      this.leap();
      audio.play(this.level.assets.sounds.jump);
    }
  }

  #animate(direction: number): void {
    if (direction !== 0) this.scaleX = direction;

    if (!this.body.onGround) this.play("jump");
    else if (direction !== 0) this.play("run");
    else this.play("stand");
  }
}
