// Lines and curves. A Path is a list of Subpaths (subpath.ts), whose curved pieces are Béziers and arcs (curves.ts).
// Its PathForm (path_form.ts) flattens them into straight lines, which are then drawn, measured (ruler.ts) or made
// into a region. svg.ts reads SVG path data.

import { checkFinite, checkNotNegative, checkOneOf, checkPoint, checkPositive, show } from "../../core/check.ts";
import type { Matrix } from "../../core/math/matrix.ts";
import type { Bounds, Point } from "../../core/types.ts";
import type { Figure } from "../area/figure.ts";
import { toVertices } from "../area/rings.ts";
import { checkIsMatrix } from "../check.ts";
import { FIGURE, FORM } from "../internal.ts";
import { remedyForPath } from "../remedies.ts";
import type { FillRule, Vertex } from "../types.ts";
import { Arc, arcBetween, Bezier } from "./curves.ts";
import { PathForm } from "./path_form.ts";
import { type PathPoint, Ruler } from "./ruler.ts";
import { Subpath } from "./subpath.ts";
import { readSvg } from "./svg.ts";

const FILL_RULES: readonly FillRule[] = ["nonzero", "evenodd"];
/** Curves are measured along lines that stay within this share of the path's size from them. */
const RULER_TOLERANCE = 1e-6;

/**
 * Lines and curves: the counterpart of java.awt.geom.Path2D. As a region, each of its subpaths counts as closed.
 *
 * ```ts
 * import { Path } from "@leveret/engine";
 *
 * const hill = new Path().moveTo(0, 0).quadTo(50, -80, 100, 0).closePath();
 * console.log(hill.bounds.height, hill.contains(50, -20)); // 40 true
 *
 * const road = Path.fromSvg("M0 0 H30 V40");
 * const { x, y } = road.pointAt(50);
 * console.log(road.length, x, y); // 70 30 20
 * ```
 */
export class Path {
  /** Which points it encloses where it crosses itself. */
  readonly fillRule: FillRule;
  #subpaths: Subpath[] = [];
  /** Once made, it shares `#subpaths`, so a change copies them first. */
  #form: PathForm | undefined;

  /** Makes an empty path. */
  constructor(fillRule: FillRule = "nonzero") {
    this.fillRule = checkOneOf("The fill rule", fillRule, FILL_RULES);
  }

  /** (x, y) is the top-left corner. */
  static rectangle(x: number, y: number, width: number, height: number): Path {
    const right = x + checkFinite("The width", width);
    const bottom = y + checkFinite("The height", height);
    checkCoordinates(x, y);
    checkCoordinates(right, bottom);
    return new Path().#setLoop(new Subpath([x, y, right, y, right, bottom, x, bottom]));
  }

  /** (x, y) is the top-left corner. The radius is cut down to half the shorter side. */
  static roundedRectangle(x: number, y: number, width: number, height: number, radius: number): Path {
    const inset = Math.min(
      checkNotNegative("The radius", radius),
      checkNotNegative("The width", width) / 2,
      checkNotNegative("The height", height) / 2,
    );
    const left = x + inset;
    const top = y + inset;
    const right = x + width - inset;
    const bottom = y + height - inset;
    const centres = [[right, bottom], [left, bottom], [left, top], [right, top]];

    const path = new Path();
    centres.forEach(([centreX, centreY], quarter) => {
      path.arc(centreX, centreY, inset, quarter * Math.PI / 2, Math.PI / 2);
    });
    return path.closePath();
  }

  /** As in Java2D, (x, y) is the top-left corner of the bounding box. */
  static ellipse(x: number, y: number, width: number, height: number): Path {
    const rx = checkFinite("The width", width) / 2;
    const ry = checkFinite("The height", height) / 2;
    const centre = point(x + rx, y + ry);
    const start = point(centre.x + rx, centre.y);
    const loop = new Subpath([start.x, start.y, start.x, start.y]);
    const arc = new Arc(centre, { x: rx, y: 0 }, { x: 0, y: ry }, 0, 2 * Math.PI, start);
    // No curve leads to the first point.
    loop.curves = [undefined, arc];
    return new Path().#setLoop(loop);
  }

  /** (x, y) is the centre. */
  static circle(x: number, y: number, radius: number): Path {
    checkNotNegative("The radius", radius);
    return Path.ellipse(x - radius, y - radius, radius * 2, radius * 2);
  }

  /** Straight lines through the vertices and back to the first. */
  static polygon(vertices: readonly Vertex[], fillRule?: FillRule): Path {
    if (typeof vertices?.[Symbol.iterator] !== "function") {
      throw new TypeError(`A polygon's vertices must be an array of [x, y], but are ${show(vertices)}`);
    }
    const path = new Path(fillRule);
    const points: number[] = [];
    for (const vertex of vertices) {
      if (vertex?.length !== 2) throw new TypeError(`A vertex must be an array [x, y], but is ${show(vertex)}`);
      checkCoordinates(vertex[0], vertex[1]);
      points.push(vertex[0], vertex[1]);
    }
    return points.length === 0 ? path : path.#setLoop(new Subpath(points));
  }

  /** Reads the `d` attribute of an SVG path. Throws a SyntaxError that gives the place of a mistake. */
  static fromSvg(data: string, fillRule?: FillRule): Path {
    const path = new Path(fillRule);
    readSvg(data, path);
    return path;
  }

  /** The smallest box around the curves themselves, not their control points. */
  get bounds(): Bounds {
    return { ...this[FORM].bounds };
  }

  /** The length of all its lines and curves. */
  get length(): number {
    return this.#ruler().length;
  }

  /** Starts a subpath. */
  moveTo(x: number, y: number): this {
    checkCoordinates(x, y);
    this.#edit().push(new Subpath([x, y]));
    return this;
  }

  /** A straight line. On an empty path it acts as `moveTo`. */
  lineTo(x: number, y: number): this {
    if (this.#subpaths.length === 0) return this.moveTo(x, y);
    checkCoordinates(x, y);
    this.#openSubpath().points.push(x, y);
    return this;
  }

  /** A quadratic curve with one control point. */
  quadTo(cx: number, cy: number, x: number, y: number): this {
    return this.#bezier(point(cx, cy), point(x, y));
  }

  /** A cubic curve with two control points. */
  curveTo(c1x: number, c1y: number, c2x: number, c2y: number, x: number, y: number): this {
    return this.#bezier(point(c1x, c1y), point(c2x, c2y), point(x, y));
  }

  /** A line to the angle `start` on a circle around (x, y), and then an arc through `sweep` radians clockwise. */
  arc(x: number, y: number, radius: number, start: number, sweep: number): this {
    checkNotNegative("The radius", radius);
    checkFinite("The sweep", sweep);
    const centre = point(x, y);
    checkFinite("The start", start);

    sweep = Math.min(2 * Math.PI, Math.max(-2 * Math.PI, sweep));
    const arc = new Arc(centre, { x: radius, y: 0 }, { x: 0, y: radius }, start, sweep);
    const first = arc.at(0);
    this.lineTo(first.x, first.y);
    const subpath = this.#openSubpath();
    if (radius > 0 && sweep !== 0) subpath.addCurve(arc);
    return this;
  }

  /** An arc of an ellipse to (x, y), with the arguments of SVG's A command, but `tilt` in radians. */
  arcTo(
    radiusX: number,
    radiusY: number,
    tilt: number,
    large: boolean,
    clockwise: boolean,
    x: number,
    y: number,
  ): this {
    const to = point(x, y);
    const rx = checkFinite("radiusX", radiusX);
    const ry = checkFinite("radiusY", radiusY);
    checkFinite("The tilt", tilt);

    const subpath = this.#openSubpath();
    const from = subpath.lastPoint;
    if (from.x === x && from.y === y) return this;

    const arc = arcBetween(from, to, rx, ry, tilt, large, clockwise);
    if (arc) subpath.addCurve(arc);
    else subpath.points.push(x, y);
    return this;
  }

  /** Joins the subpath back to its start. */
  closePath(): this {
    const last = this.#edit().at(-1);
    if (last) last.closed = true;
    return this;
  }

  /** Adds the subpaths of another path. */
  append(other: Path): this {
    if (!(other instanceof Path)) {
      throw new TypeError(`Only a Path can be appended, but got ${show(other)}${remedyForPath(other)}`);
    }
    for (const subpath of other.#subpaths.map(copy)) this.#edit().push(subpath);
    return this;
  }

  /** A transformed copy. */
  transform(matrix: Matrix): Path {
    checkIsMatrix(matrix);
    const path = new Path(this.fillRule);
    path.#subpaths = this.#subpaths.map((subpath) => subpath.transform(matrix));
    return path;
  }

  /** Whether it encloses a point. As in Java2D, left and top edges are inside, and right and bottom ones are not. */
  contains(x: number, y: number): boolean;
  /** The same, for a point. */
  contains(point: Point): boolean;
  contains(x: number | Point, y?: number): boolean {
    if (typeof x === "object") ({ x, y } = checkPoint("The point", x));
    return this[FIGURE]().contains(checkFinite("x", x), checkFinite("y", y!));
  }

  /** The point at a distance along the path. Distances beyond its ends give the ends. */
  pointAt(distance: number): PathPoint {
    checkFinite("The distance", distance);
    if (this.length > 0) return this.#ruler().at(distance);
    if (this.#subpaths.length === 0) throw new RangeError("Cannot find a point on an empty path");
    return { ...this.#subpaths[0].pointAt(0), angle: 0 };
  }

  /** The corners of each subpath, with curves turned into lines that stay within `tolerance` of them. */
  flatten(tolerance?: number): Vertex[][] {
    const form = this[FORM];
    const checked = tolerance === undefined ? form.tolerance() : checkPositive("The tolerance", tolerance);
    return form.lines(checked).map(({ points }) => toVertices(points));
  }

  /** SVG path data with absolute commands. */
  toSvg(): string {
    return this.#subpaths.map((subpath) => subpath.toSvg()).join("");
  }

  /** @ignore Internal. */
  get [FORM](): PathForm {
    this.#form ??= new PathForm(this.#subpaths, this.fillRule);
    return this.#form;
  }

  /** @ignore Internal. */
  [FIGURE](): Figure {
    const form = this[FORM];
    return form.figure(form.tolerance());
  }

  #ruler(): Ruler {
    const form = this[FORM];
    const { width, height } = form.bounds;
    return form.keep("ruler", () => {
      const tolerance = Math.min(form.tolerance(), Math.max(width, height) * RULER_TOLERANCE);
      return new Ruler(form.lines(tolerance));
    });
  }

  /** The subpaths, ready to be changed. */
  #edit(): Subpath[] {
    if (this.#form) this.#subpaths = this.#subpaths.map(copy);
    this.#form = undefined;
    return this.#subpaths;
  }

  /** Closes a subpath, and makes it the only one of a new path. */
  #setLoop(loop: Subpath): this {
    loop.closed = true;
    this.#subpaths = [loop];
    return this;
  }

  #bezier(...points: Point[]): this {
    const subpath = this.#openSubpath();
    subpath.addCurve(new Bezier([subpath.lastPoint, ...points]));
    return this;
  }

  /** The subpath to add to. After a closed one, that is a new one from the same start. */
  #openSubpath(): Subpath {
    const subpaths = this.#edit();
    if (subpaths.length === 0) throw new Error("Cannot add a curve to an empty path: call moveTo first");
    const last = subpaths[subpaths.length - 1];
    if (last.closed) subpaths.push(new Subpath(last.points.slice(0, 2)));
    return subpaths[subpaths.length - 1];
  }
}

function checkCoordinates(x: number, y: number): void {
  checkFinite("The x of a point", x);
  checkFinite("The y of a point", y);
}

function point(x: number, y: number): Point {
  checkCoordinates(x, y);
  return { x, y };
}

function copy(subpath: Subpath): Subpath {
  return subpath.copy();
}
