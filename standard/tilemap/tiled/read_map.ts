import { show } from "../../../core/check.ts";
import type { Json } from "../../../core/io/json.ts";
import type { Loader } from "../../../core/io/loader.ts";
import { MAX_MAP_CELLS, MAX_MAP_TILES } from "../../../core/limits.ts";
import { Matrix } from "../../../core/math/matrix.ts";
import type { BlendMode } from "../../../gfx/types.ts";
import { CHUNK_SIDE, MAX_CELL_INDEX } from "../cell_store.ts";
import { createGrid } from "../create_grid.ts";
import type { GridLayout } from "../grid.ts";
import { GroupLayer, ImageLayer, type LayerSettings, type MapContext, type MapLayer } from "../map_layer.ts";
import { MapObject } from "../map_object.ts";
import { ObjectLayer } from "../object_layer.ts";
import { TileLayer } from "../tile_layer.ts";
import type { MapData, TileMapOptions } from "../tile_map.ts";
import { ID_MASK } from "../tile_quad.ts";
import type { Tile } from "../tileset.ts";
import { readCellData } from "./cell_data.ts";
import { Shared, TiledFile } from "./files.ts";
import { ObjectReader, type TileFinder } from "./read_object.ts";
import { readTilesets } from "./read_tileset.ts";
import { reserveImages } from "./reserve_images.ts";
import { readColor, readLabels, readMeasure } from "./values.ts";

const BLENDS: readonly string[] = ["normal", "add", "multiply", "screen"];
const TOO_MANY_TILES = "the map passes the limit of 2^18 different tiles and frames, counted layer by layer; split it";

export async function readMap(loader: Loader, options: TileMapOptions): Promise<MapData> {
  const shared = new Shared(options);
  const file = await TiledFile.openMap(loader, shared);
  const { json } = file;
  return file.within("", async () => {
    const infinite = json.at("infinite").boolean();
    const [columns, rows] = ["width", "height"].map((key) =>
      json.at(key).integer(0, MAX_CELL_INDEX, infinite ? 0 : undefined)
    );
    const context = {
      grid: createGrid(readLayout(json), rows),
      parallaxOrigin: { x: readMeasure(json.at("parallaxoriginx")), y: readMeasure(json.at("parallaxoriginy")) },
      range: infinite ? null : { left: 0, top: 0, right: columns - 1, bottom: rows - 1 },
      time: 0,
    };
    await reserveImages(file);
    const { tilesets, find } = await readTilesets(file, json.at("tilesets").items());
    const layers = await new LayerReader(file, context, find).readAll(json, null);
    const backgroundColor = readColor(json.at("backgroundcolor"));
    const { owned, warnings } = shared;
    return {
      ...readLabels(json, loader),
      context,
      columns,
      rows,
      backgroundColor,
      tilesets,
      layers,
      owned,
      warnings: [...warnings],
    };
  });
}

/** The grid checks the names. */
function readLayout(json: Json): GridLayout {
  return {
    orientation: json.at("orientation").string("orthogonal"),
    tileWidth: json.at("tilewidth").integer(1, 2 ** 20),
    tileHeight: json.at("tileheight").integer(1, 2 ** 20),
    renderOrder: json.at("renderorder").string("right-down"),
    staggerAxis: json.at("staggeraxis").string("y"),
    staggerIndex: json.at("staggerindex").string("odd"),
    hexSideLength: readMeasure(json.at("hexsidelength")),
    skewX: readMeasure(json.at("skewx")),
    skewY: readMeasure(json.at("skewy")),
  } as GridLayout;
}

/** Telling so from the numbers is much quicker than making tiles until the limit is reached. */
function hasTooManyTiles(gids: Uint32Array): boolean {
  // Few maps have a number as high as the limit, and the others need no counting.
  let highest = 0;
  for (let i = 0; i < gids.length; i++) highest = Math.max(highest, gids[i] & ID_MASK);
  if (highest <= MAX_MAP_TILES) return false;

  const different = new Set<number>();
  for (const gid of gids) {
    if (gid !== 0) different.add(gid & ID_MASK);
    if (different.size > MAX_MAP_TILES) return true;
  }
  return false;
}

class LayerReader {
  #cells = 0;
  /** How many different tiles and frames each layer has, summed. */
  #tileCount = 0;

  constructor(readonly file: TiledFile, readonly map: MapContext, readonly findTile: TileFinder) {}

  async readAll(owner: Json, parent: GroupLayer | null): Promise<MapLayer[]> {
    const layers: MapLayer[] = [];
    for (const json of owner.at("layers").items()) {
      const layer = await this.file.within(
        `its layer ${show(json.at("name").string(""))}`,
        () => this.#read(json, parent),
      );
      if (layer) layers.push(layer);
    }
    return layers;
  }

  async #read(json: Json, parent: GroupLayer | null): Promise<MapLayer | undefined> {
    const type = json.at("type").string();
    const settings = this.#settings(json, parent);
    if (type === "tilelayer") return this.#tiles(json, settings);
    if (type === "objectgroup") return this.#objects(json, settings);
    if (type === "imagelayer") {
      return Object.assign(new ImageLayer(this.map, settings), {
        image: json.at("image").string("") ? await this.file.image(json) : null,
        repeatX: json.at("repeatx").boolean(),
        repeatY: json.at("repeaty").boolean(),
      });
    }
    if (type === "group") {
      const group = new GroupLayer(this.map, settings);
      group.layers = await this.readAll(json, group);
      return group;
    }
    this.file.shared.warnings.add(
      `the layer ${show(settings.name)} is of the unknown type ${show(type)} and is left out`,
    );
  }

  #settings(json: Json, parent: GroupLayer | null): LayerSettings {
    const labels = readLabels(json, this.file.loader);
    const mode = json.at("mode").string("normal");
    if (!BLENDS.includes(mode)) {
      this.file.shared.warnings.add(`the layer ${show(labels.name)} is drawn without its blend mode ${show(mode)}`);
    }
    const tint = json.at("tintcolor");
    const hasTint = tint.string("").startsWith("#");
    if (!hasTint && tint.string("")) {
      this.file.shared.warnings.add(
        `the tint of the layer ${show(labels.name)} lacks its "#" and is ignored, as in Tiled`,
      );
    }
    // Old versions placed an image layer by x and y.
    const offset = (axis: "x" | "y") =>
      (parent?.offset[axis] ?? 0) +
      readMeasure(json.at(`offset${axis}`), json.at("type").value === "imagelayer" ? readMeasure(json.at(axis)) : 0);
    return {
      ...labels,
      parent,
      offset: { x: offset("x"), y: offset("y") },
      parallax: { x: readMeasure(json.at("parallaxx"), 1), y: readMeasure(json.at("parallaxy"), 1) },
      visible: json.at("visible").boolean(true),
      opacity: readMeasure(json.at("opacity"), 1),
      tint: hasTint ? readColor(tint)! : undefined,
      blend: BLENDS.includes(mode) ? mode as BlendMode : "normal",
    };
  }

  async #tiles(json: Json, settings: LayerSettings): Promise<TileLayer> {
    const layer = new TileLayer(this.map, settings);
    const numbers = new Map<number, number>();
    const data = json.at("data").value;
    const isEmpty = !this.map.range && (typeof data === "string" ? !data.trim() : !(data as unknown[])?.length);
    for (const part of json.at("chunks").exists || isEmpty ? json.at("chunks").items() : [json]) {
      const [left, top] = ["x", "y"].map((key) => part.at(key).integer(-MAX_CELL_INDEX, MAX_CELL_INDEX, 0));
      const width = part.at("width").integer(0, MAX_CELL_INDEX - left);
      const height = part.at("height").integer(0, MAX_CELL_INDEX - top);
      this.#cells += Math.ceil(width / CHUNK_SIDE) * Math.ceil(height / CHUNK_SIDE) * CHUNK_SIDE ** 2;
      if (this.#cells > MAX_MAP_CELLS) {
        throw this.file.refuse("the map passes the limit of 2^26 cells in all layers; split it");
      }
      const gids = await readCellData(json, part.at("data"), width * height);
      if (hasTooManyTiles(gids)) throw this.file.refuse(TOO_MANY_TILES);
      for (let i = 0; i < gids.length; i++) {
        const gid = gids[i] & ID_MASK;
        if (gid === 0) continue;
        let number = numbers.get(gid);
        if (!number) {
          number = layer.numberOf(this.#newTile(gid));
          numbers.set(gid, number);
        }
        layer.cells.set(left + i % width, top + Math.floor(i / width), gids[i] - gid + number);
      }
    }
    return layer;
  }

  #newTile(gid: number): Tile {
    const tile = this.findTile(gid);
    this.#tileCount += 1 + tile.animation.length;
    if (this.#tileCount <= MAX_MAP_TILES) return tile;
    throw this.file.refuse(TOO_MANY_TILES);
  }

  async #objects(json: Json, settings: LayerSettings): Promise<ObjectLayer> {
    const { grid } = this.map;
    const { x, y } = settings.offset!;
    const reader = new ObjectReader(this.file, this.findTile, readTilesets);
    const projection = new Matrix(1, 0, 0, 1, x, y).multiply(grid.projection);
    const objects: MapObject[] = [];
    const anchor = { x: grid.orientation === "isometric" ? 0.5 : 0, y: 1 };
    for (const object of json.at("objects").items()) {
      objects.push(new MapObject(await reader.read(object), { projection, anchor }));
    }
    const topDown = json.at("draworder").string("topdown") === "topdown";
    return new ObjectLayer(
      this.map,
      settings,
      objects,
      topDown ? objects.toSorted((one, other) => one.y - other.y) : objects,
    );
  }
}
