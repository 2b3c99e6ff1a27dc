import { Matrix } from "../../core/math/matrix.ts";
import { Vector2 } from "../../core/math/vector2.ts";
import { RANGES, type Ranges } from "../../core/ranges.ts";
import type { Bounds, Point } from "../../core/types.ts";
import type { Font, TextAlign } from "../../font/font.ts";
import { Area } from "../../geom/area/area.ts";
import { Geometry } from "../../geom/geometry.ts";
import { Path } from "../../geom/path/path.ts";
import type { Color } from "../../gfx/color.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import { boxAround, vertexOf } from "./grid.ts";
import { boundsOf } from "./map_layer.ts";
import type { Labelled, Properties } from "./properties.ts";
import { packFlip, type TileFlip, TileQuad } from "./tile_quad.ts";
import { frameOf, type Tile } from "./tileset.ts";

/** The tool that an object was made with. */
export type ObjectKind = "rectangle" | "ellipse" | "capsule" | "polygon" | "polyline" | "point" | "tile" | "text";

/** @internal */
export interface ObjectText {
  readonly text: string;
  readonly font: Font;
  readonly color: Color;
  readonly wraps: boolean;
  readonly align: TextAlign;
  /** From 0 at the top to 1 at the bottom. */
  readonly height: number;
}

/** @internal An object as its file gives it. */
export interface ObjectData extends
  Pick<
    MapObject,
    | "id"
    | keyof Labelled
    | "kind"
    | "x"
    | "y"
    | "width"
    | "height"
    | "rotation"
    | "visible"
    | "opacity"
    | "tile"
    | "flip"
  > {
  readonly points: readonly Point[];
  readonly text: ObjectText | null;
}

/** @internal From the file's coordinates to the world's, and the anchor of tiles whose set names none. */
export interface ObjectSpace {
  readonly projection: Matrix;
  readonly anchor: Point;
}

/** A line has no inside to collide with, so it gets this thickness. */
const LINE_WIDTH = 1 / 64;

/** Something placed freely on an object layer. All its coordinates are the world's. */
export class MapObject implements Labelled {
  /** @ignore Internal. */
  static readonly [RANGES]: Ranges = { opacity: "fraction" };

  /** Unique in its map. */
  readonly id: number;
  /** Its name in the editor, or "". */
  readonly name: string;
  /** Its class, or else its tile's, or "". */
  readonly className: string;
  /** Its custom properties, on top of its template's and its tile's. */
  readonly properties: Properties;
  /** The tool that it was made with. */
  readonly kind: ObjectKind;
  /** The x of the point that it turns about: the top-left corner of a box, and by default the bottom-left of a tile. */
  readonly x: number;
  /** The y of that point. */
  readonly y: number;
  /** Its width in the editor. */
  readonly width: number;
  /** Its height in the editor. */
  readonly height: number;
  /** Clockwise radians. */
  readonly rotation: number;
  /** The tile that it shows, or null. */
  readonly tile: Tile | null;
  /** How that tile lies. */
  readonly flip: Required<TileFlip>;
  /** The corners of a polygon, a polyline or a box, or the point itself. */
  readonly points: readonly Vector2[];
  /** The box around its points. */
  readonly bounds: Bounds;
  /** The middle of its own box, which is where a sprite that replaces it belongs. */
  readonly center: Vector2;
  /** Only tile and text objects are drawn, and only while this is true. */
  visible: boolean;
  /** From 0 to 1. */
  opacity: number;

  readonly #text: ObjectText | null;
  /** From its own coordinates, in which its box starts at (0, 0), to the world's. */
  readonly #matrix: Matrix;
  #lines: string[] | undefined;
  #geometry: Geometry | null | undefined;

  /** @ignore Internal. */
  constructor(data: ObjectData, { projection, anchor }: ObjectSpace) {
    ({ id: this.id, name: this.name, className: this.className, properties: this.properties, kind: this.kind } = data);
    ({ width: this.width, height: this.height, rotation: this.rotation, tile: this.tile, flip: this.flip } = data);
    ({ visible: this.visible, opacity: this.opacity, text: this.#text } = data);
    ({ x: this.x, y: this.y } = projection.apply(data));
    const { kind, width, height, tile } = data;
    const turned = new Matrix(1, 0, 0, 1, this.x, this.y).rotate(this.rotation);
    // Shapes lie flat on an isometric or oblique map, and art stands upright.
    if (tile) {
      const { x, y } = tile.tileset.fit.anchor ?? anchor;
      this.#matrix = turned.translate(-x * width, -y * height);
    } else if (kind === "text") this.#matrix = turned;
    else this.#matrix = turned.multiply(new Matrix(projection.a, projection.b, projection.c, projection.d));

    const box = [{ x: 0, y: 0 }, { x: width, y: 0 }, { x: width, y: height }, { x: 0, y: height }];
    const isBox = kind !== "point" && !kind.startsWith("poly");
    const toWorld = tile ? this.#artToWorld() : this.#matrix;
    this.points = (isBox ? box : data.points.length > 0 ? data.points : [box[0]]).map((point) => toWorld.apply(point));
    this.bounds = boundsOf(boxAround(this.points.map(vertexOf)));
    const { bounds } = this;
    this.center = new Vector2(bounds.x + bounds.width / 2, bounds.y + bounds.height / 2);
  }

  /** What a text object says, or null. */
  get text(): string | null {
    return this.#text?.text ?? null;
  }

  /** Its shape, or null for a point. A tile gives its collision shape, or else its box. A polyline is a thin strip. */
  get geometry(): Geometry | null {
    if (this.#geometry !== undefined) return this.#geometry;
    this.#geometry = this.kind === "point" ? null : inPlace(this.#shape());
    return this.#geometry;
  }

  /** @ignore Internal. */
  draw(g: Graphics, time: number): void {
    const { tile } = this;
    const text = this.#text;
    g.push();
    g.transform(this.#matrix);
    if (this.opacity !== 1) g.color = g.color.withAlpha(g.color.alpha * this.opacity);
    if (tile) this.#quad(frameOf(tile, time)).draw(g);
    if (text) {
      const { font, align } = text;
      const { width, height } = this;
      const lines = this.#lines ??= text.wraps ? font.toParagraphs(text.text, width, false) : font.toLines(text.text);
      g.color = g.color.multiply(text.color);
      g.clip({ x: 0, y: 0, width, height });
      const x = align === "left" ? 0 : align === "right" ? width : width / 2;
      font.render(g, lines, x, (height - font.heightOf(lines)) * text.height, align);
    }
    g.pop();
  }

  #quad(tile: Tile): TileQuad {
    return new TileQuad(false).place(tile, packFlip(this.flip), 0, this.height, this.width, this.height);
  }

  /** A tileset's offset moves the art, and grows with it. */
  #artToWorld(): Matrix {
    const { skin, tileset: { fit: { offset } } } = this.tile!;
    return this.#matrix.translate(offset.x * this.width / skin.width, offset.y * this.height / skin.height);
  }

  #shape(): Path | Area {
    const { kind, tile, width, height, points } = this;
    if (tile?.shape) return tile.shape.transform(this.#matrix.multiply(this.#quad(tile).matrix));
    if (kind === "ellipse") return Path.ellipse(0, 0, width, height).transform(this.#matrix);
    if (kind === "capsule") {
      return Path.roundedRectangle(0, 0, width, height, Math.min(width, height) / 2).transform(this.#matrix);
    }
    if (kind !== "polyline") return Path.polygon(points.map(vertexOf));
    const line = new Path().moveTo(points[0].x, points[0].y);
    for (const { x, y } of points.slice(1)) line.lineTo(x, y);
    return Area.stroke(line, { width: LINE_WIDTH, join: "bevel" });
  }
}

/** A geometry that is not centred on the origin. */
export function inPlace(shape: Path | Area): Geometry {
  const geometry = new Geometry();
  geometry.set(shape, 0, 0);
  geometry.apply(0, 0, 0, 1, 1);
  return geometry;
}
