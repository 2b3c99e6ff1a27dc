import type { Point } from "../../core/types.ts";
import { Area } from "../../geom/area/area.ts";
import { Geometry } from "../../geom/geometry.ts";
import { Path } from "../../geom/path/path.ts";
import type { Shape } from "../../geom/shape.ts";
import { type CellStore, type Chunk, CHUNK_SIDE } from "./cell_store.ts";
import { type Grid, RowGrid } from "./grid.ts";

/** What is solid in a cell that is not empty. */
type ShapeOf = (column: number, row: number, value: number) => Area | "cell" | null;

/** The union of a layer's solid cells. After a change, only the chunks that it touched are merged again. */
export class TileCollider {
  readonly #geometry = new Geometry();
  readonly #merged = new Map<Chunk, { version: number; area: Area }>();
  #version = -1;

  constructor(readonly cells: CellStore, readonly grid: Grid, readonly offset: Point, readonly shapeOf: ShapeOf) {}

  get geometry(): Geometry {
    if (this.#version === this.cells.version) return this.#geometry;
    const areas = Array.from(this.cells.chunks.values(), (chunk) => {
      let merged = this.#merged.get(chunk);
      if (merged?.version !== chunk.version) {
        this.#merged.set(chunk, merged = { version: chunk.version, area: this.#merge(chunk) });
      }
      return merged.area;
    });
    this.#geometry.set(Area.fromAll(areas), 0, 0);
    this.#geometry.apply(this.offset.x, this.offset.y, 0, 1, 1);
    this.#version = this.cells.version;
    return this.#geometry;
  }

  #merge({ left, top, values }: Chunk): Area {
    const { grid } = this, shapes: Shape[] = [];
    for (let y = 0; y < CHUNK_SIDE; y++) {
      const line = Array.from(
        values.subarray(y * CHUNK_SIDE, (y + 1) * CHUNK_SIDE),
        (value, x) => value === 0 ? null : this.shapeOf(left + x, top + y, value),
      );
      for (let x = 0; x < CHUNK_SIDE; x++) {
        const shape = line[x];
        if (shape instanceof Area) shapes.push(shape);
        if (shape !== "cell") continue;
        const outline = grid.outline(left + x, top + y);
        if (grid instanceof RowGrid) {
          // A run of whole cells is one parallelogram, which spares the clipper most of its work.
          while (line[x + 1] === "cell") x++;
          [, outline[1], outline[2]] = grid.outline(left + x, top + y);
        }
        shapes.push(Path.polygon(outline));
      }
    }
    return Area.fromAll(shapes);
  }
}
