import { LockingList, WHILE_LOCKED } from "../../core/locking_list.ts";
import type { Updateable } from "../../core/types.ts";
import { JOIN } from "../internal.ts";
import { Timeline } from "./timeline.ts";

/** A world's updated objects, with what the timelines among them need to know. */
export class UpdateList extends LockingList<Updateable> {
  /** How often it has been cleared. That ends the timelines that were added before. */
  clears = 0;
  /** The seconds of the update that is under way, before `timeScale`, or null between updates. */
  unscaledDelta: number | null = null;

  constructor(readonly world: { readonly timeScale: number }) {
    super();
  }

  override add(object: Updateable): boolean {
    if (object instanceof Timeline) object[JOIN](this);
    return super.add(object);
  }

  override clear(): void {
    this.clears++;
    super.clear();
  }

  updateAll(delta: number, unscaledDelta: number): void {
    this.unscaledDelta = unscaledDelta;
    try {
      this[WHILE_LOCKED]((objects) => updateEach(objects, delta));
    } finally {
      this.unscaledDelta = null;
    }
  }
}

function updateEach(objects: readonly Updateable[], delta: number): void {
  for (let i = 0; i < objects.length; i++) objects[i].update(delta);
}
