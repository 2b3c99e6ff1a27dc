import type { Graphics } from "../graphics.ts";
import { BATCH, PATCH } from "../internal.ts";
import type { Patch } from "../render/patch.ts";
import { drawPatch, IN_PLACE } from "../render/quads.ts";
import type { Skin } from "../types.ts";

/** A rectangle of an image, which shares the image's pixels and smoothing. */
export class Region implements Skin {
  readonly [PATCH]: Patch;

  constructor(patch: Patch, readonly width = patch.halfWidth * 2, readonly height = patch.halfHeight * 2) {
    this[PATCH] = patch;
  }

  render(g: Graphics): void {
    this[PATCH].bitmap.checkAlive();
    drawPatch(g[BATCH], this[PATCH], IN_PLACE);
  }
}
