import { show } from "../check.ts";

/**
 * A set of contents with named subgroups. It iterates depth first, in the order of adding.
 *
 * ```ts
 * import { GroupTree } from "@leveret/engine";
 *
 * const level = new GroupTree(["hero.png"]);
 * level.child("enemies").contents.add("bat.png");
 * console.log([...level]); // ["hero.png", "bat.png"]
 * ```
 */
export class GroupTree<T> implements Iterable<T> {
  /** What it holds itself, apart from its subgroups. */
  readonly contents: Set<T>;
  /** Its subgroups by name. */
  readonly children: Map<string, GroupTree<T>> = new Map();

  /** Makes a group without subgroups. */
  constructor(contents: Iterable<T> = []) {
    if (contents instanceof Promise) {
      throw new TypeError(`A group's contents must be a list, but are ${show(contents)}`);
    }
    this.contents = new Set(contents);
  }

  /** The subgroup with this name, which is made if there is none. */
  child(name: string): GroupTree<T> {
    if (!this.children.has(name)) this.children.set(name, new GroupTree());
    return this.children.get(name)!;
  }

  /** Adds all that another tree holds, joining subgroups of the same name. The two share no subgroup afterwards. */
  merge(other: GroupTree<T>): this {
    if (!other?.contents || !other.children) {
      throw new TypeError(`Cannot merge ${show(other)}: it is not a GroupTree; use new GroupTree(contents)`);
    }
    // The other tree may contain this one, so it is copied before anything changes.
    const copy = new GroupTree<T>();
    copy.#absorb(other);
    this.#absorb(copy);
    return this;
  }

  /** Removes its contents and its subgroups. */
  clear(): void {
    this.contents.clear();
    this.children.clear();
  }

  /** Its contents, and then those of each subgroup. */
  *[Symbol.iterator](): Iterator<T> {
    yield* this.contents;
    for (const child of this.children.values()) yield* child;
  }

  #absorb(other: GroupTree<T>): void {
    for (const item of other.contents) this.contents.add(item);
    for (const [name, child] of other.children) this.child(name).#absorb(child);
  }
}
