import type { Sprite } from "./sprite.ts";

/** A sprite's children, in the order in which they are drawn. */
export class ChildGroup {
  readonly #members = new Set<Sprite>();
  #list: readonly Sprite[] | null = null;

  /** It is replaced after a change, so a loop over it is not disturbed. */
  get list(): readonly Sprite[] {
    this.#list ??= [...this.#members];
    return this.#list;
  }

  add(child: Sprite): void {
    this.#members.add(child);
    this.#list = null;
  }

  remove(child: Sprite): void {
    this.#members.delete(child);
    this.#list = null;
  }
}
