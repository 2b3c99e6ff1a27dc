// Gives the engine files and data that would fill a small heap, and prints how each one ends, as JSON.

import { Buffer } from "node:buffer";
import { Json } from "../../core/io/json.ts";
import { decodeText } from "../../core/io/text.ts";
import { readXml } from "../../core/io/xml.ts";
import { Saves } from "../../standard/saves/saves.ts";

function file(start: string, unit: string, end: string, megabytes = 40): Uint8Array {
  const length = Math.floor(megabytes * 1e6 / unit.length) * unit.length;
  return Buffer.concat([Buffer.from(start), Buffer.alloc(length, unit), Buffer.from(end)]);
}
const json = (bytes: Uint8Array) => Json.parse(bytes, "a.json");
const xml = (bytes: Uint8Array) => readXml(decodeText(bytes), "a.xml");
const save = (data: unknown) => new Saves("game", { folder: Deno.args[0] }).save("a", data);

const cases: Record<string, () => unknown> = {
  brackets: () => json(file("", "[", "")),
  arrays: () => json(file("[", "[],", "0]")),
  objects: () => json(file("[", "{},", "0]")),
  indexedObjects: () => json(file("[", '{"30":0},', "0]", 20)),
  items: () => json(file("[", "0,", "0]", 10)).items(),
  numbers: () => (json(file("[", "0, ", "0]", 30)).value as number[]).length,
  tags: () => xml(file("", "<a>", "", 10)),
  elements: () => xml(file("<map>", "<a/>", "</map>", 10)),
  references: () => xml(file("<map>", "&lt;\n", "</map>", 20)),
  attribute: () => xml(file('<map a="', "\n", '"/>', 20)),
  longLine: () => xml(file("<map>", "a ", "</mop>", 20)),
  layer: () => xml(file("<data>", "AAAA", "</data>", 20)).text.length,
  cutOffLayer: () => xml(file("<data>", "AAAA", "<", 20)),
  repeatedText: () => save(Array(900).fill("x".repeat(2 ** 20))),
  escapedText: () => save(Array(100).fill("\0".repeat(2 ** 20))),
  sharedArrays: () => save(Array.from({ length: 60 }).reduce((inner) => [inner, inner], 0)),
  manyKeys: () => save(Array(2e6).fill({ 1: 0 })),
};

const results: Record<string, unknown> = {};
for (const [name, run] of Object.entries(cases)) {
  results[name] = await Promise.try(run).catch((error) => `${error}`);
}
console.log(JSON.stringify(results));
