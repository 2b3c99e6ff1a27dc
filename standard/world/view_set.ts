import { DefaultLayeredRenderList } from "../../gfx/layers/default_layered_render_list.ts";
import type { Layer, LayeredRenderList } from "../../gfx/layers/layer.ts";
import { FIT_CAMERA, FOLLOW, HOST, SAVE_PREVIOUS, SETTLE, SHOWS, VIEWS } from "../internal.ts";
import type { Camera } from "./camera.ts";
import type { View } from "./view.ts";
import type { World } from "./world.ts";

export function viewsOf(world: World): ViewSet {
  world[VIEWS] ??= new ViewSet(world);
  return world[VIEWS];
}

/** The views that are in a world. Only a view makes a set, so games without one do not download this. */
export class ViewSet {
  /** Whether a view, of any world, is drawing this world. */
  isInView = false;
  readonly #world: World;
  /** Some may have been removed from the world since its last update. */
  readonly #views = new Set<View>();
  /** Those that are being drawn or pointed through, outermost first. */
  readonly #entered: View[] = [];

  constructor(world: World) {
    this.#world = world;
  }

  add(view: View): void {
    this.#views.add(view);
    view[HOST] = this.#world;
  }

  settle(): void {
    for (const camera of this.#cameras()) camera[SETTLE]();
  }

  savePrevious(update: object): void {
    for (const camera of this.#cameras()) camera[SAVE_PREVIOUS](update);
  }

  /** Call at the end of an update. */
  follow(delta: number): void {
    for (const view of this.#views) {
      if (!this.#world.updated.contains(view)) this.#views.delete(view);
    }
    for (const camera of this.#cameras()) camera[FOLLOW](delta);
  }

  /** The layers that are left for the world's own camera. */
  mainLayers(): LayeredRenderList {
    return new DefaultLayeredRenderList(...[...this.#world.layers].filter((layer) => !this.takes(layer)));
  }

  /** Whether a view keeps a layer out of the picture of the world's own camera. */
  takes(layer: Layer): boolean {
    if (this.isReserved(layer, null)) return true;
    // A view that took its own layer would not be drawn at all.
    const replacing = this.#showing(null).filter((view) => view.exclusive === true && view.visible);
    return replacing.some((view) => view[SHOWS](layer)) && !replacing.some((view) => layer.contains(view));
  }

  /** Whether a layer of a world, or with null of this one, is only for the views that list it. */
  isReserved({ reference }: Layer, world: World | null): boolean {
    return this.#showing(world).some(({ exclusive }) =>
      typeof exclusive !== "boolean" && exclusive.includes(reference)
    );
  }

  /**
   * Calls `look`, unless the view would be seen inside a view of this set, which could go on without end. Only the
   * parts of a split screen show the others, as the main camera would.
   */
  lookThrough(view: View, look: () => void): void {
    const mayEnter = this.#entered.every((outer) => outer.exclusive === true && view.exclusive !== true);
    if (!mayEnter) return;
    this.#entered.push(view);
    try {
      look();
    } finally {
      this.#entered.pop();
    }
  }

  #showing(world: World | null): View[] {
    return this.#present().filter((view) => (view.world ?? this.#world) === (world ?? this.#world));
  }

  /** Each once, and without those that the world moves because they were added to it. */
  #cameras(): Set<Camera> {
    const cameras = this.#present().map((view) => view[FIT_CAMERA]());
    return new Set(cameras.filter((camera) => !this.#world.updated.contains(camera)));
  }

  /** A view that is in several worlds belongs to the one that is being updated or drawn. */
  #present(): View[] {
    const views = [...this.#views].filter((view) => this.#world.updated.contains(view));
    for (const view of views) view[HOST] = this.#world;
    return views;
  }
}
