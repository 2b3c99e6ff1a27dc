import { assert, assertEquals } from "@std/assert";
import { Background, Color, Image, Path, Sprite, TileMap, Tileset } from "@leveret/engine";
import {
  assertPicture,
  assertPixel,
  BLACK,
  BLUE,
  frame,
  GREEN,
  headless,
  makeImage,
  pixelAt,
  RED,
  solid,
  within,
} from "../support/drawing.ts";
import { filesIn, ROOT } from "../support/files.ts";
import { loadMap, tmx } from "../support/maps.ts";

/** A game that shows the world from its origin. */
async function showing(map, width, height = width) {
  const game = await headless(width, height);
  game.world.background = new Background(Color.BLACK);
  game.world.camera.teleport(Math.floor(width / 2), Math.floor(height / 2));
  map.addTo(game.world);
  return game;
}

// Each picture is by Tiled 1.8.2: tmxrasterizer --no-smoothing name.tmj name.png
Deno.test("maps look as Tiled draws them, whole and through a small window", async () => {
  const files = filesIn(`${ROOT}tests/standard/maps`, /\.tmj$/);
  assertEquals(files.length, 14);
  for (const file of files) {
    const map = await TileMap.load(file);
    const expected = await (await Image.load(file.replace(/tmj$/, "png"))).pixels();
    assertEquals(map.bounds, { x: 0, y: 0, width: expected.width, height: expected.height }, file);
    using game = await showing(map, expected.width, expected.height);
    const onBlack = (x, y) =>
      pixelAt(expected, x, y).slice(0, 3).map((value) => value * pixelAt(expected, x, y)[3] / 255);
    assertPicture(await frame(game), onBlack, 3);
    game.world.clear();
    game.world.add({
      render(g) {
        g.clip({ x: 21, y: 13, width: 5, height: 6 });
        map.render(g);
      },
    });
    assertPicture(await frame(game), (x, y) => within(x, y, 21, 13, 5, 6) ? onBlack(x, y) : BLACK, 3);
  }
});

Deno.test("no seam shows at any zoom, offset or turn, with any filter, beside shapes or not", async () => {
  // The green tile has red all around it in its image.
  const image = makeImage(12, 12, (x, y) => within(x, y, 4, 4, 4, 4) ? GREEN : RED);
  const ids = Array.from({ length: 200 }, () => Array(200).fill(4));
  using game = await showing(TileMap.fromArray(ids, Tileset.fromGrid(image, { width: 4 })), 64);
  for (let i = 0; i < 24; i++) {
    if (i === 12) {
      game.world.add({
        render(g) {
          g.color = new Color(0, 1, 0);
          g.fill(Path.circle(400, 400, 9));
        },
      });
    }
    Object.assign(image, { smoothing: i % 3 === 1, crisp: i % 3 === 2 });
    Object.assign(game.world.camera, { x: 400 + i / 7, y: 400.5 - i / 3, zoom: 0.37 + i * 0.213, rotation: i % 2 * i });
    assertPicture(await frame(game), () => GREEN);
  }
});

Deno.test("only what can be seen is drawn, however large the map", async () => {
  const tileset = Tileset.fromGrid(solid(RED, 8), { width: 8 });
  for (const side of [20, 600]) {
    using game = await showing(TileMap.fromArray(Array(side).fill(Array(side).fill(0)), tileset), 32);
    game.step();
    assertEquals([game.graphics.stats.quads, game.graphics.stats.drawCalls], [16, 1]);
  }
});

Deno.test("tiles animate, change at run time, and let a sprite between their layers", async () => {
  const map = await loadMap(tmx(
    `<layer name="low" width="2" height="1"><data encoding="csv">1,2</data></layer>
     <layer name="high" width="2" height="1"><data encoding="csv">0,2</data></layer>`,
    {
      tiles:
        `<tile id="0"><animation><frame tileid="0" duration="100"/><frame tileid="1" duration="50"/></animation></tile>`,
    },
  ));
  using game = await showing(map, 8, 4);
  const seen = [];
  for (let i = 0; i < 5; i++) seen.push(pixelAt(await frame(game, 3), 0, 0));
  assertEquals(seen, [RED, GREEN, RED, RED, GREEN]);
  game.world.add("low", new Sprite(solid(BLUE, 8, 4), { x: 4, y: 2 }));
  assertPicture(await frame(game), (x) => x < 4 ? BLUE : GREEN);
  map.tileLayer("high").setTile(1, 0, null);
  map.tileLayer("high").setTile(0, 0, map.tilesets[0].tile(1));
  assertPicture(await frame(game), (x) => x < 4 ? GREEN : BLUE);
});

Deno.test("an image layer repeats, and follows its group's parallax from the map's origin", async () => {
  const map = await loadMap(tmx(
    `<group parallaxx="0.5" offsety="1"><imagelayer parallaxx="0.5" offsetx="2" repeatx="1"><image source="tiles.png"/></imagelayer></group>`,
    { map: 'parallaxoriginx="10"' },
  ));
  using game = await showing(map, 20, 8);
  for (const moved of [0, 4, -4004]) {
    game.world.camera.x = 10 + moved;
    assertPicture(await frame(game), (x, y) => y < 1 || y > 4 ? BLACK : (x - 2 + moved / 4) & 4 ? GREEN : RED);
  }
});

Deno.test("an oblique map shifts its rows, a layer adds, and tiles fit the grid", async () => {
  const map = await loadMap(tmx(
    `<layer width="2" height="1"><data encoding="csv">1,1</data></layer>
     <layer width="2" height="1" mode="add"><data encoding="csv">0,2</data></layer>`,
    {
      map: 'orientation="oblique" skewx="2" skewy="1" tilewidth="12" tileheight="8"',
      tileset: 'tilerendersize="grid" fillmode="preserve-aspect-fit"',
    },
  ));
  using game = await showing(map, 32, 12);
  assertPicture(
    await frame(game),
    (x, y) => within(x, y, 4, 0, 8, 8) ? RED : within(x, y, 16, 1, 8, 8) ? [255, 255, 0] : BLACK,
  );
});

Deno.test("a text object is aligned in its box, in its colour", async () => {
  const map = await loadMap(tmx(
    `<objectgroup><object x="4" y="4" width="56" height="56"><text color="#ff00ff00" halign="right" valign="bottom" bold="1">H</text></object></objectgroup>`,
  ));
  using game = await showing(map, 64);
  const picture = await frame(game);
  assertPicture(picture, (x, y) => within(x, y, 48, 41, 12, 19) ? null : BLACK);
  assertPixel(picture, 50, 50, GREEN, 60);
  assert(map.findObjects()[0].text === "H");
});
