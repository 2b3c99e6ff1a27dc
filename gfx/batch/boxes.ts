// Quads that are given by their sides. Neighbours that share a side get the very same corners, so no gap can open.

import type { Box } from "../../geom/area/box.ts";
import { Form, RECORD_WORDS, RecordField, Tag } from "../gpu/layout.ts";
import type { Batch } from "./batch.ts";
import { appendCorners, Corners } from "./corners.ts";
import type { Patch } from "./patch.ts";
import type { Snapshot } from "./snapshot.ts";

const CORNERS = new Corners();
/** It starts with fractions so that V8 stores its fields as doubles from the first. */
const ON_TARGET: Box = { left: 0.5, top: 0.5, right: 0.5, bottom: 0.5 };

/** Stretches a patch over a box of the current coordinates, unless that is out of sight. `transposed` swaps its axes. */
export function appendBox(batch: Batch, patch: Patch, box: Box, tint: number, transposed = false): void {
  const { a, b, c, d, e, f, clip } = batch.state.now;
  const { left, top, right, bottom } = box;
  if (b === 0 && c === 0) {
    const onTarget = ON_TARGET;
    onTarget.left = a * left + e;
    onTarget.top = d * top + f;
    onTarget.right = a * right + e;
    onTarget.bottom = d * bottom + f;
    return appendBoxOnTarget(batch, patch, onTarget, tint, transposed);
  }

  const corners = CORNERS;
  corners.x0 = a * left + c * top + e;
  corners.y0 = b * left + d * top + f;
  corners.x1 = a * right + c * top + e;
  corners.y1 = b * right + d * top + f;
  corners.x2 = a * left + c * bottom + e;
  corners.y2 = b * left + d * bottom + f;
  corners.x3 = a * right + c * bottom + e;
  corners.y3 = b * right + d * bottom + f;
  if (!corners.mayShowIn(clip)) return;

  const tag = corners.tagOf(batch, patch, transposed);
  appendCorners(batch, corners, tint, transposed ? tag ^ Tag.transposed : tag);
}

/** Draws a patch unscaled, with its top-left corner on a pixel of the target, whatever the transform. */
export function appendOnPixels(batch: Batch, patch: Patch, left: number, top: number, tint: number): void {
  const onTarget = ON_TARGET;
  onTarget.left = left;
  onTarget.top = top;
  onTarget.right = left + patch.halfWidth * 2;
  onTarget.bottom = top + patch.halfHeight * 2;
  appendBoxOnTarget(batch, patch, onTarget, tint, false);
}

/** Covers all that the clip lets through with the current colour. */
export function appendCover(batch: Batch): void {
  const { clip, tint } = batch.state.now;
  writeBox(batch, clip, tint, batch.paints.solid());
  noteCover(batch, tint);
}

/** Moves the origin as `appendQuad` moves an image of odd size, so that something centred on it lies on whole pixels. */
export function snapOddSize(now: Snapshot, width: number, height: number): void {
  if (now.b !== 0 || now.c !== 0) return;
  const isWhole = (value: number) => Math.abs(value - Math.round(value)) < 1e-6;
  if (Math.abs(now.a) === 1 && width % 2 === 1 && isWhole(now.e)) now.e += 0.5;
  if (Math.abs(now.d) === 1 && height % 2 === 1 && isWhole(now.f)) now.f += 0.5;
}

function appendBoxOnTarget(batch: Batch, patch: Patch, box: Box, tint: number, transposed: boolean): void {
  const { state } = batch;
  const { clip } = state.now;
  const { left, top, right, bottom } = box;
  const inSight = (left > clip.left || right > clip.left) && (left < clip.right || right < clip.right) &&
    (top > clip.top || bottom > clip.top) && (top < clip.bottom || bottom < clip.bottom);
  if (!inSight) return;

  const halfWidth = Math.abs(transposed ? bottom - top : right - left) / 2;
  const halfHeight = Math.abs(transposed ? right - left : bottom - top) / 2;
  if (patch.stamp !== state.stamp || halfWidth < patch.leastHalfWidth || halfHeight < patch.leastHalfHeight) {
    batch.paints.updateTag(patch, halfWidth, halfHeight);
  }
  writeBox(batch, box, tint, transposed ? patch.tag ^ Tag.transposed : patch.tag);

  // It covers a pixel if it covers its centre.
  const covers = left < clip.left + 0.25 && right > clip.right - 0.25 && top < clip.top + 0.25 &&
    bottom > clip.bottom - 0.25;
  if (covers && patch.bitmap.opaque) noteCover(batch, tint);
}

function writeBox({ records }: Batch, box: Box, tint: number, tag: number): void {
  const at = records.append(RECORD_WORDS);
  const { floats, words } = records;
  floats[at + RecordField.left] = box.left;
  floats[at + RecordField.top] = box.top;
  floats[at + RecordField.right] = box.right;
  floats[at + RecordField.bottom] = box.bottom;
  words[at + RecordField.tint] = tint;
  words[at + RecordField.tag] = tag | Form.box;
}

/** Call after something without holes has covered the clip. */
function noteCover(batch: Batch, tint: number): void {
  const { clip, blend, program, target } = batch.state.now;
  const alpha = tint >>> 24;
  const opaque = alpha === 255;
  const replaces = blend === "replace" || (blend === "normal" && opaque);
  if (!replaces || clip.mask || program) return;
  batch.backdrops.markReplaced(target.texture, clip, opaque);
  // The next quad could make a hole again, so it may not skip `openDraw`.
  if (blend === "replace") batch.state.invalidate();
}
