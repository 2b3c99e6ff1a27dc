import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { Area, Font, TextSkin, Typeface, UnicodeRenderer } from "@leveret/engine";
import { barFont } from "../support/bar_font.ts";
import { draw, headless } from "../support/drawing.ts";
import { DEJAVU, ink, inkedColumns } from "../support/fonts.ts";

const SHY = "\u00ad";
/** At this size, a tracking of 0.25 is a gap of 10 pixels. */
const SIZE = 40;
const GAP = 10;

const dejavu = await Typeface.load(DEJAVU);

function layOut(face, text, tracking, features = {}) {
  return face.deriveFont({ size: SIZE, tracking, features }).layoutGlyphVector(text);
}

/** How many gaps tracking has moved each glyph by, and then how many it has added to the width. */
function gapsIn(face, text) {
  const plain = layOut(face, text, 0);
  const spaced = layOut(face, text, 0.25);
  assertEquals(spaced.glyphs.map(({ id }) => id), plain.glyphs.map(({ id }) => id), text);
  const shifts = [...spaced.glyphs.map(({ x }, i) => x - plain.glyphs[i].x), spaced.advance - plain.advance];
  return shifts.map((shift) => Math.round(shift / GAP * 1e6) / 1e6 + 0);
}

Deno.test("tracking leaves the words of joined scripts whole, and spaces them apart", async () => {
  const words = {
    "Noto Naskh Arabic": ["السَّلام", "كتـــاب", "می\u200cروم", "الله"],
    "Noto Sans Syriac": ["ܫܠܡܐ"],
    "Noto Sans NKo": ["ߒߞߏ"],
    "Noto Sans Mongolian": ["ᠮᠣᠩᠭᠣᠯ"],
    "Noto Sans Adlam": ["𞤀𞤣𞤤𞤢𞤥"],
    "Noto Sans Devanagari": ["किताब", "नमस्ते"],
    "Noto Sans Bengali": ["বাংলা"],
    "Noto Sans Gurmukhi": ["ਪੰਜਾਬੀ"],
  };
  for (const [name, list] of Object.entries(words)) {
    const face = await Typeface.decode(name);
    for (const word of list) {
      assert(face.canDisplay(word), name);
      assert(gapsIn(face, word).every((gaps) => gaps === 0), word);
      assertEquals(gapsIn(face, `${word} ${word}`).at(-1), 2, word);
    }
  }
  assertEquals(gapsIn(dejavu, "١٢٣"), [0, 1, 2, 2]);
});

Deno.test("tracking keeps marks and stacks on their letters, and gives invisible characters no room", async () => {
  assertEquals(gapsIn(dejavu, "q\u0323\u0301x"), [0, 0, 0, 1, 1]);
  assertEquals(gapsIn(dejavu, "ש\u05b8לו"), [0, 1, 2, 2, 2]);
  assertEquals(gapsIn(dejavu, `\u200eH\u200b${SHY}H\u200e`).at(-1), 1);
  assertEquals(gapsIn(dejavu, "H\tH").at(-1), 2);
  for (
    const [name, letter] of [
      ["Thai", "น้ำ"],
      ["Sinhala", "\u0d9a\u0dca\u200d\u0d9a"],
      ["Myanmar", "\u1000\u1039\u101d"],
      ["Tamil", "கொ"],
    ]
  ) {
    assertEquals(gapsIn(await Typeface.decode(`Noto Sans ${name}`), letter + letter).at(-1), 1, name);
  }
  assertEquals(gapsIn(await Typeface.decode("Noto Color Emoji"), "👨‍👩‍👧🇪🇺").at(-1), 1);
});

Deno.test("tracking takes optional ligatures apart, unless they are asked for", () => {
  assertEquals(layOut(dejavu, "fi", 0.25).glyphs.length, 2);
  assertEquals(layOut(dejavu, "fi", 0.25, { liga: true }).advance, layOut(dejavu, "fi", 0).advance);
});

Deno.test("tracking lies only between letters: across fallbacks and directions, in counters and in underlines", async () => {
  const fallbacks = [dejavu, "Noto Sans Thai"];
  using plain = await Font.default({ size: SIZE, fallbacks });
  using spaced = await Font.default({ size: SIZE, fallbacks, tracking: 0.25 });
  const gaps = { "": 0, "H": 0, "Hกש": 2, "שלום": 3, "H سلم H": 4, "Lv 10": 4, "Lv 27": 4 };
  for (const [text, count] of Object.entries(gaps)) {
    assertAlmostEquals(spaced.widthOf(text) - plain.widthOf(text), count * GAP, 1e-9, text);
  }
  assertEquals(spaced.toParagraph("HH HH", plain.widthOf("HH HH") + 4 * GAP, false), ["HH HH"]);
  assertEquals(spaced.toParagraph("HH HH", plain.widthOf("HH HH") + 4 * GAP - 1, false), ["HH", "HH"]);

  // "H" is 1,540 units wide.
  const lined = dejavu.deriveFont({ size: 2048, tracking: 0.25, underline: true });
  for (const vector of [lined.layoutGlyphVector("HH"), lined.createGlyphVector("HH")]) {
    assertAlmostEquals(Area.from(vector.outline()).bounds.width, 2 * 1540 + 512, 1e-3);
  }
});

Deno.test("tracked text is centred and right-aligned as truly as plain text", async () => {
  using game = await headless(200, 60);
  using plain = await Font.load(DEJAVU, { size: SIZE });
  using spaced = await Font.load(DEJAVU, { size: SIZE, tracking: 0.5 });
  const extent = async (font, x, align) => inkedColumns(await draw(game, (g) => font.render(g, "HHH", x, 0, align)));
  const centred = await extent(spaced, 100, "center");
  assertAlmostEquals((centred.left + centred.right) / 2, 100, 1);
  assertEquals((await extent(spaced, 190, "right")).right, (await extent(plain, 190, "right")).right);
});

Deno.test("padding between glyphs keeps joined letters and marks together too", () => {
  using padded = new UnicodeRenderer(dejavu, { size: SIZE });
  padded.padding = { advanceX: GAP };
  assertAlmostEquals(padded.widthOf("سلم"), layOut(dejavu, "سلم", 0).advance + GAP, 1e-9);
});

/** Each character is 10 wide, a soft hyphen included, but an "i" is 4. */
function ownFont() {
  const widthOf = (text) => [...text].reduce((sum, char) => sum + (char === "i" ? 4 : 10), 0);
  return new Font("own", { lineHeight: 10, ascent: 8, valid: true, widthOf, render() {}, destroy() {} });
}

Deno.test("a break at a soft hyphen shows a hyphen, which must fit", () => {
  const wrap = (text, width) =>
    ownFont().toParagraph(text.replaceAll("~", SHY), width, false).map((line) => line.replaceAll(SHY, "~"));
  assertEquals(wrap("ab~cd~ef", 60), ["ab~cd~ef"]);
  assertEquals(wrap("ab~cd~ef", 50), ["ab~cd-", "ef"]);
  assertEquals(wrap("ab~cd~ef", 49), ["ab-", "cd~ef"]);
  assertEquals(wrap("x ab~i", 44), ["x ab~i"]);
  assertEquals(wrap("abc~de", 30), ["ab", "c~de"]);
  assertEquals(wrap("ab~~cd~", 30), ["ab-", "cd~"]);
  assertEquals(wrap("ab~ cd", 30), ["ab~", "cd"]);
  assertEquals(wrap("ab ~cde", 40), ["ab", "cde"]);
  assertEquals(wrap("ab-~cd", 40), ["ab-", "cd"]);
  assertEquals(wrap("a~b", 1), ["a-", "b"]);
  assertEquals(ownFont().toParagraphs(`ab${SHY}cd\nef`, 70), ["    ab-", "cd", "    ef"]);
  assertEquals(ownFont().widthOf(`ab${SHY}cd`), 40);
});

Deno.test("hyphenated lines fit and lose nothing, with and without tracking", async () => {
  const syllables = fc.array(fc.constantFrom("AV", "i", "To", "of", "fi", "שלו"), { minLength: 1, maxLength: 5 });
  for (const tracking of [0, 0.2]) {
    using font = await Font.load(DEJAVU, { tracking });
    await fc.assert(
      fc.property(fc.array(syllables, { minLength: 1 }), fc.integer({ min: 60, max: 200 }), (words, width) => {
        const text = words.map((word) => word.join(SHY)).join(" ");
        const lines = font.toParagraph(text, width, false);
        assert(lines.every((line) => font.widthOf(line) <= width + 1e-6));
        assertEquals(lines.join(" ").replaceAll("- ", SHY), text);
      }),
      { seed: 1, numRuns: 150 },
    );
  }
});

Deno.test("soft hyphens draw as the text without them, or with a hyphen where it breaks", async () => {
  using game = await headless(200, 100);
  using outlined = await Font.load(DEJAVU, { size: 24 });
  using spaced = await Font.load(DEJAVU, { size: 24, tracking: 0.1 });
  using bitmap = await barFont();
  const cases = [
    [outlined, "AVAVof", "fice"],
    [outlined, "VAVA", "VA"],
    [spaced, "VAVA", "VA"],
    [outlined, "שלוםעו", "לם"],
    [outlined, "سلسل", "سلم"],
    [bitmap, "ABA", "BAB"],
  ];
  for (const [font, head, tail] of cases) {
    const picture = (text, wrapWidth) =>
      draw(game, (g) => {
        g.translate(100, 50);
        new TextSkin(font, text, { wrapWidth, align: "right" }).render(g);
      });
    const whole = await picture(head + tail, Infinity);
    assert(ink(whole) > 0);
    assertEquals((await picture(head + SHY + tail, Infinity)).data, whole.data, head);
    assertEquals(font.fontRenderer.widthOf(head + SHY + tail), font.widthOf(head + tail));
    const narrow = font.widthOf(`${head}-`);
    assertEquals(
      (await picture(head + SHY + tail, narrow)).data,
      (await picture(`${head}-\n${tail}`, narrow)).data,
      head,
    );
  }
  // This font has a glyph 3 wide for the soft hyphen, and none for "-".
  assertEquals(bitmap.widthOf("-"), 3);
});
