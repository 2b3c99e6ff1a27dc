// The paint of a textured mesh, which has smaller levels only if some triangle needs them.

import type { Box } from "../../geom/area/box.ts";
import type { Batch } from "./batch.ts";
import type { Triangles } from "./triangles.ts";
import type { Patch } from "./patch.ts";
import { leastScaleOf } from "./source.ts";

/** The tag for laying a patch over triangles that have uvs. */
export function meshTagOf(batch: Batch, patch: Patch, triangles: Triangles): number {
  const across = patch.turned ? patch.height : patch.width;
  const down = patch.turned ? patch.width : patch.height;
  const scale = leastScaleOf(patch) > 0 ? leastScaleIn(batch, triangles, across, down) : 1;
  if (triangles.repeat) return batch.paints.repeated(patch, scale, texelsUsed(triangles.uvs!, across, down));
  batch.paints.updateTag(patch, scale * across / 2, scale * down / 2);
  return patch.tag;
}

/** The fewest pixels to a texel in any triangle, up to 1. The picture is `across` by `down` texels. */
function leastScaleIn(batch: Batch, triangles: Triangles, across: number, down: number): number {
  const { a, b, c, d } = batch.state.now;
  const { positions, indices } = triangles;
  const uvs = triangles.uvs!;
  let longestSquared = 1;
  for (let i = 0; i < indices.length; i += 3) {
    const first = 2 * indices[i];
    const second = 2 * indices[i + 1];
    const third = 2 * indices[i + 2];

    // The two sides from the first corner: in the current coordinates, in pixels and in texels.
    const localX1 = positions[second] - positions[first];
    const localY1 = positions[second + 1] - positions[first + 1];
    const localX2 = positions[third] - positions[first];
    const localY2 = positions[third + 1] - positions[first + 1];
    const x1 = a * localX1 + c * localY1;
    const y1 = b * localX1 + d * localY1;
    const x2 = a * localX2 + c * localY2;
    const y2 = b * localX2 + d * localY2;
    const u1 = (uvs[second] - uvs[first]) * across;
    const v1 = (uvs[second + 1] - uvs[first + 1]) * down;
    const u2 = (uvs[third] - uvs[first]) * across;
    const v2 = (uvs[third + 1] - uvs[first + 1]) * down;

    const determinant = x1 * y2 - x2 * y1;
    if (determinant === 0) continue;

    // The squares of the texels that a step of one pixel crosses, times the determinant's.
    const alongX = (u1 * y2 - u2 * y1) ** 2 + (v1 * y2 - v2 * y1) ** 2;
    const alongY = (u2 * x1 - u1 * x2) ** 2 + (v2 * x1 - v1 * x2) ** 2;
    const squared = Math.max(alongX, alongY) / determinant ** 2;
    if (squared > longestSquared) longestSquared = squared;
  }
  return 1 / Math.sqrt(longestSquared);
}

/** Around this box the pattern ends, so that the sides of a rope do not blend with each other. */
function texelsUsed(uvs: ArrayLike<number>, across: number, down: number): Box {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (let i = 0; i < uvs.length; i += 2) {
    box.left = Math.min(box.left, uvs[i] * across);
    box.right = Math.max(box.right, uvs[i] * across);
    box.top = Math.min(box.top, uvs[i + 1] * down);
    box.bottom = Math.max(box.bottom, uvs[i + 1] * down);
  }
  return box;
}
