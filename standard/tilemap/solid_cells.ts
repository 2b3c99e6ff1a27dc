import { Matrix } from "../../core/math/matrix.ts";
import { Area } from "../../geom/area/area.ts";
import { type Box, grown } from "../../geom/area/box.ts";
import { Path } from "../../geom/path/path.ts";
import type { Shape } from "../../geom/shape.ts";
import { type CellStore, type Chunk, CHUNK_SIDE } from "./cell_store.ts";
import { boxAround, type Grid, RowGrid, vertexOf } from "./grid.ts";
import { FLIP_SHIFT, ID_MASK } from "./tile_quad.ts";
import type { Tile } from "./tileset.ts";

/** From the pixels of a tile's picture to its place, for a cell that holds this value. */
type MatrixOf = (tile: Tile, value: number, column: number, row: number) => Matrix;

const FLIP_COUNT = 16;
const NOWHERE: Box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };

/** What is solid in each chunk of a layer, in the layer's own coordinates. A chunk is merged when it is asked for. */
export class SolidCells {
  readonly #merged = new Map<Chunk, { version: number; area: Area }>();
  /** The shape of each tile that `#overhang` allows for. */
  readonly #measured = new Map<Tile, Area>();
  /** How far any tile's shape reaches from the centre of its cell, along x or y. */
  #overhang = 0;
  #box = NOWHERE;
  #measuredVersion = 0;

  constructor(
    readonly cells: CellStore,
    readonly grid: Grid,
    readonly palette: readonly (Tile | null)[],
    readonly isSolid: (tile: Tile) => boolean,
    readonly matrixOf: MatrixOf,
  ) {}

  /** Around all that is solid, though not tightly. */
  get box(): Box {
    this.#measure();
    return this.#box;
  }

  /** At least those chunks that have something solid in a box, or touching it. */
  chunksNear(box: Box): Chunk[] {
    const all = this.box;
    const left = Math.max(box.left, all.left) - this.#overhang;
    const top = Math.max(box.top, all.top) - this.#overhang;
    const right = Math.min(box.right, all.right) + this.#overhang;
    const bottom = Math.min(box.bottom, all.bottom) + this.#overhang;
    if (!(left <= right && top <= bottom)) return [];

    const corners = [{ x: left, y: top }, { x: right, y: top }, { x: right, y: bottom }, { x: left, y: bottom }];
    const cornerCells = corners.map((corner) => this.grid.cellAt(corner));
    // One more cell on each side takes in those that only touch, and the shifted rows of a staggered map.
    const near = grown(boxAround(cornerCells.map(({ column, row }) => [column, row])), 1);
    const { range } = this.cells;
    return this.cells.chunksIn({
      left: Math.max(near.left, range.left),
      top: Math.max(near.top, range.top),
      right: Math.min(near.right, range.right),
      bottom: Math.min(near.bottom, range.bottom),
    });
  }

  /** The union of a chunk's solid cells. */
  areaOf(chunk: Chunk): Area {
    const merged = this.#merged.get(chunk);
    if (merged?.version === chunk.version) return merged.area;
    const shapes: Shape[] = [];
    for (let y = 0; y < CHUNK_SIDE; y++) this.#collectRow(chunk, y, shapes);
    const area = Area.fromAll(shapes);
    this.#merged.set(chunk, { version: chunk.version, area });
    return area;
  }

  #collectRow({ left, top, values }: Chunk, y: number, shapes: Shape[]): void {
    const { grid } = this;
    const row = top + y;
    const rowValues = values.subarray(y * CHUNK_SIDE, (y + 1) * CHUNK_SIDE);
    const line = Array.from(rowValues, (value, x) => this.#shapeOf(left + x, row, value));
    for (let x = 0; x < CHUNK_SIDE; x++) {
      const shape = line[x];
      if (shape instanceof Area) shapes.push(shape);
      if (shape !== "cell") continue;
      const outline = grid.outline(left + x, row);
      if (grid instanceof RowGrid) {
        // A run of whole cells is one parallelogram, which spares the clipper most of its work.
        while (line[x + 1] === "cell") x++;
        const last = grid.outline(left + x, row);
        outline[1] = last[1];
        outline[2] = last[2];
      }
      shapes.push(Path.polygon(outline));
    }
  }

  #shapeOf(column: number, row: number, value: number): Area | "cell" | null {
    const { isSolid } = this;
    const tile = this.palette[value & ID_MASK];
    if (!tile || !isSolid(tile)) return null;
    return tile.shape?.transform(this.matrixOf(tile, value, column, row)) ?? "cell";
  }

  #measure(): void {
    if (this.#measuredVersion === this.cells.version) return;
    for (const tile of this.palette) {
      if (!tile?.shape || this.#measured.get(tile) === tile.shape) continue;
      this.#overhang = Math.max(this.#overhang, this.#overhangOf(tile, tile.shape));
      this.#measured.set(tile, tile.shape);
    }
    // The spare cell covers a staggered map's uneven rim, and rounding.
    this.#box = grown(this.grid.boxOf(grown(this.cells.range, 1)), this.#overhang);
    this.#measuredVersion = this.cells.version;
  }

  /** The furthest that it reaches, however it is flipped. */
  #overhangOf(tile: Tile, shape: Area): number {
    const cell = boxAround(this.grid.outline(0, 0));
    const fromCentre = Matrix.IDENTITY.translate(-(cell.left + cell.right) / 2, -(cell.top + cell.bottom) / 2);
    const { x, y, width, height } = shape.bounds;
    const corners = [{ x, y }, { x: x + width, y }, { x: x + width, y: y + height }, { x, y: y + height }];
    let overhang = 0;
    for (let flip = 0; flip < FLIP_COUNT; flip++) {
      const matrix = fromCentre.multiply(this.matrixOf(tile, flip << FLIP_SHIFT, 0, 0));
      const placed = boxAround(corners.map((corner) => vertexOf(matrix.apply(corner))));
      overhang = Math.max(overhang, -placed.left, -placed.top, placed.right, placed.bottom);
    }
    return overhang;
  }
}
