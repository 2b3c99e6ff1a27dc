import { appendCover } from "../batch/boxes.ts";
import { premultipliedChannels } from "../batch/tint.ts";
import { Color } from "../color.ts";
import type { Graphics } from "../graphics.ts";
import { BATCH } from "../internal.ts";
import { imageOfTexture, paintScratch } from "./scratch.ts";
import { Shader } from "./shader.ts";

const STEP_TOWARDS = /* wgsl */ `
fn shade(pixel: Pixel) -> vec4f {
  let gap = uniforms.goal - pixel.color;
  let least = min(abs(gap), vec4f(1.0 / 255.0));
  return pixel.color + sign(gap) * max(abs(gap) * uniforms.share, least);
}`;

/** See `Graphics.cover`. */
export function cover(g: Graphics): void {
  const batch = g[BATCH];
  const { clip, color, blend, program, target: { texture } } = batch.state.now;
  const isPlain = !clip.mask && !program;
  const isWhole = clip.right - clip.left === texture.width && clip.bottom - clip.top === texture.height;
  if (isPlain && isWhole && (blend === "replace" || blend === "normal" && color.alpha === 1)) return batch.clear(color);

  const fades = (blend === "normal" || blend === "erase") && color.alpha > 0 && color.alpha < 1 &&
    clip.right > clip.left;
  if (isPlain && fades && batch.backdrops.showsEarlierFrame(texture, clip)) fadeEarlierFrame(g);
  else appendCover(batch);
}

/**
 * Blending rounds to 8 bits, so a pixel that is covered in frame after frame stops short of the colour, and a trail
 * would stay for good. This blends a copy instead, and moves each channel by one level at the least.
 */
function fadeEarlierFrame(g: Graphics): void {
  const { state } = g[BATCH];
  const { now, depth } = state;
  const { clip, target: { texture } } = now;
  const goal = now.blend === "erase" ? Color.TRANSPARENT : g.color.withAlpha(1);
  const shader = new Shader(STEP_TOWARDS, { goal: premultipliedChannels(goal), share: now.color.alpha });
  const size = { width: clip.right - clip.left, height: clip.bottom - clip.top };
  state.push();
  try {
    const earlier = imageOfTexture(g, texture);
    const copy = paintScratch(g, size, size, () => g.quads.drawOnPixels(earlier, -clip.left, -clip.top));
    g.color = Color.WHITE;
    g.blend = "replace";
    g.shader = shader;
    g.quads.drawOnPixels(copy, clip.left, clip.top);
  } finally {
    state.popTo(depth);
  }
}
