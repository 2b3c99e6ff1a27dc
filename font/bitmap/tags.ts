// Reads the text, XML and binary forms of a BMFont descriptor into the same tags, if the heap has room for the font.

import { AssetError } from "../../core/io/asset_error.ts";
import { viewOf } from "../../core/io/bytes.ts";
import { characterSize, checkHeap } from "../../core/io/heap.ts";
import { decodeText } from "../../core/io/text.ts";
import type { Element } from "../../core/io/xml.ts";

export const CHAR_FIELDS = ["id", "x", "y", "width", "height", "xoffset", "yoffset", "xadvance"] as const;

/** A line of the text form, an element of the XML form, or a record of the binary form. */
export interface Tag {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | number | undefined>>;
}

/** The bytes that a tag and each of its attributes take, with what the font makes of them, rounded up. */
const TAG_COST = 200;
const ATTRIBUTE_COST = 100;

/** The types of the binary form's blocks. */
const Block = { info: 1, common: 2, pages: 3, chars: 4, kernings: 5 } as const;

// Offsets in the binary form: in the file, in a block's header, and in each type of block or of record.
const FileField = { version: 3, firstBlock: 4 } as const;
const BlockField = { type: 0, length: 1, content: 5 } as const;
const InfoField = { size: 0, flags: 2, paddingUp: 7 } as const;
const CommonField = { lineHeight: 0, base: 2, flags: 10 } as const;
const CharField = {
  id: 0,
  x: 4,
  y: 6,
  width: 8,
  height: 10,
  xoffset: 12,
  yoffset: 14,
  xadvance: 16,
  page: 18,
  chnl: 19,
} as const;
const KerningField = { first: 0, second: 4, amount: 8 } as const;

/** Tools disagree on which end of a byte its flags start from, so both end bits are read. */
const END_BITS = 0x81;
/** By type. */
const LEAST_BLOCK_BYTES = [0, 14, 15];
const CHAR_BYTES = 20;
const KERNING_BYTES = 10;
const LINE_FEED = 0x0a;
/** A character names its page in one byte. */
const MAX_BINARY_PAGES = 256;

export function damaged(source: string, reason: string): AssetError {
  return new AssetError(source, `${reason}; export the font again`);
}

export async function textTags(text: string, source: string): Promise<Tag[]> {
  if (text.trimStart().startsWith("<")) {
    const flatten = (element: Element): Element[] => [element, ...element.children.flatMap(flatten)];
    return flatten((await import("../../core/io/xml.ts")).readXml(text, source));
  }
  let cost = text.length * characterSize(text);
  for (let at = 0; at < text.length; at++) {
    if (text[at] === "\n") cost += TAG_COST;
    if (text[at] === "=") cost += ATTRIBUTE_COST;
  }
  checkHeap(cost, source);
  return text.split("\n").map(lineTag);
}

function lineTag(line: string): Tag {
  const attributes: Record<string, string> = {};
  // Some tools write letter=""" for a quotation mark.
  for (const [, key, quoted, bare] of line.matchAll(/\s(\w+)=(?:"("|[^"]*)"(?=\s|$)|(\S*))/g)) {
    attributes[key] = quoted ?? bare;
  }
  return { name: line.trim().split(/\s/, 1)[0], attributes };
}

export function binaryTags(bytes: Uint8Array, source: string): Tag[] {
  const version = bytes[FileField.version];
  if (version !== 3) {
    throw damaged(source, `it is version ${version} of the binary form, and only version 3 is supported`);
  }
  let cost = 0;
  for (const { type, start, end } of blocksOf(bytes, source)) {
    cost += costOf(type, end - start);
    checkHeap(cost, source);
  }
  const blocks = [...blocksOf(bytes, source)];
  return blocks.flatMap(({ type, start, end }) => [...blockTags(type, bytes.subarray(start, end), source)]);
}

function* blocksOf(bytes: Uint8Array, source: string): Generator<{ type: number; start: number; end: number }> {
  const view = viewOf(bytes);
  for (let at = FileField.firstBlock; at < bytes.length;) {
    const type = bytes[at + BlockField.type];
    const start = at + BlockField.content;
    const length = start > bytes.length ? Infinity : view.getUint32(at + BlockField.length, true);
    if (start + length > bytes.length || length < LEAST_BLOCK_BYTES[type]) throw damaged(source, "the file is cut off");
    at = start + length;
    yield { type, start, end: at };
  }
}

function costOf(type: number, length: number): number {
  const tagsCost = (count: number, attributes: number) => (1 + count) * (TAG_COST + attributes * ATTRIBUTE_COST);
  if (type === Block.chars) return tagsCost(length / CHAR_BYTES, CHAR_FIELDS.length + 2);
  // These numbers take no strings.
  if (type === Block.kernings) return tagsCost(length / KERNING_BYTES, 1);
  if (type === Block.pages) return length + tagsCost(Math.min(length, MAX_BINARY_PAGES), 2);
  return tagsCost(0, 3);
}

function* blockTags(type: number, block: Uint8Array, source: string): Generator<Tag> {
  const view = viewOf(block);
  const int16 = (at: number) => view.getInt16(at, true);
  const uint16 = (at: number) => view.getUint16(at, true);
  const int32 = (at: number) => view.getInt32(at, true);

  if (type === Block.info) {
    const attributes = {
      size: int16(InfoField.size),
      smooth: block[InfoField.flags] & END_BITS,
      padding: block[InfoField.paddingUp],
    };
    yield { name: "info", attributes };
  } else if (type === Block.common) {
    const attributes = {
      lineHeight: uint16(CommonField.lineHeight),
      base: uint16(CommonField.base),
      packed: block[CommonField.flags] & END_BITS,
    };
    yield { name: "common", attributes };
  } else if (type === Block.pages) {
    // Each name ends in a zero byte.
    const names = block.map((byte) => byte === 0 ? LINE_FEED : byte);
    const files = decodeText(names, source).split("\n", MAX_BINARY_PAGES);
    for (const [id, file] of files.entries()) yield { name: "page", attributes: { id, file } };
  } else if (type === Block.chars) {
    for (let at = 0; at + CHAR_BYTES <= block.length; at += CHAR_BYTES) {
      const attributes = {
        id: int32(at + CharField.id),
        x: uint16(at + CharField.x),
        y: uint16(at + CharField.y),
        width: uint16(at + CharField.width),
        height: uint16(at + CharField.height),
        xoffset: int16(at + CharField.xoffset),
        yoffset: int16(at + CharField.yoffset),
        xadvance: int16(at + CharField.xadvance),
        page: block[at + CharField.page],
        chnl: block[at + CharField.chnl],
      };
      yield { name: "char", attributes };
    }
  } else if (type === Block.kernings) {
    for (let at = 0; at + KERNING_BYTES <= block.length; at += KERNING_BYTES) {
      const attributes = {
        first: int32(at + KerningField.first),
        second: int32(at + KerningField.second),
        amount: int16(at + KerningField.amount),
      };
      yield { name: "kerning", attributes };
    }
  }
}
