// The members of jRabbit's classes that no other test reaches, and the replacements that docs/jrabbit.md names.

import { assert, assertEquals, assertFalse, assertStrictEquals, assertThrows } from "@std/assert";
import {
  Color,
  DefaultLayeredRenderList,
  encodePng,
  FillPainter,
  Font,
  Geometry,
  GroupedCache,
  Image,
  Matrix,
  Timer,
  Typeface,
  UnicodeRenderer,
  World,
} from "@leveret/engine";
import { assemble } from "../font/face/sfnt.ts";
import {
  assertPicture,
  assertPixel,
  BLACK,
  draw,
  frame,
  headless,
  makePixels,
  noise,
  RED,
  solid,
  WHITE,
  within,
} from "./support/drawing.ts";
import { tempFolder } from "./support/files.ts";
import { DEJAVU, ink, tablesOf, words } from "./support/fonts.ts";
import { box } from "./support/shapes.ts";

const dejavu = await Typeface.load(DEJAVU);

/** Each character is 10 wide, and what is drawn is noted. */
function notingRenderer() {
  return {
    lineHeight: 20,
    ascent: 15,
    valid: true,
    drawn: [],
    widthOf: (text) => text.length * 10,
    render(_g, text, x, y) {
      this.drawn.push([text, x, y]);
    },
    destroy() {
      this.valid = false;
    },
  };
}

/** An OpenType "name" table from [Windows language, name id, text] records. */
function nameTable(records) {
  let offset = 0;
  const heads = records.flatMap(([language, id, { length }]) => {
    offset += 2 * length;
    return [3, 1, language, id, 2 * length, offset - 2 * length];
  });
  const letters = records.flatMap(([, , text]) => [...text].map((letter) => letter.charCodeAt(0)));
  return words(0, records.length, 6 + 12 * records.length, ...heads, ...letters);
}

Deno.test("a layer list draws by itself from the bottom up, and removes several layers by name", async () => {
  using game = await headless(4);
  const list = new DefaultLayeredRenderList("a", "b", "c");
  const drawn = [];
  for (const name of "cab") list.add({ render: () => drawn.push(name) }, name);
  await draw(game, (g) => list.render(g));
  assertEquals([drawn, list.removeAll(["x", "y"]), list.removeAll(["c", "b"]).length], [["a", "b", "c"], [], 2]);
  const late = { render() {} };
  list.add(late);
  assertEquals(list.containing(late).reference, "a");
});

Deno.test("a font keeps its name and renderer, and is valid for as long as the renderer is", () => {
  const renderer = notingRenderer();
  const font = new Font("title", renderer);
  assertStrictEquals(font.fontRenderer, renderer);
  assertEquals([font.reference, font.spacing, font.indent, font.valid], ["title", 1, 4, true]);
  font.destroy();
  assertEquals([renderer.valid, font.valid], [false, false]);
});

Deno.test("a font draws a string, an array or any iterable, one spaced line below another", () => {
  const renderer = notingRenderer();
  const font = Object.assign(new Font("", renderer), { spacing: 2 });
  font.render(null, "a");
  font.render(null, "b", 3, 4);
  font.render(null, ["c", "d"]);
  font.render(null, new Set(["e", "f"]));
  assertEquals(renderer.drawn, [["a", 0, 0], ["b", 3, 4], ["c", 0, 0], ["d", 0, 40], ["e", 0, 0], ["f", 0, 40]]);
});

Deno.test("paragraphs start with as many spaces as the indent says, or none on request", () => {
  const font = Object.assign(new Font("", notingRenderer()), { indent: 2 });
  assertEquals(font.toParagraphs("aa bb\ncc", 50), ["  aa", "bb", "  cc"]);
  assertEquals(font.toParagraphs("aa bb\ncc", 50, false), ["aa bb", "cc"]);
  font.indent = 0;
  assertEquals(font.toParagraphs("aa bb\ncc", 50), ["aa bb", "cc"]);
});

Deno.test("set centres a path, and takes vertices as they are", () => {
  const triangle = [[1, 1], [5, 1], [1, 4]];
  const cases = [
    [box(0, 0, 6, 2), { x: -3, y: -1, width: 6, height: 2 }],
    [triangle, { x: 1, y: 1, width: 4, height: 3 }],
    [{ vertices: triangle }, { x: 1, y: 1, width: 4, height: 3 }],
  ];
  for (const [shape, bounds] of cases) {
    const geometry = new Geometry(20, 20);
    geometry.set(shape);
    assertEquals([geometry.baseShape.bounds, geometry.shape.bounds.width], [bounds, 20]);
    geometry.apply(0, 0, 0, 1, 1);
    assertEquals(geometry.shape.bounds, bounds);
  }
});

Deno.test("a geometry's intersection with a path is their overlap", () => {
  assertEquals(new Geometry(4, 4).intersection(box(1, 0, 9, 9)).bounds, { x: 1, y: 0, width: 1, height: 2 });
});

Deno.test("objects and references go into a group and its cache, and no list gives no objects", () => {
  const item = (reference) => ({ reference, destroy() {} });
  const cache = new GroupedCache(item);
  const own = item("own");
  cache.addGroup("g");
  assertEquals([cache.addIntoGroup(own, "g"), cache.addAllIntoGroup("g", ["a", "b"])], [true, true]);
  assertEquals([cache.addIntoGroup(item("c"), "none"), cache.addAllIntoGroup("none", ["d"])], [false, false]);
  assertEquals([[...cache.groups.get("g")], cache.size, cache.objectsReferenced(null)], [["own", "a", "b"], 3, null]);
  assertStrictEquals(cache.get("own"), own);
});

Deno.test("an image from a path, a URL or a loader is named after it, unless it is given a name", async () => {
  const png = encodePng(makePixels(3, 2, noise));
  using folder = tempFolder({ "a.png": png });
  const path = `${folder.path}/a.png`;
  const url = new URL(`file://${path}`);
  const loader = { reference: "pack:a", bytes: () => Promise.resolve(png), resolve: () => loader };
  for (const source of [path, url, loader]) {
    using image = await Image.load(source);
    using named = await Image.load(source, { reference: "hero" });
    assert(image.reference.endsWith(source === loader ? "pack:a" : path));
    assertEquals([named.reference, image.valid, image.smoothing], ["hero", true, true]);
    assertPicture(await image.pixels(), noise);
  }
});

Deno.test("an image's width and height are set one at a time, and its texture keeps its own", async () => {
  using game = await headless(8);
  const image = solid(RED, 3, 5);
  image.width = 6;
  assertEquals([image.width, image.height], [6, 5]);
  image.height = 2;
  assertEquals([image.width, image.height, image.textureWidth, image.textureHeight], [6, 2, 3, 5]);
  const pixels = await draw(game, (g) => (g.translate(4, 4), image.render(g)));
  assertPicture(pixels, (x, y) => within(x, y, 1, 3, 6, 2) ? RED : BLACK);
});

Deno.test("a new texture is transparent, and wipe takes four channels", async () => {
  using game = await headless(4);
  const g = game.graphics;
  const { painter } = g;
  const texture = painter.createTexture(3, 2);
  const image = Image.fromTexture(g, "own", texture);
  assertEquals([image.reference, image.width, image.height], ["own", 3, 2]);
  assertPicture(await image.pixels(), () => [0, 0, 0, 0]);
  painter.drawTo(texture);
  painter.wipe(0, 1, 1, 0.6);
  painter.finishDrawing();
  assertPicture(await image.pixels(), () => [0, 255, 255, 153], 1);
});

Deno.test("primitives without a size are 1 across, and a defined polygon draws as the direct one does", async () => {
  using game = await headless(24);
  const { primitives } = game.graphics;
  const at = (scale, render) => draw(game, (g) => (g.translate(12, 12), g.scale(scale), render(g)));
  // A triangle, a circle, and a square that stands on a corner, each 20 across.
  const cases = [
    [() => primitives.renderTriangle(), 200],
    [() => primitives.renderCircle(), 100 * Math.PI],
    [() => primitives.renderRegPolygon(4), 200],
    [(g) => primitives.defineRegularPolygon(4).render(g), 200],
  ];
  for (const [render, area] of cases) {
    const pixels = await at(20, render);
    assert(Math.abs(ink(pixels) - area) < area * 0.03, `${ink(pixels)} is not about ${area}`);
    assertPicture(pixels, (x, y) => within(x, y, 1, 1, 22, 22) ? null : BLACK);
  }
  assertStrictEquals(primitives.defineRegularPolygon(4), primitives.defineRegularPolygon(4));
});

Deno.test("renderPath takes any iterable, and leaves the line open", async () => {
  using game = await headless(12);
  const points = new Set([{ x: 1.5, y: 1.5 }, { x: 9.5, y: 1.5 }, { x: 9.5, y: 9.5 }]);
  const pixels = await draw(game, (g) => g.primitives.renderPath(points));
  for (const [x, y, expected] of [[5, 1, WHITE], [9, 5, WHITE], [5, 5, BLACK]]) assertPixel(pixels, x, y, expected);
});

Deno.test("a timer gives back its name and settings", () => {
  const timer = new Timer("Logic");
  assertEquals([timer.reference, timer.bufferSize], ["Logic", 60]);
  Object.assign(timer, { resolution: 1e6, decimalSize: 3 });
  assertEquals([timer.resolution, timer.decimalSize], [1e6, 3]);
});

Deno.test("a renderer has size 20 from a file, and otherwise its typeface's size and style or the given ones", async () => {
  const style = ({ font }) => [font.size, font.isBold, font.isItalic];
  assertEquals(style(await UnicodeRenderer.load(DEJAVU)), [20, false, false]);
  assertEquals(style(new UnicodeRenderer(dejavu.deriveFont({ size: 9, bold: true }))), [9, true, false]);
  assertEquals(style(new UnicodeRenderer(dejavu, { size: 31, bold: false, italic: true })), [31, false, true]);
});

Deno.test("addAsciiGlyphs queues Latin-1, a renderer gives back its painter, and destroy frees its pages", async () => {
  using game = await headless(60, 30);
  let painted = 0;
  const fill = new FillPainter();
  const painter = { reach: 0, paint: (glyph) => (painted++, fill.paint(glyph)) };
  const renderer = new UnicodeRenderer(dejavu, { size: 20 });
  renderer.glyphPainter = painter;
  assertStrictEquals(renderer.glyphPainter, painter);
  renderer.addAsciiGlyphs();
  assertEquals([painted, renderer.loadGlyphs()], [0, true]);
  const loaded = painted;
  const pages = renderer.glyphPages;
  assert(ink(await draw(game, (g) => renderer.render(g, "!ÿ~"))) > 0);
  assertEquals(painted, loaded);
  await draw(game, (g) => renderer.render(g, "\u0100"));
  assertEquals(painted, loaded + 1);
  renderer.destroy();
  assertEquals([renderer.valid, pages.length > 0, pages.some((page) => page.valid)], [false, true, false]);
});

Deno.test("fullscreen without sizes takes the desktop's, and embedding without offsets is centred", async () => {
  using game = await headless(20, 10);
  const { window } = game;
  assert(window.valid);
  window.embed(8, 4);
  assertEquals(window.toScene({ x: 6, y: 3 }), { x: 0, y: 0 });
  window.setFullscreen();
  assertEquals([window.fullscreen, window.embedded, window.width, window.height], [true, false, 1920, 1080]);
  assertEquals((await frame(game)).width, 1920);
});

Deno.test("what is drawn between beginRender and endRender is a frame", async () => {
  using game = await headless(4);
  game.window.beginRender();
  game.graphics.fill(box(0, 0, 4, 4), Color.parse("red"));
  game.window.endRender();
  assertPicture(await game.screenshot(), () => RED);
});

Deno.test("a new world is empty and black, looks at the origin, and has one layer without a name", () => {
  const { updated, layers, camera, background } = new World();
  assertEquals([updated.size, [...layers].map((layer) => [layer.reference, layer.size])], [0, [["", 0]]]);
  assertEquals([camera.x, camera.y, background.fill.equals(Color.BLACK)], [0, 0, true]);
});

Deno.test("deriveFont changes only what it is given, and leaves the original alone", () => {
  const transform = new Matrix(2, 0, 0, 1);
  const state = (face) => [face.size, face.isPlain, face.isBold, face.isItalic];
  const bold = dejavu.deriveFont({ size: 10.5, bold: true });
  const both = bold.deriveFont({ italic: true, transform });
  assertEquals([dejavu, bold, both].map(state), [
    [1, true, false, false],
    [10.5, false, true, false],
    [10.5, false, true, true],
  ]);
  assertEquals([bold.transform, bold.isTransformed, both.transform], [Matrix.IDENTITY, false, transform]);
  assertEquals([both.attributes.size, both.attributes.italic], [10.5, true]);
  assert(dejavu.deriveFont(both.attributes).equals(both));
  assertFalse(both.equals(null));
  assertThrows(() => dejavu.canDisplay(0x110000), RangeError);
});

Deno.test("a typeface keeps the name that it was asked for by, and the five logical names are families", async () => {
  const unknown = await Typeface.decode("No Such Font-ITALIC-9");
  const plain = await Typeface.decode(null);
  assertEquals([unknown.name, unknown.family, unknown.deriveFont({ size: 3 }).name], [
    "No Such Font",
    "Dialog",
    "No Such Font",
  ]);
  assertEquals([plain.size, plain.isPlain], [12, true]);
  for (const name of ["Dialog", "DialogInput", "SansSerif", "Serif", "Monospaced"]) {
    assertEquals((await Typeface.decode(name)).family, name);
  }
});

Deno.test("a typeface has its names in each language of its file, and otherwise in English", async () => {
  const english = 0x409;
  const german = 0x407;
  const names = nameTable([
    [german, 1, "Hase"],
    [german, 4, "Hase Fett"],
    [english, 1, "Hare"],
    [english, 4, "Hare Bold"],
    [english, 6, "Hare-Bold"],
  ]);
  const face = await Typeface.load(assemble(tablesOf(DEJAVU).set("name", names)));
  assertEquals([face.family, face.fontName, face.psName], ["Hare", "Hare Bold", "Hare-Bold"]);
  assertEquals(["de", "de-AT", "ja"].map((language) => [face.familyIn(language), face.fontNameIn(language)]), [
    ["Hase", "Hase Fett"],
    ["Hase", "Hase Fett"],
    ["Hare", "Hare Bold"],
  ]);
});
