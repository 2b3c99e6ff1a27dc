import { show } from "../core/check.ts";
import type { Area } from "./area/area.ts";
import type { Figure } from "./area/figure.ts";
import type { Geometry } from "./geometry.ts";
import { FIGURE } from "./internal.ts";
import type { Path } from "./path/path.ts";

/** Anything that encloses a region. A Geometry counts where it was last placed. */
export type Shape = Path | Area | Geometry;

export function checkShape<T extends Shape>(shape: T): T {
  if (typeof shape?.[FIGURE] === "function") return shape;
  throw new TypeError(`A shape must be a Path, an Area or a Geometry, but is ${show(shape)}`);
}

/** A Geometry's figure is valid only until it moves. */
export function figureOf(shape: Shape): Figure {
  return checkShape(shape)[FIGURE]();
}
