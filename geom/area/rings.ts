// A ring is a closed polygon as x, y, x, y and so on. One that runs clockwise on the screen has a positive area.

import type { Point } from "../../core/types.ts";
import type { Vertex } from "../types.ts";
import type { Box } from "./box.ts";

export type Ring = readonly number[];

export function cornerCountOf(rings: readonly Ring[]): number {
  return rings.reduce((sum, ring) => sum + ring.length / 2, 0);
}

export function signedArea(ring: Ring): number {
  // Measuring from the first vertex keeps the digits of a small ring that is far from the origin.
  let sum = 0;
  for (let i = 4; i < ring.length; i += 2) {
    sum += (ring[i - 2] - ring[0]) * (ring[i + 1] - ring[1]) - (ring[i] - ring[0]) * (ring[i - 1] - ring[1]);
  }
  return sum / 2;
}

export function perimeterOf(ring: Ring): number {
  let sum = 0;
  for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
    sum += Math.sqrt((ring[i] - ring[j]) ** 2 + (ring[i + 1] - ring[j + 1]) ** 2);
  }
  return sum;
}

/** The largest coordinate, whatever its sign. */
export function magnitudeOf(rings: readonly Ring[]): number {
  let largest = 0;
  for (const ring of rings) {
    for (let i = 0; i < ring.length; i++) largest = Math.max(largest, Math.abs(ring[i]));
  }
  return largest;
}

export function boxOfRings(rings: readonly Ring[]): Box {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const ring of rings) {
    for (let i = 0; i < ring.length; i += 2) {
      box.left = Math.min(box.left, ring[i]);
      box.top = Math.min(box.top, ring[i + 1]);
      box.right = Math.max(box.right, ring[i]);
      box.bottom = Math.max(box.bottom, ring[i + 1]);
    }
  }
  return box;
}

export function reversed(ring: Ring): number[] {
  const last = ring.length - 2;
  const copy = ring.slice();
  for (let i = 0; i <= last; i += 2) {
    copy[i] = ring[last - i];
    copy[i + 1] = ring[last - i + 1];
  }
  return copy;
}

export function toVertices(ring: Ring): Vertex[] {
  return Array.from({ length: ring.length / 2 }, (_, i) => [ring[i * 2], ring[i * 2 + 1]]);
}

/** Whether a ring turns clockwise at every corner, and only once in all. */
export function isConvex(ring: Ring): boolean {
  const count = ring.length;
  let inX = ring[0] - ring[count - 2];
  let inY = ring[1] - ring[count - 1];
  let laps = 0;
  for (let i = 0; i < count; i += 2) {
    const next = i + 2 < count ? i + 2 : 0;
    const outX = ring[next] - ring[i];
    const outY = ring[next + 1] - ring[i + 1];
    const turn = inX * outY - inY * outX;
    const doublesBack = turn === 0 && inX * outX + inY * outY <= 0;
    if (turn < 0 || doublesBack) return false;
    // Each lap has one corner at which the ring stops rising.
    if (inY < 0 && outY >= 0) laps++;
    inX = outX;
    inY = outY;
  }
  return laps === 1;
}

/**
 * The mean of a ring's corners, if the ring goes round it once and always clockwise, as stars, gears and most blobs
 * do. Such a ring cannot touch itself. Otherwise null.
 */
export function centreOfStar(ring: Ring): Point | null {
  const count = ring.length;
  let x = 0;
  let y = 0;
  for (let i = 0; i < count; i += 2) {
    x += ring[i];
    y += ring[i + 1];
  }
  x /= count / 2;
  y /= count / 2;

  let fromX = ring[count - 2] - x;
  let fromY = ring[count - 1] - y;
  let laps = 0;
  for (let i = 0; i < count; i += 2) {
    const toX = ring[i] - x;
    const toY = ring[i + 1] - y;
    if (!(fromX * toY > fromY * toX)) return null;
    if (fromY < 0 && toY >= 0) laps++;
    fromX = toX;
    fromY = toY;
  }
  return laps === 1 ? { x, y } : null;
}

/** Whether the box around a ring touches another box. */
export function reachesInto(ring: Ring, { left, top, right, bottom }: Box): boolean {
  let passesLeft = false;
  let passesRight = false;
  let passesTop = false;
  let passesBottom = false;
  for (let i = 0; i < ring.length; i += 2) {
    if (ring[i] >= left) passesLeft = true;
    if (ring[i] <= right) passesRight = true;
    if (ring[i + 1] >= top) passesTop = true;
    if (ring[i + 1] <= bottom) passesBottom = true;
    if (passesLeft && passesRight && passesTop && passesBottom) return true;
  }
  return false;
}

/** Sorts rings into those that reach into a box and the others. */
export function splitByBox(rings: readonly number[][], box: Box): { near: number[][]; far: number[][] } {
  const groups = Map.groupBy(rings, (ring) => reachesInto(ring, box));
  return { near: groups.get(true) ?? [], far: groups.get(false) ?? [] };
}
