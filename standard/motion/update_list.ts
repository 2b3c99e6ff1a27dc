import { LockingList, WHILE_LOCKED } from "../../core/locking_list.ts";
import type { Updateable } from "../../core/types.ts";
import { JOIN } from "../internal.ts";
import type { World } from "../world/world.ts";
import { Timeline } from "./timeline.ts";

/** @internal An object that must know which world it is added to. */
export abstract class WorldPart implements Updateable {
  /** Called by the world. */
  abstract update(delta: number): void;

  /** @ignore Internal. */
  abstract [JOIN](list: UpdateList): void;
}

/** Hands out a world's input before any of its objects is updated. */
export interface InputRouter {
  route(): void;
  /** The world has stopped being the game's top one. */
  suspend(): void;
}

/** A world has had another put on top of it, has left its game's stack, or has been cleared. */
export type WorldChange = "covered" | "left" | "cleared";

/** Returns true once it need not be called again. */
type Watcher = () => boolean;

/** A world's updated objects, with what the timelines and scripts among them need to know. */
export class UpdateList extends LockingList<Updateable> {
  /** How often it has been cleared. That ends the timelines that were added before. */
  clears = 0;
  /** The seconds of the update that is under way, before `timeScale`, or null between updates. */
  unscaledDelta: number | null = null;
  /** Made by the first object that takes pointer events. */
  router: InputRouter | undefined;
  /** Are told of what happens to the world that no update would show them. */
  readonly observers: Set<(change: WorldChange) => void> = new Set();
  readonly #watchers = new Set<Watcher>();
  /** Those that have come since an update last began. */
  readonly #newWatchers: Watcher[] = [];

  constructor(readonly world: World) {
    super();
  }

  override add(object: Updateable): boolean {
    if (object instanceof Timeline || object instanceof WorldPart) object[JOIN](this);
    return super.add(object);
  }

  override clear(): void {
    this.clears++;
    this.#watchers.clear();
    this.#newWatchers.length = 0;
    super.clear();
    this.announce("cleared");
  }

  announce(change: WorldChange): void {
    for (const observer of this.observers) observer(change);
  }

  /** Has a function called at the end of each update, from the next one on. */
  watch(watcher: Watcher): void {
    this.#newWatchers.push(watcher);
  }

  /** The first thing in an update of the world. */
  beginUpdate(): void {
    for (const watcher of this.#newWatchers) this.#watchers.add(watcher);
    this.#newWatchers.length = 0;
  }

  updateAll(delta: number, unscaledDelta: number): void {
    this.unscaledDelta = unscaledDelta;
    try {
      this[WHILE_LOCKED]((objects) => {
        // Under the lock, what a handler adds waits for the next update, as if an object had added it.
        this.router?.route();
        updateEach(objects, delta);
      });
    } finally {
      this.unscaledDelta = null;
    }
  }

  /** The last thing in an update of the world. */
  endUpdate(): void {
    for (const watcher of this.#watchers) {
      if (watcher()) this.#watchers.delete(watcher);
    }
  }
}

function updateEach(objects: readonly Updateable[], delta: number): void {
  for (let i = 0; i < objects.length; i++) objects[i].update(delta);
}
