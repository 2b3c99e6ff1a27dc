/**
 * Triangles that cover a shape once. All run clockwise on the screen, and neighbours share whole edges: no corner lies
 * in the middle of another triangle's side. Meshes may share their arrays.
 */
export interface Mesh {
  /** The x and y of each vertex. */
  readonly points: readonly number[];
  /** Four vertices for each quad, which is the triangles of its corners 0, 1, 2 and 2, 1, 3. */
  readonly quads: readonly number[];
}

/** The quads of a pattern are remembered for up to this many corners. */
const MAX_REMEMBERED = 128;

/** Remembers the quads of a pattern that depends only on a number of corners. */
export function remembered(make: (corners: number) => number[]): (corners: number) => readonly number[] {
  const known = new Array<number[] | undefined>(MAX_REMEMBERED + 1);
  return (corners) => {
    if (corners > MAX_REMEMBERED) return make(corners);
    known[corners] ??= make(corners);
    return known[corners];
  };
}

const zigzagQuads = remembered((corners) => {
  const quads: number[] = [];
  for (let low = 0, high = corners - 1; high - low >= 2; low++, high--) quads.push(high, low, high - 1, low + 1);
  return quads;
});

const fanQuads = remembered((corners) => {
  const centre = corners;
  const quads: number[] = [];
  for (let i = 0; i < corners; i += 2) {
    const last = i + 1 < corners ? (i + 2) % corners : centre;
    quads.push(i, (i + 1) % corners, centre, last);
  }
  return quads;
});

/** Works inwards from both ends of a convex, clockwise ring. */
export function zigzag(ring: readonly number[]): Mesh {
  return { points: ring, quads: zigzagQuads(ring.length / 2) };
}

/** Joins each edge of a clockwise ring to a point from which all of them can be seen. */
export function fan(ring: readonly number[], x: number, y: number): Mesh {
  const points = new Array<number>(ring.length + 2);
  for (let i = 0; i < ring.length; i++) points[i] = ring[i];
  points[ring.length] = x;
  points[ring.length + 1] = y;
  return { points, quads: fanQuads(ring.length / 2) };
}

/** A triangle shares a quad with the next if they share an edge, and otherwise repeats a corner. */
export function pairTriangles(triangles: ArrayLike<number>): number[] {
  const quads: number[] = [];
  for (let at = 0; at < triangles.length; at += 3) {
    if (at + 3 < triangles.length && appendPair(triangles, at, quads)) at += 3;
    else quads.push(triangles[at], triangles[at + 1], triangles[at + 2], triangles[at + 2]);
  }
  return quads;
}

/** Returns whether the triangle at `at` shares an edge with the next. */
function appendPair(triangles: ArrayLike<number>, at: number, quads: number[]): boolean {
  const next = at + 3;
  for (let i = 0; i < 3; i++) {
    const from = triangles[at + (i + 1) % 3];
    const to = triangles[at + (i + 2) % 3];
    for (let k = 0; k < 3; k++) {
      if (triangles[next + k] !== to || triangles[next + (k + 1) % 3] !== from) continue;
      quads.push(triangles[at + i], from, to, triangles[next + (k + 2) % 3]);
      return true;
    }
  }
  return false;
}
