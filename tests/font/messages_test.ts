import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import {
  AngelCodeRenderer,
  Color,
  FillPainter,
  Font,
  OutlinePainter,
  ShadowPainter,
  TextSkin,
  TextSprite,
  Typeface,
  UnicodeRenderer,
} from "@leveret/engine";
import { barFont } from "../support/bar_font.ts";

const font = await Font.default();
const bitmap = await barFont();
const face = await Typeface.default();
const pending = Promise.resolve(font);

Deno.test("every way into text says that an await is missing", async () => {
  const mistakes = [
    () => new TextSprite(pending, "a"),
    () => new TextSprite(font, pending),
    () => Object.assign(new TextSkin(font, "a"), { font: pending }).height,
    () => Object.assign(new TextSkin(font, "a"), { text: pending }).width,
    () => new Font("a", pending),
    () => font.heightOf(pending),
    () => font.heightOf([pending]),
    () => font.toParagraphs(pending, 10),
    () => font.render(pending, "a"),
    () => new UnicodeRenderer(pending),
    () => new UnicodeRenderer(face, { fallbacks: pending }),
    () => new UnicodeRenderer(face, { fallbacks: [pending] }),
    () => new UnicodeRenderer(face, { painter: pending }),
    () => new OutlinePainter({}, pending),
    () => new ShadowPainter({}, pending),
    () => new Typeface(pending),
    () => face.layoutGlyphVector(pending),
    () => face.createGlyphVector(pending),
    () => face.canDisplayUpTo(pending),
    () => font.fontRenderer.addGlyphs(pending),
    ...[font, bitmap].flatMap(({ fontRenderer }) => [
      () => fontRenderer.widthOf(pending),
      () => fontRenderer.breaks(pending),
      () => fontRenderer.render(pending, "a"),
    ]),
  ];
  for (const mistake of mistakes) assertThrows(mistake, TypeError, '"await" missing');
  await assertRejects(() => Font.default({ fallbacks: [pending] }), TypeError, '"await" missing');
  await assertRejects(() => Typeface.decode(pending), TypeError, '"await" missing');
});

Deno.test("a value of the wrong class is named, with the remedy", async () => {
  assertThrows(() => new TextSprite(face, "a"), TypeError, "an instance of Typeface; get one with await Font.load");
  assertThrows(() => new TextSprite("a", font), TypeError, 'must be a Font, but is "a"');
  assertThrows(() => new UnicodeRenderer(font), TypeError, "an instance of Font; use await Typeface.load");
  assertThrows(() => new UnicodeRenderer(face, { painter: FillPainter }), TypeError, "new FillPainter");
  assertThrows(() => new UnicodeRenderer(face, { painter: { paint() {} } }), RangeError, "reach");
  assertThrows(() => new AngelCodeRenderer("a.fnt"), TypeError, "AngelCodeRenderer.load");
  assertThrows(() => font.render("a", 10, 10), TypeError, "font.render(g, text, x, y)");
  await assertRejects(() => Font.default({ fallbacks: [font] }), TypeError, "is a Font");
});

Deno.test("mistakes that do no harm go on working, with one warning", async () => {
  const warnings = [];
  const { warn } = console;
  console.warn = (text) => warnings.push(text);
  try {
    for (let i = 0; i < 2; i++) {
      assertEquals((await Font.default(32)).fontRenderer.font.size, 20);
      assertEquals(new OutlinePainter(Color.WHITE).reach, 2);
    }
  } finally {
    console.warn = warn;
  }
  assertEquals(warnings.length, 2);
  assert(warnings[0].includes("{ size: 20 }") && warnings[1].includes("an instance of Color"));
  assert(Object.assign(new TextSkin(null, null), { font, text: "a" }).width > 0);
});
