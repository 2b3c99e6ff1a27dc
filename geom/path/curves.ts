import type { Matrix } from "../../core/math/matrix.ts";
import type { Point } from "../../core/types.ts";

/** A curved piece of a path, traced as t goes from 0 to 1. */
export interface Curve {
  readonly end: Point;
  at(t: number): Point;
  /** How many equal steps of t stay within `tolerance` of it. */
  steps(tolerance: number): number;
  /** The values of t, in range or not, at which x or y turns back. */
  turns(): number[];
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
      let weight = i === 0 || i === degree ? 1 : degree;
      for (let k = 0; k < degree; k++) weight *= k < i ? t : 1 - t;
      x += points[i].x * weight;
      y += points[i].y * weight;
    }
    return { x, y };
  }

  /** Wang's formula, from the largest second difference. */
  steps(tolerance: number): number {
    const { points: p } = this;
    const degree = p.length - 1;
    let bend = 0;
    for (let i = 2; i <= degree; i++) {
      bend = Math.max(bend, Math.hypot(p[i].x - 2 * p[i - 1].x + p[i - 2].x, p[i].y - 2 * p[i - 1].y + p[i - 2].y));
    }
    return bend === 0 ? 1 : Math.ceil(Math.sqrt(degree * (degree - 1) * bend / (8 * tolerance)));
  }

  turns(): number[] {
    return (["x", "y"] as const).flatMap((axis) => {
      const [u, v, w] = this.points.slice(1).map((point, i) => point[axis] - this.points[i][axis]);
      if (w === undefined) return [u / (u - v)];
      // The roots of the derivative, in the form that stays exact when its square term vanishes.
      const a = u - 2 * v + w;
      const b = v - u;
      const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - a * u));
      return [q / a, u / q];
    });
  }

  transform(matrix: Matrix): Curve {
    return new Bezier(this.points.map((point) => matrix.apply(point)));
  }

  toSvg(): string {
    return (this.points.length === 3 ? "Q" : "C") + this.points.slice(1).map(svgPoint).join(" ");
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
    const cos = exact(Math.cos(angle));
    const sin = exact(Math.sin(angle));
    return { x: centre.x + u.x * cos + v.x * sin, y: centre.y + u.y * cos + v.y * sin };
  }

  /** If it is a whole ellipse, the commonest curve, appends the points between its ends from a table. */
  trace(steps: number, points: number[]): boolean {
    const { centre: { x, y }, u: { x: ux, y: uy }, v: { x: vx, y: vy }, start, sweep } = this;
    if (start !== 0 || sweep !== 2 * Math.PI || steps > MAX_TABLED_STEPS || ux * vy === uy * vx) return false;
    const circle = unitCircle(steps);
    for (let i = 2; i < circle.length; i += 2) {
      points.push(x + ux * circle[i] + vx * circle[i + 1], y + uy * circle[i] + vy * circle[i + 1]);
    }
    return true;
  }

  steps(tolerance: number): number {
    const { u, v } = this;
    const isUpright = u.y === 0 && v.x === 0;
    const major = isUpright ? Math.max(Math.abs(u.x), Math.abs(v.y)) : this.#axes().major;
    const perQuarter = Math.ceil(Math.PI / 2 / Math.sqrt(8 * tolerance / major)) || 1;
    return Math.max(1, Math.ceil(Math.max(2, perQuarter) * Math.abs(this.sweep) / (Math.PI / 2) - 1e-9));
  }

  turns(): number[] {
    const { u, v, start, sweep } = this;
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
    const turn = ({ x, y }: Point) => ({ x: matrix.a * x + matrix.c * y, y: matrix.b * x + matrix.d * y });
    return new Arc(
      matrix.apply(this.centre),
      turn(this.u),
      turn(this.v),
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
    const parts = Math.ceil(Math.abs(sweep) / (Math.PI / 2) - 1e-9) || 1;
    const command = `A${major} ${minor} ${tilt * 180 / Math.PI} 0 ${Number(clockwise)} `;
    return Array.from(
      { length: parts },
      (_, i) => command + svgPoint(i + 1 < parts ? this.at((i + 1) / parts) : this.end),
    )
      .join("");
  }

  #axes(): { major: number; minor: number; tilt: number } {
    const { u, v } = this;
    const p = Math.hypot(u.x + v.y, u.y - v.x) / 2;
    const q = Math.hypot(u.x - v.y, u.y + v.x) / 2;
    const tilt = p === 0 || q === 0 ? 0 : (Math.atan2(u.y - v.x, u.x + v.y) + Math.atan2(u.y + v.x, u.x - v.y)) / 2;
    return { major: p + q, minor: Math.abs(p - q), tilt };
  }
}

/** The curve of an SVG arc command between two different points, or null if it is straight. Radii too small to reach are scaled up. */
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
  const hx = (dx * cos + dy * sin) / rx;
  const hy = (dy * cos - dx * sin) / ry;
  const half = Math.hypot(hx, hy);
  if (!(half > 1e-12 && half < Infinity)) return null;
  const grow = Math.max(1, half);
  const small = 2 * Math.asin(half / grow);
  const u = { x: rx * grow * cos, y: rx * grow * sin };
  const v = { x: -ry * grow * sin, y: ry * grow * cos };

  const side = (large === clockwise ? -1 : 1) * Math.sqrt(Math.max(0, 1 - half * half)) / half;
  const cx = -hy * side;
  const cy = hx * side;
  const centre = { x: from.x + dx + u.x * cx + v.x * cy, y: from.y + dy + u.y * cx + v.y * cy };
  const sweep = (large ? 2 * Math.PI - small : small) * (clockwise ? 1 : -1);
  return new Arc(centre, u, v, Math.atan2(-hy - cy, -hx - cx), sweep, to);
}

const MAX_TABLED_STEPS = 256;
/** The cosines and sines of a whole turn, by its number of steps. */
const CIRCLES: Float64Array[] = [];

function unitCircle(steps: number): Float64Array {
  if (CIRCLES[steps]) return CIRCLES[steps];
  const circle = new Float64Array(steps * 2);
  for (let step = 0; step < steps; step++) {
    const angle = 2 * Math.PI * (step / steps);
    circle[step * 2] = exact(Math.cos(angle));
    circle[step * 2 + 1] = exact(Math.sin(angle));
  }
  CIRCLES[steps] = circle;
  return circle;
}

/** Without this, a quarter turn would leave a trace of 1e-16 in coordinates that should be whole. */
function exact(value: number): number {
  return Math.abs(value) < 1e-15 ? 0 : value;
}
