// A region that shares its image's mipmaps goes without the texels along its edges, which would leave a seam where it
// repeats. So a tile that is drawn small is cut out into a texture of its own.

import type { Texture } from "../gpu/frame.ts";
import { Mode } from "../gpu/layout.ts";
import type { Batch } from "./batch.ts";
import { appendOnPixels } from "./boxes.ts";
import { lastLevelOf } from "./mip_strip.ts";
import { Patch } from "./patch.ts";
import { type Source, sourceOf } from "./source.ts";
import { PACKED_WHITE } from "./tint.ts";

/** For each cutout of a painted image, the revision of the image that it shows. */
const copiedRevisions = new WeakMap<Texture, number>();

/** As `sourceOf`, for a patch that repeats. It may record a pass. */
export function tileSourceOf(batch: Batch, patch: Patch, shrunk: boolean): Source {
  const { bitmap, width, height } = patch;
  const shared = sourceOf(batch, patch, shrunk);
  // Drawing an image onto itself is left to fail, at whatever size.
  const isTarget = shared.page.texture === batch.state.now.target.texture;
  const needsCutout = shared.mode === Mode.mipmapped && !patch.isWhole && !isTarget;
  const cutout = needsCutout ? bitmap.cutoutOf(patch) : null;
  if (!cutout) return shared;

  const { page } = cutout.slotIn(batch);
  const revision = batch.revisionOf(shared.page.texture);
  if (bitmap.owner && copiedRevisions.get(page.texture) !== revision) {
    copyOnto(batch, patch, page.texture);
    copiedRevisions.set(page.texture, revision);
  }
  return { page, x: 0, y: 0, width, height, mode: Mode.mipmapped, lastLevel: lastLevelOf(width, height) };
}

function copyOnto(batch: Batch, { bitmap, x, y, width, height }: Patch, texture: Texture): void {
  const { state } = batch;
  const { depth } = state;
  state.push();
  state.aim({ texture, width, height });
  state.now.blend = "replace";
  appendOnPixels(batch, new Patch(bitmap, x, y, width, height), 0, 0, PACKED_WHITE);
  state.popTo(depth);
}
