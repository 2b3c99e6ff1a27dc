// Sound files for the mutations to start from. A sample is its files by name, and the first one is loaded.

import { deflateSync, gunzipSync, gzipSync, zstdCompressSync } from "node:zlib";
import { encodePng } from "@leveret/engine";
import { viewOf } from "../../core/io/bytes.ts";
import { GZIP_IN_BASE64 } from "../../font/default/roboto.ts";
import { assemble, tablesOfFaces } from "../../font/face/sfnt.ts";
import { filesIn, ROOT } from "../support/files.ts";
import { words } from "../support/fonts.ts";
import { concat } from "./mutate.ts";

const read = (path) => (/\.(json|tm[jx]|xml)$/.test(path) ? Deno.readTextFileSync : Deno.readFileSync)(path);
const filesOf = (folder, pattern?) =>
  filesIn(ROOT + folder, pattern).map((path) => [path.slice(`${ROOT}${folder}/`.length), read(path)]);
const eachOf = (folder, pattern?) => filesOf(folder, pattern).map((entry) => Object.fromEntries([entry]));
const shorts = (...values) => values.flatMap((value) => [value & 255, value >> 8 & 255]);
const longs = (...values) => words(...values.flatMap((value) => [value >>> 16, value & 0xffff]));

export const PNG = encodePng(new ImageData(new Uint8ClampedArray(16 * 16 * 4).map((_, i) => i * 7 & 255), 16, 16));

export const svg = () =>
  [
    "M10 10 h 80 v 80 H 10 V 20 Z m 5 5 l 10 0 0 10 z",
    "M 10 80 C 40 10, 65 10, 95 80 S 150 150, 180 80 Q 52.5 10, 95 80 T 180 80 t 5 5",
    "M 80 80 A 45 45 0 0 0 125 125 a 30 50 -45 1 1 20 -10 a 1 1 0 01.5.5 L 1e2 -.5e1 z",
    "m 1 1 c 1 2 3 4 5 6 s 1 2 3 4 q 1 2 3 4 t 1 2 a 5 5 0 1 0 3 3",
  ].map((data) => ({ "path.txt": data }));

export const markup = () =>
  [
    "Take [b]the [i]old[/i][/b] [color=#fc0]key[/color] [[1] and [size=31.5]run[/size]!\r\nNow.",
    "[image=coin] 12 [image=coin height=20] [color=rgb(1, 2, 3)]of\u00adfice[/color]\tend",
    "مر[color=red]حبا[/color] \u2068Bob\u2069 [size=9][b]नमस्ते[/b] 👩‍👩‍👧[/size] (שלום)",
  ].map((text) => ({ "line.txt": text }));

export function bitmapFonts() {
  const text = `info face="Tiny" size=4 smooth=1 padding=0,0,0,0
common lineHeight=6 base=5 pages=2 packed=1
page id=0 file="a.png"
page id=1 file="b.png"
chars count=2
char id=65 x=1 y=0 width=2 height=3 xoffset=1 yoffset=2 xadvance=5 page=0 chnl=15
char id=66 x=0 y=0 width=3 height=1 xoffset=-1 yoffset=0 xadvance=4 page=1 chnl=2
kerning first=65 second=66 amount=-1
`;
  const elements = text.replace(/=([^"\s]+)/g, '="$1"').replace(/^.+$/gm, "<$&/>");
  const block = (type, bytes) => concat([type, ...shorts(bytes.length, 0)], bytes);
  const binary = concat(
    "BMF\x03",
    block(1, [4, 0, 0x80, ...Array(12).fill(0)]),
    block(2, [...shorts(6, 5, 16, 16, 2), 0, 0, 0, 0, 0]),
    block(3, "a.png\0b.png\0"),
    block(4, [...shorts(65, 0, 1, 0, 2, 3, 1, 2, 5), 0, 15, ...shorts(66, 0, 0, 0, 3, 1, -1, 0, 4), 1, 15]),
    block(5, shorts(65, 0, 66, 0, -1)),
  );
  return [text, `<font>${elements}<distanceField distanceRange="4"/></font>`, binary]
    .map((form) => ({ "font.fnt": form, "a.png": PNG, "b.png": PNG }));
}

const CELLS = [1, 2, 0, 0x80000003, 4, 0x60000002];
const CELL_BYTES = new Uint8Array(Uint32Array.from(CELLS).buffer);
const PACKERS = { "": (bytes) => bytes, zlib: deflateSync, gzip: gzipSync, zstd: zstdCompressSync };
const packed = (compression) => new Uint8Array(PACKERS[compression](CELL_BYTES)).toBase64();

export function xmlMaps() {
  const properties =
    `<properties><property name="n" type="int" value="3"/><property name="f" type="file" value="a.png"/>
    <property name="c" type="color" value="#ff102030"/><property name="l" type="list"><item type="bool" value="true"/>
    </property><property name="k" type="class"><properties><property name="m" type="float" value="1.5"/></properties>
    </property></properties>`;
  const shapes = `<object id="1" x="1" y="1" width="6" height="5" rotation="30"/>
    <object id="2" x="2" y="2" width="4" height="3"><ellipse/></object>
    <object id="3" x="2" y="2" width="4" height="3"><capsule/></object>
    <object id="4" x="0" y="0"><polygon points="0,0 8,1 4,7"/></object>
    <object id="5" x="1" y="0"><polyline points="0,0 3,4 6,0"/></object><object id="6" x="1" y="2"><point/></object>`;
  const others = {
    "set.tsx": `<tileset name="set" tilewidth="8" tileheight="8" margin="0" spacing="0" objectalignment="center">
      <tileoffset x="1" y="-1"/><grid orientation="isometric" width="8" height="4"/>
      <image source="a.png" trans="ff00ff"/><tile id="1" type="rock">${properties}<objectgroup>${shapes}</objectgroup></tile>
      <tile id="2"><animation><frame tileid="0" duration="100"/><frame tileid="3" duration="50"/></animation></tile>
      </tileset>`,
    "thing.tx": `<template><tileset firstgid="1" source="set.tsx"/>
      <object name="thing" gid="2" width="8" height="8" rotation="10">${properties}</object></template>`,
    "a.png": PNG,
  };
  const map = (attributes, layers) => ({
    "map.tmx": `<map ${attributes} width="3" height="2" tilewidth="8" tileheight="8" backgroundcolor="#102030">
      <tileset firstgid="1" source="set.tsx"/><tileset firstgid="9" name="loose" tilerendersize="grid"
      fillmode="preserve-aspect-fit"><tile id="0" x="1" y="1" width="5" height="6"><image source="a.png"/>
      <objectgroup><object width="3" height="3"/></objectgroup></tile></tileset>${layers}</map>`,
    ...others,
  });
  const layer = (data) => `<layer name="floor" width="3" height="2" offsetx="1">${data}</layer>`;
  const compressed = Object.keys(PACKERS).map((name) =>
    layer(`<data encoding="base64" compression="${name}">${packed(name)}</data>`)
  );
  const objects = `<group name="g" offsetx="2" opacity="0.5" tintcolor="#ff8080" parallaxx="0.5"><objectgroup name="o">
    ${shapes}<object id="7" template="thing.tx" x="4" y="4"/><object id="8" gid="9" x="3" y="9" width="5" height="5"/>
    <object id="9" width="40" height="20"><text wrap="1" pixelsize="9" halign="center">Hop on</text></object>
    </objectgroup><imagelayer name="i" repeatx="1"><image source="a.png"/></imagelayer></group>`;
  const chunks = [-3, 16].map((x) => `<chunk x="${x}" y="0" width="3" height="2">${packed("zstd")}</chunk>`).join("");
  const plain = layer(`<data encoding="csv">9,${CELLS.slice(1)}</data>`);
  return [
    map('orientation="orthogonal" renderorder="left-up"', compressed.join("")),
    map(
      'orientation="isometric"',
      objects + layer(`<data>${CELLS.map((gid) => `<tile gid="${gid}"/>`).join("")}</data>`),
    ),
    map('orientation="hexagonal" hexsidelength="4" staggeraxis="x" staggerindex="even"', plain + properties),
    map('orientation="oblique" skewx="2" skewy="1"', plain + objects),
    map('orientation="staggered" infinite="1"', layer(`<data encoding="base64" compression="zstd">${chunks}</data>`)),
    Object.fromEntries([/meadow\.tmx$/, /\.(xml|png)$/].flatMap((pattern) => filesOf("examples/meadow", pattern))),
  ];
}

export function jsonMaps() {
  const images = Object.fromEntries(filesOf("tests/standard/maps", /(flat|tall)\.png$/));
  const properties = [
    { name: "n", type: "int", value: 3 },
    { name: "f", type: "file", value: "a.png" },
    { name: "k", type: "class", value: { a: { b: 1 } } },
    { name: "l", type: "list", value: [{ type: "color", value: "#102030" }] },
  ];
  const box = { x: 1, y: 1, width: 6, height: 5, rotation: 20 };
  const points = [[0, 0], [8, 1], [4, 7]].map(([x, y]) => ({ x, y }));
  const shapes = [{}, { ellipse: true }, { capsule: true }, { polygon: points }, { polyline: points }, { point: true }]
    .map((shape) => ({ ...box, ...shape }));
  const tiles = [{ id: 1, properties, objectgroup: { objects: shapes } }, {
    id: 2,
    animation: [{ tileid: 0, duration: 9 }],
  }];
  const tileset = { firstgid: 1, source: "set.tsj" };
  const size = { width: 3, height: 2 };
  const map = (members) => ({
    "map.tmj": JSON.stringify({ type: "map", ...size, tilewidth: 8, tileheight: 8, tilesets: [tileset], ...members }),
    "set.tsj": JSON.stringify({
      name: "set",
      image: "a.png",
      tilewidth: 8,
      tileheight: 8,
      tileoffset: { x: 1, y: 2 },
      tiles,
    }),
    "thing.tj": JSON.stringify({ type: "template", tileset, object: { ...box, gid: 2, properties } }),
    "a.png": PNG,
  });
  const layers = Object.keys(PACKERS).map((compression) => (
    { type: "tilelayer", ...size, encoding: "base64", compression, data: packed(compression) }
  ));
  const objects = [...shapes, { template: "thing.tj", x: 3 }, { ...box, text: { text: "Hop", pixelsize: 9 } }];
  const chunks = [{ x: -3, y: 16, ...size, data: CELLS }];
  return [
    map({ layers, properties }),
    map({ orientation: "isometric", layers: [{ type: "objectgroup", offsetx: 2, objects }] }),
    map({ infinite: true, layers: [{ type: "tilelayer", chunks }, { type: "objectgroup", objects }] }),
    ...eachOf("tests/standard/maps", /(objects|isometric|hexagonal-y-odd|staggered-x-even)\.tmj$/)
      .map((file) => ({ ...file, ...images })),
  ];
}

export function sheets() {
  const frame = (x, rotated) => ({
    frame: { x, y: 0, w: 4, h: 6 },
    rotated,
    spriteSourceSize: { x: 1, y: 1, w: 4, h: 6 },
    sourceSize: { w: 8, h: 8 },
    pivot: { x: 0.5, y: 1 },
    duration: 80,
  });
  const hash = { a: frame(0, false), b: frame(4, true) };
  const list = Object.entries(hash).map(([filename, each]) => ({ filename, ...each }));
  const frameTags = [{ name: "run", from: 0, to: 1, direction: "pingpong", repeat: "2" }];
  return [
    { frames: list, meta: { image: "a.png", frameTags } },
    { frames: hash, animations: { run: ["a", "b"] }, meta: { image: "a.png", related_multi_packs: ["more.json"] } },
    { textures: [{ image: "a.png", frames: list }, { image: "a.png", frames: list }] },
  ].map((sheet) => ({
    "sheet.json": JSON.stringify(sheet),
    ...sheet.animations &&
      { "more.json": JSON.stringify({ frames: { c: frame(8, false) }, meta: { image: "a.png" } }) },
    "a.png": PNG,
  }));
}

export const saves = () => eachOf("tests/standard/samples", /save_v/);
export const recordings = () => eachOf("tests/standard/samples", /recording_v/);
export const sounds = () => eachOf("tests/standard/sounds");
export const images = (pattern) => eachOf("tests/gfx/images", pattern);

export function fonts() {
  const tables = tablesOfFaces(new Uint8Array(gunzipSync(Uint8Array.fromBase64(GZIP_IN_BASE64))), "Roboto")[0];
  const ttf = assemble(tables);
  const ttc = concat("ttcf", longs(0x10000, 2, 20, 20), ttf);
  const view = viewOf(ttc);
  for (let at = 40; at < 40 + tables.size * 16; at += 16) view.setUint32(at, view.getUint32(at) + 20);

  let end = 44 + 20 * tables.size;
  const records = [];
  const stored = [...tables].map(([tag, table]) => {
    const deflated = deflateSync(table);
    const data = deflated.length < table.length ? deflated : table;
    records.push(tag, longs(end, data.length, table.length, 0));
    end += data.length;
    return data;
  });
  const header = concat("wOFF", longs(0x10000, end, tables.size << 16, ttf.length), new Uint8Array(24));
  return [{ "font.ttf": ttf }, { "font.ttc": ttc }, { "font.woff": concat(header, ...records, ...stored) }];
}
