import type { Point } from "../types.ts";
import { Vector2 } from "./vector2.ts";

/**
 * An immutable affine transform: (x, y) goes to (a·x + c·y + e, b·x + d·y + f).
 *
 * As on a canvas, the last operation in a chain is the first to act on a point:
 * `Matrix.IDENTITY.translate(10, 0).scale(2)` doubles a point and then moves it.
 *
 * ```ts
 * import { Matrix } from "@leveret/engine";
 *
 * const transform = Matrix.IDENTITY.translate(10, 0).scale(2);
 * const point = transform.apply({ x: 1, y: 1 });
 * console.log(point.x, point.y); // 12 2
 * ```
 */
export class Matrix {
  /** The transform that changes nothing. */
  static readonly IDENTITY: Matrix = Object.freeze(new Matrix());

  /** The x of the transformed x axis. */
  readonly a: number;
  /** The y of the transformed x axis. */
  readonly b: number;
  /** The x of the transformed y axis. */
  readonly c: number;
  /** The y of the transformed y axis. */
  readonly d: number;
  /** The x of the transformed origin. */
  readonly e: number;
  /** The y of the transformed origin. */
  readonly f: number;

  /** Takes the six numbers in the order of SVG's `matrix()`. */
  constructor(a = 1, b = 0, c = 0, d = 1, e = 0, f = 0) {
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
    this.e = e;
    this.f = f;
  }

  /** The factor by which areas grow; negative if the transform mirrors. */
  get determinant(): number {
    return this.a * this.d - this.b * this.c;
  }

  /** The transform that applies `other` first and this one second. */
  multiply(other: Matrix): Matrix {
    const { a, b, c, d, e, f } = this;
    return new Matrix(
      a * other.a + c * other.b,
      b * other.a + d * other.b,
      a * other.c + c * other.d,
      b * other.c + d * other.d,
      a * other.e + c * other.f + e,
      b * other.e + d * other.f + f,
    );
  }

  /** Moves the origin. */
  translate(x: number, y: number): Matrix {
    return this.multiply(new Matrix(1, 0, 0, 1, x, y));
  }

  /** Turns the axes clockwise. */
  rotate(theta: number): Matrix {
    const cos = Math.cos(theta);
    const sin = Math.sin(theta);
    return this.multiply(new Matrix(cos, sin, -sin, cos));
  }

  /** Stretches the axes. */
  scale(x: number, y: number = x): Matrix {
    return this.multiply(new Matrix(x, 0, 0, y));
  }

  /** The transform that undoes this one. Throws if this one flattens the plane. */
  invert(): Matrix {
    const { a, b, c, d, e, f, determinant: det } = this;
    if (!Number.isFinite(1 / det)) {
      throw new RangeError(`Cannot invert matrix(${[a, b, c, d, e, f].join(", ")}): its determinant is ${det}`);
    }
    return new Matrix(d / det, -b / det, -c / det, a / det, (c * f - d * e) / det, (b * e - a * f) / det);
  }

  /** Where the transform puts a point. */
  apply(point: Point): Vector2 {
    return new Vector2(this.a * point.x + this.c * point.y + this.e, this.b * point.x + this.d * point.y + this.f);
  }
}

/** The most that a transform stretches any line. */
export function largestScale({ a, b, c, d }: Pick<Matrix, "a" | "b" | "c" | "d">): number {
  return (Math.sqrt((a + d) ** 2 + (b - c) ** 2) + Math.sqrt((a - d) ** 2 + (b + c) ** 2)) / 2;
}
