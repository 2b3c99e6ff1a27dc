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
  /** The changes since then, in order. */
  #gone: T[] = [];
  #come: T[] = [];
  /** The objects among them that came or went an odd number of times. It is worked out only if `contains` asks. */
  #toggled: { objects: Set<T>; gone: number; come: number } | null = null;
  #version = 0;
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
    this.#note(this.#come, object);
    return true;
  }

  /** Appends each object in turn. */
  addAll(objects: Iterable<T>): void {
    for (const object of objects) this.add(object);
  }

  /** Removes an object. Returns whether it left at once, so always false while locked. */
  remove(object: T): boolean {
    if (!this.#members.delete(object)) return false;
    this.#note(this.#gone, object);
    return !this.locked;
  }

  /** Removes each object in turn. */
  removeAll(objects: Iterable<T>): void {
    for (const object of objects) this.remove(object);
  }

  /** Whether the object is in the list, not counting pending changes. */
  contains(object: T): boolean {
    if (!this.locked || this.#gone.length + this.#come.length === 0) return this.#members.has(object);
    const toggled = this.#toggled ??= { objects: new Set(), gone: 0, come: 0 };
    const toggle = (changed: T) => toggled.objects.delete(changed) || toggled.objects.add(changed);
    while (toggled.gone < this.#gone.length) toggle(this.#gone[toggled.gone++]);
    while (toggled.come < this.#come.length) toggle(this.#come[toggled.come++]);
    return this.#members.has(object) !== toggled.objects.has(object);
  }

  /** Removes every object, pending additions included. */
  clear(): void {
    if (this.locked) { for (const object of this.#members) this.#gone.push(object); }
    else this.#forget();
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
  }

  /** Visits each object in order. This is the fastest way through the list. */
  forEach(visit: (object: T) => void): void {
    const shown = this.#beginLoop();
    try {
      for (let i = 0; i < shown.length; i++) visit(shown[i]);
    } finally {
      this.#loops--;
    }
  }

  /** Locks the list until the iterator is exhausted or its `return` is called, as `for…of` does. */
  [Symbol.iterator](): IterableIterator<T> {
    const shown = this.#beginLoop();
    let position = 0;
    let open = true;
    const finish = (): IteratorResult<T> => {
      if (open) this.#loops--;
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

  /** @internal Lends the objects as an array, with a number that changes when they do. */
  [WHILE_LOCKED](use: (objects: readonly T[], version: number) => void): void {
    const shown = this.#beginLoop();
    try {
      use(shown, this.#version);
    } finally {
      this.#loops--;
    }
  }

  #beginLoop(): readonly T[] {
    this.#catchUp();
    this.#loops++;
    return this.#shown!;
  }

  #note(changes: T[], object: T): void {
    // A list that nobody goes through must not pile up changes.
    if (this.#shown && changes.push(object) > this.#members.size && !this.locked) this.#forget();
  }

  #catchUp(): void {
    const shown = this.#shown, gone = this.#gone, come = this.#come;
    if (this.locked || shown && gone.length + come.length === 0) return;
    this.#forget();
    this.#version++;
    if (shown && dropInOrder(shown, gone)) {
      for (let i = 0; i < come.length; i++) shown.push(come[i]);
      this.#shown = shown;
    } else this.#shown = [...this.#members];
  }

  #forget(): void {
    this.#shown = this.#toggled = null;
    this.#gone = [];
    this.#come = [];
  }
}

/** Objects mostly go in the list's own order, and one pass without lookups then drops them. Returns whether it did. */
function dropInOrder<T>(objects: T[], gone: readonly T[]): boolean {
  let kept = 0, dropped = 0, i = 0;
  for (; dropped < gone.length && i < objects.length; i++) {
    if (objects[i] === gone[dropped]) dropped++;
    else objects[kept++] = objects[i];
  }
  if (dropped === 0) return gone.length === 0;
  while (i < objects.length) objects[kept++] = objects[i++];
  objects.length = kept;
  return dropped === gone.length;
}
