import type { Box } from "../../geom/area/box.ts";

const CHUNK_SHIFT = 4;
/** A chunk is a square of cells, with this many to a side. */
export const CHUNK_SIDE = 1 << CHUNK_SHIFT;
/** Columns and rows lie within this of 0, which lets a chunk's key be a small integer. */
export const MAX_CELL_INDEX = 2 ** 18 - 1;

/** A chunk's key has this many bits for each of its two coordinates. */
const KEY_BITS = 15;
const KEY_MASK = (1 << KEY_BITS) - 1;

export interface Chunk {
  /** The column and the row of its first cell. */
  readonly left: number;
  readonly top: number;
  readonly values: Uint32Array;
  /** The store's version after this chunk's last change. */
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
  /** Counts its changes. */
  version = 0;
  // Neighbours are mostly asked for in turn.
  #lastKey = -1;
  #last: Chunk | undefined;

  get(column: number, row: number): number {
    return this.#chunkAt(column, row)?.values[indexOf(column, row)] ?? 0;
  }

  set(column: number, row: number, value: number): void {
    if (this.get(column, row) === value) return;

    const chunk = this.#chunkAt(column, row) ?? this.#addChunk(column, row);
    chunk.values[indexOf(column, row)] = value;
    this.version++;
    chunk.version = this.version;

    const { range } = this;
    range.left = Math.min(range.left, column);
    range.top = Math.min(range.top, row);
    range.right = Math.max(range.right, column);
    range.bottom = Math.max(range.bottom, row);
  }

  /** The chunks that hold any of a range of cells, which must lie within `range`. */
  chunksIn({ left, top, right, bottom }: Box): Chunk[] {
    const firstColumn = chunkStart(left);
    const firstRow = chunkStart(top);
    const chunksAcross = ((right - firstColumn) >> CHUNK_SHIFT) + 1;
    const chunksDown = ((bottom - firstRow) >> CHUNK_SHIFT) + 1;

    // In a sparse store it is quicker to look at every chunk than at every place for one.
    if (chunksAcross * chunksDown > this.chunks.size) {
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
    const key = keyOf(column, row);
    if (key !== this.#lastKey) {
      this.#lastKey = key;
      this.#last = this.chunks.get(key);
    }
    return this.#last;
  }

  #addChunk(column: number, row: number): Chunk {
    const values = new Uint32Array(CHUNK_SIDE ** 2);
    const chunk = { left: chunkStart(column), top: chunkStart(row), values, version: 0 };
    const key = keyOf(column, row);
    this.chunks.set(key, chunk);
    this.#lastKey = key;
    this.#last = chunk;
    return chunk;
  }
}

/** The first column or row of the chunk that has this one. */
function chunkStart(columnOrRow: number): number {
  return columnOrRow & -CHUNK_SIDE;
}

/** The key of the chunk that has a cell. */
function keyOf(column: number, row: number): number {
  const chunkX = (column >> CHUNK_SHIFT) & KEY_MASK;
  const chunkY = (row >> CHUNK_SHIFT) & KEY_MASK;
  return (chunkY << KEY_BITS) | chunkX;
}

/** Where a cell is in its chunk's values. */
function indexOf(column: number, row: number): number {
  const x = column & (CHUNK_SIDE - 1);
  const y = row & (CHUNK_SIDE - 1);
  return (y << CHUNK_SHIFT) | x;
}
