import { checkPoint, show } from "../../core/check.ts";
import type { Point, Updateable } from "../../core/types.ts";
import type { Box } from "../area/figure.ts";
import { Geometry } from "../geometry.ts";
import { FIGURE, POSE } from "../internal.ts";
import { figureOf, type Shape } from "../shape.ts";
import { BoxIndex } from "./box_index.ts";
import { type ContactListener, Contacts, type Member } from "./contacts.ts";
import { firstHit, type ObjectHit } from "./hit.ts";
import { boxOfRay, raycast } from "./raycast.ts";
import { type Slide, slide } from "./slide.ts";
import { sweep, sweptBox } from "./sweep.ts";

/** A Geometry, or something that has one, such as a Sprite. While that is null, it collides with nothing. */
export type Collider = Geometry | { readonly geometry: Geometry | null };

/** Objects added since the index was built are tested one by one, until there are this many. */
const MAX_UNINDEXED = 64;

/**
 * Finds which of many moving objects collide, whatever their sizes. Each object is in one named group.
 *
 * `update`, `pairs` and `refresh` look at where every object is. The queries search from there, so they can miss an
 * object that has moved since; what they do find is always tested where it is now.
 *
 * ```ts
 * import { CollisionSpace, Geometry } from "@leveret/engine";
 *
 * const space = new CollisionSpace();
 * space.add(new Geometry(10, 10), "player");
 * space.add(new Geometry(4, 4), "coins");
 * space.onBegin("player", "coins", (_player, coin) => space.remove(coin));
 * space.update();
 * console.log(space.size); // 1
 * ```
 */
export class CollisionSpace<T extends Collider = Collider> implements Updateable, Iterable<T> {
  readonly #members = new Map<T, Member<T>>();
  readonly #index = new BoxIndex();
  readonly #contacts = new Contacts<T>();
  /** The members and their geometries, by their numbers in the index. */
  readonly #indexed: Member<T>[] = [];
  readonly #geometries: Geometry[] = [];
  readonly #unindexed = new Set<Member<T>>();

  /** The number of objects. */
  get size(): number {
    return this.#members.size;
  }

  /** Adds an object to a group. Returns false if it is in the space already. */
  add(object: T, group = ""): boolean {
    if (!(object instanceof Geometry) && !(typeof object === "object" && object !== null && "geometry" in object)) {
      throw new TypeError(`Cannot add ${show(object)} to a collision space: it is not a Geometry and has no geometry`);
    }
    if (this.#members.has(object)) return false;
    const member = { object, group, present: true, touching: null };
    this.#members.set(object, member);
    this.#unindexed.add(member);
    return true;
  }

  /** Removes an object at once, even inside a listener. It begins no more contacts, and those it has end. */
  remove(object: T): boolean {
    const member = this.#members.get(object);
    if (!member) return false;
    member.present = false;
    this.#unindexed.delete(member);
    return this.#members.delete(object);
  }

  /** Whether the object is in the space. */
  contains(object: T): boolean {
    return this.#members.has(object);
  }

  /** Removes all objects. The listeners stay. */
  clear(): void {
    for (const object of this) this.remove(object);
  }

  /** Calls `listener` in the update in which two objects of these groups start to intersect. Returns its undoing. */
  onBegin<A extends T = T, B extends T = T>(
    groupA: string,
    groupB: string,
    listener: ContactListener<A, B>,
  ): () => void {
    return this.#contacts.listen("begin", groupA, groupB, listener as ContactListener<T, T>);
  }

  /** Calls `listener` once for each contact that began, when they part or one is removed. Returns its undoing. */
  onEnd<A extends T = T, B extends T = T>(groupA: string, groupB: string, listener: ContactListener<A, B>): () => void {
    return this.#contacts.listen("end", groupA, groupB, listener as ContactListener<T, T>);
  }

  /** Calls the listeners: ends first, and then beginnings, oldest objects first. Call it after objects have moved. */
  update(): void {
    this.#contacts.update(this.#intersecting((a, b) => this.#contacts.watches(a, b)));
  }

  /** Every two objects that intersect, or only those from these groups, in this order. */
  pairs(groupA?: string, groupB?: string): [T, T][] {
    const fits = (a: string, b: string) => (groupA ?? a) === a && (groupB ?? b) === b;
    return this.#intersecting((a, b) => fits(a, b) || fits(b, a))
      .map(([a, b]) => fits(a.group, b.group) ? [a.object, b.object] : [b.object, a.object]);
  }

  /** The objects that intersect a shape, other than the shape's owner, or that contain a point. */
  query(where: Shape | Point, group?: string): T[] {
    if (FIGURE in where) {
      return this.#near(figureOf(where), group, where).filter((object) => geometryOf(object)!.intersects(where));
    }
    return this.#near(boxOfRay(checkPoint("The point", where), where), group).filter((object) =>
      geometryOf(object)!.contains(where)
    );
  }

  /** The first object on the line from one point to another, or null. */
  raycast(from: Point, to: Point, group?: string): ObjectHit<T> | null {
    return firstHit(this.#near(boxOfRay(from, to), group), (object) => raycast(from, to, geometryOf(object)!));
  }

  /** The first object that a moving shape runs into, other than the shape's owner, or null. */
  sweep(shape: Shape, motion: Point, group?: string): ObjectHit<T> | null {
    const box = sweptBox(figureOf(shape), checkPoint("The motion", motion), 0);
    return firstHit(this.#near(box, group, shape), (object) => sweep(shape, motion, geometryOf(object)!));
  }

  /** How far a shape can move if it slides along the objects that it meets. */
  slide(shape: Shape, motion: Point, group?: string): Slide<T> {
    const figure = figureOf(shape), { width, height } = figure.bounds;
    const reach = Math.hypot(checkPoint("The motion", motion).x, motion.y) + Math.max(width, height);
    const near = this.#near(sweptBox(figure, { x: 0, y: 0 }, reach), group, shape);
    const owners = new Map(near.map((object) => [geometryOf(object)!, object]));
    const result = slide(shape, motion, owners.keys());
    return { motion: result.motion, hits: result.hits.map((hit) => ({ ...hit, object: owners.get(hit.object)! })) };
  }

  /** Looks at where every object is now. It takes linear time. */
  refresh(): void {
    const index = this.#index, indexed = this.#indexed, geometries = this.#geometries;
    let count = 0;
    index.clear();
    for (const member of this.#members.values()) {
      const geometry = geometryOf(member.object);
      if (!geometry) continue;
      index.add(geometry[POSE].settle());
      indexed[count] = member;
      geometries[count++] = geometry;
    }
    indexed.length = geometries.length = count;
    index.build();
    this.#unindexed.clear();
  }

  /** The objects, in the order of adding. */
  [Symbol.iterator](): Iterator<T> {
    return this.#members.keys();
  }

  /** In the order of adding, which does not depend on where the objects are. */
  #intersecting(wanted: (groupA: string, groupB: string) => boolean): [Member<T>, Member<T>][] {
    this.refresh();
    const indexed = this.#indexed, geometries = this.#geometries, { length } = indexed, keys: number[] = [];
    this.#index.forEachPair((a, b) => {
      if (wanted(indexed[a].group, indexed[b].group) && geometries[a].intersects(geometries[b])) {
        keys.push(a * length + b);
      }
    });
    return Array.from(
      new Float64Array(keys).sort(),
      (key) => [indexed[Math.floor(key / length)], indexed[key % length]],
    );
  }

  #near(box: Box, group: string | undefined, except?: Shape): T[] {
    if (this.#unindexed.size > MAX_UNINDEXED) this.refresh();
    if (!(box.left <= box.right)) return [];
    return [...this.#index.query(box).map((id) => this.#indexed[id]), ...this.#unindexed]
      .filter((member) => member.present && (group ?? member.group) === member.group)
      .map(({ object }) => object)
      .filter((object) => (geometryOf(object) ?? except) !== except);
  }
}

export function geometryOf(collider: Collider): Geometry | null {
  return collider instanceof Geometry ? collider : collider.geometry;
}
