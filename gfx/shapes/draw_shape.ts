// Filling and stroking. Meshes are kept with the shape that they come from, so they go when it changes or goes.
// fill_mesh.ts and ribbon.ts make a Mesh, and stitch.ts closes its cracks. On each draw, draw_mesh.ts places it, has
// unfold.ts mend what rounding has folded, and appends its quads to the batch.

import { largestScale } from "../../core/math/matrix.ts";
import type { Affine } from "../../geom/area/affine.ts";
import { strokeLines } from "../../geom/area/stroke.ts";
import { type Form, powerOfTwoBelow } from "../../geom/form.ts";
import { Geometry } from "../../geom/geometry.ts";
import { FORM, POSE } from "../../geom/internal.ts";
import { checkShape, type Shape } from "../../geom/shape.ts";
import type { Batch } from "../batch/batch.ts";
import type { Paint, StrokeStyle } from "../types.ts";
import { drawMesh } from "./draw_mesh.ts";
import { meshOf, simpleMeshOf } from "./fill_mesh.ts";
import type { Mesh } from "./mesh.ts";
import { PenKey } from "./pen_key.ts";
import { ribbonOf } from "./ribbon.ts";

/** How far, in pixels of the target, a drawn curve may lie from the true one. */
const TOLERANCE = 0.1;

export function fillShape(batch: Batch, shape: Shape, paint?: Paint): void {
  const form = checkShape(shape)[FORM];
  const pose = shape instanceof Geometry ? shape[POSE].settle() : undefined;
  const tolerance = form.curved ? toleranceFor(batch, pose) : 0;
  if (tolerance === Infinity) return;
  // A form keeps its figures under their tolerances, which are never negative.
  const key = -1 - tolerance;
  const mesh = form.find<Mesh>(key) ?? form.add(key, fillMesh(form, tolerance));
  drawMesh(batch, mesh, paint, pose);
}

export function strokeShape(batch: Batch, shape: Shape, style: StrokeStyle): void {
  const form = checkShape(shape)[FORM];
  const pose = shape instanceof Geometry ? shape[POSE].settle() : undefined;
  // The pen does not scale with a geometry, so only one that is at most moved, turned and flipped can keep its mesh.
  if (pose && (Math.abs(pose.scaleX) !== 1 || Math.abs(pose.scaleY) !== 1)) {
    if (pose.scaleX !== 0 && pose.scaleY !== 0) strokeShape(batch, pose.placedPath(), style);
    return;
  }
  const tolerance = toleranceFor(batch);
  if (tolerance === Infinity) return;
  const key = new PenKey(style, form.curved, tolerance);
  const mesh = form.find<Mesh>(key) ?? form.add(key, strokeMesh(form, style, tolerance));
  drawMesh(batch, mesh, style.paint, pose);
}

/** In the shape's own units. It changes in steps, so that zooming seldom makes a new mesh. */
export function toleranceFor({ state }: Batch, pose?: Affine): number {
  return powerOfTwoBelow(TOLERANCE / (largestScale(state.now) * (pose ? largestScale(pose) : 1)));
}

function fillMesh(form: Form, tolerance: number): Mesh {
  const lines = form.linesToDraw(tolerance);
  const simple = lines.length === 1 ? simpleMeshOf(lines[0].points) : null;
  return simple ?? meshOf(form.figure(tolerance));
}

function strokeMesh(form: Form, style: StrokeStyle, tolerance: number): Mesh {
  const lines = form.linesToDraw(tolerance);
  const ribbon = lines.length === 1 ? ribbonOf(lines[0], style, tolerance) : null;
  return ribbon ?? meshOf(strokeLines(lines, style, tolerance));
}
