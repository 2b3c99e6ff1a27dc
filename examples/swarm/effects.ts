import { Color, Easing, Emitter, type Image, type Point, Sprite } from "@leveret/engine";
import type { Arena } from "./arena.ts";

/** Sparks, flashes and rings, on the arena's additive layer. */
export class Effects {
  /** One for each colour. */
  readonly #sparks = new Map<Color, Emitter>();

  constructor(readonly arena: Arena) {}

  /** A slow spark or two, flying in about this direction. */
  trail(place: Point, direction: number, color: Color): void {
    this.#emitter(color).burst(1, place, {
      direction: [direction - 0.4, direction + 0.4],
      speed: [60, 120],
      scale: 0.45,
    });
  }

  burst({ x, y }: Point, color: Color, sparks: number): void {
    const { arena } = this;
    const size = 0.5 + sparks / 50;
    this.#emitter(color).burst(Math.round(sparks * 1.5), { x, y });
    this.#flash(arena.assets.glow, { x, y }, color, size * 3);
    this.#flash(arena.assets.ring, { x, y }, color, size);
  }

  /** A light that grows to `scale` as it fades. */
  #flash(image: Image, { x, y }: Point, color: Color, scale: number): void {
    const { arena } = this;
    const light = new Sprite(image, { x, y, color, scaleX: 0, scaleY: 0 });
    arena.add("light", light);
    arena.tween(light, { scaleX: scale, scaleY: scale }, 0.5, Easing.cubic.out);
    arena.tween(light, { opacity: 0 }, 0.5, Easing.quad.in).call(() => arena.remove(light));
  }

  #emitter(color: Color): Emitter {
    const existing = this.#sparks.get(color);
    if (existing) return existing;

    const { arena } = this;
    const emitter = new Emitter(arena.assets.spark, {
      colors: [Color.WHITE, color, color],
      fade: true,
      growth: 0.3,
      drag: 3,
      rotation: "along",
      life: [0.3, 0.8],
      speed: [100, 560],
      scale: [0.4, 0.9],
      random: arena.game.random,
    });
    this.#sparks.set(color, emitter);
    arena.add("light", emitter);
    return emitter;
  }
}
