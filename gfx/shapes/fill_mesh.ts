import { isSimple } from "../../geom/area/enclose.ts";
import type { Figure } from "../../geom/area/figure.ts";
import { centreOfStar, isConvex, reversed, type Ring, signedArea } from "../../geom/area/rings.ts";
import { earsOf, trianglesOf } from "../../geom/area/triangles.ts";
import { fan, type Mesh, pairTriangles, zigzag } from "./mesh.ts";
import { stitch } from "./stitch.ts";

/** With more corners, the triangles of a fan are such needles that they are slow to draw. */
const MAX_FAN_CORNERS = 512;

export function meshOf(figure: Figure): Mesh {
  if (figure.convex) return zigzag(figure.rings()[0]);
  const { points, triangles } = stitch(trianglesOf(figure));
  return { points, quads: pairTriangles(triangles) };
}

/** A short cut for a ring that does not touch itself, which needs no Figure. It gives null for any other. */
export function simpleMeshOf(points: Ring): Mesh | null {
  if (points.length < 6) return null;
  const ring = signedArea(points) < 0 ? reversed(points) : points;
  if (isConvex(ring)) return zigzag(ring);
  const centre = ring.length <= 2 * MAX_FAN_CORNERS ? centreOfStar(ring) : null;
  if (centre) return fan(ring, centre.x, centre.y);
  const triangles = isSimple(ring) ? earsOf(ring) : null;
  return triangles && { points: ring, quads: pairTriangles(triangles) };
}
