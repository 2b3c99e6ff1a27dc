// Effects work on pictures. A group is drawn on a scratch image (scratch.ts), each Effect draws that onto another, and
// the last is drawn in the group's place. Blur, Bloom and ColorMatrix are built from Shaders. cover.ts and trails.ts
// cover the whole target, so that what earlier frames left on it fades.

import { show } from "../../core/check.ts";
import type { Graphics } from "../graphics.ts";
import { BATCH, STATE } from "../internal.ts";
import type { Effect } from "../types.ts";
import { paintScratch, pixelsOf } from "./scratch.ts";
import { drawVeil } from "./trails.ts";

/** See `Graphics.group`. */
export function drawGroup(g: Graphics, draw: () => void, effects: readonly Effect[]): void {
  checkEffects(effects);
  const state = g[STATE];
  const { now, depth } = state;
  const { a, b, c, d, e, f, clip, target, focusX, focusY } = now;
  const pixels = { width: clip.right - clip.left, height: clip.bottom - clip.top };
  if (pixels.width === 0) return;
  const size = { width: pixels.width / now.unitX, height: pixels.height / now.unitY };
  state.push();
  try {
    let isVeil = false;
    let image = paintScratch(g, pixels, size, () => {
      // The same coordinates as outside, on a texture that holds only what can be seen.
      now.setTransform(a, b, c, d, e - clip.left, f - clip.top);
      now.focusX = focusX - clip.left;
      now.focusY = focusY - clip.top;
      const { texture } = now.target;
      now.target = { texture, width: target.width, height: target.height };
      draw();
      isVeil = g[BATCH].backdrops.isVeiled(texture);
    });
    for (const effect of effects) {
      const source = image;
      image = paintScratch(g, pixelsOf(source), size, () => effect.apply(g, source));
    }
    now.setTransform(now.unitX, 0, 0, now.unitY, (clip.left + clip.right) / 2, (clip.top + clip.bottom) / 2);
    if (isVeil) drawVeil(g, () => image.render(g));
    else image.render(g);
  } finally {
    state.popTo(depth);
  }
}

export function checkEffects(effects: readonly Effect[]): readonly Effect[] {
  if (typeof effects?.[Symbol.iterator] !== "function") {
    throw new TypeError(`Effects must be an array, but are ${show(effects)}; put even one effect in [ ]`);
  }
  for (const effect of effects) {
    // A class has an `apply` too, as every function does.
    if (typeof effect === "object" && typeof effect?.apply === "function") continue;
    if (typeof effect === "function" && Object.hasOwn(effect, "apply")) continue;
    throw new TypeError(`An effect must be a Blur, a Shader or the like, but is ${show(effect)}`);
  }
  return effects;
}
