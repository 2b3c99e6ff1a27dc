// Blending rounds to 8 bits, so a pixel that is covered in frame after frame stops short of the colour, and a trail
// would stay for good. These blend a copy of the earlier frame instead, and move each channel by one level at the least.

import { premultipliedChannels } from "../batch/tint.ts";
import { Color } from "../color.ts";
import type { Graphics } from "../graphics.ts";
import { BATCH } from "../internal.ts";
import type { Skin } from "../types.ts";
import { towardsColorShader, towardsVeilShader } from "./built_in_shaders.ts";
import { imageOfTexture, paintScratch } from "./scratch.ts";
import type { Shader } from "./shader.ts";

/** Every GPU allows a texture of twice this height. */
const MAX_VEIL_HEIGHT = 4096;

/** Covers the clip with the current colour, which is translucent, blending normally or erasing. */
export function fadeToColor(g: Graphics): void {
  const { state } = g[BATCH];
  const { now, depth } = state;
  const { clip } = now;
  const goal = now.blend === "erase" ? Color.TRANSPARENT : g.color.withAlpha(1);
  const shader = towardsColorShader(premultipliedChannels(goal), now.color.alpha);
  const size = { width: clip.right - clip.left, height: clip.bottom - clip.top };
  state.push();
  try {
    const earlier = earlierFrame(g);
    replaceClip(g, paintScratch(g, size, size, () => g.quads.drawOnPixels(earlier, 0, 0)), shader);
  } finally {
    state.popTo(depth);
  }
}

/** Calls `draw`, which covers the clip with one translucent picture. An earlier frame beneath it fades completely. */
export function drawVeil(g: Graphics, draw: () => void): void {
  const { state, backdrops } = g[BATCH];
  const { now, depth } = state;
  const { a, b, c, d, e, f, clip, color, target } = now;
  const width = clip.right - clip.left;
  const height = clip.bottom - clip.top;
  if (now.blend !== "normal" || clip.mask || now.program || width === 0) return draw();
  backdrops.veil(target.texture, clip);
  if (height > MAX_VEIL_HEIGHT || !backdrops.showsEarlierFrame(target.texture, clip)) return draw();

  const size = { width, height: 2 * height };
  state.push();
  try {
    const earlier = earlierFrame(g);
    const both = paintScratch(g, size, size, () => {
      now.setTransform(a, b, c, d, e - clip.left, f - clip.top + height);
      now.setColor(color);
      draw();
      g.color = Color.WHITE;
      g.blend = "replace";
      g.quads.drawOnPixels(earlier, 0, 0);
    });
    replaceClip(g, both, towardsVeilShader());
  } finally {
    state.popTo(depth);
  }
}

/** What the target holds inside the clip. */
function earlierFrame(g: Graphics): Skin {
  const { clip, target } = g[BATCH].state.now;
  return imageOfTexture(g, target.texture).region(clip.left, clip.top, clip.right - clip.left, clip.bottom - clip.top);
}

function replaceClip(g: Graphics, picture: Skin, shader: Shader): void {
  const { clip } = g[BATCH].state.now;
  g.color = Color.WHITE;
  g.blend = "replace";
  g.shader = shader;
  g.quads.drawOnPixels(picture, clip.left, clip.top);
}
