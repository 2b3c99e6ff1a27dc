import { MAX_CURVE_POINTS } from "../../core/limits.ts";
import type { Bounds, Point } from "../../core/types.ts";
import { enclose } from "../area/enclose.ts";
import type { Figure } from "../area/figure.ts";
import { Form, type Polyline } from "../form.ts";
import type { FillRule } from "../types.ts";
import { Arc, type Segment } from "./segments.ts";

/** What follows one `moveTo`. */
export interface Subpath {
  readonly start: Point;
  readonly segments: Segment[];
  closed: boolean;
}

/** However fine the tolerance, one curve never becomes more lines than this. */
const MAX_STEPS = 2 ** 15;
/** However many curves there are, none is cut down to fewer lines than this. */
const MIN_STEPS = 8;

/** The Form of a Path. */
export class PathForm extends Form {
  readonly curved: boolean;
  #bounds: Bounds | undefined;

  constructor(readonly subpaths: readonly Subpath[], readonly fillRule: FillRule) {
    super();
    this.curved = subpaths.some(({ segments }) => segments.some(({ curved }) => curved));
  }

  /** Drawing does not need it. */
  get bounds(): Bounds {
    return this.#bounds ??= this.#measure();
  }

  lines(tolerance: number): Polyline[] {
    const lines: Polyline[] = [];
    const share = this.#affordableShare(tolerance);
    for (const subpath of this.subpaths) {
      if (subpath.closed || subpath.segments.length > 0) lines.push(flatten(subpath, tolerance, share));
    }
    return lines;
  }

  figure(tolerance: number): Figure {
    return this.keep(tolerance, () => enclose(this.lines(tolerance).map(({ points }) => points), this.fillRule));
  }

  /** The share of its steps that each curve may have, so that all together stay within the limit. */
  #affordableShare(tolerance: number): number {
    let segmentCount = 0;
    for (const { segments } of this.subpaths) segmentCount += segments.length;
    if (!this.curved || segmentCount * MAX_STEPS <= MAX_CURVE_POINTS) return 1;
    let steps = 0;
    for (const { segments } of this.subpaths) {
      for (const segment of segments) steps += segment.curved ? stepsOf(segment, tolerance, 1) : 0;
    }
    return Math.min(1, MAX_CURVE_POINTS / steps);
  }

  #measure(): Bounds {
    let left = Infinity, top = Infinity, right = -Infinity, bottom = -Infinity;
    const include = ({ x, y }: Point) => {
      left = Math.min(left, x);
      top = Math.min(top, y);
      right = Math.max(right, x);
      bottom = Math.max(bottom, y);
    };
    for (const { start, segments } of this.subpaths) {
      if (segments.length > 0) include(start);
      for (const segment of segments) {
        include(segment.end);
        if (!segment.curved) continue;
        for (const t of segment.turns()) if (t > 0 && t < 1) include(segment.at(t));
      }
    }
    return left > right
      ? { x: 0, y: 0, width: 0, height: 0 }
      : { x: left, y: top, width: right - left, height: bottom - top };
  }
}

function stepsOf(curve: Segment, tolerance: number, share: number): number {
  const steps = Math.min(curve.steps(tolerance), MAX_STEPS);
  return Math.max(Math.floor(steps * share), Math.min(steps, MIN_STEPS));
}

function flatten({ start, segments, closed }: Subpath, tolerance: number, share: number): Polyline {
  const points = [start.x, start.y];
  const add = ({ x, y }: Point) => {
    if (x !== points[points.length - 2] || y !== points[points.length - 1]) points.push(x, y);
  };
  for (const segment of segments) {
    const steps = segment.curved ? stepsOf(segment, tolerance, share) : 1;
    if (!(segment instanceof Arc && segment.trace(steps, points))) {
      for (let i = 1; i < steps; i++) add(segment.at(i / steps));
    }
    add(segment.end);
  }
  if (closed && points.length > 2 && points.at(-2) === start.x && points.at(-1) === start.y) points.splice(-2);
  return { points, closed };
}
