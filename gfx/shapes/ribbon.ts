// Most strokes are one line whose pen never covers a place twice. Their mesh is a quad for each edge, which is many
// times as quick to make as an outline from the clipper and its triangles.

import { isSimple } from "../../geom/area/enclose.ts";
import { centreOfStar, isConvex, reversed, type Ring, signedArea } from "../../geom/area/rings.ts";
import type { Polyline } from "../../geom/form.ts";
import type { StrokeOptions } from "../../geom/types.ts";
import { type Mesh, remembered } from "./mesh.ts";

/** Each corner of the line has two vertices: first the one on its left, and then the one on its right. */
const LEFT = 0;
const RIGHT = 1;

const openQuads = remembered((corners) => quadsOf(corners, corners - 1));
const closedQuads = remembered((corners) => quadsOf(corners, corners));

/** The mesh of a stroke, or null if it is not such a plain one. */
export function ribbonOf({ points, closed }: Polyline, style: StrokeOptions, tolerance: number): Mesh | null {
  const { width = 1, join = "miter", cap = "butt", miterLimit = 10, dashes } = style;
  const radius = width / 2;
  const corners = points.length / 2;
  const isKnownJoin = join === "miter" || join === "round" || join === "bevel" || join === "square";
  const isPlain = isKnownJoin && cap === "butt" && !dashes?.length && radius > 0 && miterLimit > 0;
  if (!isPlain || corners < (closed ? 3 : 2)) return null;

  // The other joins differ from a miter by less than the tolerance at a corner that is flat enough.
  const longestMiter = join === "miter" ? miterLimit : 1 + tolerance / radius / 2;
  const line = closed && signedArea(points) < 0 ? reversed(points) : points;
  const vertices = mitered(line, closed, radius, longestMiter);
  if (!vertices) return null;
  if (closed) return isConvex(line) || isBand(vertices) ? { points: vertices, quads: closedQuads(corners) } : null;
  const outline = sideOf(vertices, LEFT).concat(reversed(sideOf(vertices, RIGHT)));
  return isSimple(outline) ? { points: vertices, quads: openQuads(corners) } : null;
}

/** The vertices, or null if a miter is longer than `longestMiter` radii, or takes over half of an edge. */
function mitered(line: Ring, closed: boolean, radius: number, longestMiter: number): number[] | null {
  const count = line.length;
  const vertices = new Array<number>(count * 2);

  // The direction and the length of the edge out of a corner. An open end has one edge for both in and out.
  let outX = closed ? line[0] - line[count - 2] : line[2] - line[0];
  let outY = closed ? line[1] - line[count - 1] : line[3] - line[1];
  let outLength = Math.sqrt(outX * outX + outY * outY);
  outX /= outLength;
  outY /= outLength;
  for (let i = 0; i < count; i += 2) {
    const inX = outX;
    const inY = outY;
    const inLength = outLength;
    const next = i + 2 < count ? i + 2 : 0;
    if (next > 0 || closed) {
      outX = line[next] - line[i];
      outY = line[next + 1] - line[i + 1];
      outLength = Math.sqrt(outX * outX + outY * outY);
      outX /= outLength;
      outY /= outLength;
    }
    // The miter is sqrt(2 / bend) radii long.
    const bend = 1 + inX * outX + inY * outY;
    const reach = radius / bend;
    const taken = 2 * Math.abs(inX * outY - inY * outX) * (bend < 1 ? reach : radius);
    if (!(bend * longestMiter * longestMiter > 2 && taken <= inLength && taken <= outLength)) return null;
    const x = (inY + outY) * reach;
    const y = -(inX + outX) * reach;
    vertices[i * 2] = line[i] + x;
    vertices[i * 2 + 1] = line[i + 1] + y;
    vertices[i * 2 + 2] = line[i] - x;
    vertices[i * 2 + 3] = line[i + 1] - y;
  }
  return vertices;
}

/** Whether both sides of a closed ribbon run clockwise without touching themselves. */
function isBand(vertices: readonly number[]): boolean {
  return isClockwiseLoop(sideOf(vertices, LEFT)) && isClockwiseLoop(sideOf(vertices, RIGHT));
}

function isClockwiseLoop(ring: Ring): boolean {
  return centreOfStar(ring) !== null || signedArea(ring) > 0 && isSimple(ring);
}

function sideOf(vertices: readonly number[], side: number): number[] {
  const points = new Array<number>(vertices.length / 2);
  for (let i = 0; i < points.length; i += 2) {
    points[i] = vertices[(i + side) * 2];
    points[i + 1] = vertices[(i + side) * 2 + 1];
  }
  return points;
}

function quadsOf(corners: number, edges: number): number[] {
  const quads: number[] = [];
  for (let from = 0; from < edges; from++) {
    const to = (from + 1) % corners;
    quads.push(from * 2 + RIGHT, from * 2 + LEFT, to * 2 + RIGHT, to * 2 + LEFT);
  }
  return quads;
}
