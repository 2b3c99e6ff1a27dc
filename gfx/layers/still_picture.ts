import { Image } from "../image/image.ts";
import { Region } from "../image/region.ts";
import { PATCH, STILL } from "../internal.ts";
import type { Page } from "../render/atlas.ts";
import type { Batch } from "../render/batch.ts";
import type { Patch } from "../render/patch.ts";
import { Placed } from "../render/quads.ts";
import { StillMesh } from "../render/still_mesh.ts";
import type { Renderable, Skin } from "../types.ts";

/** Sets a placement and returns the skin to draw there, or returns null if that is not all that it draws. */
type Still = { [STILL]?(at: Placed): Skin | null };

/** A shorter run of sprites is cheaper to draw again than to give a draw call of its own. */
const MIN_RUN = 32;

/** A static layer's members in order, with each run of plain sprites from one page turned into a mesh. */
export class StillPicture {
  /** What to draw, in order. */
  readonly parts: Renderable[] = [];
  readonly #batch: Batch;
  readonly #meshes: StillMesh[] = [];
  /** The images in the meshes, as they were when those were made. */
  readonly #sources: { patch: Patch; page: Page; halfWidth: number; halfHeight: number }[] = [];
  readonly #at = new Placed();

  constructor(batch: Batch, ordered: Iterable<Renderable>) {
    this.#batch = batch;
    let run: Renderable[] = [];
    let page: Page | undefined;
    for (const member of ordered) {
      const bitmap = this.#patchOf(member)?.bitmap;
      // A sprite out of sight may have a destroyed image, so that is left for ordinary drawing to find.
      const next = bitmap && !bitmap.destroyed ? bitmap.slotIn(batch).page : undefined;
      if (next !== page) {
        this.#addRun(run, page);
        run = [];
      }
      page = next;
      run.push(member);
    }
    this.#addRun(run, page);
  }

  /** False once an image has another size, or has moved to another page, as painting on it or losing the device makes it. */
  isValidIn(batch: Batch): boolean {
    return batch === this.#batch && this.#sources.every(({ patch, page, halfWidth, halfHeight }) => {
      const sameSize = patch.halfWidth === halfWidth && patch.halfHeight === halfHeight;
      return sameSize && !patch.bitmap.destroyed && patch.bitmap.slotIn(batch).page === page;
    });
  }

  discard(): void {
    for (const mesh of this.#meshes) mesh.obsolete = true;
  }

  #addRun(run: readonly Renderable[], page: Page | undefined): void {
    if (!page || run.length < MIN_RUN) {
      for (const member of run) this.parts.push(member);
      return;
    }
    const mesh = new StillMesh(page);
    for (const member of run) mesh.add(this.#patchOf(member)!, this.#at);
    for (const patch of mesh.patches.keys()) {
      this.#sources.push({ patch, page, halfWidth: patch.halfWidth, halfHeight: patch.halfHeight });
    }
    this.#meshes.push(mesh);
    this.parts.push({ render: () => this.#batch.drawStill(mesh) });
  }

  /** An animation shows a patch too, but not the same one for good. It leaves the member's placement in `#at`. */
  #patchOf(member: Renderable): Patch | undefined {
    const skin = (member as Still)[STILL]?.(this.#at);
    return skin instanceof Image || skin instanceof Region ? skin[PATCH] : undefined;
  }
}
