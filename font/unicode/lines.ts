import { Lru } from "../../core/cache/lru.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import { FrameCache } from "../culling/frame_cache.ts";
import { GlyphIndex, SHORT_LINE } from "../culling/glyph_index.ts";
import type { ShapedGlyph } from "../face/face.ts";
import type { SizedFace } from "../layout/sized_face.ts";
import { type ShapedRun, shapeLine } from "../layout/shape_line.ts";
import { withoutSoftHyphens } from "../layout/soft_hyphen.ts";
import { spaceLetters } from "../layout/tracking.ts";
import { glyphNumber } from "./glyph_number.ts";

/** A line ready to draw, before the font's transform. */
export interface Line {
  /** Three numbers for each glyph: its `glyphNumber`, and its x and y. */
  readonly glyphs: readonly number[];
  readonly advance: number;
  /** Only a long line has one. */
  readonly index: GlyphIndex | null;
}

/** What a renderer changes about the shaper's result. */
export interface Spacing {
  readonly spaceWidth: number | undefined;
  readonly extraAdvance: number;
  /** The id that is shown for a character that no font has. */
  readonly missingId: number;
}

/** A glyph from the shaper: its number as in a Line, its advance, and its x and y. */
type Shaped = readonly [glyph: number, advance: number, x: number, y: number];

/** Printable ASCII with at least one digit. */
const COUNTER = /^[ -/:-~]*\d[ -~]*$/;
const MAX_COUNTER_LENGTH = 64;

/** The numbers that the cache of lines holds besides those being drawn: about 2 MiB. */
const MAX_NUMBERS = 2 ** 18;

/** Lays lines out, and remembers the latest. */
export class Lines {
  readonly #lines = new FrameCache<string, Line>(MAX_NUMBERS, (line) => line.glyphs.length + 16);
  /** For a text with its digits set to 0: whether its glyphs depend on their direct neighbours alone. */
  readonly #patterns = new Lru<string, boolean>(2048);
  /** The glyph of the middle one of three ASCII characters, by seven bits of each. Null unless each gives one glyph. */
  readonly #middles = new Lru<number, Shaped | null>(2 ** 15);
  /** A label is measured and then drawn, and most have the pattern of the one before. */
  #lastCounter: { text: string; line: Line } | undefined;

  constructor(readonly fonts: readonly SizedFace[], readonly spacing: Spacing) {}

  /** Pass `g` if the line is about to be drawn. */
  get(text: string, g?: Graphics): Line {
    if (text === this.#lastCounter?.text) return this.#lastCounter.line;
    return this.#lines.get(text, g) ?? this.#counter(text) ?? this.#lines.set(text, this.#join(this.#shape(text)), g);
  }

  /**
   * Scores and timers change in every frame, and the shaper takes many times as long as drawing them. So a short ASCII
   * text with digits is put together from the shaper's results for each three characters in a row, once that has given
   * the same as shaping the whole for a text of its pattern.
   */
  #counter(text: string): Line | undefined {
    const last = this.#lastCounter;
    const isLikeLast = last !== undefined && hasSamePattern(text, last.text);
    const middles = isLikeLast ? this.#middlesOf(text) : this.#checkedMiddlesOf(text);
    if (!middles) return;
    this.#lastCounter = { text, line: this.#join(middles) };
    return this.#lastCounter.line;
  }

  /** Undefined unless the text is a counter whose glyphs depend on their direct neighbours alone. */
  #checkedMiddlesOf(text: string): Shaped[] | undefined {
    if (text.length > MAX_COUNTER_LENGTH || !COUNTER.test(text)) return;
    const pattern = text.replace(/[1-9]/g, "0");
    const known = this.#patterns.get(pattern);
    if (known === false) return;
    const middles = this.#middlesOf(text);
    if (!middles) return;
    const isLocal = known ?? this.#patterns.set(pattern, String(middles) === String(this.#shape(text)));
    return isLocal ? middles : undefined;
  }

  #middlesOf(text: string): Shaped[] | undefined {
    const middles: Shaped[] = [];
    for (let i = 0; i < text.length; i++) {
      const before = i > 0 ? text.charCodeAt(i - 1) : 0;
      const after = i + 1 < text.length ? text.charCodeAt(i + 1) : 0;
      const key = before << 14 | text.charCodeAt(i) << 7 | after;
      let middle = this.#middles.get(key);
      if (middle === undefined) {
        const three = text.slice(Math.max(0, i - 1), i + 2);
        const shaped = this.#shape(three);
        middle = this.#middles.set(key, shaped.length === three.length ? shaped[Math.min(i, 1)] : null);
      }
      if (!middle) return;
      middles.push(middle);
    }
    return middles;
  }

  #shape(source: string): Shaped[] {
    const { fonts, spacing } = this;
    const text = withoutSoftHyphens(source);
    const glyphs = numberGlyphs(shapeLine(fonts, text), text, fonts, spacing);
    spaceLetters(glyphs, text, fonts[0].letterGap + spacing.extraAdvance);
    return glyphs.map(({ id, advance, x, y }) => [id, advance, x, y]);
  }

  #join(shaped: readonly Shaped[]): Line {
    const glyphs: number[] = [];
    let advance = 0;
    for (const { 0: number, 1: ownAdvance, 2: x, 3: y } of shaped) {
      glyphs.push(number, advance + x, y);
      advance += ownAdvance;
    }
    // Padding makes room for a painter, so unlike tracking it also follows the last letter.
    if (shaped.some(hasAdvance)) advance += this.spacing.extraAdvance;
    const index = shaped.length > SHORT_LINE ? new GlyphIndex(shaped.length, (i) => glyphs[i * 3 + 1]) : null;
    return { glyphs, advance, index };
  }
}

/** The glyphs of some runs of a text, each with its `glyphNumber` for an id, and with the spacing's spaces and missing glyph. */
export function numberGlyphs(
  runs: readonly ShapedRun[],
  text: string,
  fonts: readonly SizedFace[],
  spacing: Spacing,
): ShapedGlyph[] {
  const { spaceWidth, extraAdvance, missingId } = spacing;
  for (const { font, glyphs } of runs) {
    for (const glyph of glyphs) {
      if (glyph.id === 0 && missingId !== 0) {
        glyph.id = missingId;
        glyph.advance = fonts[0].advanceOf(missingId);
        continue;
      }
      glyph.id = glyphNumber(font, glyph.id);
      const isSpace = glyph.advance !== 0 && text[glyph.cluster] === " ";
      // A space that has been given a width gets no padding, so what is added between letters is taken off here.
      if (isSpace && spaceWidth !== undefined) glyph.advance = spaceWidth === 0 ? 0 : spaceWidth - extraAdvance;
    }
  }
  return runs.flatMap((run) => run.glyphs);
}

function hasAdvance({ 1: advance }: Shaped): boolean {
  return advance !== 0;
}

/** Whether two texts differ only in which digits they have. */
function hasSamePattern(one: string, other: string): boolean {
  if (one.length !== other.length) return false;
  for (let i = 0; i < one.length; i++) {
    const own = one.charCodeAt(i);
    const others = other.charCodeAt(i);
    if (own !== others && !(isDigit(own) && isDigit(others))) return false;
  }
  return true;
}

function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}
