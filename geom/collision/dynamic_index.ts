import { type Box, touches } from "../area/box.ts";
import { BoxIndex } from "./box_index.ts";

interface Entry<T> extends Box {
  readonly item: T;
  /** False once it is deleted. It stays in its tier until that is rebuilt. */
  live: boolean;
}

interface Tier<T> {
  readonly index: BoxIndex;
  readonly entries: readonly Entry<T>[];
}

/** New boxes are tested one by one, until there are more than this. */
const MAX_RECENT = 32;

/**
 * Finds the items whose boxes touch a box, while items come and go. New items are gathered into tiers, each under half
 * the size of the one before, so an item is indexed again only a logarithmic number of times.
 */
export class DynamicIndex<T> {
  readonly #entries = new Map<T, Entry<T>>();
  #recent: Entry<T>[] = [];
  #tiers: Tier<T>[] = [];
  /** Since every tier was last emptied of deleted entries. */
  #deletions = 0;

  /** Adds an item, or gives it another box. The box is copied. */
  set(item: T, { left, top, right, bottom }: Box): void {
    this.delete(item);
    const entry = { item, left, top, right, bottom, live: true };
    this.#entries.set(item, entry);
    this.#recent.push(entry);
  }

  delete(item: T): void {
    const entry = this.#entries.get(item);
    if (!entry) return;
    entry.live = false;
    this.#entries.delete(item);
    this.#deletions++;
    if (this.#deletions > this.#entries.size + MAX_RECENT) this.#startOver();
  }

  clear(): void {
    if (this.#recent.length === 0 && this.#tiers.length === 0) return;
    this.#entries.clear();
    this.#startOver();
  }

  /** In no particular order. */
  query(box: Box): T[] {
    if (this.#recent.length > MAX_RECENT) this.#addTier();

    const found: T[] = [];
    for (const { index, entries } of this.#tiers) {
      for (const id of index.query(box)) {
        if (entries[id].live) found.push(entries[id].item);
      }
    }
    for (const entry of this.#recent) {
      if (entry.live && touches(entry, box)) found.push(entry.item);
    }
    return found;
  }

  #startOver(): void {
    this.#tiers = [];
    this.#recent = [...this.#entries.values()];
    this.#deletions = 0;
  }

  #addTier(): void {
    const tiers = this.#tiers;
    let entries = this.#recent.filter(({ live }) => live);
    this.#recent = [];
    if (entries.length === 0) return;

    while (tiers.length > 0 && tiers.at(-1)!.entries.length <= 2 * entries.length) {
      const absorbed = tiers.pop()!;
      entries = absorbed.entries.filter(({ live }) => live).concat(entries);
    }

    const index = new BoxIndex();
    for (const entry of entries) index.add(entry);
    index.build();
    tiers.push({ index, entries });
  }
}
