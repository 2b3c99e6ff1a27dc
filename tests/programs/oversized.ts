// Gives the engine files and data that would fill a small heap, and prints how each one ends, as JSON.

import { Buffer } from "node:buffer";
import { Json } from "../../core/io/json.ts";
import { decodeText } from "../../core/io/text.ts";
import { readXml } from "../../core/io/xml.ts";
import { readDescriptor } from "../../font/bitmap/descriptor.ts";
import { Saves } from "../../standard/saves/saves.ts";
import { TileMap } from "../../standard/tilemap/tile_map.ts";

function file(start: string, unit: string, end: string, megabytes = 40): Uint8Array {
  const length = Math.floor(megabytes * 1e6 / unit.length) * unit.length;
  return Buffer.concat([Buffer.from(start), Buffer.alloc(length, unit), Buffer.from(end)]);
}
const json = (bytes: Uint8Array) => Json.parse(bytes, "a.json");
const xml = (bytes: Uint8Array) => readXml(decodeText(bytes), "a.xml");
const save = (data: unknown) => new Saves("game", { folder: Deno.args[0] }).save("a", data);
const font = (bytes: Uint8Array) => readDescriptor(bytes, "a.fnt");
const tmx = (start: string, unit: string, end: string, megabytes: number) =>
  TileMap.load(
    file(`<map width="1" height="1" tilewidth="1" tileheight="1">${start}`, unit, `${end}</map>`, megabytes),
  );
const tmj = (start: string, unit: string, end: string, megabytes: number) =>
  TileMap.load(file(`{"width":1,"height":1,"tilewidth":1,"tileheight":1,${start}`, unit, `${end}}`, megabytes));

/** A binary font with one block of 40 MB. */
function binaryFont(type: number): Uint8Array {
  const bytes = file(`BMF\x03${String.fromCharCode(type)}size`, "\0", "");
  new DataView(bytes.buffer).setUint32(5, 40e6, true);
  return bytes;
}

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
  cells: () => tmx('<layer width="1" height="1"><data encoding="csv">', ",", "0</data></layer>", 70),
  points: () =>
    tmx("<objectgroup>", `<object><polygon points="${"1,2 ".repeat(999)}"/></object>\n`, "</objectgroup>", 20),
  mapObjects: () => tmj('"layers":[{"type":"objectgroup","objects":[', "{},", "{}]}]", 2.4),
  fontLines: () => font(file("info size=8", "\n", "")),
  fontAttributes: () => font(file("info", " a=1", "")),
  fontCharacters: () => font(binaryFont(4)),
  fontKernings: () => font(binaryFont(5)),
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
