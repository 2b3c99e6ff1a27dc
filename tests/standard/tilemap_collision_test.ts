import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import { Area, CollisionSpace, Geometry, Image, Path, Random, TileMap, Tileset } from "@leveret/engine";
import { walker } from "../support/bodies.ts";
import { loadMap, tmx } from "../support/maps.ts";
import { box, placed } from "../support/shapes.ts";

const LAYOUTS = [
  {},
  { orientation: "isometric" },
  { orientation: "oblique", skewX: 3, skewY: 1 },
  { orientation: "staggered", staggerAxis: "x" },
  { orientation: "hexagonal", hexSideLength: 4 },
];

/** Tile 0 is a whole cell, 1 a slope, and 2 a pole that reaches far out of its cell. */
function tileset() {
  const tiles = Tileset.fromGrid(new Image("tiles", 24, 8), { width: 8 });
  tiles.tile(1).shape = Area.from(Path.polygon([[0, 8], [8, 0], [8, 8]]));
  tiles.tile(2).shape = Area.from(box(3, -70, 2, 78));
  return tiles;
}

/** A layer of 50 × 50 cells, and a function that changes one. */
function randomLayer(random: Random, layout) {
  const tiles = tileset();
  const layer = TileMap.fromArray(Array(50).fill(Array(50).fill(-1)), tiles, layout).tileLayer("tiles");
  const change = () => {
    const tile = random.chance(0.2) ? null : tiles.tile(random.chance(0.05) ? 2 : random.pick([0, 0, 1]));
    const flip = { horizontal: random.chance(0.5), vertical: random.chance(0.5), diagonal: random.chance(0.5) };
    layer.setTile(random.integer(0, 49), random.integer(0, 49), tile, flip);
  };
  for (let i = 0; i < 250; i++) change();
  return { layer, change };
}

/** Hides that a collider can give parts of itself. */
function whole(collider) {
  return {
    get geometry() {
      return collider.geometry;
    },
  };
}

Deno.test("a body among a tile collider moves as among its whole geometry, while tiles change", () => {
  for (const [seed, layout] of LAYOUTS.entries()) {
    const random = new Random(seed);
    const { layer, change } = randomLayer(random, layout);
    const kind = seed % 2 ? "platforms" : "solids";
    const local = walker({ x: 0, y: 0 }, { [kind]: [layer.collider()] });
    const plain = walker({ x: 0, y: 0 }, { [kind]: [whole(layer.collider())] });
    for (let step = 0; step < 300; step++) {
      if (step % 30 === 0) change();
      const start = step % 10 === 0 ? { x: random.range(0, 400), y: random.range(0, 300) } : { ...plain.at };
      const [speedX, speedY] = [random.pick([200, 9000]) * random.range(-1, 1), random.pick([15, 15, 7000, -3000])];
      for (const each of [local, plain]) {
        Object.assign(each.at, start);
        each.body.velocityY = speedY;
        each.run(1, speedX);
      }
      local.assertAt(plain.at.x, plain.at.y);
      assertEquals([local.body.onGround, local.body.wall], [plain.body.onGround, plain.body.wall]);
    }
  }
});

Deno.test("a space answers for a tile collider as for its whole geometry, while tiles change", () => {
  for (const [seed, layout] of LAYOUTS.entries()) {
    const random = new Random(seed);
    const { layer, change } = randomLayer(random, layout);
    const probe = new Geometry(9, 5);
    const spaces = [layer.collider(), whole(layer.collider())].map((collider) => {
      const space = new CollisionSpace();
      space.add(collider);
      space.add(probe, "probe");
      return space;
    });
    const point = () => ({ x: random.range(-90, 490), y: random.range(-90, 490) });
    for (let step = 0; step < 150; step++) {
      if (step % 30 === 0) change();
      const [from, to] = [point(), point()];
      const way = { x: to.x - from.x, y: to.y - from.y };
      probe.apply(from.x, from.y, random.next(), 1, 1);
      const [local, plain] = spaces.map((space) => [
        space.pairs().length,
        space.query(probe).length,
        space.query(from, "").length,
        space.raycast(from, to, "")?.fraction ?? 2,
        space.sweep(probe, way)?.fraction ?? 2,
        space.slide(probe, way).motion.x,
      ]);
      local.forEach((value, i) => assertAlmostEquals(value, plain[i], 1e-4, `seed ${seed}, step ${step}, answer ${i}`));
    }
  }
});

Deno.test("nothing catches on the seams of chunks, and a seam is no platform", () => {
  const tiles = tileset();
  const floor = TileMap.fromArray([Array(100).fill(0)], tiles).tileLayer("tiles").collider();
  const runner = walker({ x: 4, y: 0 }, { solids: [floor] });
  runner.run(190, 240);
  runner.assertAt(764, 0);

  const tower = TileMap.fromArray(Array(70).fill([0, 0]), tiles).tileLayer("tiles").collider();
  const faller = walker({ x: 8, y: 20 }, { platforms: [tower] });
  faller.run(90);
  assert(faller.at.y > 600);
});

Deno.test("after setTile, a body and a space look only at the tiles near them", () => {
  const tiles = tileset();
  const layer = TileMap.fromArray([Array(4000).fill(0)], tiles).tileLayer("tiles");
  let asked = 0;
  const space = new CollisionSpace();
  space.add(layer.collider(() => ++asked > 0));
  const { at, run } = walker({ x: 804, y: 0 }, { solids: space });
  run(2);
  layer.setTile(100, 0, null);
  layer.setTile(101, 0, null);
  space.update();
  run(20, 6);
  assertEquals(space.raycast({ x: 805, y: 4 }, { x: 1e9, y: 4 }).point.x, 816);
  assert(at.y > 20 && asked < 200, `${at.y}, ${asked}`);
});

Deno.test("a collider lies at its layer's offset, and grows with an infinite map", async () => {
  const map = await loadMap(tmx(
    '<layer name="g" offsetx="100.5" offsety="-7"><data encoding="csv"></data></layer>',
    { map: 'infinite="1"' },
  ));
  const layer = map.tileLayer("g");
  const space = new CollisionSpace();
  space.add(layer.collider());
  const { run, assertAt } = walker({ x: -3897.5, y: -30 }, { solids: space }, 0);
  space.refresh();
  run(5);
  layer.setTile(-1000, 0, map.tilesets[0].tile(0));
  assertEquals(space.query(placed(box(0, 0, 1, 1), -3899, -6)).length, 1);
  const faller = walker({ x: -3897.5, y: -30 }, { solids: space });
  faller.run(30);
  faller.assertAt(-3897.5, -7);
  assertAt(-3897.5, -30);
});

Deno.test("a tile collider whose geometry the game moves is a moving platform", () => {
  const floor = TileMap.fromArray([[0, 0, 0]], tileset()).tileLayer("tiles").collider();
  const { run, assertAt } = walker({ x: 12, y: 0 }, { solids: [floor] });
  run(2);
  floor.geometry.apply(300, 40, 0, 1, 1);
  run();
  assertAt(312, 40);
});

Deno.test("objects are found by id, name and class, in the order of the map", async () => {
  const map = await loadMap(tmx(`
    <objectgroup name="a"><object id="7" name="door" type="red"/><object id="3" type="red"/></objectgroup>
    <group><objectgroup name="b"><object id="1" name="door" type="blue"/><object id="2" name="7"/></objectgroup></group>`));
  const ids = (query) => map.findObjects(query).map(({ id }) => id);
  assertEquals(["door", "7", 1, 7].map((key) => map.object(key).id), [7, 2, 1, 7]);
  assertEquals([ids({}), ids({ name: "door" }), ids({ className: "red" })], [[7, 3, 1, 2], [7, 1], [7, 3]]);
  assertEquals([ids({ name: "door", className: "blue" }), ids({ name: "" }), ids({ name: "x" })], [[1], [3], []]);
  map.findObjects().pop();
  assertEquals(ids({}).length, 4);
  assertThrows(() => map.object(""), RangeError, '"door" and "7"');
  assertThrows(() => map.object(4), RangeError, "id 4");
});
