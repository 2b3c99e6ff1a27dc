// Area and Geometry take any Shape and are Shapes themselves, so this file may import them only as types.

import { show } from "../core/check.ts";
import { warnOnce } from "../core/warn.ts";
import type { Area } from "./area/area.ts";
import type { Figure } from "./area/figure.ts";
import type { Geometry } from "./geometry.ts";
import { FIGURE } from "./internal.ts";
import type { Path } from "./path/path.ts";
import { remedyForShape } from "./remedies.ts";

/** Anything that encloses a region. A Geometry counts where it was last placed. */
export type Shape = Path | Area | Geometry;

/** The three classes import this file, so it knows them by their key and not by `instanceof`. */
export function isShape(value: unknown): value is Shape {
  return (value as Shape | undefined)?.[FIGURE] !== undefined;
}

export function checkShape<T extends Shape>(shape: T): T {
  if (isShape(shape)) return shape;
  throw new TypeError(`A shape must be a Path, an Area or a Geometry, but is ${show(shape)}${remedyForShape(shape)}`);
}

/** Checks the collection, and not its members. What is no collection counts as an empty one. */
export function checkShapes(shapes: Iterable<Shape>): void {
  if (typeof shapes?.[Symbol.iterator] === "function") return;
  const problem = describeNonCollection("The shapes", shapes);
  if (shapes === undefined || shapes === null) throw new TypeError(problem);

  const hasLength = typeof shapes === "object" && "length" in shapes;
  // A Path has a length too, which would be taken for a number of members.
  if (hasLength && isShape(shapes)) throw new TypeError(problem);
  if (!hasLength) warnOnce(`${problem}, so the result is empty`);
}

export function describeNonCollection(name: string, value: unknown): string {
  const remedy = value instanceof Promise ? "" : " (put a single one in an array)";
  return `${name} must be an array or another collection, but got ${show(value)}${remedy}`;
}

/** A Geometry's figure is valid only until it moves. */
export function figureOf(shape: Shape): Figure {
  return checkShape(shape)[FIGURE]();
}
