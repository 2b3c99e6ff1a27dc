import { Vector2 } from "../../core/math/vector2.ts";
import type { Point } from "../../core/types.ts";
import type { SpriteTarget } from "./sprite_target.ts";
import type { Pointer } from "./target.ts";

/** Two fingers on a sprite or the background. It ends when either lifts. */
export class Pinch {
  readonly #target: SpriteTarget;
  /** By finger, in scene coordinates. */
  readonly #points: Map<number, Point>;

  constructor(target: SpriteTarget, first: Pointer, second: Pointer) {
    this.#target = target;
    this.#points = new Map([[first.id, first.scene], [second.id, second.scene]]);
  }

  move(pointer: Pointer): void {
    if (this.#points.size < 2) return;
    const before = this.#measure();
    this.#points.set(pointer.id, pointer.scene);
    const { middle, span } = this.#measure();
    if (span.equals(before.span)) return;

    // Fingers on one point have neither a distance to compare nor a direction.
    const isMeasurable = span.length > 0 && before.span.length > 0;
    const scale = isMeasurable ? span.length / before.span.length : 1;
    const rotation = isMeasurable ? Math.atan2(before.span.cross(span), before.span.dot(span)) : 0;
    const info = this.#target.infoOf({ ...pointer, scene: middle });
    this.#target.handlers.onPinch?.({ ...info, scale, rotation, movement: middle.subtract(before.middle) });
  }

  end(): void {
    this.#points.clear();
  }

  #measure(): { middle: Vector2; span: Vector2 } {
    const [first, second] = this.#points.values();
    return { middle: Vector2.from(first).mix(second, 0.5), span: Vector2.from(second).subtract(first) };
  }
}
