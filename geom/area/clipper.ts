// Clipper2, as functions from rings to rings. No object of its WebAssembly heap leaves this file.

import { type Clipper, type Paths, prepareClipper } from "./clipper_module.ts";
import { gridFor, withoutSlivers } from "./grid.ts";
import { magnitudeOf, type Ring } from "./rings.ts";
import { isFasterOnEnd, quarterTurned } from "./sweep_axis.ts";

// The values of Clipper2's enumerations. The bindings take any object with a `value`, and have no name for "bevel".
const OPERATIONS = { intersect: { value: 1 }, union: { value: 2 }, subtract: { value: 3 }, xor: { value: 4 } };
const RULES = { evenodd: { value: 0 }, nonzero: { value: 1 }, positive: { value: 2 }, negative: { value: 3 } };
const JOINS = { square: { value: 0 }, bevel: { value: 1 }, round: { value: 2 }, miter: { value: 3 } };
const ENDS = {
  polygon: { value: 0 },
  joined: { value: 1 },
  butt: { value: 2 },
  square: { value: 3 },
  round: { value: 4 },
};

/** Coordinates are passed in steps of the grid, so Clipper2 keeps no decimals. */
const DECIMALS = 0;

export type Operation = keyof typeof OPERATIONS;
export type Rule = keyof typeof RULES;

/** How `inflate` treats corners and ends. */
export interface Pen {
  readonly join: keyof typeof JOINS;
  readonly miterLimit: number;
  /** "polygon" grows a region, and "joined" strokes closed lines. The others are the caps of open lines. */
  readonly end: keyof typeof ENDS;
  /** How far the lines of a round join may lie from the circle. */
  readonly tolerance: number;
}

/** The module, and the inputs that every call fills anew, since making one costs a tenth of a small operation. */
class Workspace {
  readonly subject: Paths;
  readonly clip: Paths;
  readonly #path: InstanceType<Clipper["PathD"]>;
  /** Clipper2 takes x, y and z for each vertex. A longer ring gets an array of its own. */
  readonly #triples = new Float64Array(3 * 256);

  constructor(readonly clipper: Clipper) {
    this.subject = new clipper.PathsD();
    this.clip = new clipper.PathsD();
    this.#path = new clipper.PathD();
  }

  /** Fills `paths` with rings, in steps of the grid, and returns it. */
  write(paths: Paths, rings: readonly Ring[], grid: number): Paths {
    paths.clear();
    for (const ring of rings) {
      const length = ring.length / 2 * 3;
      const scale = 1 / grid;
      const triples = length <= this.#triples.length ? this.#triples.subarray(0, length) : new Float64Array(length);
      for (let i = 0, j = 0; j < length; i += 2, j += 3) {
        triples[j] = ring[i] * scale;
        triples[j + 1] = ring[i + 1] * scale;
      }
      this.#path.assign(triples);
      paths.push_back(this.#path);
    }
    return paths;
  }
}

const startClipper = await prepareClipper();
let shared: Workspace | undefined;
let triedWarmingUp = false;

function workspace(): Workspace {
  shared ??= new Workspace(startClipper());
  return shared;
}

/** Spends now the 10 ms that the first operation would spend on starting Clipper2. A failure waits for that operation. */
export function warmUpClipper(): void {
  if (triedWarmingUp) return;
  triedWarmingUp = true;
  try {
    workspace();
  } catch {
    // `workspace` throws it again whenever it is called.
  }
}

/** Combines two sets of rings, each filled by `rule`, with corners rounded to half a step of the grid. */
export function clipOnGrid(
  operation: Operation,
  subject: readonly Ring[],
  other: readonly Ring[],
  rule: Rule,
  grid: number,
): number[][] {
  const space = workspace();
  const subjects = space.write(space.subject, subject, grid);
  const clips = space.write(space.clip, other, grid);
  const result = space.clipper.BooleanOpD(OPERATIONS[operation], RULES[rule], subjects, clips, DECIMALS);
  return read(result, grid);
}

/** All that lies within `distance` of the lines. With the "polygon" end, a negative distance shrinks the region. */
export function inflate(
  lines: readonly Ring[],
  distance: number,
  { join, miterLimit, end, tolerance }: Pen,
): number[][] {
  if (lines.length === 0) return [];
  const space = workspace();
  const grid = gridFor(magnitudeOf(lines) + Math.abs(distance) * 2);
  const onEnd = isFasterOnEnd(lines);
  const paths = space.write(space.subject, onEnd ? quarterTurned(lines, 1) : lines, grid);

  const result = space.clipper.InflatePathsD(
    paths,
    distance / grid,
    JOINS[join],
    ENDS[end],
    miterLimit,
    DECIMALS,
    tolerance / grid,
  );

  const rings = withoutSlivers(read(result, grid), grid);
  return onEnd ? quarterTurned(rings, -1) : rings;
}

/** Drops the vertices that lie within `tolerance` of the line through their neighbours. Rings may then cross. */
export function simplify(rings: readonly Ring[], tolerance: number): number[][] {
  const space = workspace();
  const grid = gridFor(magnitudeOf(rings));
  const paths = space.write(space.subject, rings, grid);
  const result = space.clipper.SimplifyPathsD(paths, tolerance / grid, true);
  return read(result, grid);
}

/** The size of the WebAssembly heap, which grows if anything leaks. */
export function heapBytes(): number {
  return workspace().clipper.HEAPU8.length;
}

/** Copies a result out and frees it. */
function read(paths: Paths, grid: number): number[][] {
  const rings: number[][] = [];
  try {
    for (let i = 0, count = paths.size(); i < count; i++) {
      const path = paths.get(i);
      try {
        rings.push(toRing(path.view(), grid));
      } finally {
        path.delete();
      }
    }
  } finally {
    paths.delete();
  }
  return rings;
}

function toRing(triples: Float64Array, grid: number): number[] {
  const ring: number[] = [];
  for (let i = 0; i < triples.length; i += 3) ring.push(triples[i] * grid, triples[i + 1] * grid);
  return ring;
}
