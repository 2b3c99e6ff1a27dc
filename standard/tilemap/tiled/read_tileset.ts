import { show } from "../../../core/check.ts";
import type { Json } from "../../../core/io/json.ts";
import { firstIndex } from "../../../core/math/binary_search.ts";
import { Matrix } from "../../../core/math/matrix.ts";
import type { Point } from "../../../core/types.ts";
import type { Skin } from "../../../gfx/types.ts";
import { MapObject } from "../map_object.ts";
import { unionOf } from "../object_layer.ts";
import { ID_MASK } from "../tile_quad.ts";
import { type Tile, Tileset } from "../tileset.ts";
import type { TiledFile } from "./files.ts";
import { ObjectReader, type TileFinder } from "./read_object.ts";
import { readLabels, readMeasure } from "./values.ts";

const ANCHORS = ["topleft", "top", "topright", "left", "center", "right", "bottomleft", "bottom", "bottomright"];

/** The tilesets that a map or a template lists, and the way from its global tile numbers to their tiles. */
export async function readTilesets(
  file: TiledFile,
  entries: Json[],
): Promise<{ tilesets: Tileset[]; find: TileFinder }> {
  const listed: { first: number; tileset: Tileset }[] = [];
  for (const entry of entries) {
    const source = entry.at("source");
    const first = entry.at("firstgid").integer(1, ID_MASK, 1);
    const tileset = source.exists
      ? await file.named(
        "tileset",
        source.string(),
        (external) => external.within("", () => readTileset(external, external.json)),
      )
      : await file.within(`its tileset ${show(entry.at("name").string(""))}`, () => readTileset(file, entry));
    listed.push({ first, tileset });
  }
  const descending = listed.toSorted((one, other) => other.first - one.first);
  const find = (gid: number) => {
    const owner = descending[firstIndex(descending.length, (i) => descending[i].first <= gid)];
    if (owner?.tileset.contains(gid - owner.first)) return owner.tileset.tile(gid - owner.first);
    throw file.refuse(`the tile ${gid} is in none of its tilesets; replace it in Tiled, which shows it as a red cross`);
  };
  return { tilesets: listed.map(({ tileset }) => tileset), find };
}

async function readTileset(file: TiledFile, json: Json): Promise<Tileset> {
  const tiles = json.at("tiles").items();
  const tileset = json.at("image").exists ? await cutImage(file, json) : await collectImages(file, tiles);
  Object.assign(tileset, readLabels(json, file.loader));
  tileset.fit = {
    offset: { x: readMeasure(json.at("tileoffset").at("x")), y: readMeasure(json.at("tileoffset").at("y")) },
    anchor: readAnchor(json.at("objectalignment")),
    toGrid: json.at("tilerendersize").string("tile") === "grid",
    keepsAspect: json.at("fillmode").string("stretch") === "preserve-aspect-fit",
  };
  for (const entry of tiles) {
    // Tiled keeps the data of tiles that a smaller image has lost.
    const id = entry.at("id").integer(0, ID_MASK);
    if (tileset.contains(id)) await file.within(`its tile ${id}`, () => readTile(file, entry, tileset.tile(id), json));
  }
  return tileset;
}

async function cutImage(file: TiledFile, json: Json): Promise<Tileset> {
  const whole = (key: string, min: number, fallback?: number) => json.at(key).integer(min, Infinity, fallback);
  const options = {
    width: whole("tilewidth", 1),
    height: whole("tileheight", 1),
    margin: whole("margin", 0, 0),
    spacing: whole("spacing", 0, 0),
  };
  return Tileset.fromGrid(await file.image(json), options);
}

async function collectImages(file: TiledFile, tiles: Json[]): Promise<Tileset> {
  const skins = new Map<number, Skin>();
  for (const tile of tiles.filter((each) => each.at("image").exists)) {
    const image = await file.image(tile);
    const x = tile.at("x").number(0);
    const y = tile.at("y").number(0);
    const width = Math.min(image.width - x, tile.at("width").number(image.width));
    const height = Math.min(image.height - y, tile.at("height").number(image.height));
    skins.set(tile.at("id").integer(0, ID_MASK), image.region(x, y, width, height));
  }
  return new Tileset((id) => skins.get(id));
}

async function readTile(file: TiledFile, json: Json, tile: Tile, set: Json): Promise<void> {
  ({ className: tile.className, properties: tile.properties } = readLabels(json, file.loader, true));
  tile.animation = json.at("animation").items().map((frame) => ({
    tile: tile.tileset.tile(frame.at("tileid").integer(0, ID_MASK)),
    seconds: frame.at("duration").integer(0, Infinity) / 1000,
  }));
  const reader = new ObjectReader(file, (gid) => tile.tileset.tile(gid - 1), readTilesets);
  const objects = [];
  const space = { projection: shapeProjection(set.at("grid"), tile.skin), anchor: { x: 0, y: 1 } };
  for (const object of json.at("objectgroup").at("objects").items()) {
    objects.push(new MapObject(await reader.read(object), space));
  }
  const shape = unionOf(objects);
  tile.shape = shape.isEmpty ? null : shape;
}

/** With an isometric grid, a tile's shapes are drawn on a diamond at the bottom of its picture. */
function shapeProjection(grid: Json, skin: Skin): Matrix {
  if (grid.at("orientation").string("orthogonal") !== "isometric") return Matrix.IDENTITY;
  const width = grid.at("width").integer(1, Infinity);
  const height = grid.at("height").integer(1, Infinity);
  return new Matrix(width / height / 2, 0.5, -width / height / 2, 0.5, width / 2, skin.height - height);
}

function readAnchor(json: Json): Point | undefined {
  const index = ANCHORS.indexOf(json.string("unspecified"));
  if (index >= 0) return { x: index % 3 / 2, y: Math.floor(index / 3) / 2 };
  if (json.string("unspecified") !== "unspecified") throw json.wrong(`one of ${ANCHORS.join(", ")}`);
}
