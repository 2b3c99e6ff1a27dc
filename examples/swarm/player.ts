import { Color, Geometry, Sprite, Vector2 } from "@leveret/engine";
import type { Arena } from "./arena.ts";
import { OUTLINES } from "./outlines.ts";
import { keepInside, REACH } from "./scenery.ts";

const BLUE = Color.parse("#38c8ff");
const SPEED = 300;
const SHOT_SPEED = 820;

export class Player extends Sprite {
  lives = 3;
  #velocity = new Vector2();
  #restingPointer: Vector2 | undefined;
  /** The seconds until it can fire, and until it can be hurt. */
  #reload = 0;
  #shield = 0;

  constructor(readonly arena: Arena) {
    super(arena.assets.player, { geometry: new Geometry(OUTLINES.player) });
  }

  update(delta: number): void {
    const { arena } = this;
    const { input, random } = arena.game;
    const thrust = input.vector("left", "right", "up", "down");
    const stick = input.gamepads[0]?.rightStick ?? new Vector2();
    this.#velocity = this.#velocity.mix(thrust.scale(SPEED), 1 - Math.exp(-9 * delta));
    this.x += this.#velocity.x * delta;
    this.y += this.#velocity.y * delta;
    keepInside(this, 24);
    // The stick keeps the aim until the mouse moves again.
    if (stick.length > 0) this.#restingPointer = Vector2.from(input.pointer);
    if (stick.length > 0) this.rotation = stick.angle;
    else if (!this.#restingPointer?.equals(input.pointer)) {
      this.rotation = arena.camera.toWorld(input.pointer).subtract(this).angle;
    }
    if (thrust.length > 0) arena.effects.trail(thrust.scale(-16).add(this), thrust.angle + Math.PI, BLUE);

    this.#reload -= delta;
    if ((input.isDown("fire") || stick.length > 0.5) && this.#reload <= 0) {
      this.#reload = 0.09;
      const shot = new Shot(arena, this.rotation + random.range(-0.05, 0.05));
      arena.space.add(shot, "shots");
      arena.add("light", shot);
      arena.play(arena.assets.sounds.shot, this);
    }
    this.#shield -= delta;
    this.visible = this.#shield <= 0 || this.#shield % 0.16 < 0.1;
  }

  hit(): void {
    if (this.#shield > 0) return;
    const { arena } = this;
    this.#shield = 1.5;
    arena.camera.shake(16, 0.6);
    arena.effects.burst(this, BLUE, 50);
    arena.play(arena.assets.sounds.burst, this, 0.5);
    arena.game.input.gamepads[0]?.rumble(0.4);
    if (--this.lives > 0) return;
    arena.remove(this);
    arena.after(1.2, () => arena.shell?.endRound("GAME OVER", arena.score));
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
    arena.effects.trail(this, this.rotation + Math.PI, BLUE);
  }
}
