import type { Box } from "../area/box.ts";
import type { Geometry } from "../geometry.ts";
import { FIGURE, POSE } from "../internal.ts";
import { BoxIndex } from "./box_index.ts";
import { asChunked } from "./chunked_collider.ts";
import { checkedGeometryOf, type Collider } from "./collider.ts";
import type { Member } from "./contacts.ts";
import { DynamicIndex } from "./dynamic_index.ts";
import { overlaps } from "./overlap.ts";

/** Members added since the last rebuild are tested one by one, until there are this many. */
const MAX_UNINDEXED = 64;

/** The members of a space, by where they were when it last read them. */
export class BroadPhase<T extends Collider> {
  /** In the order of adding. */
  readonly members: Map<T, Member<T>> = new Map();
  readonly #index = new BoxIndex();
  /** The members and their geometries, by their numbers in the index. A chunked collider has null. */
  readonly #indexed: Member<T>[] = [];
  readonly #geometries: (Geometry | null)[] = [];
  /** Members added since the last rebuild start here... */
  readonly #unindexed = new Set<Member<T>>();
  /** ...and move on to here once there are too many. */
  readonly #recentIndex = new DynamicIndex<Member<T>>();
  /** These can grow at any time, so every query gets them. */
  readonly #chunkedMembers = new Set<Member<T>>();

  add(member: Member<T>): void {
    this.members.set(member.object, member);
    if (member.isChunked) this.#chunkedMembers.add(member);
    else this.#unindexed.add(member);
  }

  remove(member: Member<T>): void {
    this.members.delete(member.object);
    this.#unindexed.delete(member);
    this.#recentIndex.delete(member);
    this.#chunkedMembers.delete(member);
  }

  /** Reads every member, and shows `onRead` the geometry of each that is not tested by chunks. */
  rebuild(onRead?: (member: Member<T>, geometry: Geometry | null) => void): void {
    let count = 0;
    this.#index.clear();
    for (const member of this.members.values()) {
      const chunked = member.isChunked ? asChunked(member.object) : null;
      const geometry = chunked ? null : checkedGeometryOf(member.object);
      if (!chunked) onRead?.(member, geometry);

      const box = geometry ? geometry[POSE].settle() : chunked?.box;
      if (!box || !(box.left <= box.right)) continue;
      this.#index.add(box);
      this.#indexed[count] = member;
      this.#geometries[count] = geometry;
      count++;
    }

    this.#indexed.length = count;
    this.#geometries.length = count;
    this.#index.build();
    this.#unindexed.clear();
    this.#recentIndex.clear();
  }

  /** The members that may touch a box, in the order of adding. */
  near(box: Box): Member<T>[] {
    if (this.#unindexed.size > MAX_UNINDEXED) this.#indexNewMembers();
    if (!(box.left <= box.right)) return [];

    const indexed = this.#index.query(box).map((id) => this.#indexed[id]);
    const candidates = [
      ...indexed.filter((member) => member.present && !member.isChunked),
      ...this.#recentIndex.query(box),
      ...this.#unindexed,
      ...this.#chunkedMembers,
    ];
    return candidates.sort((one, other) => one.serial - other.serial);
  }

  /** The wanted pairs that intersect, in the order of adding. Call `rebuild` first. */
  intersecting(wanted: (groupA: string, groupB: string) => boolean): [Member<T>, Member<T>][] {
    const indexed = this.#indexed;
    const { length } = indexed;

    // Each pair is packed into one number, so that a typed array can sort them.
    const keys: number[] = [];
    this.#index.forEachPair((a, b) => {
      if (wanted(indexed[a].group, indexed[b].group) && this.#intersects(a, b)) keys.push(a * length + b);
    });

    const sorted = new Float64Array(keys).sort();
    return Array.from(sorted, (key) => [indexed[Math.floor(key / length)], indexed[key % length]]);
  }

  #intersects(a: number, b: number): boolean {
    const first = this.#geometries[a];
    const second = this.#geometries[b];
    if (first && second) return first.intersects(second);

    // One of them is chunked. If both are, the second is merged whole.
    const [chunkedId, otherId] = first ? [b, a] : [a, b];
    const other = this.#geometries[otherId] ?? checkedGeometryOf(this.#indexed[otherId].object)!;
    const figure = other[FIGURE]();
    const chunked = asChunked(this.#indexed[chunkedId].object)!;
    return overlaps(figure, chunked.partIn(figure)[FIGURE]());
  }

  #indexNewMembers(): void {
    // With so many new members, reading them all costs little more, and leaves one index to search.
    if (this.#unindexed.size * 4 > this.members.size) return this.rebuild();

    for (const member of this.#unindexed) {
      const geometry = checkedGeometryOf(member.object);
      if (geometry) this.#recentIndex.set(member, geometry[POSE].settle());
    }
    this.#unindexed.clear();
  }
}
