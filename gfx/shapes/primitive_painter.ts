import { Lru } from "../../core/cache/lru.ts";
import { checkFinite, checkNotNegative, checkPoint } from "../../core/check.ts";
import { Matrix } from "../../core/math/matrix.ts";
import type { Point } from "../../core/types.ts";
import { Path } from "../../geom/path/path.ts";
import type { Vertex } from "../../geom/types.ts";
import type { Batch } from "../batch/batch.ts";
import { drawMesh, UNIT_SQUARE } from "./draw_mesh.ts";
import { strokeShape, toleranceFor } from "./draw_shape.ts";
import { type Mesh, zigzag } from "./mesh.ts";
import { Primitive, regularVertices } from "./primitive.ts";

const UNIT_TRIANGLE: Mesh = zigzag([0, -0.5, 0.5, 0.5, -0.5, 0.5]);

/** Each of the two caches holds about this many corners. */
const MAX_CORNERS = 200_000;
const MIN_CIRCLE_SIDES = 12;
const MAX_CIRCLE_SIDES = 4096;

/**
 * Draws plain shapes in the current colour. They are centred on the origin, and sizes default to 1.
 *
 * ```ts
 * import { Color, Game } from "@leveret/engine";
 *
 * using game = await Game.create({ headless: true });
 * const g = game.graphics;
 * g.push();
 * g.translate(100, 50);
 * g.color = Color.parse("gold");
 * g.primitives.renderCircle(40, 40);
 * g.pop();
 * ```
 */
export class PrimitivePainter {
  readonly #batch: Batch;
  readonly #regular = new Lru<number, Mesh>(MAX_CORNERS, (mesh) => mesh.points.length / 2);
  readonly #polygons = new Lru<string, Primitive>(MAX_CORNERS, (polygon) => polygon.vertices.length + 16);

  /** @ignore Internal. */
  constructor(batch: Batch) {
    this.#batch = batch;
  }

  /** A rectangle. */
  renderRectangle(width = 1, height = 1): void {
    drawMesh(this.#batch, UNIT_SQUARE, undefined, sized(width, height));
  }

  /** A triangle that points up. */
  renderTriangle(width = 1, height = 1): void {
    drawMesh(this.#batch, UNIT_TRIANGLE, undefined, sized(width, height));
  }

  /** A circle or an ellipse, by its diameters. It has as many sides as its size on the screen needs. */
  renderCircle(width = 1, height = 1): void {
    const sides = Math.PI / 2 / Math.sqrt(toleranceFor(this.#batch, sized(width, height)));
    const multipleOfFour = 4 * Math.ceil(sides / 4);
    this.renderRegPolygon(Math.min(MAX_CIRCLE_SIDES, Math.max(MIN_CIRCLE_SIDES, multipleOfFour)), width, height);
  }

  /** A polygon whose corners lie on the ellipse of this size, the first straight down. */
  renderRegPolygon(sides: number, width = 1, height = 1): void {
    const mesh = this.#regular.get(sides) ?? this.#regular.set(sides, zigzag(regularVertices(sides, 1, 1).flat()));
    drawMesh(this.#batch, mesh, undefined, sized(width, height));
  }

  /** A straight line, by default 1 wide. */
  renderLine(x1: number, y1: number, x2: number, y2: number, width?: number): void;
  /** The same between two points. */
  renderLine(from: Point, to: Point, width?: number): void;
  renderLine(x1: number | Point, y1: number | Point, x2?: number, y2?: number, width = 1): void {
    if (typeof x1 === "object") return this.renderLine(x1.x, x1.y, (y1 as Point).x, (y1 as Point).y, x2);
    const from = checkPoint("A line's start", { x: x1, y: y1 as number });
    const to = checkPoint("A line's end", { x: x2!, y: y2! });
    const dx = to.x - from.x;
    const dy = to.y - from.y;
    const across = checkNotNegative("A line's width", width) / Math.hypot(dx, dy);
    if (dx === 0 && dy === 0) return;
    drawMesh(
      this.#batch,
      UNIT_SQUARE,
      undefined,
      new Matrix(dx, dy, -dy * across, dx * across, from.x + dx / 2, from.y + dy / 2),
    );
  }

  /** One line through all the points, by default 1 wide. It covers each pixel once. */
  renderPath(points: Iterable<Point>, width = 1): void {
    const path = new Path();
    for (const { x, y } of points) path.lineTo(x, y);
    strokeShape(this.#batch, path, { width, miterLimit: 4 });
  }

  /** A polygon, concave or not, that keeps its triangles. The same vertices give the same one again. */
  definePolygon(vertices: readonly Vertex[]): Primitive {
    const key = String(vertices);
    return this.#polygons.get(key) ?? this.#polygons.set(key, Primitive.polygon(vertices));
  }

  /** The same for a regular polygon of size 1. */
  defineRegularPolygon(sides: number): Primitive {
    const key = `${sides} sides`;
    return this.#polygons.get(key) ?? this.#polygons.set(key, Primitive.regularPolygon(sides, 1));
  }
}

function sized(width: number, height: number): Matrix {
  return new Matrix(checkFinite("The width", width), 0, 0, checkFinite("The height", height));
}
