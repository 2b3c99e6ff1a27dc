// In a list of triangles, three vertices each, an edge is known by the index of the corner that it starts from.

import { HashChains, NO_ENTRY } from "./hash_chains.ts";

export const NO_TWIN = -1;

/** The edge that follows in the same triangle. It starts where this one ends. */
export function nextEdge(edge: number): number {
  return edge % 3 === 2 ? edge - 2 : edge + 1;
}

/** For each edge, the edge of a neighbouring triangle that runs the other way between the same vertices. */
export function twinsOf(triangles: readonly number[]): number[] {
  const twins = new Array<number>(triangles.length).fill(NO_TWIN);
  const waiting = new HashChains(triangles.length);
  for (let edge = 0; edge < triangles.length; edge++) {
    const from = triangles[edge];
    const to = triangles[nextEdge(edge)];
    const hash = Math.imul(Math.min(from, to), 0x85ebca6b) ^ Math.max(from, to);
    let twin = waiting.first(hash);
    while (twin !== NO_ENTRY) {
      if (triangles[twin] === to && triangles[nextEdge(twin)] === from && twins[twin] === NO_TWIN) break;
      twin = waiting.next(twin);
    }
    if (twin === NO_ENTRY) {
      waiting.add(hash, edge);
    } else {
      twins[edge] = twin;
      twins[twin] = edge;
    }
  }
  return twins;
}
