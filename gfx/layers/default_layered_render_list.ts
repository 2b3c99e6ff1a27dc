import { listOf, show } from "../../core/check.ts";
import { warnOnce } from "../../core/warn.ts";
import type { Graphics } from "../graphics.ts";
import { STATE } from "../internal.ts";
import type { Renderable } from "../types.ts";
import { DefaultLayer } from "./default_layer.ts";
import type { Layer, LayeredRenderList, Viewpoint } from "./layer.ts";

/**
 * The usual LayeredRenderList. It is never without a layer: when the last one goes, one named "" takes its place.
 *
 * ```ts
 * import { DefaultLayeredRenderList, Image, Sprite } from "@leveret/engine";
 *
 * const layers = new DefaultLayeredRenderList("ground", "actors"); // A world has its own, as `world.layers`.
 * const rock = new Sprite(new Image("rock", 16, 16));
 * layers.add(rock, "ground");
 * console.log(layers.containing(rock)?.reference); // ground
 * ```
 */
export class DefaultLayeredRenderList implements LayeredRenderList {
  /** From bottom to top. Replaced on each change, so that a running loop is not disturbed. */
  #layers: readonly Layer[] = [];

  /** Makes a list of these layers, from the bottom up. */
  constructor(...layers: (string | Layer)[]) {
    this.addAll(layers);
    this.adjustDefault();
  }

  /** The number of layers. */
  get size(): number {
    return this.#layers.length;
  }

  /** Puts a layer, or a new one with this name, on top. Returns false if the name is taken. */
  add(layer: string | Layer): boolean;
  /** Adds to the named layer or the top one. Returns false if there is no such layer, or it is there already. */
  add(renderable: Renderable, layerName?: string): boolean;
  add(item: string | Layer | Renderable, layerName?: string): boolean {
    if (typeof item !== "string" && (layerName !== undefined || !isLayer(item))) {
      const destination = layerName === undefined ? this.#top : this.#find(layerName);
      return destination?.add(item) ?? false;
    }

    const layer = item as string | Layer;
    const name = typeof layer === "string" ? layer : layer.reference;
    if (this.#find(name)) return false;
    this.#layers = [...this.#layers, typeof layer === "string" ? this.create(layer) : layer];
    return true;
  }

  /** Puts each layer on top in turn. */
  addAll(layers: Iterable<string | Layer>): void {
    for (const layer of layers) this.add(layer);
  }

  /** Removes the layer with this name and returns it, or null if there is none. */
  remove(layerName: string): Layer | null;
  /** Removes that very layer, or takes a renderable out of the named layer or out of every layer. */
  remove(item: Layer | Renderable, layerName?: string): boolean;
  remove(item: string | Layer | Renderable, layerName?: string): Layer | null | boolean {
    if (typeof item === "string") return this.removeAll([item])[0] ?? null;
    if (layerName === undefined && this.contains(item as Layer)) return this.removeAll([item as Layer]).length > 0;

    let found = false;
    for (const layer of this.#layers) {
      if (layerName !== undefined && layer.reference !== layerName) continue;
      found ||= layer.contains(item);
      layer.remove(item);
    }
    return found;
  }

  /** Removes each layer, and returns those that were there. */
  removeAll(layers: Iterable<string | Layer>): Layer[] {
    const removed: Layer[] = [];
    for (const item of layers) {
      const layer = typeof item === "string" ? this.#find(item) : item;
      if (!layer || !this.contains(layer)) continue;
      this.#layers = this.#layers.filter((other) => other !== layer);
      removed.push(layer);
    }
    this.adjustDefault();
    return removed;
  }

  /** The layer with this name, or with a warning the top layer if there is none. */
  get(layerName: string): Layer {
    const layer = this.#find(layerName);
    if (layer) return layer;

    const missing = show(layerName);
    const names = listOf(this.#layers.map(({ reference }) => reference));
    warnOnce(
      `There is no layer ${missing}, so layers.get gave the top one; use one of ${names}, or make it with layers.add`,
      `layer ${layerName}`,
    );
    return this.#top;
  }

  /** Whether it has a layer of this name, or that very layer. */
  contains(layer: string | Layer): boolean {
    return typeof layer === "string" ? this.#find(layer) !== undefined : this.#layers.includes(layer);
  }

  /** The lowest layer that holds the renderable, or null. */
  containing(renderable: Renderable): Layer | null {
    return this.#layers.find((layer) => layer.contains(renderable)) ?? null;
  }

  /** Removes all layers, which leaves a new, empty one named "". */
  clear(): void {
    this.removeAll(this.#layers);
  }

  /** Makes the layer for a name, without adding it. Override it to use layers of another class. */
  create(reference: string): Layer {
    return new DefaultLayer(reference);
  }

  /** Draws the layers from the bottom up, those not in screen space as seen from the viewpoint. */
  render(g: Graphics, viewpoint?: Viewpoint): void {
    const state = g[STATE];
    const { depth } = state;
    for (const layer of this.#layers) {
      if (!layer.visible) continue;
      state.push();
      const { parallax = 1 } = layer;
      if (viewpoint && !layer.screenSpace) {
        if (typeof parallax === "number") viewpoint.apply(g, parallax, parallax);
        else viewpoint.apply(g, parallax.x, parallax.y);
      }
      g.blend = layer.blend;
      layer.render(g);
      state.popTo(depth);
    }
  }

  /** The layers from the bottom up, as they are now. */
  [Symbol.iterator](): Iterator<Layer> {
    return this.#layers.values();
  }

  /** Called after layers are removed. It adds a layer named "" if none is left. */
  protected adjustDefault(): void {
    if (this.#layers.length === 0) this.add("");
  }

  get #top(): Layer {
    return this.#layers[this.#layers.length - 1];
  }

  #find(name: string): Layer | undefined {
    for (const layer of this.#layers) if (layer.reference === name) return layer;
  }
}

function isLayer(item: Renderable): boolean {
  const { reference, screenSpace } = (item ?? {}) as Partial<Layer>;
  return typeof screenSpace === "boolean" && typeof reference === "string";
}
