import { type Color, type Point, type Skin, Sprite, Vector2 } from "@leveret/engine";
import type { Arena } from "./arena.ts";

/** A light that fades and then leaves the world. */
abstract class Fading extends Sprite {
  #left = 1;

  constructor(readonly arena: Arena, skin: Skin, { x, y }: Point, color: Color, readonly seconds: number) {
    super(skin, { x, y, color, scaleX: 0, scaleY: 0 });
  }

  update(delta: number): void {
    this.#left -= delta / this.seconds;
    this.color = this.color.withAlpha(this.#left * 1.5);
    this.animate(this.#left, delta);
    if (this.#left <= 0) this.arena.remove(this);
  }

  /** `left` runs from 1 to 0. */
  protected abstract animate(left: number, delta: number): void;
}

export class Spark extends Fading {
  constructor(arena: Arena, place: Point, readonly velocity: Vector2, color: Color) {
    super(arena, arena.assets.glow, place, color, arena.game.random.range(0.3, 0.7));
    this.rotation = velocity.angle;
  }

  protected animate(left: number, delta: number): void {
    this.x += this.velocity.x * left * delta;
    this.y += this.velocity.y * left * delta;
    this.scaleY = 0.12 + 0.22 * left;
    this.scaleX = this.scaleY * (1 + this.velocity.length * left / 110);
  }
}

class Bloom extends Fading {
  constructor(arena: Arena, skin: Skin, place: Point, color: Color, readonly size: number) {
    super(arena, skin, place, color, 0.5);
  }

  protected animate(left: number): void {
    this.scaleX = this.scaleY = this.size * (1 - left ** 3);
  }
}

/** A flash, a ring and some sparks. */
export function burst(arena: Arena, place: Point, color: Color, sparks: number): void {
  const { assets, game: { random } } = arena, size = 0.5 + sparks / 50;
  arena.add(
    "light",
    new Bloom(arena, assets.glow, place, color, size * 3),
    new Bloom(arena, assets.ring, place, color, size),
  );
  for (let i = 0; i < sparks; i++) {
    arena.add("light", new Spark(arena, place, Vector2.fromAngle(random.range(0, 7), random.range(80, 460)), color));
  }
}
