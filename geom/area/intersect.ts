// The overlap of a small figure and a large one, at a cost that depends only on the edges near the small one.

import { clip } from "./boolean.ts";
import { type Box, grown, longerSide, ringOf } from "./box.ts";
import type { Figure } from "./figure.ts";
import { gridFor } from "./grid.ts";
import { reversed, type Ring } from "./rings.ts";

/** A figure with fewer edges goes to Clipper2 whole. */
const MIN_CROPPED_EDGES = 128;

/** The rings of what lies in both figures. */
export function intersect(one: Figure, other: Figure): number[][] {
  if (one.isEmpty || other.isEmpty) return [];
  // The grid of the whole figures is the one that they were rounded to, and so says what is a mere sliver.
  const grid = gridFor(Math.max(one.magnitude, other.magnitude));
  return clip("intersect", ringsNear(one, other), ringsNear(other, one), "nonzero", grid);
}

/** Rings that enclose the same as a figure within a box. What they enclose outside it is arbitrary. */
function ringsNear(figure: Figure, near: Box): Ring[] {
  const size = longerSide(near);
  if (figure.next.length < MIN_CROPPED_EDGES || size > longerSide(figure) / 4) return figure.rings();

  const epsilon = 4096 * gridFor(figure.magnitude);
  const box = grown(near, size / 8 + epsilon);
  const rings = chainsIn(figure, box).map(({ points, closed }) => closed ? points : closeAround(points, box));

  // Each detour winds round the box either once or not at all, so one point shows what must be made up for. The odd
  // fractions keep that point off the edges of tidy shapes.
  const x = box.left + (box.right - box.left) * 0.4142135623;
  const y = box.top + (box.bottom - box.top) * 0.5772156649;
  let missing = figure.contains(x, y) ? 1 : 0;
  for (const ring of rings) missing -= windingAround(ring, x, y);
  const frame = missing > 0 ? ringOf(box) : reversed(ringOf(box));
  for (let i = 0; i < Math.abs(missing); i++) rings.push(frame);
  return rings;
}

/** The runs of edges that reach into a box. One that is not a whole ring starts and ends outside the box. */
function chainsIn(figure: Figure, box: Box): { points: number[]; closed: boolean }[] {
  const { points, next, previous } = figure;
  const found: number[] = [];
  figure.edgesIn(box, found);
  const unused = new Set(found);

  const follow = (start: number) => {
    const chain: number[] = [];
    let vertex = start;
    while (unused.delete(vertex)) {
      chain.push(points[vertex], points[vertex + 1]);
      vertex = next[vertex >> 1];
    }
    const closed = vertex === start;
    if (!closed) chain.push(points[vertex], points[vertex + 1]);
    return { points: chain, closed };
  };

  const starts = found.filter((edge) => !unused.has(previous[edge >> 1]));
  const chains = starts.map(follow);
  // What is left are whole rings.
  for (const edge of unused) chains.push(follow(edge));
  return chains;
}

/** Joins the end of a chain to its start by a detour that stays outside the box. */
function closeAround(chain: readonly number[], box: Box): number[] {
  const centreX = (box.left + box.right) / 2;
  const centreY = (box.top + box.bottom) / 2;
  const radius = 2 * longerSide(box);
  const angleAt = (i: number) => Math.atan2(chain[i + 1] - centreY, chain[i] - centreX);
  const from = angleAt(chain.length - 2);
  const to = angleAt(0);

  const ring = [...chain];
  for (let quarter = 0; quarter <= 4; quarter++) {
    const angle = from + (to - from) * quarter / 4;
    ring.push(centreX + radius * Math.cos(angle), centreY + radius * Math.sin(angle));
  }
  return ring;
}

/** How often a ring goes clockwise round a point. */
function windingAround(ring: Ring, x: number, y: number): number {
  let winding = 0;
  for (let from = 0; from < ring.length; from += 2) {
    const to = (from + 2) % ring.length;
    const fromY = ring[from + 1];
    const toY = ring[to + 1];
    if ((fromY <= y) === (toY <= y)) continue;
    const crossingX = ring[from] + (y - fromY) / (toY - fromY) * (ring[to] - ring[from]);
    if (x < crossingX) winding += Math.sign(toY - fromY);
  }
  return winding;
}
