import { checkFinite, show } from "../../core/check.ts";
import { warnOnce } from "../../core/warn.ts";
import type { Renderable } from "../types.ts";
import type { SortKey } from "./layer.ts";

/** Orders a layer's members by their keys, in arrays that it uses again. */
export class Sorter {
  #keys = new Float64Array(0);
  #order = new Int32Array(0);
  readonly #sorted: Renderable[] = [];
  readonly #layerName: string;

  constructor(layerName: string) {
    this.#layerName = layerName;
  }

  /** The members from the lowest key to the highest, in an array that the next call overwrites. */
  sort(members: readonly Renderable[], sortKey: SortKey): readonly Renderable[] {
    this.#readKeys(members, sortKey);
    const order = this.#orderByKeys();
    const sorted = this.#sorted;
    for (let i = 0; i < order.length; i++) sorted[i] = members[order[i]];
    sorted.length = order.length;
    return sorted;
  }

  #readKeys(members: readonly Renderable[], sortKey: SortKey): void {
    if (typeof sortKey === "string") this.#checkName(members, sortKey);
    const count = members.length;
    if (this.#keys.length !== count) {
      this.#keys = new Float64Array(count);
      this.#order = new Int32Array(count).map((_, i) => i);
    }
    const keys = this.#keys;
    for (let i = 0; i < count; i++) {
      const member = members[i] as Renderable & Record<string, number>;
      const key = typeof sortKey === "string" ? member[sortKey] ?? 0 : sortKey(member);
      if (typeof key !== "number" || Number.isNaN(key)) {
        checkFinite(`A sort key in layer ${show(this.#layerName)}`, key);
      }
      keys[i] = key;
    }
  }

  #checkName(members: readonly Renderable[], name: string): void {
    if (members.length === 0 || members.some((member) => name in member)) return;
    const layer = show(this.#layerName);
    warnOnce(
      `No member of layer ${layer} has the property ${show(name)}, so its sortKey sorts nothing; ` +
        'name a numeric property such as "y", or give a function',
    );
  }

  /** The indices of the keys, from the lowest to the highest. */
  #orderByKeys(): Int32Array {
    const keys = this.#keys;
    const order = this.#order;
    const count = keys.length;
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
