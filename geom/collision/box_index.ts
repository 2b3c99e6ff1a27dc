import type { Box } from "../area/box.ts";

// A box is stored as four numbers in a row: left, top, right and bottom.

/** Sizes count as at least this, so that a box without extent has a logarithm and a cell. */
const MIN_SIZE = 1e-100;
/** A cell is at least this part of the largest coordinate, so that the numbers of rows and columns fit in 32 bits. */
const MIN_RELATIVE_CELL = 2 ** -28;
/** Past this, the number of a query's row or column may not fit in 32 bits. */
const MAX_CELL_NUMBER = 2 ** 30;
const GOLDEN_RATIO = 1.618;
/** As the `afterSlot` of a search, it leaves out no box. */
const ALL_SLOTS = -1;

/** Boxes of similar size in a hashed grid, each filed under the cell of its top-left corner. */
class Level {
  /** The numbers of its boxes, in the order of adding. */
  readonly members: number[] = [];
  count = 0;
  /** The largest width and height among them. */
  #width = 0;
  #height = 0;
  /** Cells to a pixel. */
  #scale = 1;
  /** A cell's bucket is `(column + row * stride) & mask`. */
  #stride = 0;
  #mask = 0;
  /** The first slot of each bucket. */
  #starts = new Int32Array(0);

  // Each slot has a box's row, number and sides. They are sorted by bucket, so a row of cells is one stretch of memory.
  #rows = new Int32Array(0);
  ids: Int32Array = new Int32Array(0);
  boxes: Float64Array = new Float64Array(0);

  /** Files its members. `all` has the boxes of every level, by their numbers. */
  build(all: Float64Array): void {
    // A power of two that is more than twice the count.
    const buckets = 2 << (32 - Math.clz32(this.count));
    this.#mask = buckets - 1;
    this.#stride = Math.round(Math.sqrt(buckets) * GOLDEN_RATIO) | 1;
    this.#reserve(buckets);
    this.#chooseCellSize(all);
    this.#sortIntoBuckets(all, buckets);
  }

  /**
   * Writes the numbers of the boxes after `afterSlot` that touch the one at `at` in `source` to `found`, which holds
   * `count` already. Returns the new count.
   */
  collect(source: Float64Array, at: number, afterSlot: number, found: number[], count: number): number {
    const left = source[at];
    const top = source[at + 1];
    const right = source[at + 2];
    const bottom = source[at + 3];

    const { ids, boxes } = this;
    const scale = this.#scale;
    const mask = this.#mask;
    const starts = this.#starts;
    const rows = this.#rows;

    // A box that touches this one may have its corner as far up and to the left as the largest box is long.
    const firstColumn = Math.floor((left - this.#width) * scale);
    const columns = Math.floor(right * scale) - firstColumn + 1;
    const firstRow = Math.floor((top - this.#height) * scale);
    const lastRow = Math.floor(bottom * scale);

    // Unless there are fewer cells to visit than boxes, one pass tests every slot.
    const cells = columns * (lastRow - firstRow + 1);
    const byCells = cells < this.count && Math.abs(firstRow) + Math.abs(firstColumn) < MAX_CELL_NUMBER;

    for (let row = firstRow; row <= lastRow; row++) {
      let start = 0;
      let end = this.count;
      if (byCells) {
        const firstBucket = (firstColumn + Math.imul(row, this.#stride)) & mask;
        const endBucket = firstBucket + columns;
        start = starts[firstBucket];
        // A row that runs off the end of the table goes on at its start.
        end = endBucket <= mask ? starts[endBucket] : this.count + starts[endBucket & mask];
      }

      for (let i = start; i < end; i++) {
        const slot = i < this.count ? i : i - this.count;
        if (slot <= afterSlot) continue;
        const box = slot * 4;
        if (boxes[box] > right || boxes[box + 2] < left || boxes[box + 1] > bottom || boxes[box + 3] < top) continue;
        // Rows share buckets, and a box must be found only once.
        if (byCells && rows[slot] !== row) continue;
        found[count] = ids[slot];
        count++;
      }
      if (!byCells) break;
    }
    return count;
  }

  #reserve(buckets: number): void {
    if (this.#starts.length >= buckets + 2) return;
    const slots = buckets / 2;
    this.ids = new Int32Array(slots);
    this.#rows = new Int32Array(slots);
    this.boxes = new Float64Array(slots * 4);
    this.#starts = new Int32Array(buckets + 2);
  }

  /** A cell is as large as the largest box. */
  #chooseCellSize(all: Float64Array): void {
    const { members, count } = this;
    let width = 0;
    let height = 0;
    let magnitude = MIN_SIZE;
    for (let i = 0; i < count; i++) {
      const at = members[i] * 4;
      width = Math.max(width, all[at + 2] - all[at]);
      height = Math.max(height, all[at + 3] - all[at + 1]);
      magnitude = Math.max(magnitude, Math.abs(all[at]), Math.abs(all[at + 1]));
    }

    this.#width = width;
    this.#height = height;
    this.#scale = 1 / Math.max(width, height, magnitude * MIN_RELATIVE_CELL);
  }

  /** A counting sort, which takes linear time however the boxes have moved. */
  #sortIntoBuckets(all: Float64Array, buckets: number): void {
    const { members, count, ids, boxes } = this;
    const scale = this.#scale;
    const stride = this.#stride;
    const mask = this.#mask;
    const rows = this.#rows;
    const starts = this.#starts;
    const bucketOf = (at: number) => {
      const column = Math.floor(all[at] * scale);
      const row = Math.floor(all[at + 1] * scale);
      return (column + Math.imul(row, stride)) & mask;
    };

    // The counts go two places late, so that their running sum leaves each bucket's start one place late.
    starts.fill(0, 0, buckets + 2);
    for (let i = 0; i < count; i++) {
      const bucket = bucketOf(members[i] * 4);
      starts[bucket + 2]++;
    }
    for (let bucket = 2; bucket < buckets + 2; bucket++) starts[bucket] += starts[bucket - 1];

    // There it serves as the bucket's next free slot, and so ends up as the start of the bucket after it.
    for (let i = 0; i < count; i++) {
      const at = members[i] * 4;
      const bucket = bucketOf(at);
      const slot = starts[bucket + 1];
      starts[bucket + 1] = slot + 1;
      ids[slot] = members[i];
      rows[slot] = Math.floor(all[at + 1] * scale);
      for (let side = 0; side < 4; side++) boxes[slot * 4 + side] = all[at + side];
    }
  }
}

/** Finds boxes that touch, with a grid for each order of size. It is built anew whenever they have moved. */
export class BoxIndex {
  #boxes = new Float64Array(256);
  #count = 0;
  /** By the logarithm to base 4 of their boxes' size. */
  readonly #bySize = new Map<number, Level>();
  /** Those in use, from the smallest boxes up. */
  #levels: Level[] = [];

  /** Starts over. Boxes are numbered from 0 in the order of `add`, and can be found after `build`. */
  clear(): void {
    this.#count = 0;
    this.#levels = [];
  }

  add(box: Box): void {
    const at = this.#count * 4;
    this.#count++;
    if (at === this.#boxes.length) {
      const old = this.#boxes;
      this.#boxes = new Float64Array(at * 2);
      this.#boxes.set(old);
    }

    const boxes = this.#boxes;
    boxes[at] = box.left;
    boxes[at + 1] = box.top;
    boxes[at + 2] = box.right;
    boxes[at + 3] = box.bottom;
  }

  build(): void {
    this.#assignLevels();
    const bySize = this.#bySize;
    for (const [key, level] of bySize) {
      if (level.count === 0) bySize.delete(key);
    }

    const smallestFirst = [...bySize].sort(([one], [other]) => one - other);
    this.#levels = smallestFirst.map(([, level]) => level);
    for (const level of this.#levels) level.build(this.#boxes);
  }

  /** The numbers of the boxes that touch a box, from low to high. */
  query({ left, top, right, bottom }: Box): number[] {
    const found: number[] = [];
    const box = Float64Array.of(left, top, right, bottom);
    for (const level of this.#levels) level.collect(box, 0, ALL_SLOTS, found, found.length);
    return found.sort((one, other) => one - other);
  }

  /** Visits each pair of boxes that touch once, with the lower number first. */
  forEachPair(visit: (one: number, other: number) => void): void {
    const levels = this.#levels;
    const found: number[] = [];
    levels.forEach((level, rank) => {
      for (let slot = 0; slot < level.count; slot++) {
        // A box looks only at later ones of its own level, and at all of the larger levels.
        let count = level.collect(level.boxes, slot * 4, slot, found, 0);
        for (let above = rank + 1; above < levels.length; above++) {
          count = levels[above].collect(level.boxes, slot * 4, ALL_SLOTS, found, count);
        }

        const id = level.ids[slot];
        for (let i = 0; i < count; i++) visit(Math.min(id, found[i]), Math.max(id, found[i]));
      }
    });
  }

  #assignLevels(): void {
    const boxes = this.#boxes;
    const bySize = this.#bySize;
    for (const level of bySize.values()) level.count = 0;

    // The last box's level and its range of sizes, which mostly suit the next box too.
    let level: Level | undefined;
    let minSize = 0;
    let maxSize = 0;
    for (let id = 0; id < this.#count; id++) {
      const at = id * 4;
      const size = Math.max(boxes[at + 2] - boxes[at], boxes[at + 3] - boxes[at + 1], MIN_SIZE);
      if (!level || size < minSize || size >= maxSize) {
        const key = Math.floor(Math.log2(size) / 2);
        minSize = 4 ** key;
        maxSize = minSize * 4;
        level = bySize.get(key);
        if (!level) {
          level = new Level();
          bySize.set(key, level);
        }
      }
      level.members[level.count] = id;
      level.count++;
    }
  }
}
