import type { Box } from "../../geom/area/box.ts";
import { appendBox, appendCover } from "../batch/boxes.ts";
import type { Patch } from "../batch/patch.ts";
import type { Graphics } from "../graphics.ts";
import { BATCH } from "../internal.ts";
import { drawVeil, fadeToColor } from "./trails.ts";

/** See `Graphics.cover`. */
export function cover(g: Graphics): void {
  const batch = g[BATCH];
  const { clip, color, blend, program, target: { texture } } = batch.state.now;
  const isPlain = !clip.mask && !program;
  const isWhole = clip.right - clip.left === texture.width && clip.bottom - clip.top === texture.height;
  const hidesAll = blend === "replace" || (blend === "normal" && color.alpha === 1);
  if (isPlain && isWhole && hidesAll) return batch.clear(color);

  const isTranslucent = color.alpha > 0 && color.alpha < 1;
  const fades = (blend === "normal" || blend === "erase") && isTranslucent && clip.right > clip.left;
  if (isPlain && fades && blend === "normal") batch.backdrops.veil(texture, clip);
  if (isPlain && fades && batch.backdrops.showsEarlierFrame(texture, clip)) fadeToColor(g);
  else appendCover(batch);
}

/** Stretches a patch over a box that covers the clip. A translucent one fades trails as `cover` does. */
export function drawBackdrop(g: Graphics, patch: Patch, box: Box, transposed: boolean): void {
  const batch = g[BATCH];
  const { clip, tint, color, target } = batch.state.now;
  const isTranslucent = !batch.backdrops.isOpaque(target.texture, clip) &&
    (color.alpha < 1 || patch.bitmap.translucent);
  if (!isTranslucent) return appendBox(batch, patch, box, tint, transposed);
  const sides = { ...box };
  drawVeil(g, () => appendBox(batch, patch, sides, tint, transposed));
}
