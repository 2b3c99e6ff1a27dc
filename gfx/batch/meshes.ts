// Triangles whose corners each have a place in a picture and a colour.

import { Form, RECORD_WORDS, RecordField, VERTEX_FLOATS, VertexField } from "../gpu/layout.ts";
import type { Batch } from "./batch.ts";
import { Corners } from "./corners.ts";
import { meshTagOf } from "./mesh_paint.ts";
import type { Patch } from "./patch.ts";
import type { Triangles } from "./triangles.ts";
import { PACKED_WHITE } from "./tint.ts";

const CORNERS = new Corners();

/** Without a patch, they have their colours alone. Returns whether any was in sight. */
export function appendTriangles(batch: Batch, patch: Patch | null, triangles: Triangles): boolean {
  const { records, vertices } = batch;
  const { clip, tint } = batch.state.now;
  const { indices } = triangles;
  batch.makeRoom();
  const paintTag = patch ? meshTagOf(batch, patch, triangles) : batch.paints.solid();
  const tag = paintTag | Form.mesh;
  const start = appendVertices(batch, triangles);

  const table = vertices.floats;
  const corners = CORNERS;
  const before = records.length;
  for (let i = 0; i < indices.length; i += 3) {
    const first = start + indices[i] * VERTEX_FLOATS;
    const second = start + indices[i + 1] * VERTEX_FLOATS;
    const third = start + indices[i + 2] * VERTEX_FLOATS;
    corners.x0 = table[first + VertexField.x];
    corners.y0 = table[first + VertexField.y];
    corners.x1 = table[second + VertexField.x];
    corners.y1 = table[second + VertexField.y];
    corners.x2 = table[third + VertexField.x];
    corners.y2 = table[third + VertexField.y];
    corners.x3 = corners.x2;
    corners.y3 = corners.y2;
    if (!corners.mayShowIn(clip)) continue;

    // A triangle is a quad with one corner twice. The record counts in texels, of four floats.
    const at = records.append(RECORD_WORDS);
    const { floats, words } = records;
    floats[at + RecordField.vertices] = first / 4;
    floats[at + RecordField.vertices + 1] = second / 4;
    floats[at + RecordField.vertices + 2] = third / 4;
    floats[at + RecordField.vertices + 3] = third / 4;
    words[at + RecordField.tint] = tint;
    words[at + RecordField.tag] = tag;
  }

  const shown = records.length > before;
  if (shown) batch.draw.usesVertices = true;
  else vertices.length = start;
  return shown;
}

/** Returns the index of the first one's first float. */
function appendVertices(batch: Batch, { positions, uvs, colors }: Triangles): number {
  const { a, b, c, d, e, f } = batch.state.now;
  const count = positions.length / 2;
  const start = batch.vertices.append(count * VERTEX_FLOATS);
  const table = batch.vertices.floats;
  for (let i = 0; i < count; i++) {
    const at = start + i * VERTEX_FLOATS;
    const x = positions[2 * i];
    const y = positions[2 * i + 1];
    const color = colors ? colors[i] : PACKED_WHITE;
    const alpha = (color >>> 24) / 255;
    table[at + VertexField.x] = a * x + c * y + e;
    table[at + VertexField.y] = b * x + d * y + f;
    table[at + VertexField.u] = uvs ? uvs[2 * i] : 0;
    table[at + VertexField.v] = uvs ? uvs[2 * i + 1] : 0;
    table[at + VertexField.red] = (color & 255) / 255 * alpha;
    table[at + VertexField.green] = ((color >> 8) & 255) / 255 * alpha;
    table[at + VertexField.blue] = ((color >> 16) & 255) / 255 * alpha;
    table[at + VertexField.alpha] = alpha;
  }
  return start;
}
