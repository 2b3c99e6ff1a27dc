import type { Batch } from "../batch/batch.ts";
import type { Patch } from "../batch/patch.ts";
import { StaticMesh } from "../batch/static_mesh.ts";
import { PATCH } from "../internal.ts";
import { packTint, Placed, quadOf } from "../quads/placed.ts";
import { type FastRenderable, type FastSkin, STATIC_SKIN } from "../shortcuts.ts";
import type { Renderable } from "../types.ts";

/** A shorter run of sprites is cheaper to draw again than to give a draw call of its own. */
const MIN_RUN = 32;

/** A static layer's members in order, with each run of plain sprites turned into a mesh. */
export class StaticPicture {
  /** What to draw, in order. */
  readonly parts: Renderable[] = [];
  readonly #batch: Batch;
  readonly #meshes: StaticMesh[] = [];
  /** The run that is being gathered. */
  #run: { mesh: StaticMesh; members: Renderable[] } | undefined;

  constructor(batch: Batch, ordered: Iterable<Renderable>) {
    this.#batch = batch;
    const at = new Placed();
    for (const member of ordered) {
      const patch = fixedPatchOf(member, at);
      if (patch) {
        this.#addQuad(member, patch, at);
      } else {
        this.#endRun();
        this.parts.push(member);
      }
    }
    this.#endRun();
  }

  isValidIn(batch: Batch): boolean {
    return batch === this.#batch && this.#meshes.every((mesh) => mesh.valid);
  }

  discard(): void {
    for (const mesh of this.#meshes) mesh.obsolete = true;
  }

  #addQuad(member: Renderable, patch: Patch, at: Placed): void {
    packTint(at);
    if (!this.#run?.mesh.add(patch, at)) {
      this.#endRun();
      this.#run = { mesh: new StaticMesh(this.#batch), members: [] };
      this.#run.mesh.add(patch, at);
    }
    this.#run.members.push(member);
  }

  #endRun(): void {
    if (!this.#run) return;
    const { mesh, members } = this.#run;
    this.#run = undefined;
    if (members.length < MIN_RUN) {
      this.parts.push(...members);
      return;
    }
    this.#meshes.push(mesh);
    this.parts.push({ render: () => mesh.draw() });
  }
}

/** The patch of a member that is one image at one place, which it leaves in `at`. */
function fixedPatchOf(member: FastRenderable, at: Placed): Patch | undefined {
  const skin: FastSkin | null | undefined = member[STATIC_SKIN]?.(at);
  // An animation is a quad too, but not the same one for good.
  const patch = skin?.[PATCH] ? quadOf(skin) : undefined;
  // A sprite out of sight may have a destroyed image, so that is left for ordinary drawing to find.
  return patch?.bitmap.destroyed ? undefined : patch;
}
