// Drawing a skin at a place: as one quad if it is an image, and otherwise by calling it under a transform.

import { checkFinite } from "../../core/check.ts";
import type { Patch } from "../batch/patch.ts";
import { appendQuad, QuadPlace } from "../batch/quads.ts";
import { Direction } from "../batch/sine.ts";
import { fadePacked, PACKED } from "../batch/tint.ts";
import { asColor, checkColor, Color } from "../color.ts";
import type { Graphics } from "../graphics.ts";
import { checkSkin } from "../image/check_skin.ts";
import { BATCH, STATE } from "../internal.ts";
import { renderEach } from "../layers/render_each.ts";
import { type FastSkin, QUAD } from "../shortcuts.ts";
import type { Placement, Renderable, Skin } from "../types.ts";

export { QuadPlace as Placed };

// V8 folds a module's private constants into the code, and looks the others up at each use.
const QUAD_KEY: typeof QUAD = QUAD;
const PACKED_KEY: typeof PACKED = PACKED;

const DIRECTION = new Direction();

export function quadOf(skin: FastSkin): Patch | undefined {
  return skin?.[QUAD_KEY];
}

export function copyPlacement(from: Placement, to: QuadPlace): QuadPlace {
  to.x = from.x;
  to.y = from.y;
  to.rotation = from.rotation ?? 0;
  to.scaleX = from.scaleX ?? 1;
  to.scaleY = from.scaleY ?? 1;
  to.color = from.color ?? Color.WHITE;
  return to;
}

/** Returns false, and draws nothing, if a number is not finite. What it draws may overwrite `at`. */
export function drawPlaced(g: Graphics, skin: Skin, at: QuadPlace): boolean {
  const patch = quadOf(skin);
  if (patch === undefined) return drawTransformed(g, checkSkin("What is drawn", skin), at);
  packTint(at);
  return appendQuad(g[BATCH], patch, at);
}

/** Sets a place's `tint` from its colour and its opacity. */
export function packTint(at: QuadPlace): void {
  const packed = at.color?.[PACKED_KEY] ?? checkColor("A sprite's color", at.color as Color)[PACKED_KEY];
  at.tint = at.opacity === 1 ? packed : fadePacked(packed, at.opacity);
}

/** Draws things in the coordinates and the colour of a place, whose origin it ignores. */
export function renderEachAt(g: Graphics, members: readonly Renderable[], at: QuadPlace): void {
  const state = g[STATE];
  const { now, touched } = state;
  // Only these change, and keeping them here costs far less than a push.
  const { a, b, c, d, e, f, distortion, scaleX, scaleY, angle, handedness, color, tint } = now;
  applyPlace(g, at);
  renderEach(g, members);
  now.a = a;
  now.b = b;
  now.c = c;
  now.d = d;
  now.e = e;
  now.f = f;
  now.distortion = distortion;
  now.scaleX = scaleX;
  now.scaleY = scaleY;
  now.angle = angle;
  now.handedness = handedness;
  now.color = color;
  now.tint = tint;
  state.touched = touched;
}

function drawTransformed(g: Graphics, skin: Skin, at: QuadPlace): boolean {
  if (!Number.isFinite(at.x + at.y + at.rotation + at.scaleX + at.scaleY)) return false;
  const state = g[STATE];
  const { depth, touched } = state;
  state.push();
  applyPlace(g, at);
  state.translate(-at.originX, -at.originY);
  skin.render(g);
  state.popTo(depth);
  state.touched = touched;
  return true;
}

function applyPlace(g: Graphics, at: QuadPlace): void {
  const state = g[STATE];
  state.place(at, DIRECTION.set(at.rotation));
  if (at.opacity === 1 && at.color === Color.WHITE) return;
  let color = checkColor("A sprite's color", at.color as Color);
  if (at.opacity !== 1) color = color.withAlpha(Math.min(1, color.alpha * at.opacity));
  state.now.setColor(asColor(state.now.color).multiply(color));
}

/** Throws if a number of the placement is not finite, since its sprite would silently vanish. */
export function checkPlacement(at: Placement): void {
  const owner = at.constructor === Object ? "the placement" : `a ${at.constructor.name}`;
  checkFinite(`The x of ${owner}`, at.x);
  checkFinite(`The y of ${owner}`, at.y);
  for (const key of ["rotation", "scaleX", "scaleY"] as const) checkFinite(`The ${key} of ${owner}`, at[key] ?? 0);
}
