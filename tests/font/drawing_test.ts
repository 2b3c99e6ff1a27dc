import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import {
  Area,
  Color,
  FillPainter,
  Font,
  GradientPainter,
  OutlinePainter,
  ShadowPainter,
  Sprite,
  TextSprite,
  Typeface,
  UnicodeRenderer,
} from "@leveret/engine";
import { assemble } from "../../font/face/sfnt.ts";
import { SIZED_FACE } from "../../font/internal.ts";
import {
  assertPicture,
  assertPixel,
  BLACK,
  BLUE,
  draw,
  frame,
  GREEN,
  headless,
  pixelAt,
  RED,
  solid,
  WHITE,
} from "../support/drawing.ts";
import { filesIn } from "../support/files.ts";
import { DEJAVU, FONTS, ink, tablesOf, words } from "../support/fonts.ts";

// In DejaVu Sans, "I" is a bar from x = 201 to 403 and 1,493 high, the ascent is 1,901, and the em is 2,048.
const dejavu = await Typeface.load(DEJAVU);
const font = (options) => new Font("test", new UnicodeRenderer(dejavu, options));
const overlap = (pixel, from, to) => Math.max(0, Math.min(pixel + 1, to) - Math.max(pixel, from));

Deno.test("a glyph covers exactly its share of each pixel, at any zoom and pixel ratio", async () => {
  const small = font({ size: 16 });
  for (const [zoom, pixelRatio] of [[1, 1], [4, 1], [1, 2], [0.5, 1]]) {
    using game = await headless(80, 80, { pixelRatio });
    const pixels = await draw(game, (g) => {
      g.scale(zoom);
      g.color = Color.parse("red");
      small.render(g, "I", 2, 0);
    });
    const scale = zoom * pixelRatio;
    const unit = scale / 128;
    const baseline = Math.round(1901 * unit);
    assertPicture(
      pixels,
      (
        x,
        y,
      ) => [
        255 * overlap(x, 2 * scale + 201 * unit, 2 * scale + 403 * unit) * overlap(y, baseline - 1493 * unit, baseline),
        0,
        0,
        255,
      ],
      1.5,
    );
  }
});

Deno.test("the ink of text equals the area of its outline, turned, huge or with overlapping contours", async () => {
  using game = await headless(900, 500);
  const inter = await Typeface.decode("Inter");
  for (
    const [face, profile, zoom, turn] of [[dejavu, { underline: true }, 1.37, 0], [dejavu, { bold: true }, 2, 0.3], [
      inter,
      { bold: true },
      3,
      0,
    ], [dejavu, {}, 15, 0]]
  ) {
    const renderer = new UnicodeRenderer(face, { size: 20, ...profile });
    const area = Area.from(renderer.font.layoutGlyphVector("A&g#").outline()).area;
    const pixels = await draw(
      game,
      (g) => (g.translate(20, 20), g.rotate(turn), g.scale(zoom), renderer.render(g, "A&g#")),
    );
    assertAlmostEquals(ink(pixels) / zoom ** 2, area, area * 0.025);
  }
});

Deno.test("lines align left, centre and right, a text sprite is centred, and text shares a draw call with sprites", async () => {
  using game = await headless(100, 100);
  const bars = Object.assign(font({ size: 32 }), { spacing: 1.25 });
  const width = Math.round(bars.widthOf("II"));
  const reference = await draw(game, (g) => (bars.render(g, "II", 50, 0), bars.render(g, "II", 50, 37.25 * 1.25)));
  for (const [align, shift] of [["left", 0], ["center", Math.round(bars.widthOf("II") / 2)], ["right", width]]) {
    assertEquals((await draw(game, (g) => bars.render(g, "II\r\nII", 50 + shift, 0, align))).data, reference.data);
  }
  game.world.clear();
  const sprite = new TextSprite(bars, "", { x: 9, y: -8 });
  game.world.add(new Sprite(solid(BLACK)), sprite);
  sprite.text = "II\nII";
  assertEquals([(await frame(game)).data, game.graphics.stats.drawCalls], [reference.data, 1]);
});

Deno.test("painters draw in layers: no outline covers the letter before it", async () => {
  using game = await headless(100, 90);
  const [red, green, blue] = ["red", "lime", "blue"].map(Color.parse);
  const layered = font({
    size: 64,
    painter: new ShadowPainter(
      { x: 0, y: 22, color: blue },
      new OutlinePainter({ width: 16, color: red }, new FillPainter(green)),
    ),
  });
  const pixels = await draw(game, (g) => layered.render(g, "II", 20, 0));
  for (
    const [x, y, expected] of [[31, 30, GREEN], [48, 30, GREEN], [38, 30, RED], [12, 30, RED], [8, 30, BLACK], [
      29,
      78,
      BLUE,
    ]]
  ) assertPixel(pixels, x, y, expected);

  layered.fontRenderer.glyphPainter = new GradientPainter(red, blue);
  const faded = await draw(game, (g) => layered.render(g, "I"));
  assert(
    pixelAt(faded, 9, 14)[0] > 245 && pixelAt(faded, 9, 58)[2] > 245 && Math.abs(pixelAt(faded, 9, 36)[0] - 128) < 8,
  );
  layered.fontRenderer.glyphPainter = new ShadowPainter({ x: 30, y: 0, blur: 3, color: red }, new FillPainter(green));
  const glow = await draw(game, (g) => layered.render(g, "I"));
  assertAlmostEquals(ink(glow), 202 * 1493 / 32 ** 2, 5);
  assert(pixelAt(glow, 39, 30)[0] < 200);
});

Deno.test("fallback fonts fill in, and colour emoji keep their colours whatever the text's", async () => {
  using game = await headless(140, 80);
  // A COLRv0 table that makes "A" a red "H" under a blue "I".
  const [a, h, i] = dejavu.createGlyphVector("AHI").glyphs.map(({ id }) => id);
  const tables = tablesOf(DEJAVU);
  tables.set("COLR", words(0, 1, 0, 14, 0, 20, 2, a, 0, 2, h, 0, i, 1)).set(
    "CPAL",
    words(0, 2, 1, 2, 0, 14, 0, 0, 0xffff, 0xff00, 0xff),
  );
  const layered = await Font.load(assemble(tables), { size: 64 });
  const inGreen = (font, text) =>
    draw(game, (g) => {
      g.color = Color.parse("lime");
      font.render(g, text);
    });
  const pixels = await inGreen(layered, "AI");
  for (const [x, expected] of [[9, BLUE], [38, RED], [53, GREEN]]) assertPixel(pixels, x, 20, expected);

  const mixed = await Font.default({
    size: 64,
    fallbacks: ["Not Installed", "DejaVu Sans", "Noto Sans Thai", "Noto Color Emoji"],
  });
  const thai = (await Typeface.decode("Noto Sans Thai-64")).layoutGlyphVector("น้ำ").advance;
  assertAlmostEquals(mixed.widthOf("aน้ำ"), mixed.widthOf("a") + thai);
  const [red, green, blue] = pixelAt(await inGreen(mixed, "🔴"), 40, 45);
  assert(red > 200 && green < 100 && blue < 100);
  assertEquals(mixed.widthOf("👨‍👩‍👧"), mixed.widthOf("🔴"));
});

Deno.test("queued glyphs load within a budget, and drawing them then paints nothing", async () => {
  using game = await headless(100, 30);
  let painted = 0;
  const renderer = new UnicodeRenderer(dejavu, {
    size: 50,
    painter: { reach: 0, paint: (glyph) => (painted++, glyph.fill(glyph.outline, Color.WHITE)) },
  });
  renderer.addGlyphs("abba");
  renderer.addGlyphs(0x61, 0x65);
  assertEquals([painted, renderer.loadGlyphs(2), painted, renderer.loadGlyphs(), painted, renderer.glyphPages.length], [
    0,
    false,
    2,
    true,
    5,
    1,
  ]);
  assert(ink(await draw(game, (g) => renderer.render(g, "dec"))) > 50 && painted === 5);
  renderer.addNeheGlyphs();
  renderer.loadGlyphs();
  assertEquals(painted, 94);
  renderer.addAsciiGlyphs();
  renderer.clearGlyphs();
  assertEquals([renderer.loadGlyphs(0), renderer.glyphPages, renderer.valid], [true, [], true]);
});

Deno.test("odd text neither throws nor draws nonsense", async () => {
  using game = await headless(60);
  const plain = font({ size: 20 });
  assertPicture(
    await draw(game, (g) => ["", "\0\x7f\u200d", "\n\t"].forEach((text) => plain.render(g, text))),
    () => BLACK,
  );
  assert(ink(await draw(game, (g) => ["\ud800", "\u0301", "中"].forEach((text) => plain.render(g, text, 20)))) > 20);
  assertPicture(await draw(game, (g) => (g.cover(), g.scale(0), plain.render(g, "a"))), () => WHITE);
});

Deno.test("every installed DejaVu and Noto font loads and draws", async () => {
  using game = await headless(160, 80);
  const files = filesIn(FONTS, /\/(dejavu|noto)\/.*\.ttf$/);
  for (const file of files) {
    const face = await Typeface.load(file);
    const own = [...face[SIZED_FACE].face.shaper.collectUnicodes()].map((code) => String.fromCodePoint(code));
    const letters = own.filter((char) => /[\p{L}\p{S}\p{N}]/u.test(char));
    const text = letters.slice(letters.length >> 1).slice(0, 4).join("");
    using renderer = new UnicodeRenderer(face, { size: 20 });
    assert(ink(await draw(game, (g) => renderer.render(g, text, 20, 5))) > 2, file);
  }
  assert(files.length > 200);
});
