import { show } from "../../core/check.ts";
import { Geometry } from "../geometry.ts";
import { remedyForCollider } from "../remedies.ts";

/** A Geometry, or something that has one, such as a Sprite. While that is null, it collides with nothing. */
export type Collider = Geometry | { readonly geometry: Geometry | null };

export function isCollider(value: unknown): value is Collider {
  if (value instanceof Geometry) return true;
  return typeof value === "object" && value !== null && "geometry" in value;
}

export function geometryOf(collider: Collider): Geometry | null {
  return collider instanceof Geometry ? collider : collider.geometry;
}

/** The same, with an error for a `geometry` of another class. */
export function checkedGeometryOf(collider: Collider): Geometry | null {
  if (collider instanceof Geometry) return collider;
  const geometry: unknown = collider.geometry;
  if (geometry instanceof Geometry) return geometry;
  if (!geometry) return null;

  const problem = `The geometry of ${show(collider)} must be a Geometry or null, but is ${show(geometry)}`;
  throw new TypeError(problem + remedyForCollider(geometry));
}
