/** Marks the slot of a removed object until the array is compacted. */
const HOLE: unique symbol = Symbol("hole");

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
  #slots: (T | typeof HOLE)[] = [];
  #slotOf = new Map<T, number>();
  #loops = 0;
  #held = false;

  // The net effect of the calls made while locked, applied in this order.
  #clearing = false;
  #leaving = new Set<T>();
  #joining = new Set<T>();

  /** Makes an unlocked list of the given objects. */
  constructor(objects: Iterable<T> = []) {
    this.addAll(objects);
  }

  /** The number of objects, not counting pending changes. */
  get size(): number {
    return this.#slotOf.size;
  }

  /** The exact size once the pending changes have taken effect. */
  get predictedSize(): number {
    return (this.#clearing ? 0 : this.size - this.#leaving.size) + this.#joining.size;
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
    if (!this.locked) {
      if (this.#slotOf.has(object)) return false;
      this.#append(object);
      return true;
    }
    const staying = !this.#clearing && this.#slotOf.has(object) && !this.#leaving.has(object);
    return !staying && this.#joining.size < this.#joining.add(object).size;
  }

  /** Appends each object in turn. */
  addAll(objects: Iterable<T>): void {
    for (const object of objects) this.add(object);
  }

  /** Removes an object. Returns whether it left at once, so always false while locked. */
  remove(object: T): boolean {
    if (!this.locked) return this.#delete(object);
    if (this.#joining.delete(object)) return false;
    if (!this.#clearing && this.#slotOf.has(object)) this.#leaving.add(object);
    return false;
  }

  /** Removes each object in turn. */
  removeAll(objects: Iterable<T>): void {
    for (const object of objects) this.remove(object);
  }

  /** Whether the object is in the list, not counting pending changes. */
  contains(object: T): boolean {
    return this.#slotOf.has(object);
  }

  /** Removes every object, pending additions included. */
  clear(): void {
    this.#clearing = true;
    this.#leaving.clear();
    this.#joining.clear();
    this.#settle();
  }

  /** Holds changes back until `unlock()`. Calls do not nest. */
  lock(): void {
    this.#held = true;
  }

  /** Ends `lock()`. A running loop keeps its own hold. */
  unlock(): void {
    this.#held = false;
    this.#settle();
  }

  /** Visits each object in order. This is the fastest way through the list. */
  forEach(visit: (object: T) => void): void {
    const slots = this.#slots;
    this.#loops++;
    try {
      for (let i = 0; i < slots.length; i++) {
        const object = slots[i];
        if (object !== HOLE) visit(object);
      }
    } finally {
      this.#endLoop();
    }
  }

  /** Locks the list until the iterator is exhausted or its `return` is called, as `for…of` does. */
  [Symbol.iterator](): IterableIterator<T> {
    const slots = this.#slots;
    let position = 0;
    let open = true;
    const finish = (): IteratorResult<T> => {
      if (open) this.#endLoop();
      open = false;
      return { done: true, value: undefined };
    };
    this.#loops++;
    return {
      next(): IteratorResult<T> {
        while (open && position < slots.length) {
          const value = slots[position++];
          if (value !== HOLE) return { done: false, value };
        }
        return finish();
      },
      return: finish,
      [Symbol.iterator](): IterableIterator<T> {
        return this;
      },
    };
  }

  #endLoop(): void {
    this.#loops--;
    this.#settle();
  }

  #settle(): void {
    if (this.locked) return;
    if (this.#clearing) {
      this.#clearing = false;
      this.#slots = [];
      this.#slotOf.clear();
    }
    if (this.#leaving.size > 0) {
      for (const object of this.#leaving) this.#delete(object);
      this.#leaving.clear();
    }
    if (this.#joining.size > 0) {
      for (const object of this.#joining) this.#append(object);
      this.#joining.clear();
    }
  }

  #append(object: T): void {
    this.#slotOf.set(object, this.#slots.push(object) - 1);
  }

  #delete(object: T): boolean {
    const slot = this.#slotOf.get(object);
    if (slot === undefined) return false;
    this.#slotOf.delete(object);
    this.#slots[slot] = HOLE;
    // Waiting until half the slots are holes spreads the cost of compacting over the removals.
    if (this.#slots.length > 2 * this.size + 16) this.#compact();
    return true;
  }

  #compact(): void {
    const slots = this.#slots;
    let used = 0;
    for (const object of slots) {
      if (object === HOLE) continue;
      this.#slotOf.set(object, used);
      slots[used++] = object;
    }
    slots.length = used;
  }
}
