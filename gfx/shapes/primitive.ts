import { checkInteger, checkNotNegative } from "../../core/check.ts";
import { Path } from "../../geom/path/path.ts";
import type { Vertex, Vertexed } from "../../geom/types.ts";
import type { Graphics } from "../graphics.ts";
import type { Skin } from "../types.ts";

/**
 * A plain shape as a Skin, drawn in the sprite's colour. `new Geometry(primitive)` collides as it looks.
 *
 * ```ts
 * import { Primitive } from "@leveret/engine";
 *
 * const hexagon = Primitive.regularPolygon(6, 32);
 * console.log(hexagon.vertices.length); // 6
 * ```
 */
export class Primitive implements Skin, Vertexed {
  /** The width that it was made with. */
  readonly width: number;
  /** The height that it was made with. */
  readonly height: number;
  readonly #path: Path;
  #vertices: readonly Vertex[] | undefined;

  private constructor(path: Path, width: number, height: number) {
    this.#path = path;
    this.width = checkNotNegative("The width", width);
    this.height = checkNotNegative("The height", height);
  }

  /** A centred rectangle. */
  static rectangle(width: number, height: number = width): Primitive {
    return new Primitive(Path.rectangle(-width / 2, -height / 2, width, height), width, height);
  }

  /** A triangle that points up, centred on its box. */
  static triangle(width: number, height: number = width): Primitive {
    return new Primitive(
      Path.polygon([[0, -height / 2], [width / 2, height / 2], [-width / 2, height / 2]]),
      width,
      height,
    );
  }

  /** A centred circle or ellipse. The sizes are diameters. */
  static circle(width: number, height: number = width): Primitive {
    return new Primitive(Path.ellipse(-width / 2, -height / 2, width, height), width, height);
  }

  /** A polygon whose corners lie on the ellipse of this size, the first straight down. */
  static regularPolygon(sides: number, width: number, height: number = width): Primitive {
    return new Primitive(Path.polygon(regularVertices(sides, width, height)), width, height);
  }

  /** Any polygon, concave or self-crossing, around the origin as given. */
  static polygon(vertices: readonly Vertex[]): Primitive {
    const path = Path.polygon(vertices);
    return new Primitive(path, path.bounds.width, path.bounds.height);
  }

  /** Its corners. A circle has enough of them to collide as one. */
  get vertices(): readonly Vertex[] {
    this.#vertices ??= this.#path.flatten().flat();
    return this.#vertices;
  }

  /** Fills it with the current colour. */
  render(g: Graphics): void {
    g.fill(this.#path);
  }
}

export function regularVertices(sides: number, width: number, height: number): Vertex[] {
  return Array.from({ length: checkInteger("The number of sides", sides, 3, 65_536) }, (_, i) => {
    const angle = 2 * Math.PI * i / sides;
    return [0 - Math.sin(angle) * width / 2, Math.cos(angle) * height / 2];
  });
}
