/** The key of a member that the engine's layers use. No entry point exports it. */
export const WHILE_LOCKED: unique symbol = Symbol("whileLocked");

/**
 * An insertion-ordered set that may be changed while it is iterated. Adding, removing and `contains` take
 * constant time.
 *
 * A loop locks the list and lets go when it ends, breaks or throws; loops nest. `lock()` holds until `unlock()`.
 * Changes made meanwhile take effect once no loop and no lock remains, and leave the list exactly as the same
 * calls in the same order would have left an unlocked one.
 *
 * ```ts
 * import { LockingList } from "@leveret/engine";
 *
 * const numbers = new LockingList([1, 2, 3, 4]);
 * for (const number of numbers) if (number % 2 === 0) numbers.remove(number);
 * console.log([...numbers]); // [1, 3]
 * ```
 */
export class LockingList<T> implements Iterable<T> {
  /** The objects with all changes applied, even those that do not show yet. */
  readonly #members = new Set<T>();
  /** The objects as of the last loop or lock, because an array is far faster to go through than a set. */
  #shown: T[] | null = null;
  /** The objects that came or went while it was locked. */
  #changes: T[] = [];
  /** Those of them that did so an odd number of times. It is worked out only if `contains` asks. */
  #toggled: Set<T> | null = null;
  #stale = false;
  #loops = 0;
  #held = false;

  /** Makes an unlocked list of the given objects. */
  constructor(objects: Iterable<T> = []) {
    this.addAll(objects);
  }

  /** The number of objects, not counting pending changes. */
  get size(): number {
    return this.locked ? this.#shown!.length : this.#members.size;
  }

  /** The exact size once the pending changes have taken effect. */
  get predictedSize(): number {
    return this.#members.size;
  }

  /** Whether `size` is 0. */
  get isEmpty(): boolean {
    return this.size === 0;
  }

  /** Whether a loop or `lock()` is holding changes back. */
  get locked(): boolean {
    return this.#held || this.#loops > 0;
  }

  /** Appends an object. Returns false if it is in the list already, counting pending changes. */
  add(object: T): boolean {
    if (this.#members.size === this.#members.add(object).size) return false;
    this.#note(object);
    return true;
  }

  /** Appends each object in turn. */
  addAll(objects: Iterable<T>): void {
    for (const object of objects) this.add(object);
  }

  /** Removes an object. Returns whether it left at once, so always false while locked. */
  remove(object: T): boolean {
    if (!this.#members.delete(object)) return false;
    this.#note(object);
    return !this.locked;
  }

  /** Removes each object in turn. */
  removeAll(objects: Iterable<T>): void {
    for (const object of objects) this.remove(object);
  }

  /** Whether the object is in the list, not counting pending changes. */
  contains(object: T): boolean {
    if (!this.#stale) return this.#members.has(object);
    const toggled = this.#toggled ??= new Set();
    for (const changed of this.#changes.splice(0)) if (!toggled.delete(changed)) toggled.add(changed);
    return this.#members.has(object) !== toggled.has(object);
  }

  /** Removes every object, pending additions included. */
  clear(): void {
    for (const object of this.#members) this.#note(object);
    this.#members.clear();
  }

  /** Holds changes back until `unlock()`. Calls do not nest. */
  lock(): void {
    this.#catchUp();
    this.#held = true;
  }

  /** Ends `lock()`. A running loop keeps its own hold. */
  unlock(): void {
    this.#held = false;
    this.#settle();
  }

  /** Visits each object in order. This is the fastest way through the list. */
  forEach(visit: (object: T) => void): void {
    const shown = this.#beginLoop();
    try {
      for (let i = 0; i < shown.length; i++) visit(shown[i]);
    } finally {
      this.#endLoop();
    }
  }

  /** Locks the list until the iterator is exhausted or its `return` is called, as `for…of` does. */
  [Symbol.iterator](): IterableIterator<T> {
    const shown = this.#beginLoop();
    let position = 0;
    let open = true;
    const finish = (): IteratorResult<T> => {
      if (open) this.#endLoop();
      open = false;
      return { done: true, value: undefined };
    };
    return {
      next(): IteratorResult<T> {
        return open && position < shown.length ? { done: false, value: shown[position++] } : finish();
      },
      return: finish,
      [Symbol.iterator](): IterableIterator<T> {
        return this;
      },
    };
  }

  /** @ignore Internal. Lends the objects as an array, which is the same one until they change. */
  [WHILE_LOCKED](use: (objects: readonly T[]) => void): void {
    const shown = this.#beginLoop();
    try {
      use(shown);
    } finally {
      this.#endLoop();
    }
  }

  #beginLoop(): readonly T[] {
    this.#catchUp();
    this.#loops++;
    return this.#shown!;
  }

  #endLoop(): void {
    this.#loops--;
    this.#settle();
  }

  #note(changed: T): void {
    if (this.locked) {
      this.#changes.push(changed);
      this.#stale = true;
    } else this.#shown = null;
  }

  #settle(): void {
    if (this.locked || !this.#stale) return;
    this.#shown = this.#toggled = null;
    this.#changes = [];
    this.#stale = false;
  }

  #catchUp(): void {
    if (this.#shown) return;
    // V8 copies a set in bulk, which is faster than mending the old array.
    this.#shown = [...this.#members];
  }
}
