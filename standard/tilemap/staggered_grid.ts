import { checkNotNegative, checkOneOf, checkPoint } from "../../core/check.ts";
import type { Point } from "../../core/types.ts";
import type { Box } from "../../geom/area/box.ts";
import type { Vertex } from "../../geom/types.ts";
import { type Cell, type CellVisitor, Grid, type GridLayout } from "./grid.ts";

/** Hexagons in shifted rows or columns. A staggered map's diamonds are hexagons whose straight sides have no length. */
export class StaggeredGrid extends Grid {
  /** Whether every other column is shifted down, instead of every other row to the right. */
  readonly #byColumns: boolean;
  /** 1 if the odd rows or columns are shifted, and 0 if the even ones are. */
  readonly #parity: number;
  // The length of the straight sides, along the axis that they lie on. The other is 0.
  readonly #sideX: number;
  readonly #sideY: number;
  // The reach of a slanted side. As in Tiled, it is a whole number.
  readonly #slantX: number;
  readonly #slantY: number;
  // From one column or row to the next.
  readonly #stepX: number;
  readonly #stepY: number;

  constructor(layout: GridLayout) {
    super(layout);
    const axis = checkOneOf("A map's stagger axis", layout.staggerAxis ?? "y", ["x", "y"]);
    const shifted = checkOneOf("A map's stagger index", layout.staggerIndex ?? "odd", ["odd", "even"]);
    this.#byColumns = axis === "x";
    this.#parity = shifted === "odd" ? 1 : 0;

    const side = this.orientation === "hexagonal" ? checkNotNegative("A hexagon's side", layout.hexSideLength ?? 0) : 0;
    this.#sideX = this.#byColumns ? side : 0;
    this.#sideY = this.#byColumns ? 0 : side;
    this.#slantX = Math.trunc((this.width - this.#sideX) / 2);
    this.#slantY = Math.trunc((this.height - this.#sideY) / 2);

    this.#stepX = this.#byColumns ? this.#slantX + side : 2 * this.#slantX;
    this.#stepY = this.#byColumns ? 2 * this.#slantY : this.#slantY + side;
    if (this.#stepX < 1 || this.#stepY < 1) {
      throw new RangeError("A staggered map's cells must be 2 pixels or more a side");
    }
  }

  left(column: number, row: number): number {
    const shift = !this.#byColumns && this.#isShifted(row) ? this.#slantX : 0;
    return column * this.#stepX + shift;
  }

  bottom(column: number, row: number): number {
    const shift = this.#byColumns && this.#isShifted(column) ? this.#slantY : 0;
    return row * this.#stepY + shift + 2 * this.#slantY + this.#sideY;
  }

  outline(column: number, row: number): Vertex[] {
    const x0 = this.left(column, row);
    const x1 = x0 + this.#slantX;
    const x2 = x1 + this.#sideX;
    const x3 = x2 + this.#slantX;
    const y3 = this.bottom(column, row);
    const y2 = y3 - this.#slantY;
    const y1 = y2 - this.#sideY;
    const y0 = y1 - this.#slantY;

    // Some of these eight coincide, which leaves a hexagon or a diamond.
    const corners: Vertex[] = [[x1, y0], [x2, y0], [x3, y1], [x3, y2], [x2, y3], [x1, y3], [x0, y2], [x0, y1]];
    return corners.filter(([x, y], i) => {
      const [previousX, previousY] = corners.at(i - 1)!;
      return x !== previousX || y !== previousY;
    });
  }

  /** Of the four cells that the point may be in, the one that it is deepest inside. */
  cellAt(point: Point): Cell {
    const { x, y } = checkPoint("The point", point);
    // Adding 0 turns -0 into 0.
    const lastColumn = Math.floor(x / this.#stepX) + 0;
    const lastRow = Math.floor(y / this.#stepY) + 0;

    let best = { column: lastColumn, row: lastRow };
    let deepest = -Infinity;
    for (const row of [lastRow, lastRow - 1]) {
      for (const column of [lastColumn, lastColumn - 1]) {
        const depth = depthInside(this.outline(column, row), x, y);
        if (depth > deepest) {
          best = { column, row };
          deepest = depth;
        }
      }
    }
    return best;
  }

  forEachIn(box: Box, range: Box, visit: CellVisitor): void {
    const left = Math.max(range.left, Math.floor(box.left / this.#stepX) - 1);
    const right = Math.min(range.right, box.right / this.#stepX);
    const top = Math.max(range.top, Math.floor((box.top - this.height) / this.#stepY) - 1);
    const bottom = Math.min(range.bottom, box.bottom / this.#stepY);

    for (let row = top; row <= bottom; row++) {
      if (this.#byColumns) {
        // The shifted columns lie lower, and so in front.
        const firstBehind = this.#isShifted(left) ? left + 1 : left;
        const firstInFront = this.#isShifted(left) ? left : left + 1;
        for (let column = firstBehind; column <= right; column += 2) visit(column, row);
        for (let column = firstInFront; column <= right; column += 2) visit(column, row);
      } else {
        for (let column = left; column <= right; column++) visit(column, row);
      }
    }
  }

  #isShifted(columnOrRow: number): boolean {
    return (columnOrRow & 1) === this.#parity;
  }
}

/** The least cross product of a convex outline's sides with the way to a point. It is negative for a point outside. */
function depthInside(outline: readonly Vertex[], x: number, y: number): number {
  const crossProducts = outline.map(([x1, y1], i) => {
    const [x0, y0] = outline.at(i - 1)!;
    return (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0);
  });
  return Math.min(...crossProducts);
}
