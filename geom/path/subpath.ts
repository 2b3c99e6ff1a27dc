import type { Matrix } from "../../core/math/matrix.ts";
import type { Point } from "../../core/types.ts";
import type { Curve } from "./curves.ts";

/** What follows one `moveTo`. A straight line is only its end point, so a polygon is one array. */
export class Subpath {
  /** The x and y of its start, and of the end of each line or curve. */
  readonly points: number[];
  /** By the index of the point that each leads to. It stays null while all is straight. */
  curves: (Curve | undefined)[] | null = null;
  closed = false;

  constructor(points: number[]) {
    this.points = points;
  }

  get pointCount(): number {
    return this.points.length / 2;
  }

  get lastPoint(): Point {
    return this.pointAt(this.pointCount - 1);
  }

  pointAt(index: number): Point {
    return { x: this.points[index * 2], y: this.points[index * 2 + 1] };
  }

  addCurve(curve: Curve): void {
    this.curves ??= [];
    this.curves[this.pointCount] = curve;
    this.points.push(curve.end.x, curve.end.y);
  }

  copy(): Subpath {
    const copy = new Subpath(this.points.slice());
    copy.curves = this.curves && this.curves.slice();
    copy.closed = this.closed;
    return copy;
  }

  transform(matrix: Matrix): Subpath {
    const moved = new Subpath([]);
    for (let i = 0; i < this.pointCount; i++) {
      const { x, y } = matrix.apply(this.pointAt(i));
      moved.points.push(x, y);
    }
    moved.curves = this.curves && this.curves.map((curve) => curve?.transform(matrix));
    moved.closed = this.closed;
    return moved;
  }

  toSvg(): string {
    const { points, curves } = this;
    let data = `M${points[0]} ${points[1]}`;
    for (let i = 1; i < this.pointCount; i++) {
      const curve = curves?.[i];
      data += curve ? curve.toSvg() : `L${points[i * 2]} ${points[i * 2 + 1]}`;
    }
    return this.closed ? `${data}Z` : data;
  }
}
