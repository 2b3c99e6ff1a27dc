import type { Box } from "../../geom/area/box.ts";

const SHIFT = 4;
export const CHUNK_SIDE = 1 << SHIFT;
/** Columns and rows lie within this of 0, which lets a chunk's key be a small integer. */
export const MAX_CELL_INDEX = 2 ** 18 - 1;

export interface Chunk {
  /** The column and the row of its first cell. */
  readonly left: number;
  readonly top: number;
  readonly values: Uint32Array;
  /** Counts its changes. */
  version: number;
}

/** A number for each cell of an endless grid. Regions that hold only 0 take no memory. */
export class CellStore {
  readonly chunks: Map<number, Chunk> = new Map();
  /** Around all the cells that were ever set. */
  readonly range: { -readonly [Side in keyof Box]: number } = {
    left: Infinity,
    top: Infinity,
    right: -Infinity,
    bottom: -Infinity,
  };
  version = 0;
  // Neighbours are mostly asked for in turn.
  #lastKey = -1;
  #last: Chunk | undefined;

  get(column: number, row: number): number {
    return this.#chunkAt(column, row)?.values[indexOf(column, row)] ?? 0;
  }

  set(column: number, row: number, value: number): void {
    if (this.get(column, row) === value) return;
    if (!this.#last) {
      const values = new Uint32Array(CHUNK_SIDE ** 2);
      this.#last = { left: column & -CHUNK_SIDE, top: row & -CHUNK_SIDE, values, version: 0 };
      this.chunks.set(this.#lastKey, this.#last);
    }
    this.#last.values[indexOf(column, row)] = value;
    this.#last.version = ++this.version;
    const { range } = this;
    range.left = Math.min(range.left, column);
    range.top = Math.min(range.top, row);
    range.right = Math.max(range.right, column);
    range.bottom = Math.max(range.bottom, row);
  }

  /** The chunks that hold any of a range of cells, which must lie within `range`. */
  chunksIn({ left, top, right, bottom }: Box): Chunk[] {
    const firstColumn = left & -CHUNK_SIDE;
    const firstRow = top & -CHUNK_SIDE;
    const places = ((right - firstColumn >> SHIFT) + 1) * ((bottom - firstRow >> SHIFT) + 1);
    if (places > this.chunks.size) {
      const isInside = (chunk: Chunk) =>
        chunk.left >= firstColumn && chunk.left <= right && chunk.top >= firstRow && chunk.top <= bottom;
      return [...this.chunks.values()].filter(isInside);
    }
    const found: Chunk[] = [];
    for (let row = firstRow; row <= bottom; row += CHUNK_SIDE) {
      for (let column = firstColumn; column <= right; column += CHUNK_SIDE) {
        const chunk = this.#chunkAt(column, row);
        if (chunk) found.push(chunk);
      }
    }
    return found;
  }

  #chunkAt(column: number, row: number): Chunk | undefined {
    const key = (row >> SHIFT & 0x7fff) << 15 | column >> SHIFT & 0x7fff;
    if (key !== this.#lastKey) {
      this.#lastKey = key;
      this.#last = this.chunks.get(key);
    }
    return this.#last;
  }
}

function indexOf(column: number, row: number): number {
  return (row & CHUNK_SIDE - 1) << SHIFT | column & CHUNK_SIDE - 1;
}
