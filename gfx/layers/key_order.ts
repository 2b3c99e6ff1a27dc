// Orders numbers in linear time, whatever order they were in before: two counting passes over the numbers rounded to 22
// bits, and then an insertion sort among those that rounding made equal.

const BITS = 11;
const BUCKETS = 2 ** BITS;
/** With fewer numbers, the counting passes cost more than they save. */
const MIN_COUNTED = 48;
/** If the insertion sort takes more steps than this for each number, they are too bunched for it. */
const MAX_STEPS = 16;

/** It keeps its arrays, and allocates only to grow. */
export class KeyOrder {
  keys: Float64Array = new Float64Array(64);
  #order = new Int32Array(64);
  #spare = new Int32Array(64);
  #rounded = new Int32Array(64);
  #starts: Int32Array | undefined;

  /** Makes `keys` long enough. */
  reserve(count: number): void {
    if (count <= this.keys.length) return;
    const length = Math.ceil(count * 1.5);
    this.keys = new Float64Array(length);
    this.#order = new Int32Array(length);
    this.#spare = new Int32Array(length);
    this.#rounded = new Int32Array(length);
  }

  /** Starts with the indices of the first `count` keys, from the lowest key to the highest. Equal ones keep their order. */
  sort(count: number): Int32Array {
    const { keys } = this;
    const order = this.#order;
    for (let i = 0; i < count; i++) order[i] = i;
    if (count >= MIN_COUNTED) {
      this.#round(count);
      this.#countingPass(order, this.#spare, count, 0);
      this.#countingPass(this.#spare, order, count, BITS);
    }
    if (!this.#insertionSort(count)) {
      order.subarray(0, count).sort((one, other) =>
        keys[one] < keys[other] ? -1 : keys[one] > keys[other] ? 1 : one - other
      );
    }
    return order;
  }

  #round(count: number): void {
    const { keys } = this;
    const rounded = this.#rounded;
    let low = Infinity;
    let high = -Infinity;
    for (let i = 0; i < count; i++) {
      if (keys[i] < low && keys[i] > -Infinity) low = keys[i];
      if (keys[i] > high && keys[i] < Infinity) high = keys[i];
    }
    const last = BUCKETS * BUCKETS - 1;
    const scale = last / (high - low);
    for (let i = 0; i < count; i++) {
      const step = (keys[i] - low) * scale;
      rounded[i] = step > last ? last : step > 0 ? step : 0;
    }
  }

  #countingPass(from: Int32Array, to: Int32Array, count: number, shift: number): void {
    this.#starts ??= new Int32Array(BUCKETS + 1);
    const starts = this.#starts.fill(0);
    const rounded = this.#rounded;
    for (let i = 0; i < count; i++) starts[(rounded[i] >> shift & BUCKETS - 1) + 1]++;
    for (let bucket = 1; bucket < BUCKETS; bucket++) starts[bucket] += starts[bucket - 1];
    for (let i = 0; i < count; i++) {
      const bucket = rounded[from[i]] >> shift & BUCKETS - 1;
      to[starts[bucket]] = from[i];
      starts[bucket]++;
    }
  }

  /** Returns false if it gave up. */
  #insertionSort(count: number): boolean {
    const { keys } = this;
    const order = this.#order;
    let steps = MAX_STEPS * Math.max(count, MIN_COUNTED * 2);
    for (let i = 1; i < count && steps > 0; i++) {
      const index = order[i];
      let to = i;
      for (; to > 0 && keys[order[to - 1]] > keys[index]; to--) order[to] = order[to - 1];
      order[to] = index;
      steps -= i - to;
    }
    return steps > 0;
  }
}
