import { isSimple } from "../../geom/area/enclose.ts";
import type { Figure } from "../../geom/area/figure.ts";
import { isConvex, reversed, type Ring, signedArea } from "../../geom/area/rings.ts";
import { cutEars, trianglesOf } from "../../geom/area/triangles.ts";

/** Quads as the batch takes them, eight coordinates each: the triangles of corners 0, 1, 2 and 2, 1, 3. */
export type Mesh = readonly number[];

export function meshOf(figure: Figure): Mesh {
  return figure.convex ? zigzag(figure.rings()[0]) : pairTriangles(trianglesOf(figure));
}

/** A short cut for a ring that does not touch itself, which needs no Figure. It gives null for any other. */
export function simpleMeshOf(points: Ring): Mesh | null {
  if (points.length < 6) return null;
  const ring = signedArea(points) < 0 ? reversed(points) : points, triangles: number[] = [];
  if (isConvex(ring)) return zigzag(ring);
  return isSimple(ring) && cutEars([ring], triangles) ? pairTriangles(triangles) : null;
}

/** Works inwards from both ends of a convex ring. */
export function zigzag(ring: readonly number[]): Mesh {
  const mesh: number[] = [];
  for (let low = 0, high = ring.length - 2; high - low >= 4; low += 2, high -= 2) {
    mesh.push(
      ring[low],
      ring[low + 1],
      ring[high],
      ring[high + 1],
      ring[low + 2],
      ring[low + 3],
      ring[high - 2],
      ring[high - 1],
    );
  }
  return mesh;
}

/** A triangle shares a quad with the next if they share an edge, and otherwise repeats a corner. */
function pairTriangles(t: readonly number[]): Mesh {
  const mesh: number[] = [];
  const isCornerOf = (corner: number, triangle: number) => {
    for (let i = triangle; i < triangle + 6; i += 2) if (t[i] === t[corner] && t[i + 1] === t[corner + 1]) return true;
    return false;
  };
  /** The one corner of a triangle that another lacks, or -1. */
  const onlyOwnCorner = (triangle: number, other: number) => {
    let own = -1;
    for (let i = triangle; i < triangle + 6; i += 2) {
      if (isCornerOf(i, other)) continue;
      if (own >= 0) return -1;
      own = i;
    }
    return own;
  };
  for (let at = 0; at < t.length; at += 6) {
    const own = at + 6 < t.length ? onlyOwnCorner(at, at + 6) : -1, far = own < 0 ? -1 : onlyOwnCorner(at + 6, at);
    const first = far < 0 ? at : own, second = at + (first - at + 2) % 6, third = at + (first - at + 4) % 6;
    const fourth = far < 0 ? third : far;
    mesh.push(t[first], t[first + 1], t[second], t[second + 1], t[third], t[third + 1], t[fourth], t[fourth + 1]);
    if (far >= 0) at += 6;
  }
  return mesh;
}
