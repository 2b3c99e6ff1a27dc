import type { Bounds } from "../../core/types.ts";
import type { Affine } from "./affine.ts";
import type { Box } from "./box.ts";
import { EdgeIndex } from "./edge_index.ts";
import { isConvex, perimeterOf, type Ring } from "./rings.ts";

/** Edges that follow each other lie close together, so one box around each run of this many is a cheap index. */
const RUN_EDGES = 16;
const RUN_COORDINATES = RUN_EDGES * 2;
/** A figure with no more coordinates than this is scanned without those boxes. */
const MAX_COORDINATES_WITHOUT_RUNS = RUN_COORDINATES * 4;

/** Where the sides of a run's box lie, among its numbers. */
const LEFT = 0;
const TOP = 1;
const RIGHT = 2;
const BOTTOM = 3;
const BOX_SIZE = 4;

/** A figure with more edges than this gets an EdgeIndex... */
const MAX_SCANNED_EDGES = 512;
/** ...once it has been searched this often in one place, which has by then cost about as much as making one. */
const SCANS_BEFORE_INDEX = 32;

/**
 * A region as rings that do not cross. Outer rings run clockwise on the screen and holes the other way, so the
 * inside is always to the right of an edge. A vertex is known by the index of its x in `points`, and an edge by the
 * vertex that it starts from.
 */
export class Figure {
  static readonly EMPTY: Figure = new Figure([]);

  points: number[] = [];
  /** For each vertex, at half its index: the vertex after it, and the one before. */
  next: number[] = [];
  previous: number[] = [];
  /** One vertex of each ring. */
  starts: number[] = [];
  left = Infinity;
  top = Infinity;
  right = -Infinity;
  bottom = -Infinity;
  /** Exact unless the figure has been placed by an uneven scale, and then too large. */
  perimeter = 0;
  convex: boolean;

  /** The left, top, right and bottom of each run of edges, made on first use. */
  #runs: number[] | undefined;
  #edgeIndex: EdgeIndex | undefined;
  #scans = 0;

  constructor(rings: readonly Ring[]) {
    const { points, next, previous } = this;
    for (const ring of rings) {
      const first = points.length;
      const last = first + ring.length - 2;
      for (let i = first; i <= last; i += 2) {
        points.push(ring[i - first], ring[i - first + 1]);
        next.push(i === last ? first : i + 2);
        previous.push(i === first ? last : i - 2);
      }
      this.starts.push(first);
      this.perimeter += perimeterOf(ring);
    }
    this.convex = rings.length === 1 && isConvex(rings[0]);
    this.#measure();
  }

  get isEmpty(): boolean {
    return this.points.length === 0;
  }

  get bounds(): Bounds {
    if (this.isEmpty) return { x: 0, y: 0, width: 0, height: 0 };
    return { x: this.left, y: this.top, width: this.right - this.left, height: this.bottom - this.top };
  }

  /** The largest coordinate, whatever its sign. */
  get magnitude(): number {
    return Math.max(-this.left, -this.top, this.right, this.bottom, 0);
  }

  rings(): number[][] {
    const { points, next } = this;
    return this.starts.map((start) => {
      const ring = [points[start], points[start + 1]];
      for (let i = next[start >> 1]; i !== start; i = next[i >> 1]) ring.push(points[i], points[i + 1]);
      return ring;
    });
  }

  /** Turns this figure into `base` under a transform that does not flatten it. It allocates only to grow. */
  place(base: Figure, { a, b, c, d, e, f }: Affine): this {
    const from = base.points;
    if (this.points.length !== from.length) this.points = from.slice();
    const to = this.points;
    for (let i = 0; i < from.length; i += 2) {
      to[i] = a * from[i] + c * from[i + 1] + e;
      to[i + 1] = b * from[i] + d * from[i + 1] + f;
    }

    // A mirror image runs the other way round, which swapping the links undoes.
    const mirrors = a * d < b * c;
    this.next = mirrors ? base.previous : base.next;
    this.previous = mirrors ? base.next : base.previous;
    this.starts = base.starts;
    this.convex = base.convex;
    const maxStretch = Math.sqrt(Math.max(a * a + b * b, c * c + d * d) + Math.abs(a * c + b * d));
    this.perimeter = base.perimeter * maxStretch;
    this.#measure();
    return this;
  }

  /** Left and top edges are inside, and right and bottom ones are not. */
  contains(x: number, y: number): boolean {
    if (!(x >= this.left && x < this.right && y >= this.top && y < this.bottom)) return false;
    if (this.next.length > MAX_SCANNED_EDGES && this.#hasEdgeIndex()) return this.#edgeIndex!.contains(x, y);

    // A point is inside if a line from it to the right crosses an odd number of edges.
    const { points, next } = this;
    const runs = this.#runBoxes();
    let inside = false;
    for (let first = 0, run = 0; first < points.length; first += RUN_COORDINATES, run += BOX_SIZE) {
      if (runs && (runs[run + TOP] > y || runs[run + RIGHT] < x || runs[run + BOTTOM] < y)) continue;
      const end = Math.min(first + RUN_COORDINATES, points.length);
      for (let i = first; i < end; i += 2) {
        const j = next[i >> 1];
        const y0 = points[i + 1];
        const y1 = points[j + 1];
        if ((y0 <= y) === (y1 <= y)) continue;
        const crossingX = points[i] + (y - y0) / (y1 - y0) * (points[j] - points[i]);
        if (x < crossingX) inside = !inside;
      }
    }
    return inside;
  }

  /** Writes the edges whose boxes reach into a box to the start of `found`, and returns their number. */
  edgesIn(box: Box, found: number[]): number {
    if (this.next.length > MAX_SCANNED_EDGES && this.#isMuchLargerThan(box) && this.#hasEdgeIndex()) {
      return this.#edgeIndex!.edgesIn(box, found);
    }

    const { points, next } = this;
    const runs = this.#runBoxes();
    const { left, top, right, bottom } = box;
    let count = 0;
    for (let first = 0, run = 0; first < points.length; first += RUN_COORDINATES, run += BOX_SIZE) {
      if (
        runs &&
        (runs[run + LEFT] > right || runs[run + TOP] > bottom || runs[run + RIGHT] < left || runs[run + BOTTOM] < top)
      ) {
        continue;
      }
      const end = Math.min(first + RUN_COORDINATES, points.length);
      for (let i = first; i < end; i += 2) {
        const j = next[i >> 1];
        const x0 = points[i];
        const y0 = points[i + 1];
        const x1 = points[j];
        const y1 = points[j + 1];
        if ((x0 > right && x1 > right) || (x0 < left && x1 < left)) continue;
        if ((y0 > bottom && y1 > bottom) || (y0 < top && y1 < top)) continue;
        found[count] = i;
        count++;
      }
    }
    return count;
  }

  /** Finds its box, and forgets the indexes of its old place. */
  #measure(): void {
    const { points } = this;
    let left = Infinity;
    let top = Infinity;
    let right = -Infinity;
    let bottom = -Infinity;
    for (let i = 0; i < points.length; i += 2) {
      const x = points[i];
      const y = points[i + 1];
      if (x < left) left = x;
      if (x > right) right = x;
      if (y < top) top = y;
      if (y > bottom) bottom = y;
    }

    this.left = left;
    this.top = top;
    this.right = right;
    this.bottom = bottom;

    this.#runs = undefined;
    this.#edgeIndex = undefined;
    this.#scans = 0;
  }

  /** Whether a box covers so little of it that a search beats a scan. */
  #isMuchLargerThan(box: Box): boolean {
    const across = Math.min(1, (box.right - box.left) / (this.right - this.left));
    const down = Math.min(1, (box.bottom - box.top) / (this.bottom - this.top));
    return across * down < 1 / 16;
  }

  /** Counts a search, and makes the index when that is due. */
  #hasEdgeIndex(): boolean {
    if (this.#edgeIndex) return true;
    this.#scans++;
    if (this.#scans > SCANS_BEFORE_INDEX) this.#edgeIndex = new EdgeIndex(this);
    return this.#edgeIndex !== undefined;
  }

  /** A small figure has none. */
  #runBoxes(): number[] | undefined {
    const { points, next } = this;
    if (this.#runs || points.length <= MAX_COORDINATES_WITHOUT_RUNS) return this.#runs;

    const runs: number[] = [];
    for (let i = 0; i < points.length; i += 2) {
      if (i % RUN_COORDINATES === 0) runs.push(Infinity, Infinity, -Infinity, -Infinity);
      const j = next[i >> 1];
      const run = runs.length - BOX_SIZE;
      runs[run + LEFT] = Math.min(runs[run + LEFT], points[i], points[j]);
      runs[run + TOP] = Math.min(runs[run + TOP], points[i + 1], points[j + 1]);
      runs[run + RIGHT] = Math.max(runs[run + RIGHT], points[i], points[j]);
      runs[run + BOTTOM] = Math.max(runs[run + BOTTOM], points[i + 1], points[j + 1]);
    }
    this.#runs = runs;
    return runs;
  }
}
