import { JOIN } from "../internal.ts";
import { type UpdateList, WorldPart } from "../motion/update_list.ts";

/** Takes a PassingPart out of its worlds. Gives a test of whether they have all been cleared since it joined them. */
export const LEAVE: unique symbol = Symbol("leave");

/** @internal An updated object that leaves its worlds by itself once its work is done. */
export abstract class PassingPart extends WorldPart {
  /** How often each had been cleared when it joined. */
  readonly #lists = new Map<UpdateList, number>();

  /** @ignore Internal. */
  [JOIN](list: UpdateList): void {
    this.#lists.set(list, list.clears);
  }

  /** @ignore Internal. */
  [LEAVE](): () => boolean {
    const lists = [...this.#lists];
    this.#lists.clear();
    for (const [list] of lists) list.remove(this);
    return () => lists.length > 0 && lists.every(([list, clears]) => list.clears !== clears);
  }
}
