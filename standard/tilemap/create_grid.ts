import { checkOneOf } from "../../core/check.ts";
import { type Grid, type GridLayout, IsometricGrid, RowGrid } from "./grid.ts";
import { StaggeredGrid } from "./staggered_grid.ts";

/** The grid of a map that has this many rows. */
export function createGrid(layout: GridLayout, rows: number): Grid {
  const orientations = ["orthogonal", "isometric", "staggered", "hexagonal", "oblique"];
  const orientation = checkOneOf("A map's orientation", layout.orientation ?? "orthogonal", orientations);
  if (orientation === "isometric") return new IsometricGrid(layout, rows);
  return orientation === "staggered" || orientation === "hexagonal" ? new StaggeredGrid(layout) : new RowGrid(layout);
}
