// One quad at a place: as a box if it is upright, as a turned rectangle if it stays one, and otherwise by its corners.

import { Form, RECORD_WORDS, RecordField } from "../gpu/layout.ts";
import type { Batch } from "./batch.ts";
import { appendCorners, Corners } from "./corners.ts";
import type { Patch } from "./patch.ts";
import { Direction } from "./sine.ts";
import { Distortion } from "./snapshot.ts";
import { multiplyPacked, PACKED_WHITE, type Tint, WHITE } from "./tint.ts";

/** The units of a record's angle in a radian. Cutting the product to 32 bits drops whole turns exactly. */
export const ANGLE_UNITS = 2 ** 32 / (2 * Math.PI);

/**
 * Where a quad goes. It is an object because V8 would allocate each fractional number passed to a large function, and
 * of one class because reading objects of many would be slow.
 */
export class QuadPlace {
  x = 0;
  y = 0;
  rotation = 0;
  scaleX = 1;
  scaleY = 1;
  /** The point of the picture that lies at (x, y), from its centre. */
  originX = 0;
  originY = 0;
  /** The two that `tint` is packed from. The batch reads only that. */
  color: Tint = WHITE;
  opacity = 1;
  tint: number = PACKED_WHITE;
}

/** On the origin, unturned. */
export const IN_PLACE: QuadPlace = new QuadPlace();

/** In pixels: sizes that differ by less are the same but for rounding. */
const SIZE_EPSILON = 1e-9;
/** The same for positions, which may have come from much larger numbers. */
const POSITION_EPSILON = 1e-6;

const DIRECTION = new Direction();
const CORNERS = new Corners();
const CENTRED = new QuadPlace();

/** Appends a patch's quad unless it is out of sight. Returns false if a number is not finite. */
export function appendQuad(batch: Batch, patch: Patch, at: QuadPlace): boolean {
  const { now } = batch.state;
  const isCentred = patch.offsetX === at.originX && patch.offsetY === at.originY;
  const place = isCentred ? at : centred(patch, at);
  if (now.distortion === Distortion.unknown) now.decompose();
  if (place.rotation === 0) return appendUnturned(batch, patch, place);
  return now.distortion === Distortion.none ? appendTurned(batch, patch, place) : appendAnyQuad(batch, patch, place);
}

/** The same place, given by the quad's centre. The next call overwrites it. */
export function centred(patch: Patch, at: QuadPlace): QuadPlace {
  const x = (patch.offsetX - at.originX) * at.scaleX;
  const y = (patch.offsetY - at.originY) * at.scaleY;
  const { cos, sin } = DIRECTION.set(at.rotation);
  const place = CENTRED;
  place.x = at.x + x * cos - y * sin;
  place.y = at.y + x * sin + y * cos;
  place.rotation = at.rotation;
  place.scaleX = at.scaleX;
  place.scaleY = at.scaleY;
  place.tint = at.tint;
  return place;
}

function appendTurned(batch: Batch, patch: Patch, at: QuadPlace): boolean {
  const { state, records } = batch;
  const { now } = state;
  const { clip, stretch } = now;
  const x = now.a * at.x + now.c * at.y + now.e;
  const y = now.b * at.x + now.d * at.y + now.f;
  const angle = now.angle + now.handedness * at.rotation;
  const halfWidth = patch.halfWidth * at.scaleX * now.scaleX;
  const halfHeight = patch.halfHeight * at.scaleY * now.scaleY;

  // No corner is further from the centre, however it is turned.
  const sum = Math.abs(halfWidth) + Math.abs(halfHeight);
  const reach = Number.isFinite(sum + angle) ? sum : NaN;
  const inSight = x + reach > clip.left && x - reach < clip.right &&
    y + reach * stretch > clip.top && y - reach * stretch < clip.bottom;
  if (!inSight) return !Number.isNaN(x + y + reach);

  // A stretch below 1 can shrink either side of a turned quad by that much.
  const squeeze = stretch < 1 ? stretch : 1;
  const leastWidth = Math.abs(halfWidth) * squeeze;
  const leastHeight = Math.abs(halfHeight) * squeeze;
  if (patch.stamp !== state.stamp || leastWidth < patch.leastHalfWidth || leastHeight < patch.leastHalfHeight) {
    batch.paints.updateTag(patch, leastWidth, leastHeight);
  }

  const start = records.append(RECORD_WORDS);
  const { floats, words } = records;
  floats[start + RecordField.centreX] = x;
  floats[start + RecordField.centreY] = y;
  floats[start + RecordField.halfWidth] = halfWidth;
  floats[start + RecordField.halfHeight] = halfHeight;
  words[start + RecordField.angle] = angle * ANGLE_UNITS;
  words[start + RecordField.tint] = now.tint === PACKED_WHITE ? at.tint : multiplyPacked(now.tint, at.tint);
  words[start + RecordField.tag] = patch.tag | Form.turned;
  return true;
}

function appendUnturned(batch: Batch, patch: Patch, at: QuadPlace): boolean {
  const { state, records } = batch;
  const { now } = state;
  if (now.b !== 0 || now.c !== 0) {
    // A quarter turn of the camera can leave it on whole pixels, which only the long way sees.
    const isSimple = now.distortion !== Distortion.skewed && patch.snapX < 0 && patch.snapY < 0;
    return isSimple ? appendTurned(batch, patch, at) : appendAnyQuad(batch, patch, at);
  }

  const { clip } = now;
  const halfWidth = patch.halfWidth * at.scaleX * now.a;
  const halfHeight = patch.halfHeight * at.scaleY * now.d;
  const reachX = Math.abs(halfWidth);
  const reachY = Math.abs(halfHeight);
  let x = now.a * at.x + now.e;
  let y = now.d * at.y + now.f;

  if (!Number.isFinite(x + y + reachX + reachY)) return false;
  if (x + reachX <= clip.left || x - reachX >= clip.right || y + reachY <= clip.top || y - reachY >= clip.bottom) {
    return true;
  }
  if (reachX === patch.snapX) x += snapOffset(x - reachX);
  if (reachY === patch.snapY) y += snapOffset(y - reachY);

  if (patch.stamp !== state.stamp || reachX < patch.leastHalfWidth || reachY < patch.leastHalfHeight) {
    batch.paints.updateTag(patch, reachX, reachY);
  }

  const start = records.append(RECORD_WORDS);
  const { floats, words } = records;
  floats[start + RecordField.left] = x - halfWidth;
  floats[start + RecordField.top] = y - halfHeight;
  floats[start + RecordField.right] = x + halfWidth;
  floats[start + RecordField.bottom] = y + halfHeight;
  words[start + RecordField.tint] = now.tint === PACKED_WHITE ? at.tint : multiplyPacked(now.tint, at.tint);
  words[start + RecordField.tag] = patch.tag | Form.box;
  return true;
}

/** The long way, for any transform: the corners are worked out here. */
function appendAnyQuad(batch: Batch, patch: Patch, at: QuadPlace): boolean {
  const { now } = batch.state;
  const { a, b, c, d, clip } = now;
  const { cos, sin } = DIRECTION.set(at.rotation);
  const halfWidth = patch.halfWidth * at.scaleX;
  const halfHeight = patch.halfHeight * at.scaleY;

  // From the centre to the middles of the right and the bottom side.
  const acrossX = (a * cos + c * sin) * halfWidth;
  const acrossY = (b * cos + d * sin) * halfWidth;
  const downX = (c * cos - a * sin) * halfHeight;
  const downY = (d * cos - b * sin) * halfHeight;
  const reachX = Math.abs(acrossX) + Math.abs(downX);
  const reachY = Math.abs(acrossY) + Math.abs(downY);
  let x = a * at.x + c * at.y + now.e;
  let y = b * at.x + d * at.y + now.f;

  if (!Number.isFinite(x + y + reachX + reachY)) return false;
  if (x + reachX <= clip.left || x - reachX >= clip.right || y + reachY <= clip.top || y - reachY >= clip.bottom) {
    return true;
  }
  if (at.rotation === 0 && Math.abs(reachX - patch.snapX) < SIZE_EPSILON) x += snapOffset(x - reachX);
  if (at.rotation === 0 && Math.abs(reachY - patch.snapY) < SIZE_EPSILON) y += snapOffset(y - reachY);

  const corners = CORNERS;
  corners.x0 = x - acrossX - downX;
  corners.y0 = y - acrossY - downY;
  corners.x1 = x + acrossX - downX;
  corners.y1 = y + acrossY - downY;
  corners.x2 = x - acrossX + downX;
  corners.y2 = y - acrossY + downY;
  corners.x3 = x + acrossX + downX;
  corners.y3 = y + acrossY + downY;
  const tint = multiplyPacked(now.tint, at.tint);
  appendCorners(batch, corners, tint, corners.tagOf(batch, patch));
  return true;
}

/** Centred on a whole pixel, an odd side would end between pixels and blur. Half a pixel further it is exact. */
export function snapOffset(edge: number): number {
  const fraction = edge - Math.floor(edge);
  return Math.abs(fraction - 0.5) < POSITION_EPSILON ? 0.5 : 0;
}
