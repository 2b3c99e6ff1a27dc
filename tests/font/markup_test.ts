import { assertEquals, assertThrows } from "@std/assert";
import { Color, escapeMarkup, Font, markup, Random, RichText } from "@leveret/engine";

const font = await Font.default();
const coin = { width: 8, height: 8, render() {} };
const read = (content) => new RichText(font, content, { images: { coin } });
const red = new Color(1, 0, 0);

Deno.test("tags nest, in any letter case, and a template takes colours, numbers, skins and other markup", () => {
  assertEquals(markup`a[B]b[color=${red}][size=${9}]c[/size]${coin}[/color]${markup`[i]${"d"}[/i]`}[/b][[${1}]`, [
    { text: "a" },
    { text: "b", bold: true },
    { text: "c", bold: true, color: red, size: 9 },
    { image: coin, bold: true, color: red },
    { text: "d", bold: true, italic: true, isolate: true },
    { text: "[" },
    { text: "1" },
    { text: "]" },
  ]);
  assertEquals(markup`[image=gold coin height=20]`, [{ image: "gold coin", height: 20 }]);
  const saved = read("\ufeffa\r\n[image=coin]e\u0301\u00ad👩‍👩‍👧");
  assertEquals(saved.graphemeCount, 5);
  assertEquals(saved.height, font.heightOf(2));
});

Deno.test("whatever a name holds, it is shown as it is and in the style around it", () => {
  const random = new Random(1);
  const parts = ["[", "]", "[[", "[b]", "[/i]", "[size=90]", "[image=coin]", "\\", "$&", "x", " "];
  for (let i = 0; i < 100; i++) {
    const name = Array.from({ length: i % 6 }, () => random.pick(parts)).join("");
    const expected = read([{ text: `[${name}]`, italic: true }]);
    for (const text of [read(markup`[i][[${name}][/i]`), read(`[i][[${escapeMarkup(name)}][/i]`)]) {
      assertEquals([text.text, text.width, text.height], [`[${name}]`, expected.width, expected.height]);
    }
  }
  assertEquals(read(markup`${"a\r\nb\u2029c\u202e"}`).text, "a b c");
  assertThrows(() => markup`[color=${"red][size=900"}]a[/color]`, TypeError, "Only a Color or a number");
  assertThrows(() => markup`${[{ text: "a", size: 900 }]}`, TypeError, "Cannot put an instance of Array");
  assertThrows(() => markup`${Promise.resolve("a")}`, TypeError, '"await"');
});

Deno.test("bad markup is refused with its place, the cause and the remedy", () => {
  for (
    const [source, message] of [
      ["ab [b]c", '"ab [b]c" at character 4: the tag is never closed; add "[/b]"'],
      ["[b][i]c[/b][/i]", 'character 8: "[i]" is still open; put "[/i]" before "[/b]"'],
      ["c[/b]", "has no tag to close"],
      ["Press [A]", '"[A]" is none of the tags "b", "i", "color", "size" and "image"; for a "[" that is text'],
      ["[b c", 'has no "]"'],
      ["[color]", "needs a value"],
      ["[b=1]", "takes no value"],
      ["[color=glod]", 'cannot read the colour "glod"'],
      ["[size=-1]", 'but is "-1"'],
      ["[size=5000]", "up to 4096"],
      ["[image=coin height=x]", 'but is "x"'],
      ["[image=toString]", 'no image "toString"; add it to the option "images", which has "coin"'],
      ["[b]".repeat(257), "more than 256 tags are open"],
    ]
  ) assertThrows(() => read(source), SyntaxError, message);
});

Deno.test("bad runs and texts past the limits are refused, and the text keeps what it had", () => {
  const text = read("kept");
  for (
    const [content, type, message] of [
      ["x".repeat(2 ** 18 + 1), RangeError, "at most 262144 characters"],
      [[{ text: "x".repeat(2 ** 18 + 1) }], RangeError, "at most 262144 characters"],
      [Array.from({ length: 65 }, (_, i) => ({ text: "a", size: i + 1 })), RangeError, "at most 64 sizes"],
      [["a"], TypeError, 'run 0 of a rich text is "a"'],
      [[{ text: 3 }], TypeError, "must be a string"],
      [[{ text: "a", color: "red" }], TypeError, "Color.parse"],
      [[{ text: "a", size: NaN }], RangeError, "The size of run 0"],
      [[{ image: Promise.resolve() }], TypeError, '"await"'],
      [markup`[image=gem]`, RangeError, 'no image "gem"'],
      [12, TypeError, "markup or an array of runs"],
    ]
  ) assertThrows(() => text.content = content, type, message);
  assertEquals([text.content, text.text], ["kept", "kept"]);
  assertThrows(() => new RichText(Promise.resolve(), "a"), TypeError, '"await"');
});
