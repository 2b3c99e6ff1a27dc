import { MAX_CURVE_POINTS } from "../../core/limits.ts";
import type { Bounds, Point } from "../../core/types.ts";
import { enclose } from "../area/enclose.ts";
import type { Figure } from "../area/figure.ts";
import { Form, type Polyline } from "../form.ts";
import type { FillRule } from "../types.ts";
import { Arc, type Curve } from "./curves.ts";
import type { Subpath } from "./subpath.ts";

/** However fine the tolerance, one curve never becomes more lines than this. */
const MAX_STEPS = 2 ** 15;
/** However many curves there are, none is cut down to fewer lines than this. */
const MIN_STEPS = 8;

/** The Form of a Path. Its subpaths never change. */
export class PathForm extends Form {
  readonly curved: boolean;
  #bounds: Bounds | undefined;

  constructor(readonly subpaths: readonly Subpath[], readonly fillRule: FillRule) {
    super();
    this.curved = subpaths.some(isCurved);
  }

  /** Drawing does not need it. */
  get bounds(): Bounds {
    this.#bounds ??= this.#measure();
    return this.#bounds;
  }

  lines(tolerance: number): Polyline[] {
    const { subpaths } = this;
    const share = this.#affordableShare(tolerance);
    const drawn = subpaths.every(isDrawn) ? subpaths : subpaths.filter(isDrawn);
    return drawn.map((subpath) => isPolyline(subpath) ? subpath : flatten(subpath, tolerance, share));
  }

  figure(tolerance: number): Figure {
    return this.keep(tolerance, () => {
      const rings = this.lines(tolerance).map(({ points }) => points);
      return enclose(rings, this.fillRule);
    });
  }

  /** The share of its steps that each curve may have, so that all together stay within the limit. */
  #affordableShare(tolerance: number): number {
    let mostCurves = 0;
    for (const { curves } of this.subpaths) mostCurves += curves?.length ?? 0;
    if (mostCurves * MAX_STEPS <= MAX_CURVE_POINTS) return 1;

    let steps = 0;
    for (const { curves } of this.subpaths) {
      for (const curve of curves ?? []) steps += curve ? stepsOf(curve, tolerance, 1) : 0;
    }
    return Math.min(1, MAX_CURVE_POINTS / steps);
  }

  #measure(): Bounds {
    let left = Infinity;
    let top = Infinity;
    let right = -Infinity;
    let bottom = -Infinity;
    const include = ({ x, y }: Point) => {
      left = Math.min(left, x);
      top = Math.min(top, y);
      right = Math.max(right, x);
      bottom = Math.max(bottom, y);
    };

    for (const subpath of this.subpaths) {
      if (subpath.pointCount === 1) continue;
      for (let i = 0; i < subpath.pointCount; i++) {
        include(subpath.pointAt(i));
        const curve = subpath.curves?.[i];
        if (!curve) continue;
        for (const t of curve.extrema()) {
          if (t > 0 && t < 1) include(curve.at(t));
        }
      }
    }

    if (left > right) return { x: 0, y: 0, width: 0, height: 0 };
    return { x: left, y: top, width: right - left, height: bottom - top };
  }
}

function isCurved(subpath: Subpath): boolean {
  return subpath.curves !== null;
}

/** A `moveTo` that nothing follows is not. */
function isDrawn(subpath: Subpath): boolean {
  return subpath.closed || subpath.pointCount > 1;
}

/** Whether it is straight and repeats no point, so that it needs no flattening. */
function isPolyline({ points, curves, closed }: Subpath): boolean {
  if (curves) return false;
  for (let i = 2; i < points.length; i += 2) {
    if (points[i] === points[i - 2] && points[i + 1] === points[i - 1]) return false;
  }
  return !closed || !endsAtStart(points);
}

function endsAtStart(points: readonly number[]): boolean {
  const last = points.length - 2;
  return last > 0 && points[last] === points[0] && points[last + 1] === points[1];
}

function stepsOf(curve: Curve, tolerance: number, share: number): number {
  const steps = Math.min(curve.steps(tolerance), MAX_STEPS);
  return Math.max(Math.floor(steps * share), Math.min(steps, MIN_STEPS));
}

function flatten({ points, curves, closed }: Subpath, tolerance: number, share: number): Polyline {
  const flat = [points[0], points[1]];
  for (let i = 2; i < points.length; i += 2) {
    const curve = curves?.[i / 2];
    if (curve) appendInnerPoints(flat, curve, stepsOf(curve, tolerance, share));
    appendUnlessRepeated(flat, points[i], points[i + 1]);
  }
  if (closed && endsAtStart(flat)) {
    flat.pop();
    flat.pop();
  }
  return { points: flat, closed };
}

function appendInnerPoints(flat: number[], curve: Curve, steps: number): void {
  if (curve instanceof Arc && curve.appendFromTable(steps, flat)) return;
  for (let step = 1; step < steps; step++) {
    const { x, y } = curve.at(step / steps);
    appendUnlessRepeated(flat, x, y);
  }
}

function appendUnlessRepeated(flat: number[], x: number, y: number): void {
  if (x !== flat[flat.length - 2] || y !== flat[flat.length - 1]) flat.push(x, y);
}
