import type { Box } from "../area/box.ts";

/** Boxes of similar size in a hashed grid, each filed under the cell of its top-left corner. */
class Level {
  /** The numbers of its boxes, in the order of adding. */
  readonly members: number[] = [];
  count = 0;
  #width = 0;
  #height = 0;
  /** Cells to a pixel. */
  #scale = 1;
  #mask = 0;
  #stride = 0;
  // Sorted by bucket, so that a row of cells is one stretch of memory.
  #starts = new Int32Array(0);
  #rows = new Int32Array(0);
  ids: Int32Array = new Int32Array(0);
  boxes: Float64Array = new Float64Array(0);

  /** A counting sort, which takes linear time however the boxes have moved. */
  build(all: Float64Array): void {
    const { members, count } = this;
    const buckets = 2 << 32 - Math.clz32(count);
    if (this.#starts.length < buckets + 2) {
      this.ids = new Int32Array(buckets / 2);
      this.#rows = new Int32Array(buckets / 2);
      this.boxes = new Float64Array(buckets * 2);
      this.#starts = new Int32Array(buckets + 2);
    }
    let width = 0;
    let height = 0;
    let magnitude = 1e-100;
    for (let i = 0; i < count; i++) {
      const at = members[i] * 4;
      width = Math.max(width, all[at + 2] - all[at]);
      height = Math.max(height, all[at + 3] - all[at + 1]);
      magnitude = Math.max(magnitude, Math.abs(all[at]), Math.abs(all[at + 1]));
    }
    this.#width = width;
    this.#height = height;
    const scale = 1 / Math.max(width, height, magnitude * 2 ** -28);
    this.#scale = scale;
    const mask = buckets - 1;
    this.#mask = mask;
    const stride = Math.round(Math.sqrt(buckets) * 1.618) | 1;
    this.#stride = stride;

    const starts = this.#starts.fill(0, 0, buckets + 2);
    const { ids, boxes } = this;
    const rows = this.#rows;
    const bucketOf = (at: number) =>
      Math.floor(all[at] * scale) + Math.imul(Math.floor(all[at + 1] * scale), stride) & mask;
    for (let i = 0; i < count; i++) starts[bucketOf(members[i] * 4) + 2]++;
    for (let bucket = 2; bucket < buckets + 2; bucket++) starts[bucket] += starts[bucket - 1];
    for (let i = 0; i < count; i++) {
      const at = members[i] * 4;
      const slot = starts[bucketOf(at) + 1]++;
      ids[slot] = members[i];
      rows[slot] = Math.floor(all[at + 1] * scale);
      for (let k = 0; k < 4; k++) boxes[slot * 4 + k] = all[at + k];
    }
  }

  /** Appends to `found` the boxes after `afterSlot` that touch the one at `at` in `source`. Returns the new count. */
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
    const column = Math.floor((left - this.#width) * scale);
    const columns = Math.floor(right * scale) - column + 1;
    const firstRow = Math.floor((top - this.#height) * scale);
    const lastRow = Math.floor(bottom * scale);
    const scanAll =
      !(columns * (lastRow - firstRow + 1) < this.count && Math.abs(firstRow) + Math.abs(column) < 2 ** 30);

    for (let row = firstRow; row <= lastRow; row++) {
      const bucket = column + Math.imul(row, this.#stride) & mask;
      const beyond = bucket + columns;
      // A row that runs off the end of the table goes on at its start.
      const end = scanAll ? this.count : beyond <= mask ? starts[beyond] : this.count + starts[beyond & mask];
      for (let i = scanAll ? 0 : starts[bucket]; i < end; i++) {
        const slot = i < this.count ? i : i - this.count;
        const k = slot * 4;
        if (
          slot <= afterSlot || boxes[k] > right || boxes[k + 2] < left || boxes[k + 1] > bottom || boxes[k + 3] < top
        ) continue;
        if (scanAll || rows[slot] === row) found[count++] = ids[slot];
      }
      if (scanAll) break;
    }
    return count;
  }
}

/** Finds boxes that touch, with a grid for each order of size. It is built anew whenever they have moved. */
export class BoxIndex {
  #boxes = new Float64Array(256);
  #count = 0;
  /** By the logarithm of their boxes' size. */
  readonly #bySize = new Map<number, Level>();
  /** Those in use, from the smallest boxes up. */
  #levels: Level[] = [];

  /** Starts over. Boxes are numbered from 0 in the order of `add`, and can be found after `build`. */
  clear(): void {
    this.#count = 0;
    this.#levels = [];
  }

  add(box: Box): void {
    const at = this.#count++ * 4;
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
    const boxes = this.#boxes;
    const bySize = this.#bySize;
    for (const level of bySize.values()) level.count = 0;
    let level: Level | undefined;
    let least = 0;
    let most = 0;
    for (let id = 0; id < this.#count; id++) {
      const size = Math.max(boxes[id * 4 + 2] - boxes[id * 4], boxes[id * 4 + 3] - boxes[id * 4 + 1], 1e-100);
      if (!level || size < least || size >= most) {
        const key = Math.floor(Math.log2(size) / 2);
        least = 4 ** key;
        most = least * 4;
        level = bySize.get(key);
        if (!level) {
          level = new Level();
          bySize.set(key, level);
        }
      }
      level.members[level.count++] = id;
    }
    for (const [key, level] of bySize) if (level.count === 0) bySize.delete(key);
    this.#levels = [...bySize].sort(([one], [other]) => one - other).map(([, level]) => level);
    for (const level of this.#levels) level.build(boxes);
  }

  /** The numbers of the boxes that touch a box, from low to high. */
  query({ left, top, right, bottom }: Box): number[] {
    const found: number[] = [];
    const box = Float64Array.of(left, top, right, bottom);
    for (const level of this.#levels) level.collect(box, 0, -1, found, found.length);
    return found.sort((one, other) => one - other);
  }

  /** Visits each pair of boxes that touch once, with the lower number first. */
  forEachPair(visit: (one: number, other: number) => void): void {
    const levels = this.#levels;
    const found: number[] = [];
    levels.forEach((level, rank) => {
      for (let slot = 0; slot < level.count; slot++) {
        let count = level.collect(level.boxes, slot * 4, slot, found, 0);
        for (let above = rank + 1; above < levels.length; above++) {
          count = levels[above].collect(level.boxes, slot * 4, -1, found, count);
        }
        const id = level.ids[slot];
        for (let i = 0; i < count; i++) visit(Math.min(id, found[i]), Math.max(id, found[i]));
      }
    });
  }
}
