import type { Graphics } from "../graphics.ts";
import { STATE } from "../internal.ts";
import type { Effect } from "../types.ts";
import { paintScratch, pixelsOf } from "./scratch.ts";

/** See `Graphics.group`. */
export function drawGroup(g: Graphics, draw: () => void, effects: readonly Effect[]): void {
  const state = g[STATE], { now, depth } = state, { a, b, c, d, e, f, clip, target } = now;
  const pixels = { width: clip.right - clip.left, height: clip.bottom - clip.top };
  if (pixels.width === 0) return;
  const size = { width: pixels.width / now.unitX, height: pixels.height / now.unitY };
  state.push();
  try {
    let image = paintScratch(g, pixels, size, () => {
      // The same coordinates as outside, on a texture that holds only what can be seen.
      Object.assign(now, { a, b, c, d, e: e - clip.left, f: f - clip.top });
      now.target = { texture: now.target.texture, width: target.width, height: target.height };
      draw();
    });
    for (const effect of effects) {
      const source = image;
      image = paintScratch(g, pixelsOf(source), size, () => effect.apply(g, source));
    }
    Object.assign(now, {
      a: now.unitX,
      b: 0,
      c: 0,
      d: now.unitY,
      e: (clip.left + clip.right) / 2,
      f: (clip.top + clip.bottom) / 2,
    });
    image.render(g);
  } finally {
    state.popTo(depth);
  }
}
