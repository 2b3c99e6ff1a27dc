// Finds room for rectangles in a square, such as a texture atlas. The square is cut into shelves, and each shelf into
// spans. Both are linked lists, so that freed neighbours join at once, and a `SizeIndex` finds the smallest that fits.

import type { Bounds } from "../types.ts";
import { type Indexed, SizeIndex } from "./size_index.ts";

/** Shelves are a multiple of this high, so that rectangles of nearly the same height share them. */
const HEIGHT_STEP = 4;
/** A new shelf is preferred to one that is more than about this many times as high as the rectangle. */
const SNUG_RATIO = 1.25;

/** A row across the square. No two empty ones touch. */
interface Shelf extends Indexed {
  readonly y: number;
  height: number;
  above: Shelf | null;
  below: Shelf | null;
  /** Its rightmost span, or null while it is empty. */
  last: Span | null;
}

/** A stretch of a shelf: either a rectangle's, or a gap. No two gaps touch. */
interface Span extends Indexed {
  readonly shelf: Shelf;
  readonly x: number;
  width: number;
  isGap: boolean;
  left: Span | null;
  right: Span | null;
}

/** A rectangle that a ShelfPacker has handed out. */
export interface Place extends Bounds {
  readonly span: Span;
}

/** Hands out rectangles of a square in rows of similar height, and takes them back. Neither looks at the others. */
export class ShelfPacker {
  #size: number;
  readonly #top: Shelf;
  /** By height. */
  readonly #emptyShelves = new SizeIndex<Shelf>();
  /** The gaps of the shelves in use: by the shelf's height, and then by width. */
  readonly #gaps = new Map<number, SizeIndex<Span>>();
  #count = 0;

  constructor(size: number) {
    this.#size = size;
    this.#top = { y: 0, height: size, above: null, below: null, last: null, position: 0 };
    this.#emptyShelves.add(this.#top, size);
  }

  get size(): number {
    return this.#size;
  }

  get isEmpty(): boolean {
    return this.#count === 0;
  }

  /** A free rectangle, or null if there is no room. */
  allocate(width: number, height: number): Place | null {
    if (width > this.#size) return null;
    const snugHeight = height * SNUG_RATIO + HEIGHT_STEP;
    const span = this.#findGap(width, height, snugHeight) ?? this.#openShelf(height) ??
      this.#findGap(width, height, Infinity);
    if (!span) return null;

    this.#gapsOf(span.shelf).remove(span, span.width);
    span.isGap = false;
    const spare = span.width - width;
    span.width = width;
    if (spare > 0) this.#addGap(insertSpanAfter(span, spare));
    this.#count++;
    return { x: span.x, y: span.shelf.y, width, height, span };
  }

  free({ span }: Place): void {
    this.#count--;
    this.#releaseSpan(span);
  }

  /** Doubles the side. Rectangles stay where they are. */
  grow(): void {
    const added = this.#size;
    this.#size += added;
    let bottom = this.#top;
    for (let shelf: Shelf | null = this.#top; shelf; shelf = shelf.below) {
      if (shelf.last) this.#releaseSpan(insertSpanAfter(shelf.last, added));
      bottom = shelf;
    }
    this.#releaseShelf(insertShelfBelow(bottom, added));
  }

  /** The narrowest gap that will do, on the lowest shelf that has one. */
  #findGap(width: number, minHeight: number, maxHeight: number): Span | undefined {
    let best: Span | undefined;
    for (const [height, gaps] of this.#gaps) {
      if (height < minHeight || height > maxHeight) continue;
      if (best && best.shelf.height < height) continue;
      best = gaps.atLeast(width) ?? best;
    }
    return best;
  }

  /** Cuts a shelf from an empty one, and returns the gap that spans it. */
  #openShelf(height: number): Span | undefined {
    const shelf = this.#emptyShelves.atLeast(height);
    if (!shelf) return;
    this.#emptyShelves.remove(shelf, shelf.height);
    const spare = shelf.height - Math.ceil(height / HEIGHT_STEP) * HEIGHT_STEP;
    if (spare > 0) {
      shelf.height -= spare;
      this.#emptyShelves.add(insertShelfBelow(shelf, spare), spare);
    }
    shelf.last = { shelf, x: 0, width: this.#size, isGap: true, left: null, right: null, position: 0 };
    this.#addGap(shelf.last);
    return shelf.last;
  }

  /** Makes a span a gap, joined with the gaps beside it. */
  #releaseSpan(span: Span): void {
    const { shelf, left, right } = span;
    if (right?.isGap) {
      this.#gapsOf(shelf).remove(right, right.width);
      absorbRight(span);
    }
    if (left?.isGap) {
      this.#gapsOf(shelf).remove(left, left.width);
      absorbRight(left);
      span = left;
    }
    if (span.width === this.#size) this.#releaseShelf(shelf);
    else this.#addGap(span);
  }

  /** Makes a shelf empty, joined with the empty shelves beside it. */
  #releaseShelf(shelf: Shelf): void {
    const { above, below } = shelf;
    shelf.last = null;
    if (below && !below.last) {
      this.#emptyShelves.remove(below, below.height);
      absorbBelow(shelf);
    }
    if (above && !above.last) {
      this.#emptyShelves.remove(above, above.height);
      absorbBelow(above);
      shelf = above;
    }
    this.#emptyShelves.add(shelf, shelf.height);
  }

  #addGap(span: Span): void {
    span.isGap = true;
    this.#gapsOf(span.shelf).add(span, span.width);
  }

  #gapsOf({ height }: Shelf): SizeIndex<Span> {
    if (!this.#gaps.has(height)) this.#gaps.set(height, new SizeIndex());
    return this.#gaps.get(height)!;
  }
}

function insertSpanAfter(left: Span, width: number): Span {
  const { shelf, right } = left;
  const span = { shelf, x: left.x + left.width, width, isGap: false, left, right, position: 0 };
  left.right = span;
  if (right) right.left = span;
  else shelf.last = span;
  return span;
}

function absorbRight(span: Span): void {
  const { width, right } = span.right!;
  span.width += width;
  span.right = right;
  if (right) right.left = span;
  else span.shelf.last = span;
}

function insertShelfBelow(above: Shelf, height: number): Shelf {
  const { below } = above;
  const shelf = { y: above.y + above.height, height, above, below, last: null, position: 0 };
  above.below = shelf;
  if (below) below.above = shelf;
  return shelf;
}

function absorbBelow(shelf: Shelf): void {
  const { height, below } = shelf.below!;
  shelf.height += height;
  shelf.below = below;
  if (below) below.above = shelf;
}
