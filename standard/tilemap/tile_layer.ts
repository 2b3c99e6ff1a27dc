import { checkInteger, show } from "../../core/check.ts";
import type { Box } from "../../geom/area/box.ts";
import type { Geometry } from "../../geom/geometry.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import { CellStore, MAX_CELL_INDEX } from "./cell_store.ts";
import { MapLayer } from "./map_layer.ts";
import { SolidCells } from "./solid_cells.ts";
import { TileCollider } from "./tile_collider.ts";
import { FLIP_SHIFT, ID_MASK, packFlip, type TileFlip, TileQuad, unpackFlip } from "./tile_quad.ts";
import { frameOf, type Tile, Tileset } from "./tileset.ts";

const ENDLESS: Box = { left: -MAX_CELL_INDEX, top: -MAX_CELL_INDEX, right: MAX_CELL_INDEX, bottom: MAX_CELL_INDEX };

/** A tile, or none, for each cell. */
export class TileLayer extends MapLayer {
  /** @ignore Internal. Each is a number in the palette, below the bits of a flip. */
  readonly cells: CellStore = new CellStore();
  readonly #palette: (Tile | null)[] = [null];
  readonly #numbers = new Map<Tile, number>();
  readonly #quad = new TileQuad(this.map.grid.orientation === "hexagonal");
  /** How far any tile's art reaches from its cell's corner. */
  #reach = 0;

  /** The tile in a cell. It is null for an empty cell, and outside the map. */
  getTile(column: number, row: number): Tile | null {
    return this.#palette[this.#valueAt(column, row) & ID_MASK];
  }

  /** How the tile in a cell lies. */
  getFlip(column: number, row: number): Required<TileFlip> {
    return unpackFlip(this.#valueAt(column, row) >>> FLIP_SHIFT);
  }

  /** Puts a tile of any tileset in a cell, or with null empties it. The cell must lie within a finite map. */
  setTile(column: number, row: number, tile: Tile | null, flip: TileFlip = {}): void {
    const { left, top, right, bottom } = this.map.range ?? ENDLESS;
    checkInteger("The column", column, left, right);
    checkInteger("The row", row, top, bottom);
    if (tile !== null && !(tile?.tileset instanceof Tileset)) {
      throw new TypeError(`A cell takes a Tile or null, but got ${show(tile)}; use tileset.tile(id)`);
    }
    this.cells.set(column, row, tile ? (this.numberOf(tile) | packFlip(flip) << FLIP_SHIFT) >>> 0 : 0);
  }

  /**
   * The tiles that `where` accepts, by default all, as one surface without inner edges. A tile gives its collision
   * shape, flipped as its art is, or else its whole cell. The geometry keeps up with `setTile`.
   */
  collider(where: (tile: Tile) => boolean = () => true): { readonly geometry: Geometry } {
    if (typeof where !== "function") {
      throw new TypeError(`A collider takes a function that says which tiles are solid, but got ${show(where)}`);
    }
    const { cells, offset } = this;
    const matrixOf = (tile: Tile, value: number, column: number, row: number) =>
      this.#place(tile, value, column, row).matrix;
    return new TileCollider(new SolidCells(cells, this.map.grid, this.#palette, where, matrixOf), offset);
  }

  /** @ignore Internal. */
  numberOf(tile: Tile): number {
    let number = this.#numbers.get(tile);
    if (number) return number;

    number = this.#palette.length;
    this.#palette.push(tile);
    this.#numbers.set(tile, number);

    for (const each of [tile, ...tile.animation.map((frame) => frame.tile)]) {
      // Flips swap the sides, and no turn takes a corner further than the diagonal.
      const { left, top, right, bottom } = this.#place(each, 0, 0, 0);
      const { grid } = this.map;
      const size = Math.hypot(right - left, bottom - top);
      const away = Math.max(Math.abs(left - grid.left(0, 0)), Math.abs(bottom - grid.bottom(0, 0)));
      this.#reach = Math.max(this.#reach, size + away);
    }
    return number;
  }

  /** @ignore Internal. */
  protected override draw(g: Graphics, { left, top, right, bottom }: Box): void {
    const { cells } = this;
    const { grid, time } = this.map;
    const reach = this.#reach;
    const box = { left: left - reach, top: top - reach, right: right + reach, bottom: bottom + reach };
    grid.forEachIn(box, cells.range, (column, row) => {
      const value = cells.get(column, row);
      if (value !== 0) this.#place(frameOf(this.#palette[value & ID_MASK]!, time), value, column, row).draw(g);
    });
  }

  #place(tile: Tile, value: number, column: number, row: number): TileQuad {
    const { grid } = this.map;
    const { width, height } = tile.tileset.fit.toGrid ? grid : tile.skin;
    return this.#quad.place(
      tile,
      value >>> FLIP_SHIFT,
      grid.left(column, row),
      grid.bottom(column, row),
      width,
      height,
    );
  }

  #valueAt(column: number, row: number): number {
    const { left, top, right, bottom } = this.cells.range;
    checkInteger("The column", column, -Infinity);
    checkInteger("The row", row, -Infinity);
    return column >= left && column <= right && row >= top && row <= bottom ? this.cells.get(column, row) : 0;
  }
}
