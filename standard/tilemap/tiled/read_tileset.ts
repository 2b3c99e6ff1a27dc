import { show } from "../../../core/check.ts";
import type { Json } from "../../../core/io/json.ts";
import { firstIndex } from "../../../core/math/binary_search.ts";
import { Matrix } from "../../../core/math/matrix.ts";
import type { Point } from "../../../core/types.ts";
import type { Skin } from "../../../gfx/types.ts";
import { FIT } from "../internal.ts";
import { unionOf } from "../object_layer.ts";
import { ID_MASK } from "../tile_quad.ts";
import { type Tile, type TileFit, Tileset } from "../tileset.ts";
import type { TiledFile } from "./files.ts";
import { ObjectReader, type TileFinder } from "./read_object.ts";
import { readLabels, readMeasure } from "./values.ts";

/** Along the rows of a grid of three by three. */
const ANCHORS = ["topleft", "top", "topright", "left", "center", "right", "bottomleft", "bottom", "bottomright"];

/** The tilesets that a map or a template lists, and the way from its global tile numbers to their tiles. */
export async function readTilesets(
  file: TiledFile,
  entries: Json[],
): Promise<{ tilesets: Tileset[]; findTile: TileFinder }> {
  const listed: { firstGid: number; tileset: Tileset }[] = [];
  for (const entry of entries) {
    const source = entry.at("source");
    const firstGid = entry.at("firstgid").integer(1, ID_MASK, 1);
    const tileset = source.exists ? await readExternal(file, source.string()) : await readEmbedded(file, entry);
    listed.push({ firstGid, tileset });
  }

  // A tile belongs to the last set that starts at or before its number.
  const descending = listed.toSorted((one, other) => other.firstGid - one.firstGid);
  const findTile = (gid: number) => {
    const index = firstIndex(descending.length, (i) => descending[i].firstGid <= gid);
    const owner = descending[index];
    if (owner?.tileset.contains(gid - owner.firstGid)) return owner.tileset.tile(gid - owner.firstGid);
    throw file.refuse(`the tile ${gid} is in none of its tilesets; replace it in Tiled, which shows it as a red cross`);
  };
  return { tilesets: listed.map(({ tileset }) => tileset), findTile };
}

function readExternal(file: TiledFile, name: string): Promise<Tileset> {
  return file.readNamed("tileset", name, (external) => external.within("", () => readTileset(external, external.json)));
}

function readEmbedded(file: TiledFile, json: Json): Promise<Tileset> {
  const name = json.at("name").string("");
  return file.within(`its tileset ${show(name)}`, () => readTileset(file, json));
}

async function readTileset(file: TiledFile, json: Json): Promise<Tileset> {
  const tiles = json.at("tiles").items();
  const tileset = json.at("image").exists ? await cutImage(file, json) : await collectImages(file, tiles);
  Object.assign(tileset, readLabels(json, file.loader));
  tileset[FIT] = readFit(json);

  for (const entry of tiles) {
    const id = entry.at("id").integer(0, ID_MASK);
    // Tiled keeps the data of tiles that a smaller image has lost.
    if (!tileset.contains(id)) continue;
    await file.within(`its tile ${id}`, () => readTile(file, entry, tileset.tile(id), json));
  }
  return tileset;
}

function readFit(json: Json): TileFit {
  const offset = json.at("tileoffset");
  return {
    offset: { x: readMeasure(offset.at("x")), y: readMeasure(offset.at("y")) },
    anchor: readAnchor(json.at("objectalignment")),
    toGrid: json.at("tilerendersize").string("tile") === "grid",
    keepsAspect: json.at("fillmode").string("stretch") === "preserve-aspect-fit",
  };
}

/** A tileset that is one image. */
async function cutImage(file: TiledFile, json: Json): Promise<Tileset> {
  const options = {
    width: json.at("tilewidth").integer(1, Infinity),
    height: json.at("tileheight").integer(1, Infinity),
    margin: json.at("margin").integer(0, Infinity, 0),
    spacing: json.at("spacing").integer(0, Infinity, 0),
  };
  return Tileset.fromGrid(await file.image(json), options);
}

/** A tileset that has an image for each tile. */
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

/** Gives a tile its class, properties, animation and collision shape. */
async function readTile(file: TiledFile, json: Json, tile: Tile, tilesetJson: Json): Promise<void> {
  const { tileset } = tile;
  const { className, properties } = readLabels(json, file.loader, true);
  tile.className = className;
  tile.properties = properties;

  tile.animation = json.at("animation").items().map((frame) => ({
    tile: tileset.tile(frame.at("tileid").integer(0, ID_MASK)),
    seconds: frame.at("duration").integer(0, Infinity) / 1000,
  }));

  const reader = new ObjectReader(file, (gid) => tileset.tile(gid - 1), readTilesets);
  const space = { projection: shapeProjection(tilesetJson.at("grid"), tile.skin), anchor: { x: 0, y: 1 } };
  const objects = await reader.readAll(json.at("objectgroup"), space);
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
  const name = json.string("unspecified");
  if (name === "unspecified") return undefined;
  const index = ANCHORS.indexOf(name);
  if (index < 0) throw json.wrong(`one of ${ANCHORS.join(", ")}`);

  const column = index % 3;
  const row = Math.floor(index / 3);
  return { x: column / 2, y: row / 2 };
}
