import { show } from "../../core/check.ts";
import { Area } from "../../geom/area/area.ts";
import type { Box } from "../../geom/area/box.ts";
import { BoxIndex } from "../../geom/collision/box_index.ts";
import type { Geometry } from "../../geom/geometry.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import { type LayerSettings, type MapContext, MapLayer } from "./map_layer.ts";
import { inPlace, type MapObject } from "./map_object.ts";

/** Objects that are placed freely. Tile and text objects are drawn; the others are shapes and marks for the game. */
export class ObjectLayer extends MapLayer {
  /** In the order of the file. */
  readonly objects: readonly MapObject[];
  readonly #drawn: readonly MapObject[];
  readonly #index = new BoxIndex();

  /** @ignore Internal. */
  constructor(map: MapContext, settings: LayerSettings, objects: MapObject[], drawOrder: MapObject[]) {
    super(map, settings);
    this.objects = objects;
    this.#drawn = drawOrder.filter(({ kind }) => kind === "tile" || kind === "text");
    for (const { bounds: { x, y, width, height } } of this.#drawn) {
      this.#index.add({ left: x, top: y, right: x + width, bottom: y + height });
    }
    this.#index.build();
  }

  /** The objects that `where` accepts, by default all, as one surface without inner edges. */
  collider(where: (object: MapObject) => boolean = () => true): { readonly geometry: Geometry } {
    if (typeof where !== "function") {
      throw new TypeError(`A collider takes a function that says which objects are solid, but got ${show(where)}`);
    }
    return { geometry: inPlace(unionOf(this.objects.filter(where))) };
  }

  /** @ignore Internal. */
  protected override draw(g: Graphics, { left, top, right, bottom }: Box): void {
    const { x, y } = this.offset;
    g.translate(-x, -y);
    for (const id of this.#index.query({ left: left + x, top: top + y, right: right + x, bottom: bottom + y })) {
      if (this.#drawn[id].visible) this.#drawn[id].draw(g, this.map.time);
    }
  }
}

export function unionOf(objects: readonly MapObject[]): Area {
  return Area.fromAll(objects.flatMap(({ geometry }) => geometry ?? []));
}
