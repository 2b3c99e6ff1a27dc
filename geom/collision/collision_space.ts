// Collision between shapes, and among many of them.
//
// The narrow phase tests two figures exactly: overlap.ts, separation.ts, raycast.ts and sweep.ts, on which slide.ts is
// built. A CollisionSpace puts a broad phase before those (broad_phase.ts, over the grids of box_index.ts), so that
// only neighbours are tested, and contacts.ts turns the pairs into calls of listeners. For the bodies of ../body/,
// motion_tracker.ts knows which members move. A layer of tiles is tested a part at a time (chunked_collider.ts).

import { checkPoint, show } from "../../core/check.ts";
import { Vector2 } from "../../core/math/vector2.ts";
import type { Point, Updateable } from "../../core/types.ts";
import { warnOnce } from "../../core/warn.ts";
import { Area } from "../area/area.ts";
import { type Box, grown, longerSide, touches } from "../area/box.ts";
import { Geometry } from "../geometry.ts";
import { MEMBERS, TRACKER } from "../internal.ts";
import { Path } from "../path/path.ts";
import { remedyForCollider, remedyForShape } from "../remedies.ts";
import { figureOf, type Shape } from "../shape.ts";
import { BroadPhase } from "./broad_phase.ts";
import { asChunked, ChunkedCollider, partAround, raycastChunked, sweepChunked } from "./chunked_collider.ts";
import { checkedGeometryOf, type Collider, geometryOf, isCollider } from "./collider.ts";
import { type ContactListener, Contacts, type Member } from "./contacts.ts";
import { firstHit, type ObjectHit } from "./hit.ts";
import { MotionTracker } from "./motion_tracker.ts";
import { boxOfRay, raycast } from "./raycast.ts";
import { type Slide, slide } from "./slide.ts";
import { sweep, sweptBox } from "./sweep.ts";

export type { Collider };

/**
 * Finds which of many moving objects collide, whatever their sizes. Each object is in one named group.
 *
 * `update`, `pairs` and `refresh` look at where every object is. The queries search from there, so they can miss an
 * object that has moved since; what they do find is always tested where it is now.
 *
 * A KinematicBody whose `solids` or `platforms` are a space looks only at the members that are near it or that move.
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
  readonly #broadPhase = new BroadPhase<T>();
  readonly #contacts = new Contacts<T>();
  /** For the groups that bodies move among. The key of the whole space is undefined. */
  readonly #trackers = new Map<string | undefined, MotionTracker>();
  #nextSerial = 0;
  #hasBeenRefreshed = false;

  /** The number of objects. */
  get size(): number {
    return this.#broadPhase.members.size;
  }

  /** Adds an object to a group. Returns false if it is in the space already. */
  add(object: T, group = ""): boolean {
    if (!isCollider(object)) {
      const problem = `Cannot add ${show(object)} to a collision space: it is not a Geometry and has no geometry`;
      throw new TypeError(problem + remedyForCollider(object));
    }
    warnOfGroup(group);
    if (this.#broadPhase.members.has(object)) return false;

    const member: Member<T> = {
      object,
      group,
      serial: this.#nextSerial,
      isChunked: object instanceof ChunkedCollider,
      present: true,
      touching: null,
    };
    this.#nextSerial++;
    this.#broadPhase.add(member);
    for (const tracker of this.#trackersOf(member)) tracker.add(member);
    return true;
  }

  /** Removes an object at once, even inside a listener. It begins no more contacts, and those it has end. */
  remove(object: T): boolean {
    const member = this.#broadPhase.members.get(object);
    if (!member) return false;
    member.present = false;
    this.#broadPhase.remove(member);
    for (const tracker of this.#trackersOf(member)) tracker.remove(member);
    return true;
  }

  /** Whether the object is in the space. */
  contains(object: T): boolean {
    return this.#broadPhase.members.has(object);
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
    warnOfGroup(groupA);
    warnOfGroup(groupB);
    return this.#contacts.listen("begin", groupA, groupB, listener as ContactListener<T, T>);
  }

  /** Calls `listener` once for each contact that began, when they part or one is removed. Returns its undoing. */
  onEnd<A extends T = T, B extends T = T>(groupA: string, groupB: string, listener: ContactListener<A, B>): () => void {
    warnOfGroup(groupA);
    warnOfGroup(groupB);
    return this.#contacts.listen("end", groupA, groupB, listener as ContactListener<T, T>);
  }

  /** Calls the listeners: ends first, and then beginnings, oldest objects first. Call it after objects have moved. */
  update(): void {
    const pairs = this.#intersecting((a, b) => this.#contacts.watches(a, b));
    this.#contacts.update(pairs);
  }

  /** Every two objects that intersect, or only those from these groups, in this order. */
  pairs(groupA?: string, groupB?: string): [T, T][] {
    warnOfGroup(groupA);
    warnOfGroup(groupB);

    // A group that is not given matches any.
    const fits = (a: string, b: string) => (groupA ?? a) === a && (groupB ?? b) === b;
    const pairs = this.#intersecting((a, b) => fits(a, b) || fits(b, a));
    return pairs.map(([a, b]) => fits(a.group, b.group) ? [a.object, b.object] : [b.object, a.object]);
  }

  /** The objects that intersect a shape, other than the shape's owner, or that contain a point. */
  query(where: Shape | Point, group?: string): T[] {
    if (isShape(where)) {
      const figure = figureOf(where);
      return this.#near(figure, group, where).filter((object) => shapeIn(figure, object).intersects(where));
    }

    if (typeof where !== "object" || where === null || !("x" in where)) {
      throw new TypeError(`A query needs a shape or a point, but got ${show(where)}${remedyForShape(where)}`);
    }
    checkPoint("The point", where);
    const box = boxOfRay(where, where);
    return this.#near(box, group).filter((object) => shapeIn(box, object).contains(where));
  }

  /** The first object on the line from one point to another, or null. */
  raycast(from: Point, to: Point, group?: string): ObjectHit<T> | null {
    const candidates = this.#near(boxOfRay(from, to), group);
    return firstHit(candidates, (object) => {
      const chunked = asChunked(object);
      return chunked ? raycastChunked(from, to, chunked) : raycast(from, to, geometryOf(object)!);
    });
  }

  /** The first object that a moving shape runs into, other than the shape's owner, or null. */
  sweep(shape: Shape, motion: Point, group?: string): ObjectHit<T> | null {
    const box = sweptBox(figureOf(shape), checkPoint("The motion", motion), 0);
    const candidates = this.#near(box, group, shape);
    return firstHit(candidates, (object) => {
      const chunked = asChunked(object);
      if (chunked) return sweepChunked(figureOf(shape), Vector2.from(motion), chunked);
      return sweep(shape, motion, geometryOf(object)!);
    });
  }

  /** How far a shape can move if it slides along the objects that it meets. */
  slide(shape: Shape, motion: Point, group?: string): Slide<T> {
    const figure = figureOf(shape);
    const distance = Vector2.from(checkPoint("The motion", motion)).length;
    // A shape that starts inside something is pushed out first, which takes it further than its motion.
    const reach = grown(figure, distance + longerSide(figure));

    const owners = new Map<Shape, T>();
    for (const object of this.#near(reach, group, shape)) {
      const chunked = asChunked(object);
      const obstacle = chunked ? partAround(chunked, figure, distance) : geometryOf(object)!;
      owners.set(obstacle, object);
    }

    const result = slide(shape, motion, owners.keys());
    const hits = result.hits.map((hit) => ({ ...hit, object: owners.get(hit.object)! }));
    return { motion: result.motion, hits };
  }

  /** Looks at where every object is now. It takes linear time. */
  refresh(): void {
    this.#hasBeenRefreshed = true;
    if (this.#trackers.size === 0) return this.#broadPhase.rebuild();

    for (const tracker of this.#trackers.values()) tracker.relyOnRefreshes();
    this.#broadPhase.rebuild((member, geometry) => {
      this.#trackers.get(undefined)?.refreshed(member, geometry);
      this.#trackers.get(member.group)?.refreshed(member, geometry);
    });
  }

  /** The objects, in the order of adding. */
  [Symbol.iterator](): Iterator<T> {
    return this.#broadPhase.members.keys();
  }

  /** @ignore Internal. */
  [MEMBERS](): Iterable<Member<T>> {
    return this.#broadPhase.members.values();
  }

  /** @ignore Internal. */
  [TRACKER](group?: string): MotionTracker {
    const known = this.#trackers.get(group);
    if (known) return known;

    const tracker = new MotionTracker();
    if (this.#hasBeenRefreshed) tracker.relyOnRefreshes();
    for (const member of this[MEMBERS]()) {
      if (group === undefined || member.group === group) tracker.add(member);
    }
    this.#trackers.set(group, tracker);
    return tracker;
  }

  #trackersOf(member: Member<T>): MotionTracker[] {
    const trackers = [this.#trackers.get(undefined), this.#trackers.get(member.group)];
    return trackers.filter((tracker) => tracker !== undefined);
  }

  /** In the order of adding, which does not depend on where the objects are. */
  #intersecting(wanted: (groupA: string, groupB: string) => boolean): [Member<T>, Member<T>][] {
    this.refresh();
    return this.#broadPhase.intersecting(wanted);
  }

  /** The objects that may touch a box. Each has a geometry. */
  #near(box: Box, group: string | undefined, except?: Shape): T[] {
    warnOfGroup(group);
    const isCandidate = (member: Member<T>) => {
      if ((group ?? member.group) !== member.group) return false;
      const chunked = member.isChunked ? asChunked(member.object) : null;
      if (chunked) return chunked.unmerged !== except && touches(chunked.box, box);
      const geometry = checkedGeometryOf(member.object);
      return geometry !== null && geometry !== except;
    };
    return this.#broadPhase.near(box).filter(isCandidate).map(({ object }) => object);
  }
}

function isShape(value: unknown): value is Shape {
  return value instanceof Geometry || value instanceof Path || value instanceof Area;
}

/** A shape that is the same as a collider's within a box. */
function shapeIn(box: Box, collider: Collider): Area | Geometry {
  return asChunked(collider)?.partIn(box) ?? geometryOf(collider)!;
}

/** An object, such as a sprite or a list of names, matches no group that has a name. */
function warnOfGroup(group: unknown): void {
  if (typeof group !== "object" || group === null) return;
  warnOnce(`A group of a collision space is one name, such as "walls", but got ${show(group)}`);
}
