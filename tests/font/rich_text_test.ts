import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import {
  Color,
  encodePng,
  escapeMarkup,
  Font,
  markup,
  Matrix,
  OutlinePainter,
  Random,
  RichText,
  TextSkin,
  Typewriter,
} from "@leveret/engine";
import { Instance } from "../../font/face/face.ts";
import { PARTS } from "../../font/internal.ts";
import {
  assertPicture,
  BLACK,
  draw,
  GREEN,
  headless,
  makePixels,
  pixelAt,
  solid,
  WHITE,
  within,
} from "../support/drawing.ts";
import { UPDATE_LIST } from "../../standard/internal.ts";
import { tempFolder } from "../support/files.ts";
import { DEJAVU, ink, inkedColumns } from "../support/fonts.ts";

const WIDTH = 240;
const HEIGHT = 140;
const fallbacks = ["Noto Sans Devanagari", "Noto Sans Thai", "Noto Color Emoji"];
// In DejaVu Sans, "I" is a bar from x = 201 to 403, 1,493 high and 604 wide. The ascent is 1,901, the descent 483, and
// the em 2,048.
const dejavu = await Font.load(DEJAVU, { size: 16, fallbacks });
const yellow = new Color(1, 1, 0);
const graphemesOf = (text) => Array.from(new Intl.Segmenter().segment(text), (each) => each.segment);

/** A picture of a skin in the middle of the screen. */
function picture(game, skin, prepare = (_g) => {}) {
  return draw(game, (g) => {
    g.translate(WIDTH / 2, HEIGHT / 2);
    prepare(g);
    skin.render(g);
  });
}

/** White and yellow have the same red, so comparing only that shows where glyphs are. */
function assertSame(actual, expected, message, { onlyRed = false } = {}) {
  assert(ink(expected) > 1, `${message} is blank`);
  for (let i = 0; i < actual.data.length; i += onlyRed ? 4 : 1) {
    if (actual.data[i] === expected.data[i]) continue;
    throw new Error(`${message} has ${actual.data[i]} for ${expected.data[i]} at pixel ${i >> 2}`);
  }
}

/** The columns that have yellow ink. */
function yellowColumns(pixels) {
  return inkedColumns(makePixels(WIDTH, HEIGHT, (x, y) => {
    const [red, , blue] = pixelAt(pixels, x, y);
    return red - blue > 30 ? WHITE : BLACK;
  }));
}

Deno.test("changes of colour leave every pixel where plain text has it", async () => {
  using game = await headless(WIDTH, HEIGHT);
  using spaced = await Font.load(DEJAVU, {
    size: 15,
    fallbacks,
    tracking: 0.1,
    transform: new Matrix(0.9, 0, -0.1, 1),
  });
  spaced.spacing = 1.25;
  spaced.fontRenderer.padding = { advanceX: 0.5, advanceY: 1 };
  spaced.fontRenderer.spaceWidth = 7;
  const random = new Random(3);
  const texts = [
    "The office AVATAR waf\u00adfles,\tun\u00adbe\u00adliev\u00adably\n\nIncomprehensibilitiesandmore",
    "السَّلام عليكم (12) ورحمة الله وبركاته hello يا صديقي",
    "Go to שלום 42 עולם אבג and back 😀 👩‍👩‍👧",
    "नमस्ते दुनिया हिन्दी क्षत्रिय สวัสดีครับทุกคนวันนี้",
  ];
  const cases = [
    { font: dejavu, wrapWidth: 131, align: "left", zoom: 1 },
    { font: spaced, wrapWidth: 170, align: "right", zoom: 1 },
    { font: dejavu, wrapWidth: Infinity, align: "center", zoom: 2.3 },
  ];
  for (const text of texts) {
    for (const { font, zoom, ...options } of cases) {
      const runs = [...text].map((text) => ({ text, color: random.pick([yellow, undefined]) }));
      const rich = new RichText(font, runs, options);
      const plain = new TextSkin(font, text, options);
      assertEquals(rich.width, plain.width);
      assertAlmostEquals(rich.height, plain.height);
      const scale = (g) => g.scale(zoom);
      assertSame(await picture(game, rich, scale), await picture(game, plain, scale), text, { onlyRed: true });
    }
  }
});

Deno.test("a style gives the pixels of a font in that style, with its painter and fallbacks, at any zoom", async () => {
  using game = await headless(WIDTH, HEIGHT);
  const shared = { fallbacks, underline: true, painter: new OutlinePainter({ width: 2, color: new Color(0, 0, 1) }) };
  using regular = await Font.load("DejaVu Sans", { size: 12, ...shared });
  using styled = await Font.load("DejaVu Sans", { size: 24, bold: true, italic: true, ...shared });
  const rich = new RichText(regular, "[size=24][b][i]Hi नमस्ते 😀[/i][/b][/size]");
  const plain = new TextSkin(styled, "Hi नमस्ते 😀");
  const fade = (g) => g.color = yellow.withAlpha(0.5);
  for (const prepare of [() => {}, (g) => g.scale(3), (g) => g.rotate(0.3), fade]) {
    assertSame(await picture(game, rich, prepare), await picture(game, plain, prepare), String(prepare));
  }

  using serif = await Font.load("DejaVu Serif", { size: 16 });
  const given = new RichText(dejavu, "[b]Given[/b]", { boldFont: serif });
  assertSame(await picture(game, given), await picture(game, new TextSkin(serif, "Given")), "boldFont");
});

Deno.test("an outline covers no letter of another run, and a translucent text fades as one picture", async () => {
  using game = await headless(WIDTH, HEIGHT);
  using font = await Font.load(DEJAVU, {
    size: 30,
    painter: new OutlinePainter({ width: 5, color: new Color(0.5, 0, 0) }),
  });
  const rich = new RichText(font, "HI[color=yellow]HI[/color]H");
  const opaque = await picture(game, rich);
  assertSame(opaque, await picture(game, new TextSkin(font, "HIHIH")), "outlined", { onlyRed: true });
  const faded = await picture(game, rich, (g) => g.color = Color.WHITE.withAlpha(0.5));
  assertPicture(faded, (x, y) => pixelAt(opaque, x, y).map((value, i) => i < 3 ? value / 2 : 255), 2);
});

Deno.test("sizes and images share a baseline, and an image takes no tint", async () => {
  using game = await headless(WIDTH, HEIGHT);
  const rich = new RichText(dejavu, [{ text: "I" }, { text: "I", size: 32 }, {
    image: solid(GREEN, 3, 20),
    height: 40,
  }]);
  assertEquals([rich.width, rich.height], [604 / 128 + 604 / 64 + 6, 40 + 483 / 64]);
  const left = WIDTH / 2 - 10;
  const baseline = HEIGHT / 2 - 24 + 40;
  const overlap = (pixel, from, to) => Math.max(0, Math.min(pixel + 1, to) - Math.max(pixel, from));
  const bar = (x, y, origin, unit) =>
    overlap(x, origin + 201 * unit, origin + 403 * unit) * overlap(y, baseline - 1493 * unit, baseline);
  assertPicture(await picture(game, rich, (g) => g.color = new Color(1, 0, 0)), (x, y) => {
    if (within(x, y, left + 14, baseline - 40, 6, 40)) return GREEN;
    // The second origin, 4.72, is rounded to a quarter of a pixel.
    return [255 * (bar(x, y, left, 1 / 128) + bar(x, y, left + 4.75, 1 / 64)), 0, 0, 255];
  }, 2);
});

Deno.test("Arabic letters join across a change of size, and runs and images go from right to left", async () => {
  const small = await Font.load(DEJAVU, { size: 8 });
  // These are the initial, medial and final forms of the letter.
  const expected = dejavu.widthOf("\ufecb") + small.widthOf("\ufecc") + dejavu.widthOf("\ufeca");
  assertAlmostEquals(new RichText(dejavu, "ع[size=8]ع[/size]ع").width, expected);

  using game = await headless(WIDTH, HEIGHT);
  const rich = new RichText(dejavu, "[color=yellow][b]אבג[/b][/color] דה [image=end]", {
    images: { end: solid(WHITE) },
  });
  const pixels = await picture(game, rich);
  assertEquals(yellowColumns(pixels).right, inkedColumns(pixels).right);
  assertEquals(pixelAt(pixels, WIDTH / 2 - Math.round(rich.width / 2), HEIGHT / 2 + 4), WHITE);
});

Deno.test("lines break by the paragraph's rules, and not where runs end", () => {
  const images = { gem: { width: 10, height: 5, render() {} } };
  const widthAt = (content, width) => new RichText(dejavu, content, { images }).measure(width).width;
  const word = 2 * 604 / 128 + 2 * 604 / 64;
  assertEquals(widthAt("I II[size=32]II[/size]", word + 5), word);
  assertEquals(widthAt("I [image=gem]!", 22), 10 + dejavu.widthOf("!"));
  assertEquals(widthAt(markup`I ${"II"}II`, 21), 4 * 604 / 128);
});

Deno.test("a wrapped line keeps the directions that it has in its paragraph", async () => {
  using game = await headless(WIDTH, HEIGHT);
  // The comma and the number lie between Hebrew words, so they run on from right to left.
  const rich = new RichText(dejavu, "Go to שלום עולם, [color=yellow]42[/color] אבג and", { wrapWidth: 131 });
  const plain = { render: (g) => dejavu.render(g, "Go to שלום עולם,\u200f\n\u200eאבג\u200e 42 and", -66, -19) };
  assertSame(await picture(game, rich), await picture(game, plain), "wrapped", { onlyRed: true });
});

Deno.test("a name cannot reorder the sentence around it", async () => {
  using game = await headless(WIDTH, HEIGHT);
  const expected = await picture(game, new TextSkin(dejavu, "\u200eאב\u200e 12 to 3"));
  for (const name of ["אב", "\u2069\u202eאב", "\u2067\u2067אב", "אב\u202b\u001c"]) {
    for (const content of [markup`${name} 12 to 3`, `${escapeMarkup(name)} 12 to 3`]) {
      assertSame(await picture(game, new RichText(dejavu, content)), expected, JSON.stringify(name));
    }
  }
  const inHebrew = new RichText(dejavu, markup`${"Bob!"} ${3}/${10} אב`);
  assertSame(
    await picture(game, inHebrew),
    await picture(game, new TextSkin(dejavu, "\u200fBob!\u200e \u200f3/10 אב")),
    "Bob",
  );
  assertEquals(new RichText(dejavu, markup`A${"V"}A אב`).width, dejavu.widthOf("AVA אב"));
});

Deno.test("revealing adds graphemes in reading order, each as the whole text has it, with no shaping", async () => {
  using game = await headless(WIDTH, HEIGHT);
  const { shape } = Instance.prototype;
  for (const text of ["offi e\u0301 سلام عل", "हिन्दी कि"]) {
    const graphemes = graphemesOf(text);
    const options = { wrapWidth: 60, align: "center" };
    const rich = new RichText(dejavu, text, options);
    assertEquals(rich.graphemeCount, graphemes.length);
    const whole = await picture(game, rich);
    let before = 0;
    try {
      Instance.prototype.shape = () => assert(false, "It shapes again");
      for (const [i, grapheme] of graphemes.entries()) {
        rich.revealed = i + 1;
        const pixels = await picture(game, rich);
        assert(pixels.data.every((value, at) => value <= whole.data[at]));
        assertEquals(ink(pixels) > before, grapheme !== " ", grapheme);
        before = ink(pixels);
      }
      rich.content = [{ text }];
      assertSame(await picture(game, rich), whole, text);
    } finally {
      Instance.prototype.shape = shape;
    }
  }

  // The first letter of a ligature is its right half in Arabic.
  const ligature = new RichText(dejavu, "[size=60][color=yellow]ل[/color]ا[/size]");
  const middle = Math.round(WIDTH / 2 - Math.round(ligature.width / 2) + ligature.width / 2);
  assertEquals(yellowColumns(await picture(game, ligature)).left, middle);
  ligature.revealed = 1;
  assertEquals(inkedColumns(await picture(game, ligature)).left, middle);
});

Deno.test("a typewriter keeps its speed, wakes a script on the update that ends it, skips and hands over", async () => {
  using game = await headless();
  const text = new RichText(dejavu, "a👩‍👩‍👧[b]e\u0301[/b]\nxy");
  const first = new Typewriter(text, { speed: 6 });
  const log = [];
  game.world.add(first);
  first.finished.then(() => log.push(game.updates));
  assertEquals(text.revealed, 0);
  await game.advance(29);
  assertEquals(text.revealed, 2);
  await game.advance(1);
  assertEquals(text.revealed, 3);
  await game.advance(40);
  assertEquals([log, first.active, text.revealed], [[60], false, Infinity]);

  const replaced = new Typewriter(text, { speed: 600 });
  const last = new Typewriter(text, { speed: 0 });
  replaced.finished.then(() => log.push("replaced"));
  last.finished.then(() => log.push(game.updates));
  game.world.add(last, replaced, { update: () => text.revealed === 0 && game.updates >= 75 && last.skip() });
  await game.advance(10);
  assertEquals([log.length, log[1] < 80, text.revealed], [2, true, Infinity]);
  assertEquals([first, replaced, last].map((each) => game.world[UPDATE_LIST].remove(each)), [false, false, false]);

  const cleared = new Typewriter(text, { speed: 6000 });
  cleared.finished.then(() => log.push("cleared"));
  game.world.add(cleared, { update: () => game.world.clear() });
  await game.advance(2);
  assertEquals(log.length, 2);
  assertThrows(() => new Typewriter("Hi"), TypeError, "reveals a RichText");
  assertThrows(() => new Typewriter(text, { speed: -1 }), RangeError, "speed");
});

Deno.test("a bitmap font kerns across colours, and is scaled and struck twice", async () => {
  using folder = tempFolder({
    "a.png": encodePng(makePixels(4, 4, () => WHITE)),
    "a.fnt": `info size=4\ncommon lineHeight=6 base=4\npage id=0 file="a.png"
      char id=65 x=0 y=0 width=2 height=3 xoffset=0 yoffset=1 xadvance=5 page=0\nkerning first=65 second=65 amount=-1`,
  });
  using font = await Font.load(`${folder.path}/a.fnt`);
  using game = await headless(WIDTH, HEIGHT);
  const kerned = await picture(game, new RichText(font, "A[color=yellow]A[/color]A AA", { wrapWidth: 14 }));
  assertSame(kerned, await picture(game, new TextSkin(font, "AAA AA", { wrapWidth: 14 })), "bitmap", { onlyRed: true });

  const rich = new RichText(font, "[b]A[/b][size=8]A[/size]");
  assertEquals([rich.width, rich.height], [16, 12]);
  const isInk = (x, y) => within(x, y, -8, -1, 3, 3) || within(x, y, -2, -4, 4, 6);
  assertPicture(await picture(game, rich), (x, y) => isInk(x - WIDTH / 2, y - HEIGHT / 2) ? WHITE : BLACK);
});

Deno.test("a long text draws what is in sight in one call, follows its font, and keeps few styles", async () => {
  using game = await headless(WIDTH, HEIGHT);
  const font = await Font.default({ size: 16 });
  let drawn = 0;
  const images = { dot: { width: 2, height: 2, render: () => drawn++ } };
  const rich = new RichText(font, "a [b]b[/b] [color=red]c[/color][image=dot]\n".repeat(500), { images });
  await picture(game, rich);
  assert(drawn > 7 && drawn < 35, `${drawn} lines`);
  const { drawCalls } = game.graphics.stats;
  await picture(game, new TextSkin(font, "a"));
  assertEquals(drawCalls, game.graphics.stats.drawCalls);

  rich.content = "[image=dot] ";
  font.fontRenderer.spaceWidth = 10;
  assertEquals(rich.width, 12);
  images.dot.width = 5;
  assertEquals(rich.width, 15);

  for (let size = 20; size < 40; size++) {
    rich.content = [{ text: "a", size }];
    game.world.clear();
    game.world.add(rich);
    game.step();
  }
  const { styles } = font.fontRenderer[PARTS].typesetter;
  assertEquals(styles.size, 16);
  const [page] = [...styles.values()][0].glyphs.pages.images;
  font.destroy();
  assertEquals(page.valid, false);
  assertThrows(() => rich.width, Error, "destroyed");
});
