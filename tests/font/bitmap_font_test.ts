import { assert, assertEquals, assertRejects } from "@std/assert";
import { AssetError, Color, encodePng, Font } from "@leveret/engine";
import { readDescriptor } from "../../font/bitmap/descriptor.ts";
import { assertPicture, BLACK, BLUE, draw, headless, makePixels, RED, WHITE, within } from "../support/drawing.ts";
import { dataTest, filesIn, tempFolder } from "../support/files.ts";
import { ink } from "../support/fonts.ts";

const TEXT = `info face="Tiny one" size=4 smooth=1 padding=0,0,0,0
common lineHeight=6 base=5 pages=2 packed=0
page id=0 file="art/réd.png"
page id=1 file=blue.png
chars count=2
char id=65 letter=""" x=1 y=0 width=2 height=3 xoffset=1 yoffset=2 xadvance=5 page=0 chnl=15
char id=128007 x=0 y=0 width=3 height=1 xoffset=-1 yoffset=0 xadvance=4 page=1 chnl=15
kerning first=65 second=128007 amount=-1
`;
const XML = `<?xml version="1.0"?><font>${
  TEXT.replace(' letter="""', "").replace(/=([^"\s]+)/g, '="$1"').replace(/^.+$/gm, "<$&/>")
}</font>`;
const short = (...values) => values.flatMap((value) => [value & 255, value >> 8 & 255]);
const block = (type, bytes) => [type, ...short(bytes.length, 0), ...bytes];
const BINARY = new Uint8Array([
  ...[
    66,
    77,
    70,
    3,
    ...block(1, [4, 0, 0x80, ...Array(12).fill(0)]),
    ...block(2, [...short(6, 5, 4, 4, 2), 0, 0, 0, 0, 0]),
  ],
  ...block(3, [...new TextEncoder().encode("art/réd.png\0blue.png\0")]),
  ...block(4, [...short(65, 0, 1, 0, 2, 3, 1, 2, 5), 0, 15, ...short(0xf407, 1, 0, 0, 3, 1, -1, 0, 4), 1, 15]),
  ...block(5, short(65, 0, 0xf407, 1, -1)),
]);
const page = (at, side = 4) => encodePng(makePixels(side, side, at));
const PAGES = { "art/réd.png": page(() => RED), "blue.png": page(() => BLUE) };
const utf16 = (text) => new Uint8Array(Uint16Array.from(`\uFEFF${text}`, (char) => char.charCodeAt(0)).buffer);

Deno.test("every form of a BMFont, however it was saved, draws the same glyphs with kerning", async () => {
  using folder = tempFolder(PAGES);
  using game = await headless(16, 12);
  const forms = [
    TEXT,
    XML,
    BINARY,
    `\uFEFF${TEXT.replaceAll("\n", "\r\n").replace("art/r", "ART\\R")}`,
    utf16(TEXT),
    utf16(XML),
  ];
  for (const form of [...forms, Uint8Array.from(TEXT, (char) => char.charCodeAt(0))]) {
    using font = await Font.load(folder.write("font.dat", form));
    assertEquals([font.widthOf("A🐇"), font.widthOf("🐇A"), font.lineHeight], [8, 9, 6]);
    const pixels = await draw(game, (g) => font.render(g, "A🐇\nA", 1, 0));
    assertPicture(pixels, (x, y) => within(x, y % 6, 2, 2, 2, 3) ? RED : within(x, y, 4, 0, 3, 1) ? BLUE : BLACK);
  }
});

Deno.test("a faulty BMFont is refused with the file and the fault", async () => {
  using folder = tempFolder(PAGES);
  const cases = [
    [TEXT.replace("blue.png", "gone.png"), 'its page "gone.png"'],
    [TEXT.replace("x=1", "x=3"), "65 lies outside"],
    [TEXT.replace("y=0", "y=high"), 'the y of its "char id=65" is "high"'],
    [TEXT.replace("page=1", "page=2"), "page 2"],
    [TEXT.slice(0, 200), "has no"],
    [TEXT.replace("count=2", "count=9"), "cut off"],
    [XML.slice(0, -9), "well-formed"],
    [BINARY.subarray(0, -3), "cut off"],
  ];
  for (const [content, words] of cases) {
    assertEquals(
      (await assertRejects(() => Font.load(folder.write("font.fnt", content)), AssetError, words)).source,
      `${folder.path}/font.fnt`,
    );
  }
});

const square = (extra, chnl = 15) =>
  `info size=16 padding=4,4,4,4\ncommon lineHeight=16 base=16 ${extra}\npage id=0 file=stale.png\n` +
  `char id=65 x=0 y=0 width=16 height=16 xoffset=0 yoffset=0 xadvance=16 chnl=${chnl}`;

Deno.test("grey and packed pages give coverage", async () => {
  using folder = tempFolder();
  using game = await headless(16);
  for (const [text, lit] of [[square(""), WHITE], [square("packed=1", 2), [0, 255, 0, 255]]]) {
    folder.write("font.png", page((x) => x < 8 ? lit : BLACK, 16));
    const font = await Font.load(folder.write("font.fnt", text));
    game.world.background.fill = Color.parse("blue");
    assertPicture(await draw(game, (g) => font.render(g, "A")), (x) => x < 8 ? WHITE : BLUE);
  }
});

Deno.test("a distance field, declared or Hiero's, has a sharp edge at any size", async () => {
  using folder = tempFolder();
  using game = await headless(160);
  const field = (x, y) => Math.min(220, 127.5 + (5 - Math.hypot(x - 7.5, y - 7.5)) * 255 / 8);
  const kinds = [[square(""), (x, y) => [255, 255, 255, field(x, y)]], [
    square("\ndistanceField distanceRange=8"),
    (x, y) => [0, field(x, y), 255, 9],
  ]];
  for (const [text, at] of kinds) {
    folder.write("font.png", page(at, 16));
    const font = await Font.load(folder.write("font.fnt", text), { size: 160 });
    const pixels = await draw(game, (g) => font.render(g, "A"));
    assertPicture(pixels, (x, y) => {
      const distance = Math.hypot(x - 79.5, y - 79.5) - 50;
      return distance < -1.5 ? WHITE : distance > 1.5 ? BLACK : null;
    });
  }
});

dataTest("BMFonts saved by other tools draw, and the three forms of one give the same pixels", async (data) => {
  using game = await headless(400, 100);
  const pictures = new Map();
  for (const file of filesIn(`${data}/bmfont`, /\.fnt$/)) {
    using font = await Font.load(file);
    const pixels = await draw(game, (g) => font.render(g, "ABCD To AV", 4, 4));
    const width = font.widthOf("ABCD To AV");
    assert(ink(pixels) > width / 2 && ink(pixels) < width * font.lineHeight / 2, file);
    if (file.includes("el-messiri")) pictures.set(file, String(pixels.data));
  }
  assertEquals([pictures.size, new Set(pictures.values()).size], [3, 1]);
  for (const name of ["small", "medium"]) {
    const read = (form) => readDescriptor(Deno.readFileSync(`${data}/bmfont/descriptors-only/${name}.${form}`), name);
    const [text, ...others] = await Promise.all(["txt", "xml", "bin"].map(read));
    for (const other of others) {
      assertEquals([other.chars, other.kernings, other.lineHeight], [text.chars, text.kernings, text.lineHeight]);
    }
  }
});
