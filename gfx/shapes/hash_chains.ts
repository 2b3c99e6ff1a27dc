export const NO_ENTRY = -1;

/** Files the numbers below a capacity by a hash of 32 bits, several times as fast as a Map. The caller compares keys. */
export class HashChains {
  readonly #firsts: number[];
  readonly #nexts: number[];
  readonly #shift: number;

  constructor(capacity: number) {
    this.#shift = Math.clz32(capacity | 1);
    this.#firsts = new Array<number>(2 ** (32 - this.#shift)).fill(NO_ENTRY);
    this.#nexts = new Array<number>(capacity).fill(NO_ENTRY);
  }

  /** The start of a chain that has every entry with this hash, and perhaps others. */
  first(hash: number): number {
    return this.#firsts[this.#bucketOf(hash)];
  }

  next(entry: number): number {
    return this.#nexts[entry];
  }

  add(hash: number, entry: number): void {
    const bucket = this.#bucketOf(hash);
    this.#nexts[entry] = this.#firsts[bucket];
    this.#firsts[bucket] = entry;
  }

  #bucketOf(hash: number): number {
    return Math.imul(hash, 0x9e3779b1) >>> this.#shift;
  }
}
