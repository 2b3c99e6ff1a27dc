/** A map that forgets what was used longest ago once its entries weigh too much. */
export class Lru<K, V> {
  // Two generations cost one lookup for a hit, where keeping a Map in order of use costs three.
  #recent = new Map<K, V>();
  #older = new Map<K, V>();
  #weight = 0;

  /** It holds about `capacity` in all. `forget` is told of each value that is dropped. */
  constructor(
    readonly capacity: number,
    readonly weigh: (value: V) => number = () => 1,
    readonly forget?: (value: V) => void,
  ) {}

  get size(): number {
    return this.#recent.size + this.#older.size;
  }

  get(key: K): V | undefined {
    const recent = this.#recent.get(key);
    if (recent !== undefined) return recent;
    const older = this.#older.get(key);
    if (older === undefined) return;
    this.#older.delete(key);
    return this.set(key, older);
  }

  /** The key must be missing. */
  set(key: K, value: V): V {
    const weight = this.weigh(value);
    if (this.#weight + weight > this.capacity / 2) this.#startGeneration();
    this.#weight += weight;
    this.#recent.set(key, value);
    return value;
  }

  clear(): void {
    this.#startGeneration();
    this.#startGeneration();
  }

  #startGeneration(): void {
    if (this.forget) this.#older.forEach((value) => this.forget!(value));
    this.#older = this.#recent;
    this.#recent = new Map();
    this.#weight = 0;
  }
}
