import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import { Color, Font, Matrix, Random, ShadowPainter, TextSkin, Typeface, UnicodeRenderer } from "@leveret/engine";
import { FrameCache } from "../../font/culling/frame_cache.ts";
import { GlyphIndex } from "../../font/culling/glyph_index.ts";
import { GlyphPages } from "../../font/unicode/glyph_pages.ts";
import { barFont } from "../support/bar_font.ts";
import { draw, headless } from "../support/drawing.ts";
import { DEJAVU, ink } from "../support/fonts.ts";

const dejavu = await Typeface.load(DEJAVU);

function fontOf(options) {
  return new Font("test", new UnicodeRenderer(dejavu, options));
}

/** A game's own renderer, which lists the lines that it is asked to draw. */
function listingFont(extra = {}) {
  const drawn = [];
  const render = (_g, text, _x, y) => drawn.push(`${text} at ${y}`);
  const renderer = { lineHeight: 10, ascent: 8, valid: true, widthOf: () => 10, render, destroy() {}, ...extra };
  return { font: new Font("own", renderer), drawn };
}

/** A font that counts the glyphs that it paints. */
function countingFont(size) {
  const count = { painted: 0 };
  const paint = (glyph) => {
    count.painted++;
    glyph.fill(glyph.outline, Color.WHITE);
  };
  return { font: fontOf({ size, painter: { reach: 0, paint } }), count };
}

function drawLetters(g, font, first, count) {
  for (let i = 0; i < count; i++) font.render(g, String.fromCodePoint(first + i), 0, -80);
}

function pageBytes(font) {
  return font.fontRenderer.glyphPages.reduce((sum, page) => sum + page.width * page.height * 4, 0);
}

function randomView(g, random) {
  g.clip({ x: random.integer(0, 20), y: random.integer(0, 20), width: 40, height: 40 });
  g.translate(32, 32);
  g.rotate(random.pick([0, 0, 0.7, Math.PI / 2, 3]));
  g.scale(random.pick([1, -1, 0.5]), random.pick([1, 2]));
}

Deno.test("skipping hidden lines changes no pixel, under any view, painter, spacing and alignment", async () => {
  using game = await headless(64);
  const fonts = [
    fontOf({ size: 8, underline: true }),
    fontOf({ size: 6, painter: new ShadowPainter({ x: 0, y: 90, color: Color.parse("red") }) }),
    fontOf({ size: 8, transform: new Matrix(1, 0, 0, 1, 0, -120) }),
    await barFont(),
  ];
  const words = new Random(1);
  const lines = Array.from({ length: 120 }, () => words.pick(["AB", "BCA", "CABBA", "B"]).repeat(12));
  const paired = Array.from({ length: 60 }, (_, i) => `${lines[2 * i]}\r\n${lines[2 * i + 1]}`);
  for (let seed = 0; seed < 24; seed++) {
    const font = fonts[seed % fonts.length];
    const random = new Random(seed);
    font.spacing = random.pick([1, 1.5, -1]);
    const [align, share] = random.pick([["left", 0], ["center", 0.5], ["right", 1]]);
    const text = random.pick([lines, paired, lines.join("\n")]);
    const top = -font.lineHeight * random.integer(30, 90);
    const skipped = await draw(game, (g) => {
      randomView(g, new Random(seed));
      font.render(g, text, 0, top, align);
    });
    const plain = await draw(game, (g) => {
      randomView(g, new Random(seed));
      lines.forEach((line, i) =>
        font.fontRenderer.render(g, line, -Math.round(font.widthOf(line) * share), top + i * font.lineHeight)
      );
    });
    assert(ink(plain) > 0, `seed ${seed}`);
    assertEquals(skipped.data, plain.data, `seed ${seed}`);
  }
});

Deno.test("a very long line draws as its short pieces do", async () => {
  using game = await headless(64);
  // At this size every advance is a multiple of 1/256, so the sums are exact.
  const fonts = [
    fontOf({ size: 8 }),
    fontOf({ size: 8, painter: new ShadowPainter({ x: 400, y: 9, color: Color.parse("red") }) }),
    fontOf({ size: 8, transform: new Matrix(-1, 1, 0.5, 1) }),
    await barFont(),
  ];
  const piece = "BBBCBBBBB".repeat(5);
  for (let seed = 0; seed < 16; seed++) {
    const renderer = fonts[seed % fonts.length].fontRenderer;
    const stepX = renderer.widthOf(piece);
    const stepY = renderer.font?.transform.b ? -stepX : 0;
    const before = 10 + seed / 8;
    const picture = (text, count) =>
      draw(game, (g) => {
        randomView(g, new Random(seed));
        for (let i = 0; i < count; i++) renderer.render(g, text, (i - before) * stepX, (i - before) * stepY - 4);
      });
    const pieces = await picture(piece, 30);
    assert(ink(pieces) > 0, `seed ${seed}`);
    assertEquals((await picture(piece.repeat(30), 1)).data, pieces.data, `seed ${seed}`);
  }
});

Deno.test("what a hidden glyph paints far from its place is seen", async () => {
  using game = await headless(32);
  const shadowed = fontOf({ size: 8, painter: new ShadowPainter({ x: -300, y: 200, color: Color.WHITE }) });
  const padded = fontOf({
    size: 8,
    painter: { reach: 0, paint: (glyph) => shadowed.fontRenderer.glyphPainter.paint(glyph) },
  });
  padded.fontRenderer.padding = { left: 300, bottom: 200 };
  for (const [font, rise] of [[shadowed, 200], [padded, 200], [await barFont(), 60]]) {
    const lines = ["C".repeat(200), ""];
    assert(ink(await draw(game, (g) => font.render(g, lines, 310, 10 - rise))) > 5);
  }
});

Deno.test("a GlyphIndex misses no glyph that is out of order, and skips nearly all the others", () => {
  const random = new Random(1);
  const places = Array.from({ length: 5000 }, (_, i) => i + random.integer(-50, 50));
  const index = new GlyphIndex(places.length, (i) => places[i]);
  for (let left = -100; left < 5100; left += 37) {
    const start = index.start(left);
    const end = index.end(left + 20);
    assert(places.every((x, i) => x < left || x > left + 20 || (i >= start && i < end)));
    assert(end - start < 200);
  }
});

Deno.test("a game's own renderer is given every line, unless it says how far it paints", async () => {
  using game = await headless(20);
  const lines = Array.from({ length: 1000 }, (_, i) => `${i}`);
  const silent = listingFont();
  silent.font.render(null, lines);
  silent.font.render(null, "soft\u00adly");
  assertEquals(silent.drawn.slice(999), ["999 at 9990", "softly at 0"]);

  const { font, drawn } = listingFont({ overhang: 30 });
  const skin = new TextSkin(font, lines.join("\n"));
  for (const render of [(g) => font.render(g, lines, 0, -5000), (g) => skin.render(g)]) {
    drawn.length = 0;
    await draw(game, render);
    assert(drawn.includes("497 at -30") && drawn.includes("504 at 40") && drawn.length < 14, String(drawn));
  }

  class Displaced extends UnicodeRenderer {
    override render(g, text, x, y) {
      super.render(g, text, x, y - 900);
    }
  }
  using displaced = new Font("displaced", new Displaced(dejavu, { size: 10 }));
  assert(ink(await draw(game, (g) => displaced.render(g, "H\nH", 0, 900))) > 0);
});

Deno.test("an array of lines may be changed in any way between frames", async () => {
  using game = await headless(20);
  const { font, drawn } = listingFont({ overhang: 0 });
  const random = new Random(1);
  const texts = Array.from({ length: 40 }, (_, i) => `${i}`);
  await draw(game, (g) => {
    for (let step = 0; step < 300; step++) {
      const added = random.pick([[], [`s${step}`], [`a${step}\nb${step}`]]);
      texts.splice(random.integer(0, texts.length), random.integer(0, 2) % 2, ...added);
      const lines = texts.join("\n").split("\n");
      const top = random.integer(0, lines.length - 1);
      drawn.length = 0;
      font.render(g, texts, 0, -10 * top);
      assert(drawn.includes(`${lines[top]} at 0`), `step ${step}`);
      if (step % 3 === 0) assertEquals(font.heightOf(texts), 10 * lines.length);
    }
  });
});

Deno.test("a text skin that is edited lays out as a new one does, and wraps only its new paragraphs", () => {
  const given = [];
  let wrapped = 0;
  class Watched extends Font {
    override render(_g, text) {
      given.push([...text]);
    }
    override toParagraph(...args) {
      wrapped++;
      return super.toParagraph(...args);
    }
  }
  using font = new Watched("watched", new UnicodeRenderer(dejavu, { size: 10 }));
  const random = new Random(1);
  for (const wrapWidth of [Infinity, 60]) {
    const skin = new TextSkin(font, "the quick brown hare\n".repeat(50), { wrapWidth });
    for (let step = 0; step < 80; step++) {
      if (step % 20 === 9) skin.text = skin.text.slice(3);
      else if (step % 20 === 19) font.fontRenderer.spaceWidth = step;
      else skin.text += random.pick(["\r", "\n", "hop ", "W".repeat(step), "\u2028"]);
      const fresh = new TextSkin(font, skin.text, { wrapWidth });
      skin.render(null);
      fresh.render(null);
      assertEquals(given.pop(), given.pop());
      assertEquals([skin.width, skin.height], [fresh.width, fresh.height]);
      assertEquals(skin.width, wrapWidth === Infinity ? font.widthOf(skin.text) : 60);
      if (wrapWidth === Infinity) assertEquals(skin.height, font.heightOf(skin.text));
    }
    wrapped = 0;
    skin.text += "\nlast";
    skin.render(null);
    assert(wrapped < 10);
    wrapped = 0;
    skin.text = `${skin.text.slice(skin.text.indexOf("\n") + 1)}\nnewest`;
    skin.render(null);
    assert(wrapped < 10, "a log drops its oldest line");
  }
});

Deno.test("a glyph that one frame shows is not painted in the next, and the pages shrink afterwards", async () => {
  using game = await headless(64);
  using other = await headless(64);
  const { font, count } = countingFont(150);
  const crowded = (g) => drawLetters(g, font, 0xc0, 300);
  const first = await draw(game, crowded);
  assert(pageBytes(font) > 2 ** 23);

  // New glyphs come before the old ones, and another game draws in between.
  await draw(other, (g) => drawLetters(g, font, 0x41, 20));
  await draw(game, (g) => {
    drawLetters(g, font, 0x410, 40);
    count.painted = 0;
    crowded(g);
  });
  assertEquals((await draw(game, crowded)).data, first.data);
  assertEquals(count.painted, 0);

  const pages = font.fontRenderer.glyphPages;
  for (let i = 0; i < 2; i++) await draw(game, (g) => font.render(g, "I"));
  assert(pageBytes(font) <= 2 ** 23);
  assertFalse(pages.every((page) => page.valid));
});

Deno.test("glyphs that come and go stay within 8 MiB", async () => {
  using game = await headless(64);
  const { font } = countingFont(150);
  for (let round = 0; round < 15; round++) {
    await draw(game, (g) => drawLetters(g, font, 0xc0 + round * 20, 20));
    assert(pageBytes(font) <= 2 ** 23);
  }
});

Deno.test("past 256 MiB on the screen, only the newest pages are given up", () => {
  const pages = new GlyphPages();
  const bytes = new Uint8ClampedArray(2 ** 24);
  const picture = { x: 0, y: 0, width: 2048, height: 2048, colored: false, bytes: () => bytes };
  const keys = Array.from({ length: 20 }, (_, key) => key);
  for (const key of keys) pages.markDrawn(pages.add(key, picture));
  assertEquals(keys.filter((key) => pages.get(key)), [...keys.slice(0, 15), 19]);
  assertEquals(pages.images.length, 16);
  pages.clear();
});

Deno.test("a frame cache keeps what is being drawn, up to a bound, and then lets it go", async () => {
  using game = await headless(8);
  const cache = new FrameCache(10);
  const misses = async (count) => {
    let missed = 0;
    await draw(game, (g) => {
      for (let key = 0; key < count; key++) {
        if (cache.get(key, g) !== undefined) continue;
        missed++;
        cache.set(key, key, g);
      }
    });
    return missed;
  };
  assertEquals([await misses(100), await misses(100), await misses(1), await misses(1), await misses(1)], [
    100,
    0,
    0,
    0,
    0,
  ]);
  assert(await misses(100) >= 89);
  await misses(1000);
  assert(await misses(1000) >= 670);
});

Deno.test("a destroyed font is refused even where its text is out of sight", async () => {
  using game = await headless(8);
  for (const font of [fontOf({}), await barFont()]) {
    font.destroy();
    assertThrows(() => font.render(game.graphics, "A\nB", 0, 9000), Error, "destroyed");
  }
});
