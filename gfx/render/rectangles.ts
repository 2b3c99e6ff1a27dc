// Quads that are given by their sides. Neighbours that share a side get the very same corners, so no gap can open.

import type { Box } from "../../geom/area/figure.ts";
import { PACKED } from "../internal.ts";
import type { Batch } from "./batch.ts";
import type { DrawState } from "./draw_state.ts";
import type { Patch } from "./patch.ts";

/** Stretches a patch over a box of the current coordinates, unless that is out of sight. `transposed` swaps its axes. */
export function drawPatchIn(
  batch: Batch,
  patch: Patch,
  { left, top, right, bottom }: Box,
  tint = batch.state.now.color[PACKED],
  transposed = false,
): void {
  const { state, stream } = batch, { a, b, c, d, e, f, clip } = state.now;
  const width = right - left, height = bottom - top;
  const x = a * (left + width / 2) + c * (top + height / 2) + e,
    y = b * (left + width / 2) + d * (top + height / 2) + f;
  const reachX = (Math.abs(a * width) + Math.abs(c * height)) / 2,
    reachY = (Math.abs(b * width) + Math.abs(d * height)) / 2;
  if (!(x + reachX > clip.left && x - reachX < clip.right && y + reachY > clip.top && y - reachY < clip.bottom)) return;

  if (patch.stamp !== state.stamp) batch.admit(patch, true);
  for (let corner = 0, i = stream.addQuads(1); corner < 4; corner++, i += 4) {
    const u = corner & 1 ? right : left, v = corner & 2 ? bottom : top;
    stream.floats[i] = a * u + c * v + e;
    stream.floats[i + 1] = b * u + d * v + f;
    stream.words[i + 2] = tint;
    stream.words[i + 3] = patch.tag | (transposed ? corner >> 1 | (corner & 1) << 1 : corner);
  }
}

/** Draws a patch unscaled, with its top-left corner on a whole pixel of the target, whatever the transform. */
export function drawPatchOnPixels(batch: Batch, patch: Patch, left: number, top: number, tint: number): void {
  const { state, stream } = batch, { clip } = state.now, right = left + patch.width, bottom = top + patch.height;
  if (right <= clip.left || left >= clip.right || bottom <= clip.top || top >= clip.bottom) return;
  if (patch.stamp !== state.stamp) batch.admit(patch, false);
  const i = stream.addQuads(1), { floats, words } = stream, { tag } = patch;
  floats[i] = floats[i + 8] = left;
  floats[i + 1] = floats[i + 5] = top;
  floats[i + 4] = floats[i + 12] = right;
  floats[i + 9] = floats[i + 13] = bottom;
  words[i + 2] =
    words[i + 6] =
    words[i + 10] =
    words[i + 14] =
      tint;
  words[i + 3] = tag;
  words[i + 7] = tag | 1;
  words[i + 11] = tag | 2;
  words[i + 15] = tag | 3;
}

/** Moves the origin as `drawPatch` moves an image of odd size, so that something centred on it lies on whole pixels. */
export function snapOddSize({ now }: DrawState, width: number, height: number): void {
  if (now.b !== 0 || now.c !== 0) return;
  const isWhole = (value: number) => Math.abs(value - Math.round(value)) < 1e-6;
  if (Math.abs(now.a) === 1 && width % 2 === 1 && isWhole(now.e)) now.e += 0.5;
  if (Math.abs(now.d) === 1 && height % 2 === 1 && isWhole(now.f)) now.f += 0.5;
}
