// AngelCode's BMFont descriptors. The text, XML and binary forms are all read into the same records.

import { show } from "../../core/check.ts";
import { AssetError } from "../../core/io/asset_error.ts";
import { tagAt } from "../../core/io/bytes.ts";
import { decodeText } from "../../core/io/text.ts";
import { binaryTags, CHAR_FIELDS, damaged, type Tag, textTags } from "./tags.ts";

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

export function isDescriptor(bytes: Uint8Array): boolean {
  return tagAt(bytes, 0, 3) === "BMF" || /^\s*(info|common)\s|<font[\s>]/im.test(decodeText(bytes.subarray(0, 1024)));
}

export async function readDescriptor(bytes: Uint8Array, source: string): Promise<Descriptor> {
  const refuse = (reason: string) => damaged(source, reason);
  if (!isDescriptor(bytes)) throw new AssetError(source, "it is not a BMFont descriptor in text, XML or binary form");
  const isBinary = tagAt(bytes, 0, 3) === "BMF";
  const list = isBinary ? binaryTags(bytes, source) : await textTags(decodeText(bytes, source), source);
  const tags = Map.groupBy(list, (tag) => tag.name);
  const all = (name: string) => tags.get(name) ?? [];
  const first = (name: string) => all(name)[0] ?? { name, attributes: {} };
  const number = ({ name, attributes }: Tag, key: string, fallback?: number) => {
    const written = attributes[key];
    const value = written === undefined || written === "" ? fallback : Number(written);
    if (Math.abs(value!) < 2 ** 32) return value!;
    const which = attributes.id === undefined ? `"${name}"` : `"${name} id=${attributes.id}"`;
    if (!written) throw refuse(`its ${which} has no ${key}`);
    throw refuse(`the ${key} of its ${which} is ${show(written)}, not a number`);
  };

  const info = first("info");
  const common = first("common");
  const lineHeight = number(common, "lineHeight");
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
