import { Matrix } from "../../core/math/matrix.ts";
import type { Bounds } from "../../core/types.ts";
import type { Affine } from "../../geom/area/affine.ts";
import type { Batch } from "../batch/batch.ts";
import { appendShape } from "../batch/corners.ts";
import { multiplyPacked, PACKED } from "../batch/tint.ts";
import { Color } from "../color.ts";
import { rectangleOf } from "../image/region.ts";
import { PAINT_TAG } from "../internal.ts";
import type { Paint, Skin } from "../types.ts";
import { Gradient } from "./gradient.ts";
import type { Mesh } from "./mesh.ts";
import { unfolded } from "./unfold.ts";

export const UNIT_SQUARE: Mesh = { points: [-0.5, -0.5, 0.5, -0.5, -0.5, 0.5, 0.5, 0.5], quads: [0, 1, 2, 3] };

/** Adding this and taking it off again rounds a number to 1/256, as GPUs round the corners of triangles. */
const ROUNDER = 1.5 * 2 ** 44;

/** From a mesh to the target. */
const TO_TARGET = { a: 0.5, b: 0.5, c: 0.5, d: 0.5, e: 0.5, f: 0.5 };

/** The vertices of the mesh that is being drawn, on the target. It grows to the largest mesh. */
let placed = new Float64Array(1024);

/** Appends the quads of a mesh that are in sight. `pose` places the mesh, but not its paint. */
export function drawMesh(batch: Batch, mesh: Mesh, paint: Paint = Color.WHITE, pose: Affine = Matrix.IDENTITY): void {
  const { now } = batch.state;
  if (mesh.quads.length === 0 || now.a * now.d === now.b * now.c) return;
  const tint = paint instanceof Color ? multiplyPacked(now.tint, paint[PACKED]) : now.tint;
  const tag = tagOf(batch, paint);
  if (appendMesh(batch, mesh, toTarget(now, pose), tint, tag)) batch.pass.hasShapes = true;
}

/** Covers a rectangle with copies of an image, from the current origin. Its edges are an image's, and not a shape's. */
export function fillWithPattern(batch: Batch, tile: Skin, area: Bounds): void {
  const { now } = batch.state;
  if (now.a * now.d === now.b * now.c) return;
  const { x, y, width, height } = area;
  const pose = new Matrix(width, 0, 0, height, x + width / 2, y + height / 2);
  appendMesh(batch, UNIT_SQUARE, toTarget(now, pose), now.tint, patternTag(batch, tile, area));
}

/** Returns whether any of it is in sight. */
function appendMesh(batch: Batch, mesh: Mesh, { a, b, c, d, e, f }: Affine, tint: number, tag: number): boolean {
  const { points } = mesh;
  if (placed.length < points.length) placed = new Float64Array(points.length * 2);
  const vertices = placed;
  // Rounding here leaves the GPU nothing to round, so the search for folds sees just what will be drawn.
  for (let i = 0; i < points.length; i += 2) {
    const x = points[i];
    const y = points[i + 1];
    vertices[i] = Math.fround(a * x + c * y + e + ROUNDER - ROUNDER);
    vertices[i + 1] = Math.fround(b * x + d * y + f + ROUNDER - ROUNDER);
  }
  const handedness = a * d < b * c ? -1 : 1;
  const quads = unfolded(mesh, vertices, handedness, batch.state.now.clip);
  return appendShape(batch, quads, vertices, tint, tag);
}

function toTarget(now: Affine, pose: Affine): Affine {
  const product = TO_TARGET;
  product.a = now.a * pose.a + now.c * pose.b;
  product.b = now.b * pose.a + now.d * pose.b;
  product.c = now.a * pose.c + now.c * pose.d;
  product.d = now.b * pose.c + now.d * pose.d;
  product.e = now.a * pose.e + now.c * pose.f + now.e;
  product.f = now.b * pose.e + now.d * pose.f + now.f;
  return product;
}

function tagOf(batch: Batch, paint: Paint): number {
  if (paint instanceof Color) return batch.paints.solid();
  return paint instanceof Gradient ? paint[PAINT_TAG](batch, transformOf(batch)) : patternTag(batch, paint);
}

/** At the sides of `area`, the pattern ends. */
function patternTag(batch: Batch, tile: Skin, area?: Bounds): number {
  const patch = rectangleOf(tile, "as a paint, unless it is a Color or a Gradient");
  const texelWidth = patch.halfWidth * 2 / patch.width;
  const texelHeight = patch.halfHeight * 2 / patch.height;
  const { a, b, c, d, e, f } = transformOf(batch).scale(texelWidth, texelHeight).invert();
  // Whole repeats come off the offset here, where there are digits enough for a far camera.
  const shiftX = e % patch.width - e;
  const shiftY = f % patch.height - f;
  const limits = area && {
    left: Math.min(area.x, area.x + area.width) / texelWidth + shiftX,
    top: Math.min(area.y, area.y + area.height) / texelHeight + shiftY,
    right: Math.max(area.x, area.x + area.width) / texelWidth + shiftX,
    bottom: Math.max(area.y, area.y + area.height) / texelHeight + shiftY,
  };
  return batch.paints.pattern(patch, new Matrix(a, b, c, d, e + shiftX, f + shiftY), limits);
}

function transformOf({ state }: Batch): Matrix {
  const { a, b, c, d, e, f } = state.now;
  return new Matrix(a, b, c, d, e, f);
}
