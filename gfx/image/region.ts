import type { Graphics } from "../graphics.ts";
import { BATCH, PATCH } from "../internal.ts";
import type { Patch } from "../render/patch.ts";
import { drawPatch, IN_PLACE } from "../render/quads.ts";
import type { Skin } from "../types.ts";

/** A rectangle of an image, which shares the image's pixels and smoothing. */
export class Region implements Skin {
  readonly [PATCH]: Patch;

  constructor(patch: Patch) {
    this[PATCH] = patch;
  }

  get width(): number {
    return this[PATCH].halfWidth * 2;
  }

  get height(): number {
    return this[PATCH].halfHeight * 2;
  }

  render(g: Graphics): void {
    this[PATCH].bitmap.checkAlive();
    drawPatch(g[BATCH], this[PATCH], IN_PLACE);
  }
}
