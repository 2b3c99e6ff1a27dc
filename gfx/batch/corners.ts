// Quads that are given by all four corners: those of shapes, and of images under a transform that skews.

import type { Affine } from "../../geom/area/figure.ts";
import type { Clip } from "../gpu/frame.ts";
import { Form, RECORD_WORDS, RecordField } from "../gpu/layout.ts";
import type { Batch } from "./batch.ts";
import type { Patch } from "./patch.ts";

/** Top left, top right, bottom left and bottom right, in pixels of the target. */
export class Corners {
  x0 = 0;
  y0 = 0;
  x1 = 0;
  y1 = 0;
  x2 = 0;
  y2 = 0;
  x3 = 0;
  y3 = 0;

  /** False if all four lie beyond one side of the clip. */
  mayShowIn({ left, top, right, bottom }: Clip): boolean {
    const { x0, y0, x1, y1, x2, y2, x3, y3 } = this;
    return (x0 > left || x1 > left || x2 > left || x3 > left) &&
      (x0 < right || x1 < right || x2 < right || x3 < right) &&
      (y0 > top || y1 > top || y2 > top || y3 > top) && (y0 < bottom || y1 < bottom || y2 < bottom || y3 < bottom);
  }

  /** The tag for stretching a patch over them. */
  tagOf(batch: Batch, patch: Patch, transposed = false): number {
    const across = Math.sqrt((this.x1 - this.x0) ** 2 + (this.y1 - this.y0) ** 2) / 2;
    const down = Math.sqrt((this.x2 - this.x0) ** 2 + (this.y2 - this.y0) ** 2) / 2;
    // Where the sides are not square to each other, the picture is squeezed more than their lengths say.
    const area = Math.abs((this.x1 - this.x0) * (this.y2 - this.y0) - (this.y1 - this.y0) * (this.x2 - this.x0)) / 4;
    const halfWidth = area / (transposed ? across : down) || 0;
    const halfHeight = area / (transposed ? down : across) || 0;
    const suits = patch.stamp === batch.state.stamp && halfWidth >= patch.leastHalfWidth &&
      halfHeight >= patch.leastHalfHeight;
    if (!suits) batch.paints.admit(patch, halfWidth, halfHeight);
    return patch.tag;
  }
}

const CORNERS = new Corners();

export function appendCorners(batch: Batch, corners: Corners, tint: number, tag: number): void {
  const { records, vertices } = batch;
  const k = vertices.append(4);
  const table = vertices.floats;
  table[k] = corners.x2;
  table[k + 1] = corners.y2;
  table[k + 2] = corners.x3;
  table[k + 3] = corners.y3;

  const i = records.append(RECORD_WORDS);
  const { floats, words } = records;
  floats[i + RecordField.firstX] = corners.x0;
  floats[i + RecordField.firstY] = corners.y0;
  floats[i + RecordField.secondX] = corners.x1;
  floats[i + RecordField.secondY] = corners.y1;
  words[i + RecordField.otherCorners] = k / 4;
  words[i + RecordField.tint] = tint;
  words[i + RecordField.tag] = tag | Form.corners;
  batch.draw.usesVertices = true;
}

/** Appends the quads of a shape that are in sight, eight coordinates each. Returns whether there were any. */
export function appendShape(
  batch: Batch,
  quads: readonly number[],
  toTarget: Affine,
  tint: number,
  tag: number,
): boolean {
  const { a, b, c, d, e, f } = toTarget;
  const { clip } = batch.state.now;
  const corners = CORNERS;
  const before = batch.records.length;
  for (let i = 0; i < quads.length; i += 8) {
    corners.x0 = a * quads[i] + c * quads[i + 1] + e;
    corners.y0 = b * quads[i] + d * quads[i + 1] + f;
    corners.x1 = a * quads[i + 2] + c * quads[i + 3] + e;
    corners.y1 = b * quads[i + 2] + d * quads[i + 3] + f;
    corners.x2 = a * quads[i + 4] + c * quads[i + 5] + e;
    corners.y2 = b * quads[i + 4] + d * quads[i + 5] + f;
    corners.x3 = a * quads[i + 6] + c * quads[i + 7] + e;
    corners.y3 = b * quads[i + 6] + d * quads[i + 7] + f;
    if (corners.mayShowIn(clip)) appendCorners(batch, corners, tint, tag);
  }
  return batch.records.length > before;
}
