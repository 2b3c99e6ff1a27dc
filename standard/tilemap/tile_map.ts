import { checkInteger, checkNotNegative, listOf, show } from "../../core/check.ts";
import { createLoader, type Source } from "../../core/io/loader.ts";
import { Vector2 } from "../../core/math/vector2.ts";
import { explainMissingAwait } from "../../core/missing_await.ts";
import type { Bounds, Destroyable, Point, Updateable } from "../../core/types.ts";
import type { Color } from "../../gfx/color.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import type { Renderable } from "../../gfx/types.ts";
import { Background } from "../world/background.ts";
import type { World } from "../world/world.ts";
import { checkFactories, checkRows, checkWorld, make, warnOfNonOptions } from "./map_checks.ts";
import { createGrid } from "./create_grid.ts";
import { boxAround, type Cell, type GridLayout, type Orientation } from "./grid.ts";
import { boundsOf, GroupLayer, type MapContext, type MapLayer } from "./map_layer.ts";
import type { MapObject } from "./map_object.ts";
import { ObjectIndex } from "./object_index.ts";
import { ObjectLayer } from "./object_layer.ts";
import { type MapQuery, matches, type Properties } from "./properties.ts";
import { TileLayer } from "./tile_layer.ts";
import type { Tileset } from "./tileset.ts";

/** Options of {@linkcode TileMap.load}. */
export interface TileMapOptions {
  /** The `smoothing` of its images. The default is false, as in the editor. */
  smoothing?: boolean;
  /** The `crisp` of its images. The default is false. */
  crisp?: boolean;
}

/** @internal */
export interface MapData
  extends Pick<TileMap, "columns" | "rows" | "className" | "properties" | "backgroundColor" | "tilesets" | "warnings"> {
  readonly context: MapContext;
  /** Those that are in no group. */
  readonly layers: readonly MapLayer[];
  readonly owned: readonly Destroyable[];
}

/** A level made of tiles, from Tiled or from an array. The top-left corner of a finite map is the world's origin. */
export class TileMap implements Updateable, Renderable, Destroyable, Disposable {
  /** How its cells are laid out. */
  readonly orientation: Orientation;
  /** Its width in cells. It means nothing in an infinite map. */
  readonly columns: number;
  /** Its height in cells. It means nothing in an infinite map. */
  readonly rows: number;
  /** The width of a cell. */
  readonly tileWidth: number;
  /** The height of a cell. */
  readonly tileHeight: number;
  /** Whether tiles may be set anywhere. */
  readonly infinite: boolean;
  /** Its class in the editor, or "". */
  readonly className: string;
  /** Its custom properties. */
  readonly properties: Properties;
  /** The colour that `addTo` makes the world's background, or null. */
  readonly backgroundColor: Color | null;
  /** The tilesets that its file lists. */
  readonly tilesets: readonly Tileset[];
  /** Every layer, from the bottom up. A group comes just before the layers in it. */
  readonly layers: readonly MapLayer[];
  /** What it has that cannot be drawn as in the editor. Loading also prints these. */
  readonly warnings: readonly string[];
  readonly #data: MapData;
  readonly #objects: ObjectIndex;

  private constructor(data: MapData) {
    this.#data = data;
    const { grid, range } = data.context;
    this.orientation = grid.orientation;
    this.tileWidth = grid.width;
    this.tileHeight = grid.height;
    this.columns = data.columns;
    this.rows = data.rows;
    this.className = data.className;
    this.properties = data.properties;
    this.backgroundColor = data.backgroundColor;
    this.tilesets = data.tilesets;
    this.warnings = data.warnings;
    this.infinite = range === null;
    const flatten = (layer: MapLayer): MapLayer[] =>
      layer instanceof GroupLayer ? [layer, ...layer.layers.flatMap(flatten)] : [layer];
    this.layers = data.layers.flatMap(flatten);
    this.#objects = new ObjectIndex(this.layers.flatMap((layer) => layer instanceof ObjectLayer ? layer.objects : []));
  }

  /** Reads a map that Tiled saved as TMX or JSON, with all that it names. It needs no GPU. Rejects with an AssetError. */
  static async load(source: Source, options: TileMapOptions = {}): Promise<TileMap> {
    const loader = createLoader(source);
    const data = await (await import("./tiled/read_map.ts")).readMap(loader, options);
    for (const warning of data.warnings) console.warn(`In ${show(loader.reference)}, ${warning}`);
    return new TileMap(data);
  }

  /** A map of one layer, named "tiles", from rows of tile numbers. -1 is empty. By default a cell is the size of tile 0. */
  static fromArray(ids: readonly (readonly number[])[], tileset: Tileset, layout: Partial<GridLayout> = {}): TileMap {
    checkRows(ids);
    if (typeof tileset?.tile !== "function") {
      const remedy = tileset instanceof Promise ? "" : "; use Tileset.fromGrid(image, { width })";
      throw new TypeError(`A map's tileset must be a Tileset, but is ${show(tileset)}${remedy}`);
    }
    warnOfNonOptions("A map's layout", layout, "{ tileWidth: 16, tileHeight: 16 }");
    const rows = checkInteger("The number of rows", ids.length, 1);
    const columns = ids.reduce((most, row) => Math.max(most, row.length), 1);
    const { tileWidth = tileset.tile(0).skin.width, tileHeight = tileset.tile(0).skin.height } = layout;
    const context = {
      grid: createGrid({ ...layout, tileWidth, tileHeight }, rows),
      parallaxOrigin: { x: 0, y: 0 },
      range: { left: 0, top: 0, right: columns - 1, bottom: rows - 1 },
      time: 0,
    };
    const layer = new TileLayer(context, { name: "tiles" });
    ids.forEach((line, row) =>
      line.forEach((id, column) => layer.setTile(column, row, id === -1 ? null : tileset.tile(id)))
    );
    const plain = { className: "", properties: {}, backgroundColor: null, warnings: [], owned: [] };
    return new TileMap({ ...plain, context, columns, rows, tilesets: [tileset], layers: [layer] });
  }

  /** The box around its cells; for an infinite map, around those that have been given a tile. */
  get bounds(): Bounds {
    const { grid, range } = this.#data.context;
    const ranges = range
      ? [range]
      : this.layers.flatMap((layer) => layer instanceof TileLayer ? layer.cells.range : []);
    const boxes = ranges.filter(({ left, right }) => left <= right).map((each) => grid.boxOf(each));
    return boundsOf(
      boxAround(boxes.flatMap(({ left, top, right, bottom }) => [[left, top], [right, bottom]] as const)),
    );
  }

  /** The layers of any kind that fit a query. */
  findLayers(query: MapQuery): MapLayer[] {
    warnOfNonOptions("A query", query, '{ name: "ground" }');
    return this.layers.filter((layer) => matches(layer, query));
  }

  /** The lowest tile layer of this name. Throws, naming those there are, if there is none. */
  tileLayer(name: string): TileLayer {
    return named("tile layer", name, this.layers.filter((layer) => layer instanceof TileLayer));
  }

  /** The lowest object layer of this name. Throws, naming those there are, if there is none. */
  objectLayer(name: string): ObjectLayer {
    return named("object layer", name, this.layers.filter((layer) => layer instanceof ObjectLayer));
  }

  /** The objects of all layers that fit a query, or all of them. */
  findObjects(query: MapQuery = {}): MapObject[] {
    warnOfNonOptions("A query", query, '{ className: "coin" }');
    return this.#objects.find(query);
  }

  /** The first object with this name, or the one with this id. Throws if there is none. */
  object(nameOrId: string | number): MapObject {
    const object = this.#objects.first(nameOrId);
    if (object) return object;
    if (typeof nameOrId === "string") throw notFound("object", nameOrId, this.findObjects().filter(({ name }) => name));
    throw new RangeError(`The map has no object with the id ${show(nameOrId)}`);
  }

  /** The cell that a point of the world is in, for a layer without an offset. It may be outside the map. */
  toCell(point: Point): Cell {
    return this.#data.context.grid.cellAt(point);
  }

  /** The centre of a cell in the world, for a layer without an offset. */
  toWorld({ column, row }: Cell): Vector2 {
    if (column === undefined && row === undefined) {
      throw new RangeError(
        'A cell needs a column and a row; for a point, use toCell first (or is an "await" missing?)',
      );
    }
    checkInteger("The column", column, -Infinity);
    const { left, top, right, bottom } = boxAround(
      this.#data.context.grid.outline(column, checkInteger("The row", row, -Infinity)),
    );
    return new Vector2((left + right) / 2, (top + bottom) / 2);
  }

  /**
   * Gives each of its layers a layer of the same name on top of a world's, so that `world.add("Ground", sprite)` draws
   * just above the map's "Ground". A name that is taken gets " (2)" and so on. The world also runs its animations.
   */
  addTo(world: World): void {
    checkWorld(world);
    if (this.backgroundColor) world.background = new Background(this.backgroundColor);
    world.updated.add(this);
    for (const layer of this.layers) {
      if (layer instanceof GroupLayer || world.contains(layer)) continue;
      let name = layer.name;
      for (let n = 2; !world.layers.add(name); n++) name = `${layer.name} (${n})`;
      world.add(name, layer);
    }
  }

  /**
   * Replaces each object whose class has a factory: hides it, and adds what the factory returns to the world, above the
   * object's layer if the world has that. Returns all that was made.
   */
  spawn<T extends Updateable | Renderable>(
    world: World,
    factories: Readonly<Record<string, (object: MapObject) => T>>,
  ): T[] {
    checkWorld(world);
    checkFactories(factories);
    return this.layers.filter((layer) => layer instanceof ObjectLayer).flatMap((layer) => {
      const home = world.layers.containing(layer)?.reference;
      return layer.objects.filter(({ className }) => Object.hasOwn(factories, className)).map((object) => {
        const made = make(factories, object);
        object.visible = false;
        if (home === undefined) world.add(made);
        else world.add(home, made);
        return made;
      });
    });
  }

  /** Advances its animated tiles. */
  update(delta: number): void {
    this.#data.context.time += checkNotNegative("The delta of an update", delta);
  }

  /** Draws what can be seen of all its layers. */
  render(g: Graphics): void {
    for (const layer of this.#data.layers) layer.render(g);
  }

  /** Frees the images and fonts that it loaded. */
  destroy(): void {
    for (const asset of this.#data.owned) asset.destroy();
  }

  /** Calls `destroy`. */
  [Symbol.dispose](): void {
    this.destroy();
  }

  static {
    const fields =
      "orientation columns rows tileWidth tileHeight infinite className properties backgroundColor tilesets layers warnings";
    explainMissingAwait(this, ["load"], fields.split(" "));
  }
}

function named<T extends { name: string }>(kind: string, name: string, items: T[]): T {
  const item = items.find((each) => each.name === name);
  if (item) return item;
  throw notFound(kind, name, items);
}

function notFound(kind: string, name: string, items: readonly { name: string }[]): RangeError {
  const names = [...new Set(items.map((each) => each.name))].slice(0, 20);
  return new RangeError(`The map has no ${kind} named ${show(name)}; it has ${names.length ? listOf(names) : "none"}`);
}
