import { firstIndex } from "../math/binary_search.ts";

/** What a SizeIndex holds. */
export interface Indexed {
  /** Its position among those of its size, which lets it be removed without a search. */
  position: number;
}

interface Bucket<T> {
  readonly size: number;
  readonly items: T[];
}

/** Finds the smallest item of at least some size. The cost depends on how many sizes there are, not how many items. */
export class SizeIndex<T extends Indexed> {
  /** From the smallest size up. None is empty. */
  readonly #buckets: Bucket<T>[] = [];

  add(item: T, size: number): void {
    const at = this.#search(size);
    if (this.#buckets[at]?.size !== size) this.#buckets.splice(at, 0, { size, items: [] });
    const { items } = this.#buckets[at];
    item.position = items.length;
    items.push(item);
  }

  /** `size` must be the one that it was added with. */
  remove(item: T, size: number): void {
    const at = this.#search(size);
    const { items } = this.#buckets[at];
    const last = items.pop()!;
    if (last !== item) {
      items[item.position] = last;
      last.position = item.position;
    }
    if (items.length === 0) this.#buckets.splice(at, 1);
  }

  atLeast(size: number): T | undefined {
    return this.#buckets[this.#search(size)]?.items.at(-1);
  }

  #search(size: number): number {
    return firstIndex(this.#buckets.length, (i) => this.#buckets[i].size >= size);
  }
}
