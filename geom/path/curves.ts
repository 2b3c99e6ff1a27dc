import type { Matrix } from "../../core/math/matrix.ts";
import type { Point } from "../../core/types.ts";

const QUARTER_TURN = Math.PI / 2;
/** Keeps a count that rounding has left just above a whole number from going up to the next. */
const COUNT_EPSILON = 1e-9;
/** An ellipse of up to this many steps is flattened from a table. */
const MAX_TABLED_STEPS = 256;

/** A curved piece of a path, traced as t goes from 0 to 1. */
export interface Curve {
  readonly end: Point;
  at(t: number): Point;
  /** How many equal steps of t stay within `tolerance` of it. */
  steps(tolerance: number): number;
  /** The values of t, in range or not, at which x or y turns back. */
  extrema(): number[];
  transform(matrix: Matrix): Curve;
  toSvg(): string;
}

const svgPoint = ({ x, y }: Point) => `${x} ${y}`;

/** A quadratic curve or a cubic one: three or four points, the start included. */
export class Bezier implements Curve {
  constructor(readonly points: readonly Point[]) {}

  get end(): Point {
    return this.points[this.points.length - 1];
  }

  at(t: number): Point {
    const { points } = this;
    const degree = points.length - 1;
    let x = 0;
    let y = 0;
    for (let i = 0; i <= degree; i++) {
      // The Bernstein polynomial. Up to cubics, each inner binomial coefficient equals the degree.
      let weight = i === 0 || i === degree ? 1 : degree;
      for (let k = 0; k < degree; k++) weight *= k < i ? t : 1 - t;
      x += points[i].x * weight;
      y += points[i].y * weight;
    }
    return { x, y };
  }

  /** Wang's formula, from the largest second difference. */
  steps(tolerance: number): number {
    const { points } = this;
    const degree = points.length - 1;
    let bend = 0;
    for (let i = 2; i <= degree; i++) {
      const bendX = points[i].x - 2 * points[i - 1].x + points[i - 2].x;
      const bendY = points[i].y - 2 * points[i - 1].y + points[i - 2].y;
      bend = Math.max(bend, Math.hypot(bendX, bendY));
    }
    if (bend === 0) return 1;
    return Math.ceil(Math.sqrt(degree * (degree - 1) * bend / (8 * tolerance)));
  }

  extrema(): number[] {
    return this.#extremaAlong("x").concat(this.#extremaAlong("y"));
  }

  transform(matrix: Matrix): Curve {
    return new Bezier(this.points.map((point) => matrix.apply(point)));
  }

  toSvg(): string {
    const command = this.points.length === 3 ? "Q" : "C";
    return command + this.points.slice(1).map(svgPoint).join(" ");
  }

  /** The roots of one coordinate's derivative, which is the Bézier curve of the differences u, v and w. */
  #extremaAlong(axis: "x" | "y"): number[] {
    const { points } = this;
    const u = points[1][axis] - points[0][axis];
    const v = points[2][axis] - points[1][axis];
    if (points.length === 3) return [u / (u - v)];

    // The quadratic formula, in the form that stays exact when the square term vanishes.
    const w = points[3][axis] - points[2][axis];
    const a = u - 2 * v + w;
    const b = v - u;
    const sign = b < 0 ? -1 : 1;
    const q = -(b + sign * Math.sqrt(b * b - a * u));
    return [q / a, u / q];
  }
}

/** The points centre + u·cos θ + v·sin θ. Unlike radii and a tilt, that form survives any transform. */
export class Arc implements Curve {
  readonly end: Point;

  constructor(
    readonly centre: Point,
    readonly u: Point,
    readonly v: Point,
    readonly start: number,
    readonly sweep: number,
    end?: Point,
  ) {
    this.end = end ?? this.at(1);
  }

  at(t: number): Point {
    const { centre, u, v } = this;
    const angle = this.start + this.sweep * t;
    const cos = snapToZero(Math.cos(angle));
    const sin = snapToZero(Math.sin(angle));
    return { x: centre.x + u.x * cos + v.x * sin, y: centre.y + u.y * cos + v.y * sin };
  }

  /** If it is a whole ellipse, the commonest curve, appends the points between its ends from a table. */
  appendFromTable(steps: number, points: number[]): boolean {
    const { x, y } = this.centre;
    const { x: ux, y: uy } = this.u;
    const { x: vx, y: vy } = this.v;
    const isWhole = this.start === 0 && this.sweep === 2 * Math.PI;
    const isFlat = ux * vy === uy * vx;
    if (!isWhole || isFlat || steps > MAX_TABLED_STEPS) return false;

    const circle = unitCircle(steps);
    for (let i = 2; i < circle.length; i += 2) {
      const cos = circle[i];
      const sin = circle[i + 1];
      points.push(x + ux * cos + vx * sin, y + uy * cos + vy * sin);
    }
    return true;
  }

  steps(tolerance: number): number {
    const { u, v } = this;
    const isUpright = u.y === 0 && v.x === 0;
    const major = isUpright ? Math.max(Math.abs(u.x), Math.abs(v.y)) : this.#axes().major;
    // A chord over this angle lies radius · angle² / 8 from its arc.
    const stepAngle = Math.sqrt(8 * tolerance / major);
    const perQuarter = Math.max(2, Math.ceil(QUARTER_TURN / stepAngle) || 1);
    const steps = perQuarter * Math.abs(this.sweep) / QUARTER_TURN;
    return Math.max(1, Math.ceil(steps - COUNT_EPSILON));
  }

  extrema(): number[] {
    const { u, v, start, sweep } = this;
    // Each coordinate turns back every half turn. This is the angle from the start to the first time.
    const firstAt = (angle: number) => {
      const ahead = (angle - start) * Math.sign(sweep);
      return ahead - Math.floor(ahead / Math.PI) * Math.PI;
    };
    const x = firstAt(Math.atan2(v.x, u.x));
    const y = firstAt(Math.atan2(v.y, u.y));
    const length = Math.abs(sweep);
    return [x / length, (x + Math.PI) / length, y / length, (y + Math.PI) / length];
  }

  transform(matrix: Matrix): Curve {
    const transformAxis = ({ x, y }: Point) => ({ x: matrix.a * x + matrix.c * y, y: matrix.b * x + matrix.d * y });
    return new Arc(
      matrix.apply(this.centre),
      transformAxis(this.u),
      transformAxis(this.v),
      this.start,
      this.sweep,
      matrix.apply(this.end),
    );
  }

  /** In quarters at most, because SVG cannot express a whole turn and a half turn's centre is ill-conditioned. */
  toSvg(): string {
    const { u, v, sweep } = this;
    const { major, minor, tilt } = this.#axes();
    const clockwise = (u.x * v.y - u.y * v.x) * sweep > 0;
    const parts = Math.ceil(Math.abs(sweep) / QUARTER_TURN - COUNT_EPSILON) || 1;
    const command = `A${major} ${minor} ${tilt * 180 / Math.PI} 0 ${Number(clockwise)} `;

    let data = "";
    for (let part = 1; part < parts; part++) data += command + svgPoint(this.at(part / parts));
    return data + command + svgPoint(this.end);
  }

  /** The radii and the tilt. The ellipse is the sum of two circles, of radii p and q, that turn opposite ways. */
  #axes(): { major: number; minor: number; tilt: number } {
    const { u, v } = this;
    const p = Math.hypot(u.x + v.y, u.y - v.x) / 2;
    const q = Math.hypot(u.x - v.y, u.y + v.x) / 2;
    const tilt = p === 0 || q === 0 ? 0 : (Math.atan2(u.y - v.x, u.x + v.y) + Math.atan2(u.y + v.x, u.x - v.y)) / 2;
    return { major: p + q, minor: Math.abs(p - q), tilt };
  }
}

/**
 * The curve of an SVG arc command between two different points, or null if it is straight. Radii too small to reach
 * are scaled up.
 */
export function arcBetween(
  from: Point,
  to: Point,
  rx: number,
  ry: number,
  tilt: number,
  large: boolean,
  clockwise: boolean,
): Curve | null {
  if (rx === 0 || ry === 0) return null;
  rx = Math.abs(rx);
  ry = Math.abs(ry);

  // Half the chord, in the space where the ellipse is a unit circle.
  const cos = Math.cos(tilt);
  const sin = Math.sin(tilt);
  const dx = (to.x - from.x) / 2;
  const dy = (to.y - from.y) / 2;
  const halfX = (dx * cos + dy * sin) / rx;
  const halfY = (dy * cos - dx * sin) / ry;
  const halfChord = Math.hypot(halfX, halfY);
  if (!(halfChord > 1e-12 && halfChord < Infinity)) return null;

  const growth = Math.max(1, halfChord);
  const u = { x: rx * growth * cos, y: rx * growth * sin };
  const v = { x: -ry * growth * sin, y: ry * growth * cos };

  // The centre lies square to the middle of the chord, on the side that the flags pick.
  const side = large === clockwise ? -1 : 1;
  const offset = side * Math.sqrt(Math.max(0, 1 - halfChord * halfChord)) / halfChord;
  const centreU = -halfY * offset;
  const centreV = halfX * offset;
  const centre = { x: from.x + dx + u.x * centreU + v.x * centreV, y: from.y + dy + u.y * centreU + v.y * centreV };

  const start = Math.atan2(-halfY - centreV, -halfX - centreU);
  const smallAngle = 2 * Math.asin(halfChord / growth);
  const angle = large ? 2 * Math.PI - smallAngle : smallAngle;
  return new Arc(centre, u, v, start, clockwise ? angle : -angle, to);
}

/** The cosines and sines of a whole turn, by its number of steps. */
const CIRCLES: Float64Array[] = [];

function unitCircle(steps: number): Float64Array {
  if (CIRCLES[steps]) return CIRCLES[steps];
  const circle = new Float64Array(steps * 2);
  for (let step = 0; step < steps; step++) {
    const angle = 2 * Math.PI * (step / steps);
    circle[step * 2] = snapToZero(Math.cos(angle));
    circle[step * 2 + 1] = snapToZero(Math.sin(angle));
  }
  CIRCLES[steps] = circle;
  return circle;
}

/** Without this, a quarter turn would leave a trace of 1e-16 in coordinates that should be whole. */
function snapToZero(value: number): number {
  return Math.abs(value) < 1e-15 ? 0 : value;
}
