import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { AssetError, createLoader, encodePng, Font, Image, SpriteSheet, TileMap, Tileset } from "@leveret/engine";
import { declaredPixels } from "../../gfx/image/codecs/declared_pixels.ts";
import { BATCH, PATCH } from "../../gfx/internal.ts";
import { assertPixel, BLUE, draw, headless, makePixels, RED } from "../support/drawing.ts";
import { filesIn, ROOT, tempFolder } from "../support/files.ts";
import { loadMap, tmx } from "../support/maps.ts";

const PNG = encodePng(makePixels(4, 4, () => RED));
const FRAME = { frame: { x: 0, y: 0, w: 4, h: 4 } };

/** A file whose header claims 4,096 pixels a side. Decoding it would report damage. */
const HOLLOW_PNG = PNG.slice();
new DataView(HOLLOW_PNG.buffer).setUint32(16, 4096);
new DataView(HOLLOW_PNG.buffer).setUint32(20, 4096);

function times(count, make) {
  return Array.from({ length: count }, (_, i) => make(i));
}

function fontNaming(names) {
  const pages = names.map((name, i) =>
    `page id=${i} file="${name}"\nchar id=${65 + i} x=0 y=0 width=4 height=4 xoffset=0 yoffset=0 xadvance=4 page=${i}`
  );
  return `info size=4\ncommon lineHeight=4 base=4\n${pages.join("\n")}`;
}

function sheetNaming(names) {
  return JSON.stringify({ textures: names.map((image) => ({ image, frames: [FRAME] })) });
}

function mapOf(parts) {
  return JSON.stringify({ width: 1, height: 1, tilewidth: 4, tileheight: 4, ...parts });
}

function tilesetOf(image) {
  return { tilewidth: 4, tileheight: 4, image };
}

function countBitmaps(skins) {
  return new Set(skins.map((skin) => skin[PATCH].bitmap)).size;
}

Deno.test("an image is loaded once, however often it is named and however its path is spelled", async () => {
  const spellings = ["art/a.png", "./art/a.png", "art//a.png", "ART\\A.PNG", "art/../art/A.png"];
  const names = times(100, (i) => spellings[i % spellings.length]);
  using folder = tempFolder({ "art/a.png": PNG });

  using sheet = await SpriteSheet.load(folder.write("sheet.json", sheetNaming(names)));
  assertEquals([sheet.frames.length, countBitmaps(sheet.frames)], [100, 1]);
  using map = await TileMap.load(folder.write("map.tmj", mapOf({ tilesets: names.map(tilesetOf) })));
  assertEquals(countBitmaps(map.tilesets.map((tileset) => tileset.tile(0).skin)), 1);

  using game = await headless(32, 4);
  using font = await Font.load(folder.write("font.fnt", fontNaming(names)));
  await draw(game, () => {});
  const before = game.graphics[BATCH].bitmaps.size;
  assertPixel(await draw(game, (g) => font.render(g, "ABCDEFGH")), 30, 2, RED);
  assertEquals(game.graphics[BATCH].bitmaps.size - before, 1);
});

Deno.test("different files stay different, even if their loader gives them one reference", async () => {
  const files = { "a.png": PNG, "A.png": encodePng(makePixels(4, 4, () => BLUE)) };
  const loader = {
    reference: "archive",
    bytes: () => Promise.resolve(new TextEncoder().encode(fontNaming(Object.keys(files)))),
    resolve: (name) => ({ ...createLoader(files[name]), reference: "archive" }),
  };
  using game = await headless(8, 4);
  using font = await Font.load(loader);
  const pixels = await draw(game, (g) => font.render(g, "AB"));
  assertPixel(pixels, 1, 1, RED);
  assertPixel(pixels, 5, 1, BLUE);
});

Deno.test("images that together pass the limit are refused before any is decoded", async () => {
  const names = times(17, (i) => `${i}.png`);
  using folder = tempFolder(Object.fromEntries(names.map((name) => [name, HOLLOW_PNG])));
  for (const name of names) {
    folder.write(`${name}.json`, JSON.stringify({ frames: [FRAME], meta: { image: name } }));
    folder.write(`${name}.tsj`, JSON.stringify(tilesetOf(name)));
    folder.write(`${name}.tj`, JSON.stringify({ tileset: { source: `${name}.tsj` }, object: { gid: 1 } }));
  }
  const multipack = (names) =>
    JSON.stringify({
      frames: [FRAME],
      meta: { image: names[0], related_multi_packs: names.map((name) => `${name}.json`) },
    });
  const inGroup = (layers) => mapOf({ layers: [{ type: "group", layers }] });
  const colored = (_, i) => ({ ...tilesetOf("0.png"), transparentcolor: `#0000${10 + i}` });
  const kinds = [
    [Font, fontNaming],
    [SpriteSheet, sheetNaming],
    [SpriteSheet, multipack],
    [TileMap, (names) => mapOf({ tilesets: names.map(tilesetOf) })],
    [TileMap, (names) => mapOf({ tilesets: names.map(colored) })],
    [TileMap, (names) => mapOf({ tilesets: names.map((name) => ({ source: `${name}.tsj` })) })],
    [TileMap, (names) => mapOf({ tilesets: [{ tiles: names.map((image, id) => ({ id, image })) }] })],
    [TileMap, (names) => inGroup(names.map((image) => ({ type: "imagelayer", image })))],
    [
      TileMap,
      (names) => inGroup([{ type: "objectgroup", objects: names.map((name) => ({ template: `${name}.tj` })) }]),
    ],
  ];
  for (const [kind, naming] of kinds) {
    const load = (count) => kind.load(folder.write("main.txt", naming(names.slice(0, count))));
    await assertRejects(() => load(17), AssetError, "limit of 2^28 pixels");
    await assertRejects(() => load(16), AssetError, "damaged");
  }
});

Deno.test("files that together pass 512 MiB are refused", async () => {
  const large = new Uint8Array(2 ** 26);
  const loader = {
    reference: "sheet",
    bytes: () => Promise.resolve(new TextEncoder().encode(sheetNaming(times(9, (i) => `${i}.png`)))),
    resolve: (reference) => ({ ...createLoader(large), reference }),
  };
  await assertRejects(() => SpriteSheet.load(loader), AssetError, "512 MiB in all");
});

Deno.test("the size in the header of each format is the size that it decodes to", async () => {
  const files = filesIn(`${ROOT}tests/gfx/images`).filter((path) => !path.endsWith("cmyk.jpg"));
  assert(files.length > 10);
  for (const path of files) {
    const bytes = Deno.readFileSync(path);
    using image = await Image.load(bytes);
    assertEquals(declaredPixels(bytes), image.width * image.height, path);
    assertEquals(declaredPixels(bytes.subarray(0, 12)), 0, path);
  }
});

Deno.test("a grid of millions of cells is refused as a sheet, and costs nothing as a tileset", () => {
  using image = new Image("huge", 4096, 4096);
  assertThrows(() => SpriteSheet.fromGrid(image, { width: 1 }), RangeError, '"huge" into 16777216 frames');
  assertEquals(Tileset.fromGrid(image, { width: 1 }).tile(4096 ** 2 - 1).skin.width, 1);
});

Deno.test("tags count from their own pack, a pack is read once, and too many frames are refused", async () => {
  const pack = (names, related_multi_packs = []) =>
    JSON.stringify({
      frames: names.map((filename) => ({ ...FRAME, filename })),
      meta: { image: "a.png", related_multi_packs, frameTags: [{ name: names[0], from: 1, to: 2 }] },
    });
  using folder = tempFolder({ "a.png": PNG, "two.json": pack(["e", "f", "b", "h"]) });
  using sheet = await SpriteSheet.load(
    folder.write("one.json", pack(["a", "b", "c", "d"], ["two.json", "./TWO.json", "One.json"])),
  );
  const indicesOf = (name) => sheet.animation(name).frames.map((skin) => sheet.frames.indexOf(skin));
  assertEquals([sheet.frames.length, indicesOf("a"), indicesOf("e")], [8, [1, 2], [5, 6]]);
  assert(sheet.frame("b") === sheet.frames[1]);

  const crowded = folder.write("crowded.json", JSON.stringify({ frames: times(2 ** 18 + 1, () => 0) }));
  await assertRejects(() => SpriteSheet.load(crowded), AssetError, "limit of 2^18 frames");
});

Deno.test("a map whose templates or animations multiply past the limits is refused", async () => {
  const template = JSON.stringify({ object: { polygon: times(2 ** 12, (x) => ({ x, y: x % 2 })) } });
  const objects = `<objectgroup>${'<object template="t.tj"/>'.repeat(2 ** 8 + 1)}</objectgroup>`;
  await assertRejects(() => loadMap(tmx(objects), { "t.tj": template }), AssetError, "limit of 2^20 points");

  const tiles = `<tile id="0"><animation>${'<frame tileid="1" duration="9"/>'.repeat(2 ** 10)}</animation></tile>`;
  const layers = '<layer width="2" height="1"><data encoding="csv">1,0</data></layer>'.repeat(2 ** 8);
  await assertRejects(() => loadMap(tmx(layers, { tiles })), AssetError, "limit of 2^18 different tiles");
});

Deno.test("a layer of too many different tiles is refused before any of them is looked up", async () => {
  const cells = times(513 * 512, (i) => i + 1);
  const layer = `<layer width="513" height="512"><data encoding="csv">${cells}</data></layer>`;
  await assertRejects(() => loadMap(tmx(layer)), AssetError, "limit of 2^18 different tiles");
});

Deno.test("sheets and tilesets name a missing await or a wrong class", () => {
  using image = new Image("a", 16, 16);
  for (const kind of [SpriteSheet, Tileset]) {
    assertThrows(() => kind.fromGrid(Promise.resolve(image), { width: 16 }), TypeError, '"await" missing');
    assertThrows(() => kind.fromGrid("a.png", { width: 16 }), TypeError, "await Image.load");
    assertThrows(() => kind.fromGrid(image, 16), TypeError, "{ width: 16 }");
    assertThrows(() => new kind(image, 16), TypeError, "fromGrid");
  }
  assertThrows(() => SpriteSheet.fromGrid(image, { width: 8, animations: { run: 1 } }), TypeError, "[0, 1, 2]");
});
