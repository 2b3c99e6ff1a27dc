import type { Box } from "../../../geom/area/box.ts";
import type { Stack } from "./stacks.ts";

/** A stack with its origin at (x, y), and the box that it may show in there. */
export class Piece implements Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  /** Set by `markOverlaps`. */
  overlaps = false;

  /** `line` is its line's number, and `order` its own among the pieces of the text. */
  constructor(
    readonly stack: Stack,
    readonly x: number,
    readonly y: number,
    readonly line: number,
    readonly order: number,
  ) {
    const { ink } = stack;
    this.left = x + ink.left;
    this.top = y + ink.top;
    this.right = x + ink.right;
    this.bottom = y + ink.bottom;
  }
}

/** The box around at least one piece, with a margin. */
export function boxOf(pieces: readonly Piece[], margin = 0): Box {
  let { left, top, right, bottom } = pieces[0];
  for (let i = 1; i < pieces.length; i++) {
    left = Math.min(left, pieces[i].left);
    top = Math.min(top, pieces[i].top);
    right = Math.max(right, pieces[i].right);
    bottom = Math.max(bottom, pieces[i].bottom);
  }
  return { left: left - margin, top: top - margin, right: right + margin, bottom: bottom + margin };
}
