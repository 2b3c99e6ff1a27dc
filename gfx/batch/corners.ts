// Quads that are given by all four corners: those of shapes, and of images under a transform that skews.

import type { Clip } from "../gpu/frame.ts";
import { Form, RECORD_WORDS, RecordField } from "../gpu/layout.ts";
import type { Batch } from "./batch.ts";
import type { Patch } from "./patch.ts";

/** Room is made for this many quads at once, so that a huge shape that is mostly out of sight takes little. */
const QUADS_PER_RUN = 256;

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
    // The top and the left side, and half their lengths.
    const topX = this.x1 - this.x0;
    const topY = this.y1 - this.y0;
    const leftX = this.x2 - this.x0;
    const leftY = this.y2 - this.y0;
    const across = Math.sqrt(topX ** 2 + topY ** 2) / 2;
    const down = Math.sqrt(leftX ** 2 + leftY ** 2) / 2;

    // Where the sides are not square to each other, the picture is squeezed more than their lengths say.
    const area = Math.abs(topX * leftY - topY * leftX) / 4;
    const halfWidth = area / (transposed ? across : down) || 0;
    const halfHeight = area / (transposed ? down : across) || 0;

    const suits = patch.stamp === batch.state.stamp && halfWidth >= patch.leastHalfWidth &&
      halfHeight >= patch.leastHalfHeight;
    if (!suits) batch.paints.updateTag(patch, halfWidth, halfHeight);
    return patch.tag;
  }
}

/** A record has room for two corners. The other two take one texel, of four floats, of the vertex table. */
export function appendCorners(batch: Batch, corners: Corners, tint: number, tag: number): void {
  const { records, vertices } = batch;
  const tableAt = vertices.append(4);
  const table = vertices.floats;
  table[tableAt] = corners.x2;
  table[tableAt + 1] = corners.y2;
  table[tableAt + 2] = corners.x3;
  table[tableAt + 3] = corners.y3;

  const at = records.append(RECORD_WORDS);
  const { floats, words } = records;
  floats[at + RecordField.firstX] = corners.x0;
  floats[at + RecordField.firstY] = corners.y0;
  floats[at + RecordField.secondX] = corners.x1;
  floats[at + RecordField.secondY] = corners.y1;
  words[at + RecordField.otherCorners] = tableAt / 4;
  words[at + RecordField.tint] = tint;
  words[at + RecordField.tag] = tag | Form.corners;
  batch.draw.usesVertices = true;
}

/**
 * Appends the quads of a shape that are in sight, and returns whether there were any. Each is four vertices, whose x
 * and y on the target are in `placed`. It writes what `appendCorners` would, but a run at a time.
 */
export function appendShape(
  batch: Batch,
  quads: readonly number[],
  placed: Float64Array,
  tint: number,
  tag: number,
): boolean {
  const { records, vertices } = batch;
  const { left, top, right, bottom } = batch.state.now.clip;
  const firstRecord = records.length;
  for (let start = 0; start < quads.length; start += QUADS_PER_RUN * 4) {
    const end = Math.min(quads.length, start + QUADS_PER_RUN * 4);
    let at = records.append((end - start) / 4 * RECORD_WORDS);
    let tableAt = vertices.append(end - start);
    const { floats, words } = records;
    const table = vertices.floats;
    for (let quad = start; quad < end; quad += 4) {
      const x0 = placed[quads[quad] * 2];
      const y0 = placed[quads[quad] * 2 + 1];
      const x1 = placed[quads[quad + 1] * 2];
      const y1 = placed[quads[quad + 1] * 2 + 1];
      const x2 = placed[quads[quad + 2] * 2];
      const y2 = placed[quads[quad + 2] * 2 + 1];
      const x3 = placed[quads[quad + 3] * 2];
      const y3 = placed[quads[quad + 3] * 2 + 1];
      const mayShow = (x0 > left || x1 > left || x2 > left || x3 > left) &&
        (x0 < right || x1 < right || x2 < right || x3 < right) &&
        (y0 > top || y1 > top || y2 > top || y3 > top) && (y0 < bottom || y1 < bottom || y2 < bottom || y3 < bottom);
      if (!mayShow) continue;

      table[tableAt] = x2;
      table[tableAt + 1] = y2;
      table[tableAt + 2] = x3;
      table[tableAt + 3] = y3;
      floats[at + RecordField.firstX] = x0;
      floats[at + RecordField.firstY] = y0;
      floats[at + RecordField.secondX] = x1;
      floats[at + RecordField.secondY] = y1;
      words[at + RecordField.otherCorners] = tableAt >> 2;
      words[at + RecordField.tint] = tint;
      words[at + RecordField.tag] = tag | Form.corners;
      at += RECORD_WORDS;
      tableAt += 4;
    }
    // The room of those that were out of sight is given back.
    records.length = at;
    vertices.length = tableAt;
  }
  if (records.length === firstRecord) return false;
  batch.draw.usesVertices = true;
  return true;
}
