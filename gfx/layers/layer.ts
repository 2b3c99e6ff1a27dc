import type { Point, Referenced } from "../../core/types.ts";
import type { Graphics } from "../graphics.ts";
import type { BlendMode, Effect, Renderable } from "../types.ts";

/** A named set of things that are drawn together, later ones on top. */
export interface Layer extends Renderable, Referenced, Iterable<Renderable> {
  /** A hidden layer draws nothing. */
  visible: boolean;
  /** The blend mode that each member is drawn with. */
  blend: BlendMode;
  /** Drawn in scene coordinates (origin top-left), whatever the camera does. */
  screenSpace: boolean;
  /** How much of the camera's movement it follows, for both axes or for each: 1 is all, 0.5 looks far away. */
  parallax?: number | Point;
  /** If set, members are drawn from the lowest key to the highest, and equal ones in the order of adding. */
  sortKey?: SortKey | null;
  /** If there are any, the layer is drawn as one picture that goes through them in order. */
  effects?: Effect[];
  /** The number of members. */
  readonly size: number;
  /** Adds a member on top. Returns false if it is there already. */
  add(renderable: Renderable): boolean;
  /** Removes a member. Returns whether it left at once. */
  remove(renderable: Renderable): boolean;
  /** Whether it is a member. */
  contains(renderable: Renderable): boolean;
  /** Removes all members. */
  clear(): void;
}

/**
 * The name of a numeric property, such as "y", or a function that gives a member's key. Members without the
 * property count as 0.
 */
// A method's parameter may be narrowed, which lets a layer of sprites take `(sprite: Sprite) => sprite.y`.
export type SortKey = string | { key(renderable: Renderable): number }["key"];

/** How the world is looked at. A Camera is one. */
export interface Viewpoint {
  /** Changes the transform from scene coordinates to those of a layer with the given parallax. */
  apply(g: Graphics, parallaxX: number, parallaxY: number): void;
}

/** Layers from bottom to top, found by name. The top one takes what is added without a name. */
export interface LayeredRenderList extends Renderable, Iterable<Layer> {
  /** The number of layers. */
  readonly size: number;
  /** Puts a layer, or a new one with this name, on top. Returns false if the name is taken. */
  add(layer: string | Layer): boolean;
  /** Adds to the named layer or the top one. Returns false if there is no such layer, or it is there already. */
  add(renderable: Renderable, layerName?: string): boolean;
  /** Puts each layer on top in turn. */
  addAll(layers: Iterable<string | Layer>): void;
  /** Removes the layer with this name and returns it, or null if there is none. */
  remove(layerName: string): Layer | null;
  /** Removes that very layer, or takes a renderable out of the named layer or out of every layer. */
  remove(item: Layer | Renderable, layerName?: string): boolean;
  /** Removes each layer, and returns those that were there. */
  removeAll(layers: Iterable<string | Layer>): Layer[];
  /** The layer with this name, or with a warning the top layer if there is none. */
  get(layerName: string): Layer;
  /** Whether it has a layer of this name, or that very layer. */
  contains(layer: string | Layer): boolean;
  /** The lowest layer that holds the renderable, or null. */
  containing(renderable: Renderable): Layer | null;
  /** Removes all layers, which leaves a new, empty one named "". */
  clear(): void;
  /** Draws the layers from the bottom up, those not in screen space as seen from the viewpoint. */
  render(g: Graphics, viewpoint?: Viewpoint): void;
}
