import { assert, assertEquals, assertThrows } from "@std/assert";
import {
  Area,
  CollisionGroup,
  CollisionSpace,
  Geometry,
  KinematicBody,
  Path,
  raycast,
  separation,
  slide,
  sweep,
  TileMap,
  Tileset,
  World,
} from "@leveret/engine";
import { blockSprite, SKIN } from "../support/bodies.ts";
import { loadMap, tmx } from "../support/maps.ts";
import { warningsOf } from "../support/warnings.ts";

const promise = Promise.resolve();
const square = Path.rectangle(0, 0, 1, 1);
const area = Area.from(square);
const sprite = blockSprite(0, 0, 1, 1);
const origin = { x: 0, y: 0 };
const tiles = Tileset.fromGrid(SKIN, { width: 2 });
const map = TileMap.fromArray([[0]], tiles);
const layer = map.tileLayer("tiles");
const space = new CollisionSpace();
const move = (terrain) => new KinematicBody({ x: 50, y: 50 }, square, terrain).move(1);

const TAKE_A_SHAPE = [
  (shape) => Area.from(shape),
  (shape) => Area.fromAll([shape]),
  (shape) => Area.stroke(shape),
  (shape) => area.union(shape),
  (shape) => area.intersects(shape),
  (shape) => area.minkowskiSum(shape),
  (shape) => new Geometry(shape),
  (shape) => new Geometry(1, 1).intersects(shape),
  (shape) => new KinematicBody(origin, shape),
  (shape) => raycast(origin, origin, shape),
  (shape) => separation(square, shape),
  (shape) => sweep(shape, origin, square),
  (shape) => slide(square, origin, [shape]),
  (shape) => space.sweep(shape, origin),
  (shape) => space.slide(shape, origin),
];

Deno.test("a Promise, a sprite or a layer in place of a shape is named, with the remedy", () => {
  for (const call of TAKE_A_SHAPE) {
    assertThrows(() => call(promise), TypeError, '"await"');
    assertThrows(() => call(sprite), TypeError, "Sprite; pass its geometry");
    assertThrows(() => call(layer), TypeError, "collider().geometry");
  }
});

Deno.test("a Promise is named wherever geometry and maps take something else", () => {
  const calls = [
    () => new Path().append(promise),
    () => Path.polygon(promise),
    () => Path.fromSvg(promise),
    () => square.transform(promise),
    () => square.contains(promise),
    () => area.transform(promise),
    () => Area.stroke(square, { dashes: promise }),
    () => Geometry.extractVertices(promise),
    () => slide(square, origin, promise),
    () => space.add(promise),
    () => space.query(promise),
    () => space.raycast(promise, origin),
    () => space.onBegin("a", "b", promise),
    () => new CollisionGroup(promise, "a"),
    () => new KinematicBody(promise, square),
    () => new KinematicBody(origin, square, { platforms: promise }),
    () => move({ solids: [{ geometry: promise }] }),
    () => TileMap.fromArray(promise, tiles),
    () => TileMap.fromArray([[0]], promise),
    () => map.addTo(promise),
    () => map.spawn(promise, {}),
    () => map.object(promise),
    () => map.tileLayer(promise),
    () => map.toCell(promise),
    () => map.toWorld(promise),
    () => layer.collider(promise),
  ];
  for (const call of calls) assertThrows(call, Error, '"await"', `${call}`);
});

Deno.test("a value of the wrong class gets its own remedy", async () => {
  const level = await loadMap(tmx('<objectgroup name="o"><object type="coin"/></objectgroup>'));
  const cases = [
    [() => move({ solids: layer.collider() }), "solids: [collider]"],
    [() => move({ solids: layer }), "pass its collider(), in an array"],
    [() => move({ solids: [null] }), "leave it out"],
    [() => move({ solids: [{ geometry: square }] }), "new Geometry(shape)"],
    [() => space.add(layer), "pass its collider()"],
    [() => space.add(map), "tileLayer(name).collider()"],
    [() => space.add([sprite]), "each of its members"],
    [() => space.query(layer), "collider().geometry"],
    [() => new Path().append(area), "toPath()"],
    [() => Area.fromAll(square), "in an array"],
    [() => slide(square, origin, area), "in an array"],
    [() => TileMap.fromArray([0, 0], tiles), "[[0, -1], [1, 1]]"],
    [() => TileMap.fromArray([[0]], SKIN), "Tileset.fromGrid"],
    [() => map.addTo({ world: new World() }), "game.world"],
    [() => level.spawn(new World(), { coin: () => promise }), "async"],
    [() => level.spawn(new World(), { coin: () => {} }), "must return"],
    [() => level.objectLayer("o").collider("coin"), "a function"],
  ];
  for (const [call, remedy] of cases) assertThrows(call, TypeError, remedy);
});

Deno.test("a mistake that does no harm but to be ignored warns once", async () => {
  const cases = [
    [() => move({ solids: [layer] }), "pass its collider()"],
    [() => move({ platforms: [area] }), "new Geometry(shape)"],
    [() => move({ solids: [promise] }), '"await"'],
    [() => move([sprite]), "{ solids: [...] }"],
    [() => move(promise), '"await"'],
    [() => Area.fromAll(area), "in an array"],
    [() => Area.stroke(square, 3), "an object"],
    [() => space.query(origin, ["a", "b"]), "one name"],
    [() => map.findObjects("coin"), "className"],
    [() => map.spawn(new World(), promise), '"await"'],
  ];
  for (const [call, remedy] of cases) {
    const warnings = await warningsOf(() => [call(), call()]);
    assertEquals(warnings.length, 1, `${call}`);
    assert(warnings[0].includes(remedy), warnings[0]);
  }
});
