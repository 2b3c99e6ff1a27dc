import { checkFinite, show } from "../../core/check.ts";
import { warnOnce } from "../../core/warn.ts";
import type { Renderable } from "../types.ts";
import { KeyOrder } from "./key_order.ts";
import type { SortKey } from "./layer.ts";

/** Orders a layer's members by their keys, in arrays that it uses again. */
export class Sorter {
  readonly #order = new KeyOrder();
  readonly #sorted: Renderable[] = [];
  readonly #layerName: string;

  constructor(layerName: string) {
    this.#layerName = layerName;
  }

  /** The members from the lowest key to the highest, in an array that the next call overwrites. */
  sort(members: readonly Renderable[], sortKey: SortKey): readonly Renderable[] {
    this.#readKeys(members, sortKey);
    const order = this.#order.sort(members.length);
    const sorted = this.#sorted;
    for (let i = 0; i < members.length; i++) sorted[i] = members[order[i]];
    sorted.length = members.length;
    return sorted;
  }

  #readKeys(members: readonly Renderable[], sortKey: SortKey): void {
    if (typeof sortKey === "string") this.#checkName(members, sortKey);
    this.#order.reserve(members.length);
    const { keys } = this.#order;
    for (let i = 0; i < members.length; i++) {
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
}
