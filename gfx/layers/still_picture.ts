import { PATCH, STILL } from "../internal.ts";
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
  readonly #parts: (StillMesh | Renderable)[] = [];

  /** `version` is that of the layer's members, and `ordered` has them in the order of drawing. */
  constructor(readonly batch: Batch, readonly version: number, ordered: Iterable<Renderable>) {
    const at = new Placed(),
      patchOf = (member: Renderable) => ((member as Still)[STILL]?.(at) as { [PATCH]?: Patch })?.[PATCH];
    let run: Renderable[] = [], page: StillMesh["page"] | undefined;
    const endRun = () => {
      const mesh = page && run.length >= MIN_RUN ? new StillMesh(page) : undefined;
      if (mesh) this.#parts.push(mesh);
      for (const member of run) mesh ? mesh.add(patchOf(member)!, at) : this.#parts.push(member);
      run = [];
    };
    for (const member of ordered) {
      const next = patchOf(member)?.bitmap.slotIn(batch).page;
      if (next !== page) endRun();
      page = next;
      run.push(member);
    }
    endRun();
  }

  /** False once an image has moved to another page, as painting on it or losing the device makes it. */
  get valid(): boolean {
    return this.#parts.every((part) =>
      !(part instanceof StillMesh) ||
      part.patches.keys().every(({ bitmap }) => bitmap.slotIn(this.batch).page === part.page)
    );
  }

  draw(drawMember: (member: Renderable) => void): void {
    for (const part of this.#parts) part instanceof StillMesh ? this.batch.drawStill(part) : drawMember(part);
  }

  discard(): void {
    for (const part of this.#parts) if (part instanceof StillMesh) part.obsolete = true;
  }
}
