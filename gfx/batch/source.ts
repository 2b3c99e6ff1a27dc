// Which texels a patch is sampled from: its own, or for drawing it small, those with smaller levels.

import type { Bounds } from "../../core/types.ts";
import type { Page } from "../gpu/frame.ts";
import { Mode } from "../gpu/layout.ts";
import type { Batch } from "./batch.ts";
import { lastLevelOf } from "./mip_strip.ts";
import type { Patch } from "./patch.ts";

/** A rectangle of a page, and how to sample it. */
export interface Source extends Bounds {
  readonly page: Page;
  readonly mode: number;
  readonly lastLevel: number;
}

/** Below this scale a patch needs smaller levels. The shader starts to blend them in at the very same scale. */
export function leastScaleOf(patch: Patch): number {
  const { bitmap } = patch;
  if (bitmap.mode !== Mode.linear) return 0;
  return patch.isWhole && bitmap.hasOwnTexture ? 0.9999 : Math.SQRT1_2;
}

export function sourceOf(batch: Batch, patch: Patch, shrunk: boolean): Source {
  const { bitmap, width, height } = patch;
  const wholeTexture = patch.isWhole && bitmap.hasOwnTexture;
  const strip = shrunk && !wholeTexture ? bitmap.stripOf(patch) : null;
  if (strip) {
    const { page, x, y } = strip.slotIn(batch);
    return { page, x, y, width, height, mode: Mode.strip, lastLevel: lastLevelOf(width, height) };
  }

  // The atlas has no mipmaps, so a region without a strip uses those of a copy of its whole image.
  const needsCopy = shrunk && !bitmap.hasOwnTexture && width * height > 1;
  const copy = needsCopy ? bitmap.cutoutOf({ x: 0, y: 0, width: bitmap.width, height: bitmap.height }) : null;
  const { page, x, y } = (copy ?? bitmap).slotIn(batch);
  const mode = shrunk && page.texture.mipmapped ? Mode.mipmapped : bitmap.mode;
  const lastLevel = wholeTexture ? lastLevelOf(width, height) : lastLevelInside(patch);
  return { page, x: x + patch.x, y: y + patch.y, width, height, mode, lastLevel };
}

/** The last of a texture's own levels of which a texel is sure to hold nothing but the region. */
function lastLevelInside({ bitmap, width, height }: Patch): number {
  const level = Math.max(0, Math.floor(Math.log2(Math.min(width, height))) - 1);
  const halvesEvenly = (bitmap.width | bitmap.height) % 2 ** level === 0;
  return halvesEvenly ? level : level - 1;
}
