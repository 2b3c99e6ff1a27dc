import type { Vector2 } from "../../core/math/vector2.ts";

/** Where a ray or a moving shape first meets something. */
export interface Hit {
  /** How much of the way it got, from 0 to 1. */
  readonly fraction: number;
  /** The point of contact. */
  readonly point: Vector2;
  /** The direction, at length 1, in which the obstacle's surface faces there. */
  readonly normal: Vector2;
}

/** A hit on one of several objects. */
export interface ObjectHit<T> extends Hit {
  /** What was hit. */
  readonly object: T;
}

/** The earliest of the hits on some objects. Of equal ones, the first. */
export function firstHit<T>(objects: Iterable<T>, test: (object: T) => Hit | null): ObjectHit<T> | null {
  let first: ObjectHit<T> | null = null;
  for (const object of objects) {
    const hit = test(object);
    if (!hit) continue;
    if (!first || hit.fraction < first.fraction) first = { ...hit, object };
  }
  return first;
}
