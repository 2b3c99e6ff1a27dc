import { checkOneOf } from "../../core/check.ts";
import { type Grid, type GridLayout, IsometricGrid, RowGrid } from "./grid.ts";
import { StaggeredGrid } from "./staggered_grid.ts";

const ORIENTATIONS = ["orthogonal", "isometric", "staggered", "hexagonal", "oblique"];

/** The grid of a map that has this many rows. */
export function createGrid(layout: GridLayout, rows: number): Grid {
  const orientation = checkOneOf("A map's orientation", layout.orientation ?? "orthogonal", ORIENTATIONS);
  if (orientation === "isometric") return new IsometricGrid(layout, rows);
  if (orientation === "staggered" || orientation === "hexagonal") return new StaggeredGrid(layout);
  return new RowGrid(layout);
}
