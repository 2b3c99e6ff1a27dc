// Many copies of one patch, as particles are. It does what `appendQuad` does for each, with all that they share
// worked out once.

import { Form, RECORD_WORDS, RecordField } from "../gpu/layout.ts";
import type { Batch } from "./batch.ts";
import type { Patch } from "./patch.ts";
import { ANGLE_UNITS, appendQuad, QuadPlace } from "./quads.ts";
import { Distortion } from "./snapshot.ts";
import { multiplyPacked, PACKED_WHITE } from "./tint.ts";

/** The places of `count` quads. */
export interface QuadColumns {
  readonly count: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly rotation: Float64Array;
  readonly scaleX: Float64Array;
  readonly scaleY: Float64Array;
  readonly colors: Int32Array;
}

const PLACE = new QuadPlace();

/** Returns the index of the first quad with a number that is not finite, or -1. */
export function appendMany(batch: Batch, patch: Patch, quads: QuadColumns): number {
  const place = PLACE;
  for (let i = 0; i < quads.count; i++) {
    i = appendRun(batch, patch, quads, i);
    if (i === quads.count) break;
    place.x = quads.x[i];
    place.y = quads.y[i];
    place.rotation = quads.rotation[i];
    place.scaleX = quads.scaleX[i];
    place.scaleY = quads.scaleY[i];
    place.tint = quads.colors[i];
    if (!appendQuad(batch, patch, place)) return i;
  }
  return -1;
}

/** Goes on from `start` for as long as quads need nothing special, and returns the index of the first that does. */
function appendRun(batch: Batch, patch: Patch, quads: QuadColumns, start: number): number {
  const { state, records } = batch;
  const { now } = state;
  const isPlain = now.distortion === Distortion.none && patch.offsetX === 0 && patch.offsetY === 0;
  if (!isPlain || patch.stamp !== state.stamp) return start;

  const { count, x: xs, y: ys, rotation: rotations, scaleX: scalesX, scaleY: scalesY, colors } = quads;
  const { a, b, c, d, e, f, stretch, angle: viewAngle, handedness, tint } = now;
  const { left, top, right, bottom } = now.clip;
  const unitWidth = patch.halfWidth * now.scaleX;
  const unitHeight = patch.halfHeight * now.scaleY;
  const leastWidth = patch.leastHalfWidth / Math.min(1, stretch);
  const leastHeight = patch.leastHalfHeight / Math.min(1, stretch);
  const snaps = patch.snapX > 0 || patch.snapY > 0;
  const tag = patch.tag | Form.turned;

  let at = records.append((count - start) * RECORD_WORDS);
  const { floats, words } = records;
  let i = start;
  for (; i < count; i++) {
    const rotation = rotations[i];
    const x = a * xs[i] + c * ys[i] + e;
    const y = b * xs[i] + d * ys[i] + f;
    const halfWidth = unitWidth * scalesX[i];
    const halfHeight = unitHeight * scalesY[i];
    const reach = Math.abs(halfWidth) + Math.abs(halfHeight);
    if ((x + y + reach + rotation) * 0 !== 0 || snaps && rotation === 0) break;
    if (x + reach <= left || x - reach >= right || y + reach * stretch <= top || y - reach * stretch >= bottom) {
      continue;
    }
    if (Math.abs(halfWidth) < leastWidth || Math.abs(halfHeight) < leastHeight) break;

    floats[at + RecordField.centreX] = x;
    floats[at + RecordField.centreY] = y;
    floats[at + RecordField.halfWidth] = halfWidth;
    floats[at + RecordField.halfHeight] = halfHeight;
    words[at + RecordField.angle] = (viewAngle + handedness * rotation) * ANGLE_UNITS;
    words[at + RecordField.tint] = tint === PACKED_WHITE ? colors[i] : multiplyPacked(tint, colors[i]);
    words[at + RecordField.tag] = tag;
    at += RECORD_WORDS;
  }
  records.length = at;
  return i;
}
