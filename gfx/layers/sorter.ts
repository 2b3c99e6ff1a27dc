import { checkFinite } from "../../core/check.ts";
import type { Renderable } from "../types.ts";
import type { SortKey } from "./layer.ts";

/** Orders a layer's members by their keys, in arrays that it uses again. */
export class Sorter {
  #keys = new Float64Array(0);
  #order = new Int32Array(0);

  constructor(readonly keyName: string) {}

  /** The indices of the members, from the lowest key to the highest. */
  sort(members: readonly Renderable[], sortKey: SortKey): Int32Array {
    const count = members.length;
    if (this.#keys.length !== count) {
      this.#keys = new Float64Array(count);
      this.#order = new Int32Array(count).map((_, i) => i);
    }
    const keys = this.#keys, order = this.#order;
    for (let i = 0; i < count; i++) {
      const member = members[i] as Renderable & Record<string, number>;
      const key = typeof sortKey === "string" ? member[sortKey] ?? 0 : sortKey(member);
      if (typeof key !== "number" || Number.isNaN(key)) checkFinite(this.keyName, key);
      keys[i] = key;
    }
    // The last frame's order is mostly nearly right, and an insertion sort mends it without allocating.
    let budget = 32 * count;
    for (let i = 1; i < count && budget > 0; i++) {
      const index = order[i], key = keys[index];
      let to = i;
      for (; to > 0 && (keys[order[to - 1]] > key || keys[order[to - 1]] === key && order[to - 1] > index); to--) {
        order[to] = order[to - 1];
      }
      order[to] = index;
      budget -= i - to;
    }
    return budget > 0
      ? order
      : order.sort((one, other) => keys[one] < keys[other] ? -1 : keys[one] > keys[other] ? 1 : one - other);
  }
}
