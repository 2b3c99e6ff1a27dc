// The two ways to put other people's text into markup.

import { show } from "../../core/check.ts";
import { Color } from "../../gfx/color.ts";
import type { Skin } from "../../gfx/types.ts";
import { checkText } from "../checks.ts";
import { MarkupParser } from "./parser.ts";
import { isolate, type TextRun } from "./runs.ts";

/** What `markup` has returned. Any other array may have come from a save or from the network, and cannot set styles. */
const results = new WeakSet<object>();

/**
 * A template tag that reads markup into runs for a RichText. A string that is put in stays text: it cannot open a tag,
 * start a line or reorder the words around it. A Skin becomes an inline image, and another `markup` keeps its styles.
 * Only a Color or a number may go inside a tag.
 *
 * ```ts
 * import { Color, markup } from "@leveret/engine";
 *
 * const name = "[size=900]Bob";
 * const runs = markup`[color=${Color.parse("gold")}]${name}[/color] has [b]${3}[/b] lives`;
 * console.log(runs[0].text); // [size=900]Bob
 * ```
 */
export function markup(
  strings: TemplateStringsArray,
  ...values: readonly (string | number | Color | Skin | readonly TextRun[])[]
): readonly TextRun[] {
  if (!Array.isArray(strings)) {
    throw new TypeError("markup is a template tag, so write markup`[b]Hi[/b]`; a RichText takes a string as it is");
  }
  const parser = new MarkupParser();
  let part = literal(strings, 0);
  for (const [i, value] of values.entries()) {
    if (endsInsideTag(part)) {
      part += valueOfTag(value);
    } else {
      parser.read(part);
      for (const run of runsOf(value)) parser.insert(run);
      part = "";
    }
    part += literal(strings, i + 1);
  }
  parser.read(part);
  const runs = parser.finish();
  results.add(runs);
  return runs;
}

/**
 * Markup that shows a text as it is, for a line that comes from a file and so cannot use {@linkcode markup}. As there,
 * the text cannot open a tag, start a line or reorder the words around it.
 *
 * ```ts
 * import { escapeMarkup } from "@leveret/engine";
 *
 * const line = "[b]{name}[/b] wins".replace("{name}", () => escapeMarkup("[i]Bob"));
 * ```
 */
export function escapeMarkup(text: string): string {
  return isolate(checkText(text)).replaceAll("[", "[[");
}

/** A part with a backslash that starts no valid escape has only its raw form. */
function literal(strings: TemplateStringsArray, index: number): string {
  return strings[index] ?? strings.raw[index];
}

function endsInsideTag(part: string): boolean {
  const unescaped = part.replaceAll("[[", "");
  return unescaped.lastIndexOf("[") > unescaped.lastIndexOf("]");
}

function valueOfTag(value: unknown): string {
  if (value instanceof Color || typeof value === "number") return String(value);
  throw new TypeError(
    `Only a Color or a number can be put inside a tag, but got ${show(value)}; use Color.parse for a colour, ` +
      'put a Skin in by itself, and write "[[" for a "[" that is text',
  );
}

function runsOf(value: unknown): readonly TextRun[] {
  if (typeof value === "string") return [{ text: value, isolate: true }];
  // Isolating the numbers of "3/10" would swap them in a right-to-left sentence.
  if (typeof value === "number" || typeof value === "bigint") return [{ text: String(value) }];
  if (results.has(value as object)) return value as readonly TextRun[];
  if (typeof (value as Skin | null)?.render === "function") return [{ image: value as Skin }];
  throw new TypeError(`Cannot put ${show(value)} into markup: it takes a string, a number, a Skin or other markup`);
}
