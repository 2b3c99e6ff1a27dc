// The hot path: runs of plain sprites and of particles come through `appendPlain`. It does for each what `appendQuad`
// would, in a loop that calls nothing, so that V8 can keep all that they share at hand.

import { Form, RECORD_WORDS, RecordField } from "../gpu/layout.ts";
import type { Batch } from "./batch.ts";
import type { Patch } from "./patch.ts";
import { type QuadColumns, RUN, RUN_CAPACITY } from "./run_columns.ts";
import { ANGLE_UNITS, appendQuad, QuadPlace, snapOffset } from "./quads.ts";
import { Direction } from "./sine.ts";
import { Distortion } from "./snapshot.ts";
import type { Stream } from "./stream.ts";
import { multiplyPacked, PACKED_WHITE } from "./tint.ts";

// V8 folds a module's own constants into the code, and looks imported ones up at each use.
const Field = RecordField;
const WORDS = RECORD_WORDS;
const UNITS = ANGLE_UNITS;
const WHITE = PACKED_WHITE;
const { box: BOX, turned: TURNED } = Form;
const { x: xs, y: ys, rotation: rotations, scaleX: scalesX, scaleY: scalesY, colors, patches } = RUN;

/** Records are written here and then copied, for the same reason as there is one `RUN`. */
const floats = new Float32Array(RUN_CAPACITY * WORDS);
const words = new Int32Array(floats.buffer);
/** Up to this many words are quicker to copy one by one than through a view. */
const FEW_WORDS = 8 * WORDS;

const PLACE = new QuadPlace();
const DIRECTION = new Direction();

/** Appends one patch at many places. Returns the index of the first with a number that is not finite, or else the count. */
export function appendMany(batch: Batch, patch: Patch, quads: QuadColumns, count: number): number {
  const filled = Math.min(count, RUN_CAPACITY);
  for (let i = 0; i < filled; i++) {
    if (patches[i] !== patch) patches[i] = patch;
  }

  for (let start = 0; start < count; start += RUN_CAPACITY) {
    const end = Math.min(count, start + RUN_CAPACITY);
    const part = <T extends Float64Array | Int32Array>(column: T) =>
      column.length <= RUN_CAPACITY ? column : column.subarray(start, end);
    xs.set(part(quads.x));
    ys.set(part(quads.y));
    rotations.set(part(quads.rotation));
    scalesX.set(part(quads.scaleX));
    scalesY.set(part(quads.scaleY));
    colors.set(part(quads.colors));

    const drawn = start + appendRun(batch, 0, end - start);
    if (drawn < end) return drawn;
  }
  return count;
}

/** Appends quads of `RUN`. Returns the index of the first with a number that is not finite, or else the count. */
export function appendRun(batch: Batch, start: number, count: number): number {
  const { now } = batch.state;
  if (now.distortion === Distortion.unknown) now.decompose();
  const place = PLACE;
  for (let i = start; i < count; i++) {
    if (count > 1 && now.distortion === Distortion.none) i = appendPlain(batch, i, count);
    if (i === count) break;

    // This one needs the general path.
    const patch = patches[i]!;
    place.x = xs[i];
    place.y = ys[i];
    place.rotation = rotations[i];
    place.scaleX = scalesX[i];
    place.scaleY = scalesY[i];
    place.tint = colors[i];
    if (!appendQuad(batch, patch, place)) return i;
  }
  return count;
}

/** Goes on from `start` for as long as quads need nothing special, and returns the index of the first that does. */
function appendPlain(batch: Batch, start: number, count: number): number {
  const { now, stamp } = batch.state;
  const { a, b, c, d, e, f, scaleX, scaleY, stretch, handedness, tint, angle: viewAngle } = now;
  const { left, top, right, bottom } = now.clip;
  const upright = b === 0 && c === 0;
  // A stretch below 1 can shrink either side of a turned quad by that much.
  const squeeze = Math.min(1, stretch);

  let at = 0;
  let i = start;
  for (; i < count; i++) {
    const patch = patches[i]!;
    const rotation = rotations[i];

    // Its centre and its half sides on the target.
    let localX = xs[i];
    let localY = ys[i];
    if (patch.isOffset) {
      const { cos, sin } = DIRECTION.set(rotation);
      const offsetX = patch.offsetX * scalesX[i];
      const offsetY = patch.offsetY * scalesY[i];
      localX += offsetX * cos - offsetY * sin;
      localY += offsetX * sin + offsetY * cos;
    }
    const x = upright ? a * localX + e : a * localX + c * localY + e;
    const y = upright ? d * localY + f : b * localX + d * localY + f;
    const halfWidth = patch.halfWidth * scaleX * scalesX[i];
    const halfHeight = patch.halfHeight * scaleY * scalesY[i];
    const sizeX = Math.abs(halfWidth);
    const sizeY = Math.abs(halfHeight);

    // The sum is finite only if all three are.
    const isFinite = Math.abs(halfWidth + rotation + halfHeight) < Infinity;
    if (!isFinite) break;
    const isCentreInSight = x > left && x < right && y > top && y < bottom;
    if (!isCentreInSight) {
      if (!Number.isFinite(x + y)) break;
      // However it is turned, no corner is further from the centre than the sum of the half sides.
      const isBox = rotation === 0 && upright;
      const reachX = isBox ? sizeX : sizeX + sizeY;
      const reachY = (isBox ? sizeY : sizeX + sizeY) * stretch;
      if (x + reachX <= left || x - reachX >= right || y + reachY <= top || y - reachY >= bottom) continue;
    }

    // Without a tag for this draw call and this size, it needs the general path.
    if (patch.stamp !== stamp) break;
    if (sizeX * squeeze < patch.leastHalfWidth || sizeY * squeeze < patch.leastHalfHeight) break;

    if (rotation !== 0 || !upright) {
      if (rotation === 0 && (patch.snapX > 0 || patch.snapY > 0)) break;
      floats[at + Field.centreX] = x;
      floats[at + Field.centreY] = y;
      floats[at + Field.halfWidth] = halfWidth;
      floats[at + Field.halfHeight] = halfHeight;
      words[at + Field.angle] = (viewAngle + handedness * rotation) * UNITS;
      words[at + Field.tag] = patch.tag | TURNED;
    } else {
      const reachY = sizeY * stretch;
      const snappedX = sizeX === patch.snapX ? x + snapOffset(x - sizeX) : x;
      const snappedY = reachY === patch.snapY ? y + snapOffset(y - reachY) : y;
      floats[at + Field.left] = snappedX - halfWidth;
      floats[at + Field.top] = snappedY - halfHeight * stretch;
      floats[at + Field.right] = snappedX + halfWidth;
      floats[at + Field.bottom] = snappedY + halfHeight * stretch;
      words[at + Field.tag] = patch.tag | BOX;
    }
    words[at + Field.tint] = tint === WHITE ? colors[i] : multiplyPacked(tint, colors[i]);
    at += WORDS;
  }
  copyRecords(batch.records, at);
  return i;
}

function copyRecords(records: Stream, length: number): void {
  const start = records.append(length);
  const to = records.words;
  if (length > FEW_WORDS) {
    const filled = length === words.length ? words : words.subarray(0, length);
    to.set(filled, start);
  } else {
    for (let i = 0; i < length; i++) to[start + i] = words[i];
  }
}
