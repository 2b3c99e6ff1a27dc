// Extra space between letters. It never goes inside a letter, between joined letters, or at the ends of a line.

import type { ShapedGlyph } from "../face/face.ts";
import { graphemeEnds } from "./graphemes.ts";

const CURSIVE_SCRIPTS = "Arab Syrc Nkoo Mong Mand Phag Rohg Adlm Mani Phlp Sogd Ougr Chrs";
/** Their letters hang from a headline, or in Ogham lie along a stem. */
const LINED_SCRIPTS = "Deva Beng Guru Sylo Tirh Shrd Modi Ogam";
const JOINED_SCRIPT = `${CURSIVE_SCRIPTS} ${LINED_SCRIPTS}`.split(" ").map((code) => `\\p{sc=${code}}`).join("");
/** Tatweel and nirugu, which lengthen a join. */
const EXTENDERS = "\\u0640\\u180a";
/** Digits, punctuation and symbols stand alone in every script. */
const JOINED_LETTER = new RegExp(`[${EXTENDERS}]|(?![\\p{N}\\p{P}\\p{S}])[${JOINED_SCRIPT}]`, "u");

/** Signs that stack the next consonant under their own, in scripts where Unicode may start a new grapheme there. */
const ENDS_IN_STACKER = /(?:[\u0ccd\u1039\u17d2\u1a60\u1b44\ua9c0]|\u0dca\u200d)$/;

export function hasJoinedLetters(text: string): boolean {
  return JOINED_LETTER.test(text);
}

/** Widens advances so that `gap` pixels lie between letters. `glyphs` are all those of `text`, from left to right. */
export function spaceLetters(glyphs: readonly ShapedGlyph[], text: string, gap: number): void {
  if (gap === 0) return;
  const starts = letterStarts(text);
  let previous: "none" | "joined" | "separate" = "none";
  let first = 0;
  while (first < glyphs.length) {
    const start = starts[glyphs[first].cluster];
    let end = first;
    let takesRoom = false;
    while (end < glyphs.length && starts[glyphs[end].cluster] === start) {
      takesRoom ||= glyphs[end].advance !== 0;
      end++;
    }
    if (takesRoom) {
      const joined = hasJoinedLetters(String.fromCodePoint(text.codePointAt(start)!));
      const isSpaced = previous === "separate" || (previous === "joined" && !joined);
      // Marks are placed from the pen, so the gap comes after the last of them and not after their base.
      if (isSpaced) glyphs[first - 1].advance += gap;
      previous = joined ? "joined" : "separate";
    }
    first = end;
  }
}

/** For each index of the text, where its letter starts. A letter is a grapheme, or a stack of consonants. */
function letterStarts(text: string): Int32Array {
  const starts = new Int32Array(text.length);
  let letterStart = 0;
  let graphemeStart = 0;
  for (const end of graphemeEnds(text)) {
    const grapheme = text.slice(graphemeStart, end);
    if (!/^\p{L}/u.test(grapheme)) letterStart = graphemeStart;
    starts.fill(letterStart, graphemeStart, end);
    if (!ENDS_IN_STACKER.test(grapheme)) letterStart = end;
    graphemeStart = end;
  }
  return starts;
}
