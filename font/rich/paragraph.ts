import { checkNotNegative } from "../../core/check.ts";
import type { Skin } from "../../gfx/types.ts";
import type { ShapedGlyph } from "../face/face.ts";
import { isPlain } from "../layout/graphemes.ts";
import { type LineText, withoutControls } from "../layout/shape_line.ts";
import { SOFT_HYPHEN, withoutSoftHyphens } from "../layout/soft_hyphen.ts";
import { spaceLetters } from "../layout/tracking.ts";
import { fillLines, type WrappedLine } from "../layout/wrap.ts";
import type { Content, InlineImage } from "./content.ts";
import { type Direction, findDirections } from "./directions.ts";
import type { FontSet } from "./font_set.ts";
import type { StyledFont } from "./styled_font.ts";

/** An inline image at the size that it is shown at. */
export interface SizedImage {
  readonly skin: Skin;
  readonly scale: number;
  readonly width: number;
  readonly height: number;
}

/** An image, or glyphs that the shaper keeps together: mostly those of one grapheme, but a ligature has several. */
export interface Cluster {
  readonly font: StyledFont;
  readonly image: SizedImage | undefined;
  readonly rtl: boolean;
  readonly text: string;
  /** Its indices in the content. */
  readonly start: number;
  readonly end: number;
  /** Three numbers for each glyph, as in a Line. */
  readonly glyphs: number[];
  /** From the left of its line, before the font's transform. */
  readonly left: number;
  right: number;
}

/** An image, or characters of a line that have one font and direction. */
interface Span {
  readonly font: StyledFont;
  readonly image: SizedImage | undefined;
  readonly direction: Direction;
  readonly start: number;
  end: number;
}

/** The glyphs of a line from left to right, and the span of each. */
interface Shaped {
  readonly text: string;
  /** For each index of that text, the one in the content. They differ by where it starts, and by soft hyphens. */
  readonly indices: readonly number[];
  readonly glyphs: readonly ShapedGlyph[];
  readonly spans: readonly Span[];
}

/**
 * Wraps and shapes the content between two line ends. Directions and line breaks are found in the whole of it, and
 * colours play no part.
 */
export class Paragraph {
  readonly #content: Content;
  readonly #fonts: FontSet;
  readonly #directions: readonly Direction[];

  /** `text` lies at `start` in the content. */
  constructor(content: Content, fonts: FontSet, readonly start: number, readonly text: string, withIsolates: string) {
    this.#content = content;
    this.#fonts = fonts;
    this.#directions = findDirections(withIsolates, fonts.regular);
  }

  wrap(width: number): WrappedLine[] {
    const { text } = this;
    if (width === Infinity) return [{ text, start: 0 }];
    const known = new Map<string, number>();
    const widthOf = (part: string, start: number) => {
      const key = `${start} ${part}`;
      if (!known.has(key)) known.set(key, this.#widthOf(this.#shape({ text: part, start })));
      return known.get(key)!;
    };
    return fillLines({ widthOf, breaks: this.#fonts.font.fontRenderer.breaks?.(text) }, text, width, "");
  }

  /** A line's clusters from left to right, and its width. */
  set(line: WrappedLine): { clusters: Cluster[]; width: number } {
    const shaped = this.#shape(line);
    const { text, indices, glyphs, spans } = shaped;
    const starts = new Set(glyphs.map((glyph) => glyph.cluster));
    const clusters: Cluster[] = [];
    let pen = 0;
    for (const [i, { id, cluster: from, advance, x, y }] of glyphs.entries()) {
      if (from !== glyphs[i - 1]?.cluster) {
        const { font, image, direction: { rtl }, end: spanEnd } = spans[i];
        let to = from + 1;
        while (to < spanEnd && !starts.has(to)) to++;
        const start = indices[from];
        const end = indices[to - 1] + 1;
        clusters.push({ font, image, rtl, text: text.slice(from, to), start, end, glyphs: [], left: pen, right: pen });
      }
      const cluster = clusters[clusters.length - 1];
      cluster.glyphs.push(id, pen + x, y);
      pen += advance;
      cluster.right = pen;
    }
    if (clusters.length > 0) clusters[clusters.length - 1].right += endGapOf(shaped);
    return { clusters, width: this.#widthOf(shaped) };
  }

  #widthOf(shaped: Shaped): number {
    const advance = shaped.glyphs.reduce((sum, glyph) => sum + glyph.advance, 0);
    return (advance + endGapOf(shaped)) * this.#fonts.regular.transform.a;
  }

  #shape(line: WrappedLine): Shaped {
    const text = withoutSoftHyphens(line.text);
    const shown = withoutControls(text);
    const context = { text, shown, plain: isPlain(shown) };
    const indices: number[] = [];
    for (let i = 0; i < line.text.length; i++) {
      if (line.text[i] !== SOFT_HYPHEN) indices.push(this.start + line.start + i);
    }

    const glyphs: ShapedGlyph[] = [];
    const spans: Span[] = [];
    for (const span of this.#spansOf(indices).sort(fromLeftToRight)) {
      for (const glyph of this.#glyphsOf(span, context)) {
        glyphs.push(glyph);
        spans.push(span);
      }
    }
    const shaped = { text, indices, glyphs, spans };
    addLetterGaps(shaped);
    return shaped;
  }

  #spansOf(indices: readonly number[]): Span[] {
    const spans: Span[] = [];
    for (const [i, index] of indices.entries()) {
      const font = this.#fonts.of(this.#content.styleAt(index));
      const image = this.#content.images.get(index);
      const direction = this.#directions[index - this.start];
      const last = spans.at(-1);
      if (last?.font === font && last.direction === direction && !last.image && !image) last.end++;
      else spans.push({ font, image: image && sizeImage(image), direction, start: i, end: i + 1 });
    }
    return spans;
  }

  #glyphsOf({ font, image, direction, start, end }: Span, line: LineText): ShapedGlyph[] {
    if (!image) return font.shape(line, { start, end, level: direction.rtl ? 1 : 0 });
    // The font's transform does not stretch an image.
    const advance = image.width / (Math.abs(this.#fonts.regular.transform.a) || 1);
    return [{ id: 0, cluster: start, advance, x: 0, y: 0 }];
  }
}

function fromLeftToRight(one: Span, other: Span): number {
  if (one.direction !== other.direction) return one.direction.order - other.direction.order;
  return one.direction.rtl ? other.start - one.start : one.start - other.start;
}

function sizeImage({ skin, height }: InlineImage): SizedImage {
  checkNotNegative("The width of an inline image", skin.width);
  checkNotNegative("The height of an inline image", skin.height);
  const scale = height === undefined || skin.height === 0 ? 1 : height / skin.height;
  return { skin, scale, width: skin.width * scale, height: skin.height * scale };
}

/** The gaps go where they would in plain text, and each is as wide as the font on its left makes it. */
function addLetterGaps({ text, glyphs, spans }: Shaped): void {
  if (spans.every((span) => span.font.letterGap === 0)) return;
  const spaced = glyphs.map((glyph) => ({ ...glyph }));
  spaceLetters(spaced, text, 1);
  for (const [i, glyph] of glyphs.entries()) {
    if (spaced[i].advance !== glyph.advance) glyph.advance += spans[i].font.letterGap;
  }
}

function endGapOf({ glyphs, spans }: Shaped): number {
  return glyphs.some((glyph) => glyph.advance !== 0) ? spans[spans.length - 1].font.endGap : 0;
}
