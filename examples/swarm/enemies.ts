import { Color, Geometry, type Point, Sprite, Vector2 } from "@leveret/engine";
import type { Arena } from "./arena.ts";
import { OUTLINES } from "./outlines.ts";
import { keepInside } from "./scenery.ts";

/** The seconds that an enemy takes to appear. It is harmless until then. */
const ARRIVAL = 0.7;

const PINK = Color.parse("#ff3d96");
const AMBER = Color.parse("#ffab2e");
const VIOLET = Color.parse("#9a5cff");

export abstract class Enemy extends Sprite {
  abstract health: number;
  abstract readonly radius: number;
  protected abstract readonly points: number;
  protected abstract readonly blood: Color;
  protected age = 0;
  /** Keeps enemies of one kind out of step. */
  protected readonly phase: number;
  /** Extra scale after a hit, which dies away. */
  #flinch = 0;

  constructor(readonly arena: Arena, kind: "beetle" | "wasp" | "brute", { x, y }: Point) {
    super(arena.assets[kind], {
      x,
      y,
      scaleX: 0,
      scaleY: 0,
      rotation: Vector2.from(arena.player).subtract({ x, y }).angle,
    });
    this.geometry = new Geometry(OUTLINES[kind]);
    this.phase = arena.game.random.range(0, 2 * Math.PI);
  }

  update(delta: number): void {
    this.age += delta;
    this.#flinch *= Math.exp(-14 * delta);
    this.scaleX = Math.min(1, this.age / ARRIVAL) + this.#flinch;
    this.scaleY = this.scaleX * (1 + 0.05 * Math.sin(this.age * 16 + this.phase));
    if (this.age < ARRIVAL) return;

    this.arena.space.add(this, "enemies");
    this.move(delta);
    this.#makeRoom(delta);
    keepInside(this, this.radius);
  }

  hit(): void {
    this.#flinch = 0.25;
    this.health--;
    if (this.health === 0) this.die();
  }

  protected abstract move(delta: number): void;

  protected die(): void {
    const { arena } = this;
    arena.score += this.points;
    arena.enemies.remove(this);
    arena.space.remove(this);
    arena.remove(this);

    arena.camera.shake(this.radius / 5);
    arena.effects.burst(this, this.blood, this.radius * 1.5);
    arena.play(arena.assets.sounds.burst, this, 20 / this.radius);
  }

  /** Turns towards the player by at most `turn` radians, and goes `distance` pixels ahead. */
  protected chase(turn: number, distance: number): void {
    const wanted = Vector2.from(this.arena.player).subtract(this).rotate(-this.rotation).angle;
    this.rotation += Math.min(turn, Math.max(-turn, wanted));
    this.x += Math.cos(this.rotation) * distance;
    this.y += Math.sin(this.rotation) * distance;
  }

  /** Moves away from the enemies that it overlaps. */
  #makeRoom(delta: number): void {
    for (const other of this.arena.enemies) {
      const away = Vector2.from(this).subtract(other);
      const overlap = this.radius + other.radius - away.length;
      if (overlap <= 0) continue;

      const push = away.normalize().scale(overlap * 8 * delta);
      this.x += push.x;
      this.y += push.y;
    }
  }
}

/** Weaves towards the player. */
export class Beetle extends Enemy {
  health = 2;
  readonly radius = 15;
  protected readonly points = 10;
  protected readonly blood = PINK;

  constructor(arena: Arena, place: Point) {
    super(arena, "beetle", place);
  }

  protected move(delta: number): void {
    this.rotation += Math.sin(this.age * 3 + this.phase) * 2.4 * delta;
    this.chase(2 * delta, (85 + this.arena.wave * 5) * delta);
  }
}

/** Takes aim, and then darts in a straight line. */
export class Wasp extends Enemy {
  health = 1;
  readonly radius = 13;
  protected readonly points = 25;
  protected readonly blood = AMBER;

  constructor(arena: Arena, place: Point) {
    super(arena, "wasp", place);
  }

  protected move(delta: number): void {
    const aiming = (this.age + this.phase) % 2 < 1.4;
    if (aiming) this.chase(5 * delta, 30 * delta);
    else this.chase(0, 380 * delta);
  }
}

/** Slow and tough, and full of beetles. */
export class Brute extends Enemy {
  health = 12;
  readonly radius = 28;
  protected readonly points = 100;
  protected readonly blood = VIOLET;

  constructor(arena: Arena, place: Point) {
    super(arena, "brute", place);
  }

  protected move(delta: number): void {
    this.chase(delta, 55 * delta);
  }

  protected override die(): void {
    super.die();
    for (let i = 0; i < 3; i++) {
      const place = Vector2.fromAngle(i * 2.1, 24).add(this);
      this.arena.spawn(new Beetle(this.arena, place));
    }
  }
}
