import { Color, Geometry, Sprite, Vector2 } from "@leveret/engine";
import type { Arena } from "./arena.ts";
import { OUTLINES } from "./outlines.ts";
import { keepInside, REACH } from "./scenery.ts";

export const LIVES = 3;

const BLUE = Color.parse("#38c8ff");

// In pixels per second.
const SPEED = 300;
const SHOT_SPEED = 820;

const RELOAD_SECONDS = 0.09;
const SHIELD_SECONDS = 1.5;

export class Player extends Sprite {
  lives = LIVES;
  #velocity = new Vector2();
  #restingPointer: Vector2 | undefined;
  #wasTouched = false;
  /** The seconds until it can fire, and until it can be hurt. */
  #reload = 0;
  #shield = 0;

  constructor(readonly arena: Arena) {
    super(arena.assets.player, { geometry: new Geometry(OUTLINES.player) });
  }

  update(delta: number): void {
    const { arena } = this;
    const { input } = arena.game;
    const thrust = input.vector("left", "right", "up", "down");
    const padStick = input.gamepads[0]?.rightStick ?? new Vector2();
    const stick = padStick.length > 0 ? padStick : arena.touch.aim;
    this.#move(thrust, delta);
    this.#aim(stick);
    if (thrust.length > 0) {
      const exhaust = thrust.scale(-16).add(this);
      arena.effects.trail(exhaust, thrust.angle + Math.PI, BLUE);
    }

    this.#reload -= delta;
    const wantsToFire = input.isDown("fire") || stick.length > 0.5;
    if (wantsToFire && this.#reload <= 0) this.#fire();

    // It blinks while the shield lasts.
    this.#shield -= delta;
    this.visible = this.#shield <= 0 || this.#shield % 0.16 < 0.1;
  }

  hit(): void {
    if (this.#shield > 0) return;
    const { arena } = this;
    this.#shield = SHIELD_SECONDS;
    arena.camera.shake(16, 0.6);
    arena.effects.burst(this, BLUE, 50);
    arena.play(arena.assets.sounds.burst, this, 0.5);
    arena.game.input.gamepads[0]?.rumble(0.4);

    this.lives--;
    if (this.lives > 0) return;
    arena.remove(this);
    arena.after(1.2, () => arena.shell?.endRound("GAME OVER", arena.score));
  }

  #move(thrust: Vector2, delta: number): void {
    // The exponential makes the easing the same at any update rate.
    const easing = 1 - Math.exp(-9 * delta);
    this.#velocity = this.#velocity.mix(thrust.scale(SPEED), easing);
    this.x += this.#velocity.x * delta;
    this.y += this.#velocity.y * delta;
    keepInside(this, 24);
  }

  /** The stick keeps the aim until the mouse moves again. */
  #aim(stick: Vector2): void {
    const { pointer } = this.arena.game.input;
    // A thumb on a control moves the pointer too, up to the moment at which it lifts.
    const { isHeld } = this.arena.touch;
    if (stick.length > 0 || isHeld || this.#wasTouched) this.#restingPointer = Vector2.from(pointer);
    this.#wasTouched = isHeld;

    if (stick.length > 0) {
      this.rotation = stick.angle;
    } else if (!this.#restingPointer?.equals(pointer)) {
      this.rotation = this.arena.camera.toWorld(pointer).subtract(this).angle;
    }
  }

  #fire(): void {
    const { arena } = this;
    this.#reload = RELOAD_SECONDS;
    const spread = arena.game.random.range(-0.05, 0.05);
    const shot = new Shot(arena, this.rotation + spread);
    arena.space.add(shot, "shots");
    arena.add("light", shot);
    arena.play(arena.assets.sounds.shot, this);
  }
}

export class Shot extends Sprite {
  constructor(readonly arena: Arena, rotation: number) {
    const { x, y } = Vector2.fromAngle(rotation, 24).add(arena.player);
    super(arena.assets.shot, { x, y, rotation });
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
