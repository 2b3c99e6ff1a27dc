// AngelCode's BMFont descriptors. The text, XML and binary forms are all read into the same records.

import { show } from "../../core/check.ts";
import { AssetError } from "../../core/io/asset_error.ts";
import { tagAt, viewOf } from "../../core/io/bytes.ts";
import { decodeText } from "../../core/io/text.ts";
import type { Element } from "../../core/io/xml.ts";

const CHAR_FIELDS = ["id", "x", "y", "width", "height", "xoffset", "yoffset", "xadvance"] as const;

export type CharRecord = Record<typeof CHAR_FIELDS[number] | "page" | "chnl", number>;

export interface Descriptor {
  readonly size: number;
  readonly smooth: boolean;
  readonly padding: number;
  readonly lineHeight: number;
  readonly base: number;
  /** Whether each colour channel holds other glyphs. */
  readonly packed: boolean;
  /** Set if the file declares a distance field: the pixels between its values 0 and 1. */
  readonly distanceRange: number | undefined;
  readonly pages: ReadonlyMap<number, string>;
  readonly chars: readonly CharRecord[];
  readonly kernings: readonly { first: number; second: number; amount: number }[];
}

/** A line of the text form, or an element of the XML form. */
interface Tag {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | number | undefined>>;
}

export function isDescriptor(bytes: Uint8Array): boolean {
  return tagAt(bytes, 0, 3) === "BMF" || /^\s*(info|common)\s|<font[\s>]/im.test(decodeText(bytes.subarray(0, 1024)));
}

export async function readDescriptor(bytes: Uint8Array, source: string): Promise<Descriptor> {
  const refuse = (reason: string) => new AssetError(source, `${reason}; export the font again`);
  if (!isDescriptor(bytes)) throw new AssetError(source, "it is not a BMFont descriptor in text, XML or binary form");
  const tags = Map.groupBy(
    tagAt(bytes, 0, 3) === "BMF" ? binaryTags(bytes, refuse) : await textTags(decodeText(bytes, source), source),
    (tag) => tag.name,
  );
  const all = (name: string) => tags.get(name) ?? [],
    first = (name: string) => all(name)[0] ?? { name, attributes: {} };
  const number = ({ name, attributes }: Tag, key: string, fallback?: number) => {
    const value = attributes[key] === undefined || attributes[key] === "" ? fallback : Number(attributes[key]);
    if (Math.abs(value!) < 2 ** 32) return value!;
    const which = attributes.id === undefined ? `"${name}"` : `"${name} id=${attributes.id}"`;
    throw refuse(
      attributes[key]
        ? `the ${key} of its ${which} is ${show(attributes[key])}, not a number`
        : `its ${which} has no ${key}`,
    );
  };

  const info = first("info"), common = first("common"), lineHeight = number(common, "lineHeight");
  const pages = new Map(all("page").map((page) => [number(page, "id"), String(page.attributes.file ?? "")]));
  const chars = all("char").map((char) => {
    const fields = CHAR_FIELDS.map((key) => [key, number(char, key)]);
    return {
      ...Object.fromEntries(fields),
      page: number(char, "page", 0),
      chnl: number(char, "chnl", 15),
    } as CharRecord;
  });
  if (lineHeight <= 0) throw refuse(`its lineHeight is ${lineHeight}`);
  // Hiero's count is often one too low or too high.
  const declared = number(first("chars"), "count", 0);
  if (chars.length === 0 || chars.length < declared - 1) {
    throw refuse(`it has ${chars.length} of its ${declared || "needed"} characters, so it is cut off`);
  }
  const stray = chars.find((char) => !pages.get(char.page));
  if (stray) throw refuse(`its character ${stray.id} is on page ${stray.page}, for which it names no file`);
  return {
    size: Math.abs(number(info, "size", 0)) || lineHeight,
    smooth: number(info, "smooth", 1) !== 0,
    padding: parseFloat(String(info.attributes.padding)) || 0,
    lineHeight,
    base: number(common, "base", lineHeight),
    packed: number(common, "packed", 0) !== 0,
    distanceRange: tags.has("distanceField") ? number(first("distanceField"), "distanceRange") : undefined,
    pages,
    chars,
    kernings: all("kerning").map((pair) => ({
      first: number(pair, "first"),
      second: number(pair, "second"),
      amount: number(pair, "amount"),
    })),
  };
}

async function textTags(text: string, source: string): Promise<Tag[]> {
  if (text.trimStart().startsWith("<")) {
    const flatten = (element: Element): Element[] => [element, ...element.children.flatMap(flatten)];
    return flatten((await import("../../core/io/xml.ts")).readXml(text, source));
  }
  return text.split("\n").map((line) => {
    // Some tools write letter=""" for a quotation mark.
    const pairs = line.matchAll(/\s(\w+)=(?:"("|[^"]*)"(?=\s|$)|(\S*))/g);
    return {
      name: line.trim().split(/\s/, 1)[0],
      attributes: Object.fromEntries(Array.from(pairs, ([, key, quoted, bare]) => [key, quoted ?? bare])),
    };
  });
}

function binaryTags(bytes: Uint8Array, refuse: (reason: string) => Error): Tag[] {
  if (bytes[3] !== 3) throw refuse(`it is version ${bytes[3]} of the binary form, and only version 3 is supported`);
  const tags: Tag[] = [], add = (name: string, attributes: Tag["attributes"]) => tags.push({ name, attributes });
  for (let at = 4; at < bytes.length;) {
    const type = bytes[at], length = at + 5 > bytes.length ? Infinity : viewOf(bytes).getUint32(at + 1, true);
    if (at + 5 + length > bytes.length || length < [0, 14, 15][type]) throw refuse("the file is cut off");
    const block = bytes.subarray(at + 5, at += 5 + length), view = viewOf(block);
    const short = (i: number) => view.getInt16(i, true),
      word = (i: number) => view.getUint16(i, true),
      int = (i: number) => view.getInt32(i, true);
    // Tools disagree on which end the bit fields start from.
    if (type === 1) add("info", { size: short(0), smooth: block[2] & 0x81, padding: block[7] });
    if (type === 2) add("common", { lineHeight: word(0), base: word(2), packed: block[10] & 0x81 });
    if (type === 3) {
      decodeText(block.map((byte) => byte || 10)).split("\n").forEach((file, id) => add("page", { id, file }));
    }
    for (let i = 0; type === 4 && i + 20 <= length; i += 20) {
      const values = [
        int(i),
        word(i + 4),
        word(i + 6),
        word(i + 8),
        word(i + 10),
        short(i + 12),
        short(i + 14),
        short(i + 16),
      ];
      add("char", {
        ...Object.fromEntries(CHAR_FIELDS.map((key, k) => [key, values[k]])),
        page: block[i + 18],
        chnl: block[i + 19],
      });
    }
    for (let i = 0; type === 5 && i + 10 <= length; i += 10) {
      add("kerning", { first: int(i), second: int(i + 4), amount: short(i + 8) });
    }
  }
  return tags;
}
