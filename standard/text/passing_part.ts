import { JOIN } from "../internal.ts";
import { type UpdateList, WorldPart } from "../motion/update_list.ts";

/** Takes a PassingPart out of the worlds that it was added to. */
export const LEAVE: unique symbol = Symbol("leave");

/** @internal An updated object that leaves its worlds by itself once its work is done. */
export abstract class PassingPart extends WorldPart {
  readonly #lists = new Set<UpdateList>();

  /** @ignore Internal. */
  [JOIN](list: UpdateList): void {
    this.#lists.add(list);
  }

  /** @ignore Internal. */
  [LEAVE](): void {
    for (const list of this.#lists) list.remove(this);
    this.#lists.clear();
  }
}
