import { Lru } from "../../core/cache/lru.ts";
import type { Cut } from "../layout/cut.ts";
import { shapeLine } from "../layout/shape_line.ts";

/** A line ready to draw, before the font's transform. */
export interface Line {
  /** Three numbers for each glyph: its font times 65,536 plus its id, and its x and y. */
  readonly glyphs: readonly number[];
  readonly advance: number;
}

/** What a renderer changes about the shaper's result. */
export interface Spacing {
  readonly spaceWidth: number | undefined;
  readonly extraAdvance: number;
  /** The id that is shown for a character that no font has. */
  readonly missingId: number;
}

/** A glyph between two neighbours: its number as in a Line, its advance, and its x and y. */
type Middle = readonly [glyph: number, advance: number, x: number, y: number];

/** The numbers that the cache of lines holds: about 2 MiB. */
const MAX_NUMBERS = 2 ** 18;

/** Lays lines out, and remembers the latest. */
export class Lines {
  readonly #lines = new Lru<string, Line>(MAX_NUMBERS, (line) => line.glyphs.length + 16);
  /** For a text with its digits set to 0: whether its glyphs depend on their direct neighbours alone. */
  readonly #patterns = new Lru<string, boolean>(2048);
  /** By three ASCII characters. Null if they do not give one glyph each. */
  readonly #middles = new Lru<number, Middle | null>(2 ** 15);

  constructor(readonly fonts: readonly Cut[], readonly spacing: Spacing) {}

  get size(): number {
    return this.#lines.size;
  }

  get(text: string): Line {
    return this.#lines.get(text) ?? this.#counter(text) ?? this.#lines.set(text, join(this.#shape(text)));
  }

  /**
   * Scores and timers change in every frame, and the shaper takes many times as long as drawing them. So a short ASCII
   * text with digits is put together from the shaper's results for each three characters in a row, once that has given
   * the same as shaping the whole for a text of its pattern.
   */
  #counter(text: string): Line | undefined {
    if (text.length > 64 || !/^[ -/:-~]*\d[ -~]*$/.test(text)) return;
    const pattern = text.replace(/[1-9]/g, "0"), local = this.#patterns.get(pattern);
    if (local === false) return;
    const middles: Middle[] = [];
    for (let i = 0; i < text.length; i++) {
      const key = text.charCodeAt(i - 1) << 14 | text.charCodeAt(i) << 7 | text.charCodeAt(i + 1);
      let middle = this.#middles.get(key);
      if (middle === undefined) {
        const three = text.slice(Math.max(0, i - 1), i + 2), shaped = this.#shape(three);
        middle = this.#middles.set(key, shaped.length === three.length ? shaped[Math.min(i, 1)] : null);
      }
      if (!middle) return;
      middles.push(middle);
    }
    if (local ?? this.#patterns.set(pattern, String(middles) === String(this.#shape(text)))) return join(middles);
  }

  #shape(text: string): Middle[] {
    const { spaceWidth, extraAdvance, missingId } = this.spacing;
    return shapeLine(this.fonts, text).flatMap(({ font, glyphs }) =>
      glyphs.map(({ id, cluster, advance, x, y }): Middle => {
        if (id === 0 && missingId !== 0) return [missingId, this.fonts[0].advanceOf(missingId) + extraAdvance, x, y];
        if (advance !== 0) {
          advance = spaceWidth !== undefined && text[cluster] === " " ? spaceWidth : advance + extraAdvance;
        }
        return [font * 65_536 + id, advance, x, y];
      })
    );
  }
}

function join(middles: readonly Middle[]): Line {
  const glyphs: number[] = [];
  let advance = 0;
  for (const middle of middles) {
    glyphs.push(middle[0], advance + middle[2], middle[3]);
    advance += middle[1];
  }
  return { glyphs, advance };
}
