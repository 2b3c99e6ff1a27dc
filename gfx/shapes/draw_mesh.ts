import { Matrix } from "../../core/math/matrix.ts";
import type { Affine } from "../../geom/area/figure.ts";
import { Color } from "../color.ts";
import { PACKED } from "../internal.ts";
import type { Batch } from "../render/batch.ts";
import { Flag } from "../render/paint.ts";
import { rectangleOf } from "../render/patch.ts";
import { multiplyPacked } from "../render/quads.ts";
import type { Paint } from "../types.ts";
import { Gradient } from "./gradient.ts";
import type { Mesh } from "./mesh.ts";

export const UNIT_SQUARE: Mesh = [-0.5, -0.5, 0.5, -0.5, -0.5, 0.5, 0.5, 0.5];

/** Appends the quads of a mesh that are in sight. `pose` places the mesh, but not its paint. */
export function drawMesh(
  batch: Batch,
  mesh: Mesh,
  paint: Paint = Color.WHITE,
  pose: Affine = Matrix.IDENTITY,
  smooth = true,
): void {
  const { stream, state: { now } } = batch, { clip } = now;
  if (mesh.length === 0 || now.a * now.d === now.b * now.c) return;
  const tag = paint instanceof Color ? batch.solidTag() : mappedTag(batch, paint);
  const color = paint instanceof Color ? multiplyPacked(now.color[PACKED], paint[PACKED]) : now.color[PACKED];
  const a = now.a * pose.a + now.c * pose.b, b = now.b * pose.a + now.d * pose.b;
  const c = now.a * pose.c + now.c * pose.d, d = now.b * pose.c + now.d * pose.d;
  const e = now.a * pose.e + now.c * pose.f + now.e, f = now.b * pose.e + now.d * pose.f + now.f;

  const before = stream.quadCount;
  let at = stream.addQuads(mesh.length / 8);
  const { floats, words } = stream;
  for (let i = 0; i < mesh.length;) {
    // One bit for each side of the clip that all four corners lie beyond.
    let beyond = 15;
    for (let corner = 0; corner < 4; corner++, i += 2, at += 4) {
      const x = floats[at] = a * mesh[i] + c * mesh[i + 1] + e, y = floats[at + 1] = b * mesh[i] + d * mesh[i + 1] + f;
      words[at + 2] = color;
      words[at + 3] = tag;
      beyond &= (x <= clip.left ? 1 : 0) | (x >= clip.right ? 2 : 0) | (y <= clip.top ? 4 : 0) |
        (y >= clip.bottom ? 8 : 0);
    }
    if (beyond === 0) continue;
    at -= 16;
    stream.quadCount--;
  }
  if (smooth && stream.quadCount > before) batch.markShape();
}

function mappedTag(batch: Batch, paint: Paint): number {
  const { a, b, c, d, e, f } = batch.state.now, transform = new Matrix(a, b, c, d, e, f);
  if (paint instanceof Gradient) return paint.tagIn(batch, transform);
  const patch = rectangleOf(paint, "as a paint, unless it is a Color or a Gradient");
  const { width, height } = patch;
  const toTexels = transform.scale(patch.halfWidth * 2 / width, patch.halfHeight * 2 / height)
    .invert();
  // Whole repeats come off the offset here, where there are digits enough for a far camera.
  const near = new Matrix(toTexels.a, toTexels.b, toTexels.c, toTexels.d, toTexels.e % width, toTexels.f % height);
  return batch.mappedTag(patch, near, Flag.repeat);
}
