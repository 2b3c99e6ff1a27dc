// Regions with straight edges. An Area is the public face of a Figure (figure.ts), which holds rings (rings.ts) that do
// not cross. enclose.ts makes a Figure from a path's lines, and stroke.ts from what a pen covers along them. Clipper2
// does the hard part: clipper.ts calls it, grid.ts picks the whole numbers that it computes on, and boolean.ts checks
// its results. pieces.ts and triangles.ts take a Figure apart again.

import { checkFinite, checkNotNegative, checkPoint } from "../../core/check.ts";
import type { Matrix } from "../../core/math/matrix.ts";
import { Vector2 } from "../../core/math/vector2.ts";
import type { Bounds, Point } from "../../core/types.ts";
import { checkIsMatrix } from "../check.ts";
import { overlaps } from "../collision/overlap.ts";
import { Form, MAX_TOLERANCE, type Polyline, SIZE_PER_TOLERANCE } from "../form.ts";
import { FIGURE, FORM, INTERSECTION, POSE } from "../internal.ts";
import { Path } from "../path/path.ts";
import { checkShape, checkShapes, figureOf, type Shape } from "../shape.ts";
import type { OffsetOptions, StrokeOptions, Vertex } from "../types.ts";
import { clip } from "./boolean.ts";
import { sharesSpace } from "./box.ts";
import { inflate, type Operation, simplify } from "./clipper.ts";
import { Figure } from "./figure.ts";
import { intersect } from "./intersect.ts";
import { minkowskiSum } from "./minkowski.ts";
import { checkOffset, penFor } from "./pen.ts";
import { piecesOf } from "./pieces.ts";
import { perimeterOf, signedArea, splitByBox, toVertices } from "./rings.ts";
import { strokeLines } from "./stroke.ts";
import { trianglesOf } from "./triangles.ts";

/** A connected part of an Area. */
export interface Polygon {
  /** Its outline, clockwise on the screen. */
  readonly outer: readonly Vertex[];
  /** Its holes, anticlockwise. */
  readonly holes: readonly (readonly Vertex[])[];
}

/**
 * An immutable region with holes, computed by Clipper2. It has straight edges, and never needs freeing.
 *
 * ```ts
 * import { Area, Path } from "@leveret/engine";
 *
 * const wall = Area.from(Path.rectangle(0, 0, 10, 10));
 * const frame = wall.subtract(Path.rectangle(2, 2, 6, 6));
 * console.log(frame.area, frame.contains(5, 5)); // 64 false
 *
 * const halves = frame.subtract(Path.rectangle(4, 0, 2, 10)).pieces();
 * console.log(halves.length); // 2
 * ```
 */
export class Area {
  /** The area with nothing in it. */
  static readonly EMPTY: Area = new Area(Figure.EMPTY);

  readonly #figure: Figure;
  #form: Form | undefined;

  private constructor(figure: Figure) {
    this.#figure = figure;
  }

  /** The region that a shape encloses. */
  static from(shape: Shape): Area {
    if (shape instanceof Area) return shape;
    if (shape instanceof Path) return new Area(shape[FIGURE]());
    // A Geometry's figure changes when it moves, so it is copied.
    return new Area(new Figure(figureOf(shape).rings()));
  }

  /** The union of many shapes, in one pass. */
  static fromAll(shapes: Iterable<Shape>): Area {
    checkShapes(shapes);
    const rings = Array.from(shapes, (shape) => figureOf(shape).rings()).flat();
    return new Area(new Figure(clip("union", rings, [])));
  }

  /** The region that a pen covers as it follows a shape's lines. */
  static stroke(shape: Shape, options: StrokeOptions = {}): Area {
    checkShape(shape);
    const placed = POSE in shape ? shape[POSE].placedPath() : shape;
    const form = placed[FORM];
    const lines = form.lines(form.tolerance());
    const radius = (options.width ?? 1) / 2;
    return new Area(strokeLines(lines, options, arcTolerance(radius)));
  }

  /** @ignore Internal. */
  static [INTERSECTION](one: Shape, other: Shape): Area {
    return Area.#combine("intersect", one, other);
  }

  static #combine(operation: Operation, one: Shape, other: Shape): Area {
    const figure = figureOf(one);
    const otherFigure = figureOf(other);
    const apart = !sharesSpace(figure, otherFigure);
    if (apart && operation === "intersect") return Area.EMPTY;
    if (apart && operation === "subtract") return Area.from(one);
    if (operation === "intersect") return new Area(new Figure(intersect(figure, otherFigure)));

    // Rings far from the other shape stay as they are, which spares most of the work on a large terrain.
    const { near, far } = splitByBox(figure.rings(), otherFigure);
    const combined = clip(operation, near, otherFigure.rings());
    return new Area(new Figure(far.concat(combined)));
  }

  /** Whether it encloses no space. */
  get isEmpty(): boolean {
    return this.#figure.isEmpty;
  }

  /** In square pixels, without the holes. */
  get area(): number {
    return this.#figure.rings().reduce((sum, ring) => sum + signedArea(ring), 0);
  }

  /** The length of its boundary, holes included. */
  get perimeter(): number {
    return this.#figure.rings().reduce((sum, ring) => sum + perimeterOf(ring), 0);
  }

  /** The smallest box around it: all zeros if it is empty. */
  get bounds(): Bounds {
    return this.#figure.bounds;
  }

  /** Its centre of mass, or null if it is empty. */
  get centroid(): Vector2 | null {
    // Each edge makes a triangle with the top-left corner, whose centre counts by its signed area.
    const { points, next, left, top } = this.#figure;
    let x = 0;
    let y = 0;
    let weight = 0;
    for (let i = 0; i < points.length; i += 2) {
      const j = next[i >> 1];
      const x0 = points[i] - left;
      const y0 = points[i + 1] - top;
      const x1 = points[j] - left;
      const y1 = points[j + 1] - top;
      const cross = x0 * y1 - x1 * y0;
      x += (x0 + x1) * cross;
      y += (y0 + y1) * cross;
      weight += 3 * cross;
    }
    return this.isEmpty ? null : new Vector2(left + x / weight, top + y / weight);
  }

  /** As in Java2D, left and top edges are inside, and right and bottom ones are not. */
  contains(x: number, y: number): boolean;
  /** The same, for a point. */
  contains(point: Point): boolean;
  contains(x: number | Point, y?: number): boolean {
    if (typeof x === "object") ({ x, y } = checkPoint("The point", x));
    return this.#figure.contains(checkFinite("x", x), checkFinite("y", y!));
  }

  /** True if the overlap encloses space: containment counts, mere touching does not. */
  intersects(other: Shape): boolean {
    return overlaps(this.#figure, figureOf(other));
  }

  /** What is in either. */
  union(other: Shape): Area {
    return Area.#combine("union", this, other);
  }

  /** What is in both. */
  intersect(other: Shape): Area {
    return Area.#combine("intersect", this, other);
  }

  /** What is in this and not in the other. */
  subtract(other: Shape): Area {
    return Area.#combine("subtract", this, other);
  }

  /** What is in just one of the two. */
  xor(other: Shape): Area {
    return Area.#combine("xor", this, other);
  }

  /** Grown by a distance on all sides, or shrunk by a negative one. */
  offset(distance: number, options: OffsetOptions = {}): Area {
    const radius = Math.abs(checkFinite("The distance", distance));
    const lines = this[FORM].lines(0);
    const pen = penFor(options, "round", radius, arcTolerance(radius), lines);

    const { width, height } = this.bounds;
    if (distance === 0) return this;
    if (-2 * distance >= Math.min(width, height)) return Area.EMPTY;

    checkOffset(lines, distance);
    const rings = lines.map(({ points }) => points);
    return new Area(new Figure(inflate(rings, distance, pen)));
  }

  /** All that `brush` covers while its origin goes everywhere in this area. */
  minkowskiSum(brush: Shape): Area {
    return new Area(minkowskiSum(this.#figure, figureOf(brush)));
  }

  /** Without the corners that lie within `tolerance` of the line through their neighbours. */
  simplify(tolerance: number): Area {
    const rings = simplify(this.#figure.rings(), checkNotNegative("The tolerance", tolerance));
    return new Area(new Figure(clip("union", rings, [], "positive")));
  }

  /** A transformed copy. */
  transform(matrix: Matrix): Area {
    if (checkIsMatrix(matrix).determinant === 0) return Area.EMPTY;
    return new Area(new Figure([]).place(this.#figure, matrix));
  }

  /** The rings of each connected part. An island in a hole is a part of its own. */
  polygons(): Polygon[] {
    return piecesOf(this.#figure).map(([outer, ...holes]) => ({
      outer: toVertices(outer),
      holes: holes.map(toVertices),
    }));
  }

  /** Each connected part as an area of its own. */
  pieces(): Area[] {
    return piecesOf(this.#figure).map((rings) => new Area(new Figure(rings)));
  }

  /** Triangles that cover it exactly once. */
  triangles(): [Vertex, Vertex, Vertex][] {
    const corners = toVertices(trianglesOf(this.#figure));
    return Array.from(
      { length: corners.length / 3 },
      (_, i) => [corners[i * 3], corners[i * 3 + 1], corners[i * 3 + 2]],
    );
  }

  /** Its boundary as a new Path. */
  toPath(): Path {
    const path = new Path();
    for (const ring of this.#figure.rings()) path.append(Path.polygon(toVertices(ring)));
    return path;
  }

  /** @ignore Internal. */
  get [FORM](): Form {
    this.#form ??= new AreaForm(this.#figure);
    return this.#form;
  }

  /** @ignore Internal. */
  [FIGURE](): Figure {
    return this.#figure;
  }
}

class AreaForm extends Form {
  readonly bounds: Bounds;
  readonly curved = false;
  readonly #figure: Figure;

  constructor(figure: Figure) {
    super();
    this.#figure = figure;
    this.bounds = figure.bounds;
  }

  lines(): Polyline[] {
    return this.#figure.rings().map((points) => ({ points, closed: true }));
  }

  figure(): Figure {
    return this.#figure;
  }
}

/** The same as for a circular Path of this radius. */
function arcTolerance(radius: number): number {
  return Math.min(MAX_TOLERANCE, radius / (SIZE_PER_TOLERANCE / 2));
}
