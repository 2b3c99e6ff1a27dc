// Turns text into lines of glyphs. wrap.ts fills lines up to the places that breaks.ts allows, and a TextBlock keeps
// the result. `shapeLine` splits one line into runs of one direction (bidi.ts), script (scripts.ts) and font, and has
// a SizedFace shape each run. tracking.ts then spaces the letters.

import type { ShapedGlyph } from "../face/face.ts";
import type { BidiRun } from "./bidi.ts";
import type { SizedFace } from "./sized_face.ts";
import { graphemeEnds, isPlain } from "./graphemes.ts";
import { scriptOf } from "./scripts.ts";

/** A stretch of text in one font and script, and its glyphs from left to right. */
export interface ShapedRun {
  /** The index of its font. */
  readonly font: number;
  readonly glyphs: ShapedGlyph[];
}

/** A line to shape. */
export interface LineText {
  readonly text: string;
  /** The same `withoutControls`. */
  readonly shown: string;
  /** Whether that `isPlain`. */
  readonly plain: boolean;
}

export const SPACES_IN_A_TAB = 4;

/** Shapes one line. Each grapheme takes the first of the fonts that has it. The runs come from left to right. */
export function shapeLine(fonts: readonly SizedFace[], text: string, direction?: "ltr" | "rtl"): ShapedRun[] {
  if (text === "") return [];
  const shown = withoutControls(text);
  const plain = direction !== "rtl" && isPlain(shown);
  const levels = plain ? [{ start: 0, end: shown.length, level: 0 }] : fonts[0].face.unicode.bidiRuns(shown, direction);
  return levels.flatMap((run) => shapeRun(fonts, { text, shown, plain }, run));
}

/** A control character would show as the missing glyph. A word joiner shows as nothing, and keeps the indices. */
export function withoutControls(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, (char) => char === "\t" ? " " : "\u2060");
}

/** Shapes a stretch of one direction, with the rest of its line as context. The runs come from left to right. */
export function shapeRun(
  fonts: readonly SizedFace[],
  { text, shown, plain }: LineText,
  { start, end, level }: BidiRun,
): ShapedRun[] {
  const rtl = level % 2 === 1;
  const items = plain && fonts.length === 1 ? [{ start, end, font: 0 }] : itemize(fonts, shown, start, end);
  return (rtl ? items.reverse() : items).map(({ start, end, font }) => {
    const glyphs = fonts[font].shape(shown, start, end, rtl);
    if (shown !== text) {
      for (const glyph of glyphs) if (text[glyph.cluster] === "\t") glyph.advance *= SPACES_IN_A_TAB;
    }
    return { font, glyphs };
  });
}

function itemize(
  fonts: readonly SizedFace[],
  text: string,
  from: number,
  to: number,
): { start: number; end: number; font: number }[] {
  const items: { start: number; end: number; font: number }[] = [];
  let start = from;
  let script: RegExp | undefined;
  for (const offset of graphemeEnds(text.slice(from, to))) {
    const end = from + offset;
    const grapheme = text.slice(start, end);
    const last = items.at(-1);
    const own = scriptOf(grapheme, script);
    const font = fonts.length === 1 ? 0 : fontFor(fonts, grapheme) ?? last?.font ?? 0;
    if (last?.font === font && (own === script || !script)) last.end = end;
    else items.push({ start, end, font });
    start = end;
    script = own;
  }
  return items;
}

/** Undefined for a grapheme that shows as nothing. */
function fontFor(fonts: readonly SizedFace[], grapheme: string): number | undefined {
  const needed = Array.from(grapheme.replace(/\p{Default_Ignorable_Code_Point}/gu, ""), (char) => char.codePointAt(0)!);
  if (needed.length === 0) return;
  const emoji = /\p{Emoji_Presentation}|\ufe0f/u.test(grapheme) && !grapheme.includes("\ufe0e");
  const hasAll = ({ instance }: SizedFace) => needed.every((codePoint) => instance.glyphOf(codePoint) !== 0);
  const tests = [
    (font: SizedFace) => font.face.hasColor === emoji && hasAll(font),
    hasAll,
    ({ instance }: SizedFace) => instance.glyphOf(needed[0]) !== 0,
  ];
  for (const test of tests) {
    const index = fonts.findIndex(test);
    if (index >= 0) return index;
  }
  return 0;
}
