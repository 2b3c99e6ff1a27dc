import type { Point } from "../../core/types.ts";
import type { Layer } from "../../gfx/layers/layer.ts";
import { FIT_CAMERA, SHOWS } from "../internal.ts";
import type { View } from "../world/view.ts";
import type { World } from "../world/world.ts";
import { throughCamera, type Viewport } from "./viewport.ts";

/** A world as a View shows it. The view lies on a layer of the world that another viewport shows. */
export class ViewViewport implements Viewport {
  readonly world: World;
  readonly #view: View;
  readonly #outer: Viewport;
  readonly #layer: Layer;

  constructor(view: View, outer: Viewport, layer: Layer) {
    this.world = view.world ?? outer.world;
    this.#view = view;
    this.#outer = outer;
    this.#layer = layer;
  }

  shows(layer: Layer): boolean {
    return this.#view[SHOWS](layer);
  }

  toLayer(layer: Layer | null, scene: Point): Point {
    const view = this.#view;
    const { x, y } = this.#outer.toLayer(this.#layer, scene);
    return throughCamera(view[FIT_CAMERA](), layer, { x: x - view.x, y: y - view.y });
  }

  isClosed(): boolean {
    const view = this.#view;
    const outer = this.#outer;
    if (!view.visible || view.pointer !== "through" || (view.world ?? outer.world) !== this.world) return true;
    const isDrawn = outer.world.layers.contains(this.#layer) && outer.shows(this.#layer) && this.#layer.contains(view);
    return !isDrawn || (outer.isClosed?.() ?? false);
  }
}
