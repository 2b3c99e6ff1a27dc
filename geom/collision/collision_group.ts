import { show } from "../../core/check.ts";
import { MEMBERS, TRACKER } from "../internal.ts";
import type { Collider } from "./collider.ts";
import { CollisionSpace } from "./collision_space.ts";
import type { MotionTracker } from "./motion_tracker.ts";

/**
 * One group of a {@linkcode CollisionSpace}, as a collection that keeps up with the space. It lets a body's `solids`
 * and `platforms` share a space with other things.
 *
 * ```ts
 * import { CollisionGroup, CollisionSpace, Geometry, KinematicBody, Path } from "@leveret/engine";
 *
 * const space = new CollisionSpace();
 * const walls = new CollisionGroup(space, "walls");
 * space.add(new Geometry(10, 80), "walls");
 * space.add(new Geometry(4, 4), "coins");
 * console.log([...walls].length); // 1
 *
 * const hero = { x: -20, y: 0 };
 * const body = new KinematicBody(hero, Path.circle(0, 0, 5), { solids: walls });
 * body.velocityX = 100;
 * body.move(1);
 * console.log(Math.round(hero.x), body.wall); // -10 1
 * ```
 */
export class CollisionGroup<T extends Collider = Collider> implements Iterable<T> {
  readonly #space: CollisionSpace<T>;
  readonly #name: string;

  /** The group may still be empty. */
  constructor(space: CollisionSpace<T>, name: string) {
    if (!(space instanceof CollisionSpace)) {
      throw new TypeError(`A collision group needs a CollisionSpace, but got ${show(space)}`);
    }
    if (typeof name !== "string") throw new TypeError(`A group's name must be a string, but is ${show(name)}`);
    this.#space = space;
    this.#name = name;
  }

  /** Its objects, in the order of adding. */
  *[Symbol.iterator](): Iterator<T> {
    for (const { object, group } of this.#space[MEMBERS]()) {
      if (group === this.#name) yield object;
    }
  }

  /** @ignore Internal. */
  [TRACKER](): MotionTracker {
    return this.#space[TRACKER](this.#name);
  }
}

/** The tracker of a space or a group. Null for other collections, and for a subclass that iterates its own way. */
export function trackerOf(colliders: Iterable<Collider>): MotionTracker | null {
  const iterate = colliders[Symbol.iterator];
  if (colliders instanceof CollisionSpace && iterate === CollisionSpace.prototype[Symbol.iterator]) {
    return colliders[TRACKER]();
  }
  if (colliders instanceof CollisionGroup && iterate === CollisionGroup.prototype[Symbol.iterator]) {
    return colliders[TRACKER]();
  }
  return null;
}
