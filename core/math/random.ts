import { checkFinite, checkInteger } from "../check.ts";

/** The first numbers are thrown away, so that similar seeds give unlike sequences. */
const WARM_UP_ROUNDS = 12;

/**
 * Seeded random numbers, the same on every platform and in every release. Not for cryptography.
 *
 * The generator is Chris Doty-Humphrey's sfc32.
 *
 * ```ts
 * import { Random } from "@leveret/engine";
 *
 * const random = new Random(42);
 * const roll = random.integer(1, 6);
 * const loot = random.pick(["coin", "key", "carrot"]);
 * console.log(roll, loot); // The same in every run.
 * ```
 */
export class Random {
  /** The seed that this generator started from. */
  readonly seed: number;
  #a = 0;
  #b: number;
  #c: number;
  #counter = 1;

  /** Any finite number is a seed. Without one, the seed is itself random. */
  constructor(seed: number = Math.floor(Math.random() * 2 ** 32)) {
    this.seed = checkFinite("The seed", seed);
    // All 64 bits count, so that 0.1 and 0.2 are different seeds. Adding 0 turns -0 into 0, as JSON does.
    const bits = new DataView(new ArrayBuffer(8));
    bits.setFloat64(0, seed + 0);
    this.#b = bits.getInt32(4);
    this.#c = bits.getInt32(0);
    for (let i = 0; i < WARM_UP_ROUNDS; i++) this.next();
  }

  /** A number from 0 up to, but not including, 1. */
  next(): number {
    const result = (this.#a + this.#b + this.#counter) | 0;
    this.#counter = (this.#counter + 1) | 0;
    this.#a = this.#b ^ (this.#b >>> 9);
    this.#b = (this.#c + (this.#c << 3)) | 0;
    this.#c = (((this.#c << 21) | (this.#c >>> 11)) + result) | 0;
    return (result >>> 0) / 2 ** 32;
  }

  /** A number from `min` up to, but not including, `max`. */
  range(min: number, max: number): number {
    checkFinite("min", min);
    const fraction = this.next();
    checkFinite("max", max);
    return min + fraction * (max - min);
  }

  /** A whole number from `min` to `max`, both included. */
  integer(min: number, max: number): number {
    checkInteger("min", min, Number.MIN_SAFE_INTEGER);
    checkInteger("max", max, min);
    return min + Math.floor(this.next() * (max - min + 1));
  }

  /** True with the given probability, from 0 to 1. */
  chance(probability: number): boolean {
    return this.next() < probability;
  }

  /** One of the items, each equally likely. */
  pick<T>(items: readonly T[]): T {
    if (items.length === 0) throw new RangeError("Cannot pick from an empty array");
    return items[this.integer(0, items.length - 1)];
  }

  /** A new array of the items in random order. */
  shuffled<T>(items: Iterable<T>): T[] {
    const result = [...items];
    for (let i = result.length - 1; i > 0; i--) {
      const j = this.integer(0, i);
      [result[i], result[j]] = [result[j], result[i]];
    }
    return result;
  }
}
