import { listOf, show } from "../../core/check.ts";
import { warnOnce } from "../../core/warn.ts";
import { type Collider, isCollider } from "../collision/collider.ts";
import { remedyForCollider } from "../remedies.ts";

const COLLECTIONS = ["solids", "platforms"] as const;

/** Checks what can be checked without running a getter, which may not be ready before the first move. */
export function checkTerrain(terrain: unknown): void {
  const problem = `A body's terrain must be an object with ${listOf(COLLECTIONS, "or")}, but is ${show(terrain)}`;
  const remedy = "pass { solids: [...] }";
  if (terrain === null) throw new TypeError(`${problem}; ${remedy}`);

  const isMistaken = typeof terrain !== "object" || terrain instanceof Promise || Symbol.iterator in terrain ||
    isCollider(terrain) || remedyForCollider(terrain) !== "";
  if (isMistaken && !hasCollection(terrain)) warnOnce(`${problem}, so nothing will stop the body; ${remedy}`);

  for (const name of COLLECTIONS) checkColliders(name, Object.getOwnPropertyDescriptor(terrain, name)?.value);

  const onCrush = Object.getOwnPropertyDescriptor(terrain, "onCrush")?.value ?? null;
  if (onCrush !== null && typeof onCrush !== "function") {
    warnOnce(`A terrain's onCrush must be a function, but is ${show(onCrush)}, so it will not be called`);
  }
}

/** Returns the collection, or an empty one if there is none. */
export function checkColliders(name: string, colliders: Iterable<Collider> | undefined): Iterable<Collider> {
  if (colliders === undefined || colliders === null) return [];
  if (typeof colliders[Symbol.iterator] === "function") return colliders;

  const expected = "an array, a CollisionSpace or another collection";
  const problem = `A body's ${name} must be ${expected}, but is ${show(colliders)}`;
  if (isCollider(colliders)) throw new TypeError(`${problem}; put it in an array, as in ${name}: [collider]`);
  const remedy = remedyForCollider(colliders);
  throw new TypeError(remedy ? `${problem}${remedy}, in an array` : problem);
}

function hasCollection(terrain: unknown): boolean {
  return COLLECTIONS.some((name) => name in Object(terrain));
}
