import { checkInteger, show } from "../../core/check.ts";
import type { Point } from "../../core/types.ts";
import type { Area } from "../../geom/area/area.ts";
import type { Image } from "../../gfx/image/image.ts";
import type { Skin } from "../../gfx/types.ts";
import { checkGridArguments, cutGrid, type GridOptions } from "../animation/image_grid.ts";
import type { Labelled, Properties } from "./properties.ts";

/** A picture that cells and objects can show. */
export interface Tile {
  /** The set that it belongs to. */
  readonly tileset: Tileset;
  /** Its number in that set, from 0. */
  readonly id: number;
  /** Its picture, for a sprite of your own. */
  readonly skin: Skin;
  /** Its class in the editor, or "". */
  className: string;
  /** Its custom properties. */
  properties: Properties;
  /** Its collision shape, measured from its picture's top-left corner, or null if it has none. */
  shape: Area | null;
  /** The frames that are shown in its place, in a loop. Most tiles have none. */
  animation: readonly { readonly tile: Tile; readonly seconds: number }[];
}

/** @internal How a set's tiles are laid on cells and objects. */
export interface TileFit {
  readonly offset: Point;
  /** The point of a tile object that is at its position, in fractions of its size. */
  readonly anchor?: Point;
  /** Whether tiles take the size of the map's cells. */
  readonly toGrid: boolean;
  readonly keepsAspect: boolean;
}

/** Numbered tiles. */
export class Tileset implements Labelled {
  /** Its name in the editor, or "". */
  name = "";
  /** Its class in the editor, or "". */
  className = "";
  /** Its custom properties. */
  properties: Properties = {};
  /** @ignore Internal. */
  fit: TileFit = { offset: { x: 0, y: 0 }, toGrid: false, keepsAspect: false };
  readonly #tiles = new Map<number, Tile>();
  readonly #skinOf: (id: number) => Skin | undefined;

  /** @ignore Internal. */
  constructor(skinOf: (id: number) => Skin | undefined) {
    if (typeof skinOf !== "function") {
      throw new TypeError(`Cannot make a Tileset from ${show(skinOf)} with new; use Tileset.fromGrid`);
    }
    this.#skinOf = skinOf;
  }

  /** Cuts an image into as many tiles as fit, numbered along the rows from 0. */
  static fromGrid(image: Image, options: GridOptions): Tileset {
    checkGridArguments("Tileset.fromGrid", image, options);
    const { width, height = width, margin = 0, spacing = 0 } = options;
    checkInteger("A tileset's margin", margin, 0);
    checkInteger("A tileset's spacing", spacing, 0);
    checkInteger("A tile's width", width, 1);
    checkInteger("A tile's height", height, 1);
    const { count, region } = cutGrid(image, { width, height, margin, spacing });
    return new Tileset((id) => id < count ? region(id) : undefined);
  }

  /** Whether it has a tile of this number. */
  contains(id: number): boolean {
    return this.#tiles.has(id) || Number.isInteger(id) && id >= 0 && this.#skinOf(id) !== undefined;
  }

  /** The tile of this number. Throws if there is none. */
  tile(id: number): Tile {
    let tile = this.#tiles.get(id);
    if (tile) return tile;
    if (!this.contains(id)) throw new RangeError(`The tileset ${show(this.name)} has no tile ${show(id)}`);
    tile = { tileset: this, id, skin: this.#skinOf(id)!, className: "", properties: {}, shape: null, animation: [] };
    this.#tiles.set(id, tile);
    return tile;
  }
}

/** The tile that is shown for one, some seconds after the start. */
export function frameOf(tile: Tile, time: number): Tile {
  const { animation } = tile;
  if (animation.length === 0) return tile;
  let length = 0;
  for (const { seconds } of animation) length += seconds;
  // The nudge keeps a sum of steps from falling just short of a frame's end.
  let rest = (time + 1e-9) % length;
  for (const frame of animation) {
    rest -= frame.seconds;
    if (rest < 0) return frame.tile;
  }
  return animation[0].tile;
}
