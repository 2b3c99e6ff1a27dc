import { encodePng, TileMap } from "@leveret/engine";
import { GREEN, makePixels, RED } from "./drawing.ts";
import { tempFolder } from "./files.ts";

/** Two tiles of 4×4 pixels: a red and a green one. */
export const TILES_PNG = encodePng(makePixels(8, 4, (x) => x < 4 ? RED : GREEN));

/** A map of 2×1 cells around some layers. The options are extra attributes, and the tileset's elements. */
export function tmx(layers: string, { map = "", tileset = "", tiles = "" } = {}) {
  const defaults = Object.entries({ width: 2, height: 1, tilewidth: 4, tileheight: 4 })
    .filter(([key]) => !new RegExp(`\\b${key}=`).test(map)).map(([key, value]) => `${key}="${value}"`).join(" ");
  return `<?xml version="1.0" encoding="UTF-8"?>\n<map ${defaults} ${map}>
    <tileset firstgid="1" name="t" tilewidth="4" tileheight="4" ${tileset}><image source="tiles.png"/>${tiles}</tileset>
    ${layers}\n</map>`;
}

export async function loadMap(text: string | Uint8Array, files = {}) {
  using folder = tempFolder({ "tiles.png": TILES_PNG, "level.tmx": text, ...files });
  return await TileMap.load(`${folder.path}/level.tmx`);
}

/** A layer's tile numbers, with -1 for none. */
export function idsOf(layer, columns: number, rows = 1) {
  return Array.from(
    { length: columns * rows },
    (_, i) => layer.getTile(i % columns, Math.floor(i / columns))?.id ?? -1,
  );
}
