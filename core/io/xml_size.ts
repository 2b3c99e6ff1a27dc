import { MAX_NESTING } from "../limits.ts";
import { AssetError } from "./asset_error.ts";
import { characterSize, checkHeap } from "./heap.ts";
import { LINE_FEED, OPAQUE_MARKUP } from "./xml_damage.ts";

/** The bytes that the parser and its readers take for each part of a document, rounded up. */
const XmlCost = {
  element: 640,
  attribute: 160,
  /** A reference such as "&amp;", a comment, a CDATA section or an instruction, each of which splits a text. */
  fragment: 128,
  /** To quote a mistake, the parser builds its line a character at a time. */
  characterOfLine: 32,
  /** The parser replaces each tab and line end in an attribute, and keeps all the matches meanwhile. */
  characterOfLongTag: 48,
  /** In a document with an unusual character, the parser may make a table of all the characters. */
  indexedCharacter: 24,
} as const;

/** A character past U+FFFF, or one that XML forbids. */
// deno-lint-ignore no-control-regex
const UNUSUAL_CHARACTER = /[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]/;
const LONG_TAG = 2 ** 16;

export function nestsTooDeep(source: string): AssetError {
  return new AssetError(source, `its elements nest deeper than the limit of ${MAX_NESTING}`);
}

/**
 * Refuses XML that nests too deep or would fill the heap, without parsing it. Mistakes of syntax are left to the
 * parser, which stops at the first. `bytes` have been taken already.
 */
export function checkXmlSize(text: string, source: string, bytes: number): void {
  // The text, and the copies of its parts.
  bytes += 2 * text.length * characterSize(text);
  if (UNUSUAL_CHARACTER.test(text)) bytes += text.length * XmlCost.indexedCharacter;
  checkHeap(bytes, source);

  let depth = 0;
  for (let at = text.indexOf("<"); at >= 0; at = text.indexOf("<", at + 1)) {
    const kind = text[at + 1];
    if (kind === "/") {
      depth--;
    } else if (kind === "!" || kind === "?") {
      at = endOfDeclaration(text, at);
      bytes += XmlCost.fragment;
    } else {
      if (depth >= MAX_NESTING) throw nestsTooDeep(source);
      const { end, attributes } = scanTag(text, at);
      if (text[end - 1] !== "/") depth++;
      if (end - at > LONG_TAG) bytes += (end - at) * XmlCost.characterOfLongTag;
      at = end;
      bytes += XmlCost.element + attributes * XmlCost.attribute;
    }
    checkHeap(bytes, source);
  }

  for (let at = text.indexOf("&"); at >= 0; at = text.indexOf("&", at + 1)) {
    bytes += XmlCost.fragment;
    checkHeap(bytes, source);
  }
  checkHeap(bytes + longestLine(text) * XmlCost.characterOfLine, source);
}

/** The index of the ">" that ends a start tag, or the length of the text. */
function scanTag(text: string, start: number): { end: number; attributes: number } {
  let attributes = 0;
  let at = start;
  while (at < text.length && text[at] !== ">") {
    if (text[at] === '"' || text[at] === "'") {
      attributes++;
      at = indexOrEnd(text, text[at], at + 1);
    }
    at++;
  }
  return { end: at, attributes };
}

/** An index near the end of what starts with "<!" or "<?". */
function endOfDeclaration(text: string, start: number): number {
  for (const [opening, closing] of OPAQUE_MARKUP) {
    if (text.startsWith(opening, start)) return indexOrEnd(text, closing, start + opening.length);
  }
  // The declarations inside a DOCTYPE are then met one by one.
  return start;
}

function longestLine(text: string): number {
  let longest = 0;
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    length = text.charCodeAt(at) === LINE_FEED ? 0 : length + 1;
    if (length > longest) longest = length;
  }
  return longest;
}

function indexOrEnd(text: string, wanted: string, from: number): number {
  const index = text.indexOf(wanted, from);
  return index < 0 ? text.length : index;
}
