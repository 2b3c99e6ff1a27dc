import type { Bounds, Point } from "../../core/types.ts";
import { enclose } from "../area/enclose.ts";
import type { Figure } from "../area/figure.ts";
import { Form, type Polyline } from "../form.ts";
import type { FillRule } from "../types.ts";
import type { Segment } from "./segments.ts";

/** What follows one `moveTo`. */
export interface Subpath {
  readonly start: Point;
  readonly segments: Segment[];
  closed: boolean;
}

/** However fine the tolerance, one curve never becomes more lines than this. */
const MAX_STEPS = 2 ** 15;

/** The Form of a Path. */
export class PathForm extends Form {
  readonly bounds: Bounds;
  readonly curved: boolean;

  constructor(readonly subpaths: readonly Subpath[], readonly fillRule: FillRule) {
    super();
    let left = Infinity, top = Infinity, right = -Infinity, bottom = -Infinity, curved = false;
    const include = ({ x, y }: Point) => {
      left = Math.min(left, x);
      top = Math.min(top, y);
      right = Math.max(right, x);
      bottom = Math.max(bottom, y);
    };
    for (const { start, segments } of subpaths) {
      if (segments.length > 0) include(start);
      for (const segment of segments) {
        include(segment.end);
        if (!segment.curved) continue;
        curved = true;
        for (const t of segment.turns()) if (t > 0 && t < 1) include(segment.at(t));
      }
    }
    this.bounds = left > right
      ? { x: 0, y: 0, width: 0, height: 0 }
      : { x: left, y: top, width: right - left, height: bottom - top };
    this.curved = curved;
  }

  lines(tolerance: number): Polyline[] {
    return this.subpaths.filter(({ segments, closed }) => closed || segments.length > 0).map(
      ({ start, segments, closed }) => {
        const points = [start.x, start.y];
        const add = ({ x, y }: Point) => {
          if (x !== points[points.length - 2] || y !== points[points.length - 1]) points.push(x, y);
        };
        for (const segment of segments) {
          const steps = segment.curved ? Math.min(segment.steps(tolerance), MAX_STEPS) : 1;
          for (let i = 1; i < steps; i++) add(segment.at(i / steps));
          add(segment.end);
        }
        if (closed && points.length > 2 && points.at(-2) === start.x && points.at(-1) === start.y) points.length -= 2;
        return { points, closed };
      },
    );
  }

  figure(tolerance: number): Figure {
    return this.keep(tolerance, () => enclose(this.lines(tolerance).map(({ points }) => points), this.fillRule));
  }
}
