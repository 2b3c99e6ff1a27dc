import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { AssetError, Random } from "@leveret/engine";
import { Json } from "../../core/io/json.ts";
import { decodeText } from "../../core/io/text.ts";
import { readXml } from "../../core/io/xml.ts";
import { findDamage } from "../../core/io/xml_damage.ts";
import { filesIn, runDeno, tempFolder } from "../support/files.ts";

const encode = (text) => new TextEncoder().encode(text);

Deno.test("JSON may nest 256 deep, and brackets in its strings do not count", () => {
  const inner = JSON.stringify(`\\"${"[{".repeat(300)}\\`);
  const nested = (depth) => encode(`${"[".repeat(depth)}${inner}${"]".repeat(depth)}`);
  assertEquals(Json.parse(nested(256), "a").value.flat(256), [JSON.parse(inner)]);
  assertThrows(() => Json.parse(nested(257), "a"), AssetError, "nests deeper");
});

Deno.test("XML may nest 256 deep, and tags in its comments, CDATA and attributes do not count", () => {
  const tags = "<a>".repeat(300);
  const inner = `<!--${tags}--><?pi ${tags}?>${'<b c=">"/><b></b>'.repeat(300)}<b><![CDATA[${tags}]]></b>`;
  const nested = (depth) => `${"<a>".repeat(depth - 1)}${inner}${"</a>".repeat(depth - 1)}`;
  assertEquals(readXml(nested(256), "a").name, "a");
  assertThrows(() => readXml(nested(257), "a"), AssetError, "nest deeper");
});

Deno.test("long runs of data come through XML whole", () => {
  const [one, other] = ["Ab+/".repeat(2000), "12,".repeat(3000)];
  const { attributes, text } = readXml(`<a b="${one}">${other}&amp;<![CDATA[${one}]]>\n${other}</a>`, "a");
  assertEquals([attributes.b, text], [one, `${other}&${one}\n${other}`]);
});

Deno.test("the quick search for damage finds most of what the XML parser refuses, and nothing that it takes", () => {
  const sample = `<?xml version="1.0"?><!DOCTYPE m SYSTEM "a&b.dtd"><!-- <a> & --><m a="1>" b = '"&lt;'>` +
    `<é:b/>x &#65;&#x4f;&amp; ><c\n><![CDATA[</m>&]]></c ><?p <&?></m>`;
  const pieces = [..."<>/&;\"'= !?-[]a\n\x01", "", "<a>", "</c>", "<!--", "-->", ' [<!ENTITY a "<">]'];
  const random = new Random(1);
  let refused = 0;
  let found = 0;
  assertEquals(findDamage(sample), undefined);
  for (let i = 0; i < 5000; i++) {
    const at = Math.floor(random.next() * sample.length);
    const text = sample.slice(0, at) + random.pick(pieces) + sample.slice(at + random.pick([0, 1, 4]));
    const damage = findDamage(text.trimStart());
    try {
      readXml(text, "a");
    } catch {
      refused++;
      if (damage) found++;
      continue;
    }
    assertEquals(damage, undefined, text);
  }
  assert(found > 0.6 * refused, `${found} of ${refused}`);

  const cutOff = `<map>\n${"<a/>\n".repeat(100_000)}  <layer>`;
  assertThrows(() => readXml(cutOff, "a"), AssetError, 'end tag for element "layer" (line 100002, column 10)');
});

Deno.test("line ends become one character wherever they fall in a long text", () => {
  for (let shift = 0; shift < 9; shift++) {
    const start = "x".repeat(shift);
    assertEquals(decodeText(encode(start + "a\r\r\nb\r\rc\n".repeat(20_000))), start + "a\nb\n\nc\n".repeat(20_000));
  }
});

Deno.test("files and saves that would fill a heap of 512 MB are refused, and large real ones are read", async () => {
  using folder = tempFolder();
  const flags = ["-A", "--no-check", "--v8-flags=--max-old-space-size=512"];
  const { code, out, err } = await runDeno(["run", ...flags, "tests/programs/oversized.ts", folder.path]);
  assertEquals(code, 0, err);
  const { numbers, layer, brackets, tags, cutOffLayer, cells, ...tooLarge } = JSON.parse(out);
  assertEquals([numbers, layer, filesIn(folder.path)], [10_000_001, 20_000_000, []]);
  for (const message of [brackets, tags]) assertMatch(message, /^AssetError.* deeper than the limit of 256/);
  assertMatch(cells, /^AssetError.* 70000001 cells instead of 1/);
  assertMatch(cutOffLayer, /^AssetError.* not well-formed/);
  for (const [name, message] of Object.entries(tooLarge)) assertMatch(`${name}: ${message}`, /Error: .* too large/);
});
