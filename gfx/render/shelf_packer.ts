import type { Bounds } from "../../core/types.ts";

interface Gap {
  x: number;
  width: number;
}

interface Shelf {
  y: number;
  height: number;
  /** The unused stretches from left to right. No two touch. */
  gaps: Gap[];
}

/** Hands out rectangles of a square in rows of similar height, and takes them back. */
export class ShelfPacker {
  #size: number;
  /** From top to bottom, covering the square. No two empty ones touch. */
  #shelves: Shelf[] = [];
  #count = 0;

  constructor(size: number) {
    this.#size = size;
    this.#shelves.push(this.#emptyShelf(0, size));
  }

  get size(): number {
    return this.#size;
  }

  get isEmpty(): boolean {
    return this.#count === 0;
  }

  /** A free rectangle, or null if there is no room. */
  allocate(width: number, height: number): Bounds | null {
    if (width > this.#size) return null;
    const hasRoom = (shelf: Shelf) => shelf.height >= height && shelf.gaps.some((gap) => gap.width >= width);
    const shelf = this.#shelves.find((shelf) => shelf.height <= height * 1.25 + 4 && hasRoom(shelf)) ??
      this.#openShelf(height) ?? this.#shelves.find(hasRoom);
    if (!shelf) return null;

    const index = shelf.gaps.findIndex((gap) => gap.width >= width);
    const gap = shelf.gaps[index];
    const rectangle = { x: gap.x, y: shelf.y, width, height };
    gap.x += width;
    gap.width -= width;
    if (gap.width === 0) shelf.gaps.splice(index, 1);
    this.#count++;
    return rectangle;
  }

  free({ x, y, width }: Bounds): void {
    addGap(this.#shelves.find((shelf) => shelf.y === y)!, { x, width });
    this.#count--;
    this.#joinEmptyShelves();
  }

  /** Doubles the side. Rectangles stay where they are. */
  grow(): void {
    const old = this.#size;
    this.#size *= 2;
    for (const shelf of this.#shelves) addGap(shelf, { x: old, width: old });
    this.#shelves.push(this.#emptyShelf(old, old));
    this.#joinEmptyShelves();
  }

  #openShelf(height: number): Shelf | undefined {
    const index = this.#shelves.findIndex((shelf) => shelf.height >= height && this.#isEmpty(shelf));
    if (index < 0) return;
    const shelf = this.#shelves[index];
    const rounded = Math.ceil(height / 4) * 4;
    if (shelf.height > rounded) {
      this.#shelves.splice(index + 1, 0, this.#emptyShelf(shelf.y + rounded, shelf.height - rounded));
      shelf.height = rounded;
    }
    return shelf;
  }

  #joinEmptyShelves(): void {
    for (let i = this.#shelves.length - 1; i > 0; i--) {
      if (!this.#isEmpty(this.#shelves[i]) || !this.#isEmpty(this.#shelves[i - 1])) continue;
      this.#shelves[i - 1].height += this.#shelves.splice(i, 1)[0].height;
    }
  }

  #emptyShelf(y: number, height: number): Shelf {
    return { y, height, gaps: [{ x: 0, width: this.#size }] };
  }

  #isEmpty(shelf: Shelf): boolean {
    return shelf.gaps[0]?.width === this.#size;
  }
}

function addGap({ gaps }: Shelf, gap: Gap): void {
  const index = gaps.findLastIndex((other) => other.x < gap.x) + 1;
  gaps.splice(index, 0, gap);
  for (const i of [index, index - 1]) {
    if (gaps[i] && gaps[i].x + gaps[i].width === gaps[i + 1]?.x) gaps[i].width += gaps.splice(i + 1, 1)[0].width;
  }
}
