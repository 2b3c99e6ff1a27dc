import { listOf, show } from "../check.ts";
import type { Destroyable, Referenced } from "../types.ts";
import { warnOnce } from "../warn.ts";
import { checkReferences, warnOfObject } from "./arguments.ts";
import { Cache, GET_IF_IMMEDIATE, type ProgressListener } from "./cache.ts";
import { GroupTree } from "./group_tree.ts";

/**
 * A cache whose references can be gathered in named groups, to load and free a level's assets together.
 *
 * ```ts
 * import { GroupedCache, GroupTree } from "@leveret/engine";
 *
 * using cache = new GroupedCache((reference) => ({ reference, destroy() {} }));
 * cache.addGroup("cave", new GroupTree(["bat", "rock"]));
 * await cache.loadGroup("cave");
 * console.log(cache.size); // 2
 * cache.destroyGroup("cave");
 * ```
 */
export class GroupedCache<T extends Destroyable & Referenced> extends Cache<T> {
  /** The top-level groups. Reach subgroups through them. */
  readonly groups: Map<string, GroupTree<string>> = new Map();

  /** Adds an empty group or the given tree. If the name is taken, it merges the tree in and returns false. */
  addGroup(groupName: string, group: GroupTree<string> = new GroupTree()): boolean {
    if (!(group instanceof GroupTree)) {
      const problem = `A group must be a GroupTree, but is ${show(group)}; use new GroupTree(references)`;
      // Any list can be loaded, though not added to.
      if (!(Symbol.iterator in Object(group))) throw new TypeError(problem);
      warnOnce(problem);
    }

    const existing = this.groups.get(groupName);
    if (existing) {
      existing.merge(group);
      return false;
    }
    this.groups.set(groupName, group);
    return true;
  }

  /**
   * Puts a reference into a group, and its object into the cache. With an asynchronous factory the object waits for
   * `loadGroup`. Returns false, and does nothing, if there is no such group.
   */
  addIntoGroup(item: string | T, groupName: string): boolean {
    return this.addAllIntoGroup(groupName, [item]);
  }

  /** The same as `addIntoGroup` for each item. */
  addAllIntoGroup(groupName: string, items: Iterable<string | T>): boolean {
    const group = this.groups.get(groupName);
    if (!group) return false;
    checkReferences(items);
    for (const item of items) {
      if (typeof item === "string") this[GET_IF_IMMEDIATE](item);
      else this.add(item);
      group.contents.add(typeof item === "string" ? item : item.reference);
    }
    return true;
  }

  /** Takes a reference out of a group, and leaves its object in the cache. Returns whether it was there. */
  removeFromGroup(reference: string, groupName: string): boolean {
    warnOfObject("removeFromGroup", reference);
    return this.groups.get(groupName)?.contents.delete(reference) ?? false;
  }

  /** Loads all that a group and its subgroups refer to, as `loadAll` does. */
  async loadGroup(groupName: string, onProgress?: ProgressListener): Promise<void> {
    const group = this.groups.get(groupName);
    if (!group) {
      throw new RangeError(`Cannot load the group ${show(groupName)}: the cache has ${listOf(this.groups.keys())}`);
    }
    await this.loadAll(group, onProgress);
  }

  /** Empties a group, and leaves its objects in the cache. Returns whether there is such a group. */
  emptyGroup(groupName: string): boolean {
    this.groups.get(groupName)?.clear();
    return this.groups.has(groupName);
  }

  /** Removes a group, and leaves its objects in the cache. Returns whether there was such a group. */
  disgroup(groupName: string): boolean {
    return this.groups.delete(groupName);
  }

  /** Destroys a group's objects, even those that other groups refer to, cancels their loads, and empties it. */
  wipeGroup(groupName: string): boolean {
    for (const reference of this.groups.get(groupName) ?? []) this.removeAndDestroy(reference);
    return this.emptyGroup(groupName);
  }

  /** Destroys a group's objects, cancels their loads, and removes it. */
  destroyGroup(groupName: string): boolean {
    return this.wipeGroup(groupName) && this.disgroup(groupName);
  }

  /** Removes all groups, and leaves the objects. Returns whether there were any. */
  clearGroups(): boolean {
    const hadGroups = this.groups.size > 0;
    this.groups.clear();
    return hadGroups;
  }

  /** The objects of a group or of a list of references, each found by `get`. Null if there is no such group. */
  objectsReferenced(group: string | Iterable<string> | null): Iterable<T> | null {
    if (group && typeof group !== "string") checkReferences(group);
    const references = typeof group === "string" ? this.groups.get(group) : group;
    if (!references) return null;
    return { [Symbol.iterator]: () => this.#getEach(references) };
  }

  *#getEach(references: Iterable<string>): Generator<T> {
    for (const reference of references) yield this.get(reference);
  }
}
