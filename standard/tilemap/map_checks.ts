// Checks of what a game passes to a TileMap.

import { show } from "../../core/check.ts";
import { warnOnce } from "../../core/warn.ts";
import type { World } from "../world/world.ts";
import type { MapObject } from "./map_object.ts";
import type { Tileset } from "./tileset.ts";

type Factories<T> = Readonly<Record<string, (object: MapObject) => T>>;

export function checkRows(rows: readonly (readonly number[])[]): void {
  const example = "such as [[0, -1], [1, 1]]";
  if (!Array.isArray(rows)) {
    throw new TypeError(`A map's rows must be an array of arrays of tile numbers, ${example}, but are ${show(rows)}`);
  }
  // A row may be a typed array, or a hole.
  rows.forEach((row, index) => {
    if (typeof row?.forEach === "function") return;
    throw new TypeError(`Row ${index} of a map is ${show(row)}; the rows must be arrays of tile numbers, ${example}`);
  });
}

export function checkTileset(tileset: Tileset): void {
  if (typeof tileset?.tile === "function") return;
  const remedy = tileset instanceof Promise ? "" : "; use Tileset.fromGrid(image, { width })";
  throw new TypeError(`A map's tileset must be a Tileset, but is ${show(tileset)}${remedy}`);
}

export function checkWorld(world: World): void {
  if (typeof world?.layers?.containing === "function") return;
  const isGame = typeof world === "object" && world !== null && "world" in world;
  throw new TypeError(`A map goes into a World, but got ${show(world)}${isGame ? "; pass game.world" : ""}`);
}

export function checkFactories<T>(factories: Factories<T>): void {
  const example = "{ coin: (object) => new Coin(object) }";
  warnOfNonOptions("The factories of spawn", factories, example);
}

/** Calls the factory of an object's class. */
export function callFactory<T>(factories: Factories<T>, object: MapObject): T {
  const factory = factories[object.className];
  const name = `The factory for ${show(object.className)}`;
  if (typeof factory !== "function") {
    throw new TypeError(`${name} must be a function that makes one, but is ${show(factory)}`);
  }

  const made = factories[object.className](object);
  if (made instanceof Promise) {
    throw new TypeError(`${name} returned ${show(made)}; load what it needs beforehand, and do not make it async`);
  }
  if (made === undefined || made === null) throw new TypeError(`${name} must return what it makes, but gave ${made}`);
  return made;
}

/** Such a value has none of the members that are looked for, so it acts as `{}`. */
export function warnOfNonOptions(name: string, options: unknown, example: string): void {
  const isObject = typeof options === "object" && options !== null;
  if (isObject && !(options instanceof Promise) && !(options instanceof Map)) return;
  warnOnce(`${name} must be a plain object, such as ${example}, but got ${show(options)}`, name);
}
