// Cases that a parser must keep handling. They are spelled out, since a seed's case changes with the samples.
// `refusal` is part of the error's message.

import { zstdCompressSync } from "node:zlib";
import { assemble, tablesOfFaces } from "../../font/face/sfnt.ts";
import { concat } from "./mutate.ts";
import { fonts, images } from "./samples.ts";

const svg = (data, refusal) => ({ parser: "svg", files: { "path.txt": data }, refusal });

function webp(change, refusal) {
  const bytes = images(/animated\.webp$/)[0]["animated.webp"];
  return { parser: "webp", files: { "a.webp": change(bytes, String.fromCharCode(...bytes).indexOf("ANMF")) }, refusal };
}

function zstdLayer(bytes, refusal?) {
  const layer = {
    type: "tilelayer",
    width: 1,
    height: 1,
    encoding: "base64",
    compression: "zstd",
    data: bytes.toBase64(),
  };
  const map = { width: 1, height: 1, tilewidth: 8, tileheight: 8, layers: [layer] };
  return { parser: "tmj", files: { "map.tmj": JSON.stringify(map) }, refusal, intact: !refusal };
}

const ZSTD = [0x28, 0xb5, 0x2f, 0xfd];
const EMPTY_CELL = zstdCompressSync(new Uint8Array(4));
/** An empty frame that asks for a window of 1 GiB. */
const GREEDY_FRAME = [...ZSTD, 0, 20 << 3, 0, 0, 0, 1, 0, 0];
const SKIPPED_FRAME = [0x50, 0x2a, 0x4d, 0x18, 1, 0, 0, 0, 0];

function fontWithShort(tag) {
  const tables = new Map(tablesOfFaces(fonts()[0]["font.ttf"], "Roboto")[0]);
  // The last table in the file has nothing after it to be read in its place.
  return assemble(tables.set(tag, tables.get(tag).subarray(0, 4)));
}

/** A function, so that a process which runs seeds does not build them. */
export const regressions = () => [
  svg("m1e308 0l1e308 0", "below 1e150 at index 1"),
  svg("M0 0h9e149 9e149", "below 1e150 at index 11"),
  svg("M0 0Q-9e149 0 9e149 0T0 0", "below 1e150"),
  svg("M0 0A5 5 1e308 0 0 1 1", "below 1e150"),
  svg("M0 0A1e-200 50 0 0 0 9 9", "an arc"),
  webp((bytes, frame) => bytes.fill(0, frame, frame + 4).fill(255, frame + 4, frame + 8), "it holds no frame"),
  webp((bytes) => concat(bytes.subarray(0, 4), [18, 0, 0, 0], bytes.subarray(8, 26)), "cut off"),
  zstdLayer(concat(EMPTY_CELL, GREEDY_FRAME), "declares more than"),
  zstdLayer(concat(SKIPPED_FRAME, GREEDY_FRAME, EMPTY_CELL), "declares more than"),
  zstdLayer(concat(ZSTD, [0xa0]), "cut off"),
  zstdLayer(concat(...[0, 1].map(() => zstdCompressSync(new Uint8Array(2))))),
  { parser: "sheet", files: { "sheet.json": '{"textures":[]}' }, refusal: "it has no frames" },
  { parser: "sfnt", files: { "font.ttf": fontWithShort("post") }, refusal: "copy or download it again" },
];
