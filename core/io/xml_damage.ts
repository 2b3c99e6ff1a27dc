// The parser needs seconds to reach and quote a mistake at the end of a large file. This finds the usual ones quickly,
// and never objects to a file that the parser takes.

import { show } from "../check.ts";

export interface Damage {
  readonly problem: string;
  /** An index of the text. */
  readonly at: number;
}

// deno-lint-ignore no-control-regex
const FORBIDDEN_CHARACTER = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/;
const BAD_REFERENCE = /&(?!(?:lt|gt|amp|apos|quot|#\d+|#x[\da-fA-F]+);)/;
/** One that is not as old versions of Tiled write it. Its declarations may hold anything. */
const ELABORATE_DOCTYPE = /<!DOCTYPE(?! \w+(?: SYSTEM "[^"<>]*")?>)/;
const TAG_START = /<[^ \t\r\n<>/=]+/y;
const ATTRIBUTE = /[ \t\r\n]+[^ \t\r\n<>/=]+[ \t\r\n]*=[ \t\r\n]*(?:"[^"<]*"|'[^'<]*')/y;
const TAG_END = /[ \t\r\n]*\/?>/y;
const END_TAG = /<\/[^<>]*>/y;

export const LINE_FEED = 10;

/** The start and the end of each kind of markup that may hold "<" and ">" freely. */
export const OPAQUE_MARKUP = [["<!--", "-->"], ["<![CDATA[", "]]>"], ["<?", "?>"]];

/** A mistake in the text. Finding none does not prove that it is well-formed. */
export function findDamage(text: string): Damage | undefined {
  if (ELABORATE_DOCTYPE.test(text)) return undefined;
  const forbidden = text.search(FORBIDDEN_CHARACTER);
  if (forbidden >= 0) return { problem: "Invalid character", at: forbidden };

  const openNames: string[] = [];
  // References count everywhere but in opaque markup.
  let plainFrom = 0;
  for (let at = text.indexOf("<"); at >= 0; at = text.indexOf("<", at + 1)) {
    const kind = text[at + 1];
    if (kind === "!" || kind === "?") {
      const [opening, closing] = OPAQUE_MARKUP.find(([opening]) => text.startsWith(opening, at)) ?? ["<!DOCTYPE", ">"];
      const end = text.indexOf(closing, at + opening.length);
      if (end < 0) return { problem: `Unclosed ${opening}`, at };
      const damage = badReference(text, plainFrom, at);
      if (damage) return damage;
      plainFrom = end;
      at = end;
    } else {
      const problem = kind === "/" ? closeElement(text, at, openNames) : openElement(text, at, openNames);
      if (problem) return { problem, at };
    }
  }
  if (openNames.length > 0) return { problem: missingEndTag(openNames), at: text.length };
  return badReference(text, plainFrom, text.length);
}

/** Where an index of a text is, in the words that the parser uses. */
export function placeOf(text: string, index: number): string {
  let line = 1;
  let lineStart = 0;
  for (let at = 0; at < index; at++) {
    if (text.charCodeAt(at) !== LINE_FEED) continue;
    line++;
    lineStart = at + 1;
  }
  return `line ${line}, column ${index - lineStart + 1}`;
}

/** Follows the start tag at an index. Returns what is wrong with it, if anything. */
function openElement(text: string, start: number, openNames: string[]): string | undefined {
  const nameEnd = endOf(TAG_START, text, start);
  if (nameEnd < 0) return "Invalid start tag";
  const name = text.slice(start + 1, nameEnd);
  let attributesEnd = nameEnd;
  for (let next = nameEnd; next >= 0; next = endOf(ATTRIBUTE, text, next)) attributesEnd = next;
  const end = endOf(TAG_END, text, attributesEnd);
  if (end < 0) return `Unclosed start tag for element ${show(name)}`;
  const isSelfClosing = text[end - 2] === "/";
  if (!isSelfClosing) openNames.push(name);
}

/** The same for an end tag. */
function closeElement(text: string, start: number, openNames: string[]): string | undefined {
  if (openNames.length === 0) return "Extra content at the end of the document";
  const end = endOf(END_TAG, text, start);
  if (end < 0) return missingEndTag(openNames);
  const name = text.slice(start + "</".length, end - ">".length).trimEnd();
  if (name !== openNames.at(-1)?.trimEnd()) return missingEndTag(openNames);
  openNames.pop();
}

function missingEndTag(openNames: readonly string[]): string {
  return `Missing end tag for element ${show(openNames.at(-1))}`;
}

function badReference(text: string, start: number, end: number): Damage | undefined {
  const offset = text.slice(start, end).search(BAD_REFERENCE);
  return offset < 0 ? undefined : { problem: 'Invalid reference after "&"', at: start + offset };
}

/** The index after what a sticky pattern matches at `start`, or -1. */
function endOf(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : -1;
}
