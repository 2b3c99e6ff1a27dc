// The mathematics that games use: Vector2 for points, Matrix for transforms, and Random for seeded chance.

import type { Point } from "../types.ts";

/**
 * A point with arithmetic. Every operation returns a new vector, and takes any `{ x, y }`.
 *
 * ```ts
 * import { Vector2 } from "@leveret/engine";
 *
 * const hunter = new Vector2(10, 10);
 * const prey = { x: 10, y: 50 };
 * const velocity = Vector2.from(prey).subtract(hunter).normalize().scale(100);
 * console.log(velocity.x, velocity.y); // 0 100
 * ```
 */
export class Vector2 implements Point {
  /** Grows to the right. */
  x: number;
  /** Grows downwards. */
  y: number;

  /** Makes the vector (x, y). */
  constructor(x = 0, y = 0) {
    this.x = x;
    this.y = y;
  }

  /** Copies the position of a point, such as a sprite. */
  static from(point: Point): Vector2 {
    return new Vector2(point.x, point.y);
  }

  /** The vector that points `angle` radians clockwise from the x axis. */
  static fromAngle(angle: number, length = 1): Vector2 {
    return new Vector2(Math.cos(angle) * length, Math.sin(angle) * length);
  }

  /** The distance from the origin. */
  get length(): number {
    return Math.hypot(this.x, this.y);
  }

  /** Clockwise radians from the x axis, from -π to π. */
  get angle(): number {
    return Math.atan2(this.y, this.x);
  }

  /** The sum. */
  add(other: Point): Vector2 {
    return new Vector2(this.x + other.x, this.y + other.y);
  }

  /** The vector from `other` to this one. */
  subtract(other: Point): Vector2 {
    return new Vector2(this.x - other.x, this.y - other.y);
  }

  /** Both coordinates multiplied by `factor`. */
  scale(factor: number): Vector2 {
    return new Vector2(this.x * factor, this.y * factor);
  }

  /** The same direction at length 1. The zero vector stays zero. */
  normalize(): Vector2 {
    const length = this.length || 1;
    return new Vector2(this.x / length, this.y / length);
  }

  /** Turned clockwise about the origin. */
  rotate(theta: number): Vector2 {
    const cos = Math.cos(theta);
    const sin = Math.sin(theta);
    return new Vector2(this.x * cos - this.y * sin, this.x * sin + this.y * cos);
  }

  /** The point `amount` of the way to `other`. */
  mix(other: Point, amount: number): Vector2 {
    return new Vector2(this.x + (other.x - this.x) * amount, this.y + (other.y - this.y) * amount);
  }

  /** The dot product. */
  dot(other: Point): number {
    return this.x * other.x + this.y * other.y;
  }

  /** The cross product's z: positive if `other` lies clockwise of this vector. */
  cross(other: Point): number {
    return this.x * other.y - this.y * other.x;
  }

  /** The distance between the two points. */
  distanceTo(other: Point): number {
    return Math.hypot(this.x - other.x, this.y - other.y);
  }

  /** Whether neither coordinate differs by more than `tolerance`. */
  equals(other: Point, tolerance = 0): boolean {
    return Math.abs(this.x - other.x) <= tolerance && Math.abs(this.y - other.y) <= tolerance;
  }
}
