import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { Area, CollisionSpace, Geometry, Path, TileMap, Tileset } from "@leveret/engine";
import { frame, headless, makeImage, pixelAt, RED, solid } from "../support/drawing.ts";
import { loadMap, tmx } from "../support/maps.ts";

const tileset = () => Tileset.fromGrid(solid(RED, 16, 8), { width: 16, height: 8 });
const LAYOUTS = [
  [{}, 128],
  [{ orientation: "isometric" }, 64],
  [{ orientation: "oblique", skewX: 4, skewY: 2 }, 120],
  [{ orientation: "staggered", staggerAxis: "x" }, 64],
  [{ orientation: "staggered", staggerIndex: "even" }, 64],
  [{ orientation: "hexagonal", hexSideLength: 4 }, 96],
  [{ orientation: "hexagonal", staggerAxis: "x", hexSideLength: 8 }, 96],
];

Deno.test("in every layout, cells tile the plane, and points, cells and collision agree", async () => {
  const ids = fc.array(fc.array(fc.constantFrom(0, 0, -1), { minLength: 18, maxLength: 18 }), {
    minLength: 1,
    maxLength: 18,
    size: "max",
  });
  await fc.assert(
    fc.property(fc.constantFrom(...LAYOUTS), ids, ([layout, cellArea], rows) => {
      const map = TileMap.fromArray(rows, tileset(), layout);
      const { geometry } = map.tileLayer("tiles").collider();
      assertAlmostEquals(Area.from(geometry).area, rows.flat().filter((id) => id === 0).length * cellArea, 1e-6);
      for (let i = 0; i < 200; i++) {
        const point = { x: i * 7.3131 % 300 - 9.0171, y: i * 3.7171 % 150 - 9.0313 };
        const cell = map.toCell(point);
        assertEquals(geometry.contains(point), rows[cell.row]?.[cell.column] === 0);
        assertEquals(map.toCell(map.toWorld(cell)), cell);
      }
    }),
    { seed: 1, numRuns: 50 },
  );
});

Deno.test("a floor of many tiles is one rectangle and one contact, and keeps up with setTile", () => {
  const map = TileMap.fromArray([Array(40).fill(0)], tileset());
  const layer = map.tileLayer("tiles");
  const floor = layer.collider();
  assertEquals(Area.from(floor.geometry).polygons().map(({ outer }) => outer.length), [4]);
  const space = new CollisionSpace();
  const box = new Geometry(4, 4);
  let contacts = 0;
  space.add(floor, "floor");
  space.add(box, "box");
  space.onBegin("box", "floor", () => contacts++);
  for (let x = 0; x < 640; x += 3) {
    box.apply(x, 0, 0, 1, 1);
    space.update();
  }
  layer.setTile(20, 0, null);
  assertEquals([contacts, Area.from(floor.geometry).pieces().map(({ area }) => area).sort()], [1, [
    19 * 128,
    20 * 128,
  ]]);
  assertThrows(() => layer.setTile(40, 0, null), RangeError, "40");
  assertThrows(() => layer.setTile(0, 0, 0), TypeError, "tileset.tile");
});

Deno.test("a tile's shape lies where its art does, however it is flipped", async () => {
  const set = Tileset.fromGrid(makeImage(8, 12, (x, y) => x < 3 && y < 7 ? RED : [0, 0, 0, 0]), {
    width: 8,
    height: 12,
  });
  set.tile(0).shape = Area.from(Path.rectangle(0, 0, 3, 7));
  const map = TileMap.fromArray([[0]], set);
  const layer = map.tileLayer("tiles");
  const collider = layer.collider();
  const seen = new Set();
  using game = await headless(32);
  map.addTo(game.world);
  for (let bits = 0; bits < 8; bits++) {
    layer.setTile(0, 0, set.tile(0), { horizontal: !!(bits & 1), vertical: !!(bits & 2), diagonal: !!(bits & 4) });
    const picture = await frame(game);
    for (let i = 0; i < 1024; i++) {
      assertEquals(
        collider.geometry.contains(i % 32 - 15.5, (i >> 5) - 15.5),
        pixelAt(picture, i % 32, i >> 5)[0] === 255,
      );
    }
    seen.add(JSON.stringify(collider.geometry.bounds));
  }
  assertEquals(seen.size, 8);
});

Deno.test("objects have the shapes that they were drawn with", async () => {
  const map = await loadMap(tmx(
    `<objectgroup name="o">
      <object name="box" x="10" y="10" width="8" height="2" rotation="90"/>
      <object name="egg" width="20" height="10"><ellipse/></object>
      <object name="pill" width="20" height="10"><capsule/></object>
      <object name="ramp" x="50"><polygon points="0,0 6,0 6,-4"/></object>
      <object name="dot" x="1" y="2"><point/></object>
      <object name="tile" gid="2147483649" x="100" y="8" width="8" height="8"/>
    </objectgroup>`,
    { tiles: '<tile id="0"><objectgroup><object width="1" height="4"/></objectgroup></tile>' },
  ));
  const areaOf = (name) => Area.from(map.object(name).geometry).area;
  assert(map.object("box").center.equals({ x: 9, y: 14 }, 1e-9));
  assertAlmostEquals(areaOf("egg"), Math.PI * 50, 0.5);
  assertAlmostEquals(areaOf("pill"), 100 + Math.PI * 25, 0.5);
  assertEquals([areaOf("ramp"), map.object("dot").geometry], [12, null]);
  assertEquals(map.object("tile").geometry.bounds, { x: 106, y: 0, width: 2, height: 8 });
  assertEquals(Area.from(map.objectLayer("o").collider(({ x }) => x >= 50).geometry).area, 28);
});
