import { CollisionSpace, Image, type TileLayer, TileMap, Tileset } from "@leveret/engine";
import type { GrowthCase } from "./case.ts";
import { pacer, repeated } from "./collision.ts";

const ROWS = 50;

/** A floor along the top, with scattered tiles below. `toggle` changes a tile near the start. */
function cave(cells: number): { layer: TileLayer; toggle(): void } {
  const tiles = Tileset.fromGrid(new Image("tile", 16, 16), { width: 16 });
  const isSolid = (column: number, row: number) => row === 0 || (column * 7 + row * 13) % 5 < 2;
  const ids = Array.from(
    { length: ROWS },
    (_, row) => Array.from({ length: cells / ROWS }, (_, column) => isSolid(column, row) ? 0 : -1),
  );
  const layer = TileMap.fromArray(ids, tiles).tileLayer("tiles");
  return { layer, toggle: () => layer.setTile(6, 3, layer.getTile(6, 3) ? null : tiles.tile(0)) };
}

/** Slabs in a row, with gaps between them. */
function mapOfObjects(count: number): Promise<TileMap> {
  const objects = Array.from(
    { length: count },
    (_, i) => ({ id: i + 1, name: `slab ${i + 1}`, x: i * 220, y: 0, width: 200, height: 16 }),
  );
  const layers = [{ type: "objectgroup", name: "slabs", objects }];
  const map = { orientation: "orthogonal", width: 1, height: 1, tilewidth: 16, tileheight: 16, tilesets: [], layers };
  return TileMap.load(`data:application/json,${encodeURIComponent(JSON.stringify(map))}`);
}

export const cases: GrowthCase[] = [
  {
    work: "`setTile`, and then a body's move",
    unit: "cells",
    size: 20_000,
    prepare(size) {
      const { layer, toggle } = cave(size);
      const step = pacer({ solids: [layer.collider()] });
      return repeated(1, () => {
        toggle();
        step();
      });
    },
  },
  {
    work: "`setTile`, and then a space's update and a ray",
    unit: "cells",
    size: 20_000,
    prepare(size) {
      const { layer, toggle } = cave(size);
      const space = new CollisionSpace();
      space.add(layer.collider());
      return repeated(1, () => {
        toggle();
        space.update();
        space.raycast({ x: 100, y: -50 }, { x: 1e6, y: 1e6 });
      });
    },
  },
  {
    work: "20 moves of a body on a tile layer",
    unit: "cells",
    size: 20_000,
    prepare: (size) => repeated(20, pacer({ solids: [cave(size).layer.collider()] })),
  },
  {
    work: "20 moves of a body on an object layer",
    unit: "objects",
    size: 2000,
    async prepare(size) {
      const map = await mapOfObjects(size);
      return repeated(20, pacer({ solids: [map.objectLayer("slabs").collider()] }));
    },
  },
  {
    work: "5,000 times `map.object` by id and by name, and `findObjects`",
    unit: "objects",
    size: 2000,
    async prepare(size) {
      const map = await mapOfObjects(size);
      const name = `slab ${size}`;
      return repeated(5000, () => {
        map.object(size);
        map.object(name);
        map.findObjects({ name });
      });
    },
  },
];
