import { checkFinite, checkMatrix, checkPositive, show } from "../core/check.ts";
import { Matrix } from "../core/math/matrix.ts";
import { checkOptions } from "./checks.ts";
import type { FontProfile } from "./types.ts";

export const DEFAULT_SIZE = 20;

/** That of a typeface fresh from its file. */
export const PLAIN: Required<FontProfile> = {
  size: 1,
  bold: false,
  italic: false,
  transform: Matrix.IDENTITY,
  features: {},
  variations: {},
  tracking: 0,
  underline: false,
  strikethrough: false,
  language: "",
};

/** A checked, frozen profile with the given settings changed. */
export function changeProfile(base: Required<FontProfile>, changes: FontProfile): Required<FontProfile> {
  if (typeof changes !== "object" || changes === null) {
    throw new TypeError(`A font profile must be an object such as { size: 20 }, but is ${show(changes)}`);
  }
  checkOptions("A font", changes, "{ size: 20 }");
  const keys = Object.keys(PLAIN) as (keyof FontProfile)[];
  const profile = Object.fromEntries(keys.map((key) => [key, changes[key] ?? base[key]])) as Required<FontProfile>;
  checkPositive("A font's size", profile.size);
  checkFinite("A font's tracking", profile.tracking);
  checkMatrix(profile.transform);
  return Object.freeze({
    ...profile,
    features: byTag("feature", profile.features),
    variations: byTag("axis", profile.variations),
  });
}

/** Reads "name-style-size" as java.awt.Font does: the last two are optional, and spaces may stand for the hyphens. */
export function parseDescription(description: string): { name: string; profile: FontProfile } {
  const separator = description.lastIndexOf("-") > description.lastIndexOf(" ") ? "-" : " ";
  const fields = description.trim().split(separator);
  // The first field is always part of the name.
  const takeLast = (pattern: RegExp) => fields.length > 1 && pattern.test(fields.at(-1)!) ? fields.pop()! : "";
  const size = Number(takeLast(/^\d*$/));
  const style = takeLast(/^(plain|bold|italic|bolditalic|)$/i);

  const profile: FontProfile = {};
  if (size > 0) profile.size = size;
  if (style) {
    profile.bold = /bold/i.test(style);
    profile.italic = /italic/i.test(style);
  }
  return { name: fields.join(separator), profile };
}

function byTag<T extends boolean | number>(
  kind: string,
  values: Readonly<Record<string, T>>,
): Readonly<Record<string, T>> {
  const entries = Object.entries(values).sort(([one], [other]) => one < other ? -1 : 1);
  for (const [tag, value] of entries) {
    if (!/^[ -~]{4}$/.test(tag)) {
      throw new RangeError(`The tag of a font's ${kind} must have four letters, but is ${show(tag)}`);
    }
    checkFinite(`The ${kind} "${tag}"`, Number(value));
  }
  return Object.freeze(Object.fromEntries(entries));
}
