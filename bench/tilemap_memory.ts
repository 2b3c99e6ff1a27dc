// Prints what loaded maps of growing size keep in memory. Run it with --v8-flags=--expose-gc.

import { TileMap } from "@leveret/engine";
import { heapBytes, mapFile } from "./scenes.ts";

const maps = [await TileMap.load(mapFile(16))];
for (const side of [200, 632, 2000]) {
  const before = await heapBytes();
  maps.push(await TileMap.load(mapFile(side)));
  console.log(`${side}×${side}: ${((await heapBytes() - before) / side ** 2).toFixed(1)} bytes a cell`);
}
console.assert(maps.length === 4);
