// In a list of triangles, three vertices each, an edge is known by the index of the corner that it starts from.

export const NO_TWIN = -1;

/** The edge that follows in the same triangle. It starts where this one ends. */
export function nextEdge(edge: number): number {
  return edge % 3 === 2 ? edge - 2 : edge + 1;
}

/** For each edge, the edge of a neighbouring triangle that runs the other way between the same vertices. */
export function twinsOf(triangles: ArrayLike<number>, vertexCount: number): Int32Array {
  const twins = new Int32Array(triangles.length).fill(NO_TWIN);
  const waiting = new Map<number, number>();
  for (let edge = 0; edge < triangles.length; edge++) {
    const from = triangles[edge];
    const to = triangles[nextEdge(edge)];
    const twin = waiting.get(to * vertexCount + from);
    if (twin === undefined) {
      waiting.set(from * vertexCount + to, edge);
      continue;
    }
    waiting.delete(to * vertexCount + from);
    twins[edge] = twin;
    twins[twin] = edge;
  }
  return twins;
}
