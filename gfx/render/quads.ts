// The hot path: every sprite of every frame comes through `drawPatch`.

import { checkFinite } from "../../core/check.ts";
import { checkColor, Color } from "../color.ts";
import { PACKED } from "../internal.ts";
import type { Placement } from "../types.ts";
import type { Batch } from "./batch.ts";
import type { Patch } from "./patch.ts";

// A table with a second-order correction is several times as fast as Math.sin and Math.cos, and within 1e-8 of them.
export const SINE_STEPS = 1024;
const STEP = 2 * Math.PI / SINE_STEPS;
export const SINES = Float64Array.from({ length: SINE_STEPS + SINE_STEPS / 4 }, (_, i) => Math.sin(i * STEP));

/** White, as a vertex holds it. */
const WHITE = -1;

/** A placement whose class is always the same. Reading objects of many classes would slow `drawPatch` for everyone. */
export class Placed implements Placement {
  x = 0;
  y = 0;
  rotation = 0;
  scaleX = 1;
  scaleY = 1;
  color: Color = Color.WHITE;

  copy(from: Placement): this {
    this.x = from.x;
    this.y = from.y;
    this.rotation = from.rotation ?? 0;
    this.scaleX = from.scaleX ?? 1;
    this.scaleY = from.scaleY ?? 1;
    this.color = from.color ?? Color.WHITE;
    return this;
  }
}

/** Draws on the origin, unturned. */
export const IN_PLACE: Placed = new Placed();

/**
 * Appends a patch's quad unless it is out of sight, and returns false if a number is not finite. The placement comes as an object because V8 would allocate
 * each fractional number passed to a function of this size.
 */
export function drawPatch(batch: Batch, patch: Patch, at: Placed): boolean {
  const { state, stream } = batch, { now } = state, { a, b, c, d, clip } = now;
  const { x, y, rotation, scaleX, scaleY, color } = at;

  let sin = 0, cos = 1;
  if (rotation !== 0) {
    const step = Math.floor(rotation * (1 / STEP) + 0.5),
      rest = rotation - step * STEP,
      index = step & (SINE_STEPS - 1);
    const tableSin = SINES[index], tableCos = SINES[index + SINE_STEPS / 4], restCos = 1 - rest * rest * 0.5;
    sin = tableSin * restCos + tableCos * rest;
    cos = tableCos * restCos - tableSin * rest;
  }

  // The centre, and the vectors u and v from it to the right and bottom edges, in pixels of the target.
  const width = patch.halfWidth * scaleX, height = patch.halfHeight * scaleY;
  const ux = (a * cos + c * sin) * width, uy = (b * cos + d * sin) * width;
  const vx = (c * cos - a * sin) * height, vy = (d * cos - b * sin) * height;
  let cx = a * x + c * y + now.e, cy = b * x + d * y + now.f;
  if (patch.offsetX !== 0 || patch.offsetY !== 0) {
    const dx = patch.offsetX * scaleX, dy = patch.offsetY * scaleY;
    cx += (a * cos + c * sin) * dx + (c * cos - a * sin) * dy;
    cy += (b * cos + d * sin) * dx + (d * cos - b * sin) * dy;
  }

  const reachX = Math.abs(ux) + Math.abs(vx), reachY = Math.abs(uy) + Math.abs(vy);
  if (!(cx + reachX > clip.left && cx - reachX < clip.right && cy + reachY > clip.top && cy - reachY < clip.bottom)) {
    return !Number.isNaN(cx + cy + reachX + reachY);
  }

  // Centred on a whole pixel, an odd side would end between pixels and blur. Half a pixel further it is exact.
  if (rotation === 0) {
    if (reachX === patch.snapX && Math.abs(cx - reachX - Math.floor(cx - reachX) - 0.5) < 1e-6) cx += 0.5;
    if (reachY === patch.snapY && Math.abs(cy - reachY - Math.floor(cy - reachY) - 0.5) < 1e-6) cy += 0.5;
  }

  if (patch.stamp !== state.stamp) {
    const shrunk = 4.001 * (ux * ux + uy * uy) < patch.width ** 2 || 4.001 * (vx * vx + vy * vy) < patch.height ** 2;
    batch.admit(patch, shrunk);
  }
  let tint = now.color[PACKED];
  if (color !== Color.WHITE) {
    const own = color?.[PACKED] ?? checkColor("A sprite's color", color)[PACKED];
    tint = tint === WHITE ? own : multiplyPacked(tint, own);
  }

  const i = stream.addQuads(1), { floats, words } = stream, { tag } = patch;
  floats[i] = cx - ux - vx;
  floats[i + 1] = cy - uy - vy;
  words[i + 2] = tint;
  words[i + 3] = tag;
  floats[i + 4] = cx + ux - vx;
  floats[i + 5] = cy + uy - vy;
  words[i + 6] = tint;
  words[i + 7] = tag | 1;
  floats[i + 8] = cx - ux + vx;
  floats[i + 9] = cy - uy + vy;
  words[i + 10] = tint;
  words[i + 11] = tag | 2;
  floats[i + 12] = cx + ux + vx;
  floats[i + 13] = cy + uy + vy;
  words[i + 14] = tint;
  words[i + 15] = tag | 3;
  return true;
}

/** Covers all that the clip lets through with the current colour. */
export function drawCover(batch: Batch): void {
  const { clip, color } = batch.state.now, { stream } = batch;
  const tag = batch.solidTag();
  for (let corner = 0, i = stream.addQuads(1); corner < 4; corner++, i += 4) {
    stream.floats[i] = corner & 1 ? clip.right : clip.left;
    stream.floats[i + 1] = corner & 2 ? clip.bottom : clip.top;
    stream.words[i + 2] = color[PACKED];
    stream.words[i + 3] = tag;
  }
}

/** Throws if a number of the placement is not finite, since its sprite would silently vanish. */
export function checkPlacement(at: Placement): void {
  const owner = at.constructor === Object ? "the placement" : `a ${at.constructor.name}`;
  checkFinite(`The x of ${owner}`, at.x);
  checkFinite(`The y of ${owner}`, at.y);
  for (const key of ["rotation", "scaleX", "scaleY"] as const) checkFinite(`The ${key} of ${owner}`, at[key] ?? 0);
}

export function multiplyPacked(one: number, other: number): number {
  if (other === WHITE) return one;
  if (one === WHITE) return other;
  let product = 0;
  for (let shift = 0; shift < 32; shift += 8) {
    product |= (((one >>> shift) & 255) * ((other >>> shift) & 255) + 127) / 255 << shift;
  }
  return product;
}
