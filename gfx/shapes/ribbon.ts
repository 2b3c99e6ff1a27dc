// Most strokes are one line whose pen never covers a place twice. Their mesh is a quad for each edge, which is many
// times as quick to make as an outline from the clipper and its triangles.

import { isSimple } from "../../geom/area/enclose.ts";
import { isConvex, reversed, signedArea } from "../../geom/area/rings.ts";
import type { Polyline } from "../../geom/form.ts";
import type { StrokeOptions } from "../../geom/types.ts";
import type { Mesh } from "./mesh.ts";

/** The mesh of a stroke, or null if it is not such a plain one. */
export function ribbonOf({ points, closed }: Polyline, style: StrokeOptions, tolerance: number): Mesh | null {
  const { width = 1, join = "miter", cap = "butt", miterLimit = 10, dashes } = style, radius = width / 2;
  const count = points.length, known = join === "miter" || join === "round" || join === "bevel" || join === "square";
  if (!known || cap !== "butt" || dashes?.length || !(radius > 0 && miterLimit > 0) || count < (closed ? 6 : 4)) {
    return null;
  }
  // The other joins differ from a miter by less than the tolerance at a corner that is flat enough.
  const longest = join === "miter" ? miterLimit : 1 + tolerance / radius / 2;
  const p = closed && signedArea(points) < 0 ? reversed(points) : points, left: number[] = [], right: number[] = [];

  // The edge into each corner is a, and the edge out of it b. An open end has one edge for both.
  const first = closed ? count - 2 : 0, second = closed ? 0 : 2;
  let bx = p[second] - p[first], by = p[second + 1] - p[first + 1], b = Math.sqrt(bx * bx + by * by);
  bx /= b, by /= b;
  for (let i = 0; i < count; i += 2) {
    const ax = bx, ay = by, a = b, next = i + 2 < count ? i + 2 : 0;
    if (next > 0 || closed) {
      bx = p[next] - p[i], by = p[next + 1] - p[i + 1], b = Math.sqrt(bx * bx + by * by);
      bx /= b, by /= b;
    }
    // The miter is sqrt(2 / bend) radii long, and takes this much of the length of each edge.
    const bend = 1 + ax * bx + ay * by, taken = radius * Math.abs(ax * by - ay * bx) * Math.max(1, 1 / bend);
    if (!(bend * longest * longest > 2 && 2 * taken <= Math.min(a, b))) return null;
    const x = (ay + by) * radius / bend, y = -(ax + bx) * radius / bend;
    left.push(p[i] + x, p[i + 1] + y);
    right.push(p[i] - x, p[i + 1] - y);
  }

  const overlaps = closed
    ? !isConvex(p) && !(isSimple(left) && isSimple(right) && signedArea(right) > 0)
    : !isSimple(left.concat(reversed(right)));
  if (overlaps) return null;
  const mesh = new Array<number>(closed ? count * 4 : count * 4 - 8);
  for (let i = closed ? 0 : 2, j = first, at = 0; i < count; j = i, i += 2, at += 8) {
    for (let axis = 0; axis < 2; axis++) {
      mesh[at + axis] = left[j + axis];
      mesh[at + axis + 2] = right[j + axis];
      mesh[at + axis + 4] = left[i + axis];
      mesh[at + axis + 6] = right[i + axis];
    }
  }
  return mesh;
}
