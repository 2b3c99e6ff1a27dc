import { Color, Geometry, Sprite, Vector2 } from "@leveret/engine";
import type { Arena } from "./arena.ts";
import { burst, Spark } from "./effects.ts";
import { OUTLINES } from "./outlines.ts";
import { keepInside, REACH } from "./scenery.ts";

const BLUE = Color.parse("#38c8ff");
const SPEED = 300;
const SHOT_SPEED = 820;

export class Player extends Sprite {
  lives = 3;
  #velocity = new Vector2();
  /** The seconds until it can fire, and until it can be hurt. */
  #reload = 0;
  #shield = 0;

  constructor(readonly arena: Arena) {
    super(arena.assets.player, { geometry: new Geometry(OUTLINES.player) });
  }

  update(delta: number): void {
    const { arena } = this, { input, random } = arena.game;
    const axis = (less: string, more: string) => Number(input.isDown(more)) - Number(input.isDown(less));
    const thrust = new Vector2(axis("left", "right"), axis("up", "down")).normalize();
    this.#velocity = this.#velocity.mix(thrust.scale(SPEED), 1 - Math.exp(-9 * delta));
    this.x += this.#velocity.x * delta;
    this.y += this.#velocity.y * delta;
    keepInside(this, 24);
    this.rotation = arena.camera.toWorld(input.pointer).subtract(this).angle;
    if (thrust.length > 0) arena.add("light", new Spark(arena, thrust.scale(-16).add(this), thrust.scale(-60), BLUE));

    this.#reload -= delta;
    if (input.isDown("fire") && this.#reload <= 0) {
      this.#reload = 0.09;
      const shot = new Shot(arena, this.rotation + random.range(-0.05, 0.05));
      arena.space.add(shot, "shots");
      arena.add("light", shot);
    }
    this.#shield -= delta;
    this.visible = this.#shield <= 0 || this.#shield % 0.16 < 0.1;
  }

  hit(): void {
    if (this.#shield > 0) return;
    this.#shield = 1.5;
    this.arena.shake(14);
    burst(this.arena, this, BLUE, 50);
    if (--this.lives === 0) this.arena.remove(this);
  }
}

export class Shot extends Sprite {
  constructor(readonly arena: Arena, rotation: number) {
    super(arena.assets.shot, { ...Vector2.fromAngle(rotation, 24).add(arena.player), rotation });
    this.geometry = new Geometry(OUTLINES.shot);
  }

  update(delta: number): void {
    this.x += Math.cos(this.rotation) * SHOT_SPEED * delta;
    this.y += Math.sin(this.rotation) * SHOT_SPEED * delta;
    if (Math.abs(this.x) > REACH.x || Math.abs(this.y) > REACH.y) this.vanish();
  }

  vanish(): void {
    const { arena } = this;
    arena.space.remove(this);
    arena.remove(this);
    arena.add("light", new Spark(arena, this, Vector2.fromAngle(this.rotation, -90), BLUE));
  }
}
