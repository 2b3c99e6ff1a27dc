// Orders numbers in linear time, whatever order they were in before: two counting passes over the numbers rounded to 22
// bits, and then an insertion sort among those that rounding made equal.

const BITS = 11;
const BUCKETS = 2 ** BITS;
const BUCKET_MASK = BUCKETS - 1;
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
    const order = this.#order;
    for (let i = 0; i < count; i++) order[i] = i;
    if (count >= MIN_COUNTED) {
      this.#round(count);
      this.#countingPass(order, this.#spare, count, 0);
      this.#countingPass(this.#spare, order, count, BITS);
    }
    const isSorted = this.#insertionSort(count);
    if (!isSorted) this.#comparisonSort(count);
    return order;
  }

  #comparisonSort(count: number): void {
    const { keys } = this;
    this.#order.subarray(0, count).sort((one, other) => {
      if (keys[one] < keys[other]) return -1;
      if (keys[one] > keys[other]) return 1;
      return one - other;
    });
  }

  /** Spreads the finite keys over 22 bits. Infinite ones go to its ends. */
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
      if (step > last) rounded[i] = last;
      else rounded[i] = step > 0 ? step : 0;
    }
  }

  #countingPass(from: Int32Array, to: Int32Array, count: number, shift: number): void {
    this.#starts ??= new Int32Array(BUCKETS + 1);
    const starts = this.#starts.fill(0);
    const rounded = this.#rounded;

    // Each bucket is counted one place further on, so that the running sums say where each starts.
    for (let i = 0; i < count; i++) {
      const bucket = (rounded[i] >> shift) & BUCKET_MASK;
      starts[bucket + 1]++;
    }
    for (let bucket = 1; bucket < BUCKETS; bucket++) starts[bucket] += starts[bucket - 1];

    for (let i = 0; i < count; i++) {
      const bucket = (rounded[from[i]] >> shift) & BUCKET_MASK;
      to[starts[bucket]] = from[i];
      starts[bucket]++;
    }
  }

  /** Returns false if it gave up. */
  #insertionSort(count: number): boolean {
    const { keys } = this;
    const order = this.#order;
    let stepsLeft = MAX_STEPS * Math.max(count, MIN_COUNTED * 2);
    for (let i = 1; i < count && stepsLeft > 0; i++) {
      const index = order[i];
      let to = i;
      while (to > 0 && keys[order[to - 1]] > keys[index]) {
        order[to] = order[to - 1];
        to--;
      }
      order[to] = index;
      stepsLeft -= i - to;
    }
    return stepsLeft > 0;
  }
}
