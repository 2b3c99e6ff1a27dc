// A page decodes PNG files without the library that Deno uses, and must get the very same pixels.

import { assert, assertEquals } from "@std/assert";
import { Random } from "@leveret/engine";
import { Buffer } from "node:buffer";
import { crc32, deflateSync, inflateSync } from "node:zlib";
import { decode as decodeInDeno } from "../../gfx/image/codecs/png.ts";
import { decode, decodeWellFormed } from "../../gfx/image/codecs/png_in_page.ts";
import { pngFile } from "../../gfx/image/png_file.ts";
import { dataTest, filesIn } from "../support/files.ts";

const long = (value) => Buffer.from([value >>> 24, value >>> 16, value >>> 8, value]);
const CHANNELS = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
const KINDS = [[0, [1, 2, 4, 8, 16]], [2, [8, 16]], [3, [1, 2, 4, 8]], [4, [8, 16]], [6, [8, 16]]];
const ADAM7 = [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]];

function chunk(type, data) {
  const body = Buffer.concat([Buffer.from(type), Buffer.from(data)]);
  return Buffer.concat([long(data.length), body, long(crc32(body))]);
}

/** Any bytes are a picture. They are few enough in kind that some pixels have the transparent colour. */
function randomPng(random, colorType, depth, { colors = 2 ** depth, extraBytes = 0 } = {}) {
  const [width, height, interlaced] = [random.integer(1, 19), random.integer(1, 19), random.chance(0.5)];
  const isPlain = random.chance(0.5);
  const bytes = (length) => Array.from({ length }, () => isPlain ? random.pick([0, 0, 0, 1]) : random.integer(0, 255));
  const rows = [];
  for (const [left, top, stepX, stepY] of interlaced ? ADAM7 : [[0, 0, 1, 1]]) {
    const rowBytes = Math.ceil(Math.ceil((width - left) / stepX) * CHANNELS[colorType] * depth / 8);
    for (let y = top; y < height && rowBytes > 0; y += stepY) rows.push(random.integer(0, 4), ...bytes(rowBytes));
  }
  const data = deflateSync(Buffer.from([...rows, ...bytes(extraBytes)]));
  const key = colorType === 3 ? bytes(random.integer(1, colors)) : new Array(CHANNELS[colorType] * 2).fill(0);
  return new Uint8Array(Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    chunk("IHDR", [...long(width), ...long(height), depth, colorType, 0, 0, Number(interlaced)]),
    chunk("gAMA", long(30000)),
    ...colorType === 3 ? [chunk("PLTE", bytes(colors * 3))] : [],
    ...colorType < 4 && random.chance(0.6) ? [chunk("tRNS", key)] : [],
    chunk("IDAT", data.subarray(0, 5)),
    chunk("IDAT", data.subarray(5)),
    chunk("IEND", []),
  ]));
}

const outcome = (decoding) => decoding.then((image) => ({ ...image, data: [...image.data].join() }), () => "refused");

Deno.test("every kind of PNG has the same pixels in a page as in Deno", async () => {
  const random = new Random(1);
  for (const [colorType, depths] of KINDS) {
    for (const depth of depths) {
      for (let i = 0; i < 20; i++) {
        const file = randomPng(random, colorType, depth);
        const expected = await outcome(decodeInDeno(file));
        assert(expected !== "refused");
        assertEquals(await outcome(decodeWellFormed(file)), expected, `Type ${colorType} with ${depth} bits`);
      }
    }
  }
});

Deno.test("a PNG with too small a palette, or too much data, has the same outcome too", async () => {
  const random = new Random(2);
  for (const options of [{ colors: 3 }, { extraBytes: 7 }]) {
    for (let i = 0; i < 10; i++) {
      const file = randomPng(random, 3, 8, options);
      assertEquals(await outcome(decode(file)), await outcome(decodeInDeno(file)));
    }
  }
});

dataTest("so have the files of PngSuite", async (data) => {
  for (const path of filesIn(`${data}/png`, /\/[^x/][^/]*\.png$/)) {
    const file = Deno.readFileSync(path);
    assertEquals(await outcome(decodeWellFormed(file)), await outcome(decodeInDeno(file)), path);
  }
});

Deno.test("the uncompressed PNG of a page's icon is valid, also with several blocks", async () => {
  const pixels = new ImageData(Uint8ClampedArray.from({ length: 150 * 150 * 4 }, (_, i) => i * 7 % 251), 150);
  const file = pngFile(pixels);
  assertEquals(inflateSync(file.subarray(41, -16)).length, 150 * 601);
  assert(Buffer.from((await decodeInDeno(file)).data).equals(Buffer.from(pixels.data)));
});
