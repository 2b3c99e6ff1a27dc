import type { Skin } from "../../gfx/types.ts";
import type { Content } from "./content.ts";
import type { FontSet } from "./font_set.ts";
import { type Cluster, Paragraph } from "./paragraph.ts";
import type { StyledFont } from "./styled_font.ts";

/** A line of rich text, whose fonts and images share a baseline. */
export interface RichLine {
  /** From left to right. */
  readonly clusters: readonly Cluster[];
  readonly width: number;
  /** From the top of the text. */
  readonly top: number;
  readonly ascent: number;
  readonly height: number;
  /** The numbers of its first grapheme, and of the one after its last. */
  readonly firstGrapheme: number;
  readonly endGrapheme: number;
}

/** The lines of some content in one set of fonts and at one width. */
export class Layout {
  readonly lines: RichLine[] = [];
  readonly widestLine: number;
  readonly height: number;
  /** The most pixels that a line and its paint reach from its top, up or down. */
  readonly reach: number;
  /** The most layers of paint that any of its fonts has. */
  readonly layerCount: number;
  /** The font's `spacing`. */
  readonly spacing: number;
  readonly #usedFonts = new Set<StyledFont>();
  readonly #imageSizes: readonly ImageSize[];

  constructor(readonly content: Content, readonly fonts: FontSet, readonly wrapWidth: number) {
    this.spacing = fonts.font.spacing;
    const skins = new Set(Array.from(content.images.values(), (image) => image.skin));
    this.#imageSizes = Array.from(skins, (skin) => ({ skin, width: skin.width, height: skin.height }));

    const withIsolates = content.withIsolates.split("\n");
    let start = 0;
    for (const [i, text] of content.text.split("\n").entries()) {
      const paragraph = new Paragraph(content, fonts, start, text, withIsolates[i]);
      for (const line of paragraph.wrap(wrapWidth)) {
        const { clusters, width } = paragraph.set(line);
        this.#addLine(clusters, width, start + line.start, line.text.length);
      }
      start += text.length + 1;
    }

    const last = this.lines[this.lines.length - 1];
    const usedFonts = [...this.#usedFonts];
    this.height = last.top + last.height;
    this.widestLine = largest(this.lines, (line) => line.width);
    this.reach = largest(this.lines, (line) => line.height) + largest(usedFonts, (font) => font.overhang);
    this.layerCount = largest(usedFonts, (font) => font.layerCount);
  }

  /** The width that it wraps at, or else that of its widest line. */
  get width(): number {
    return this.wrapWidth === Infinity ? this.widestLine : this.wrapWidth;
  }

  suits(content: Content, fonts: FontSet, wrapWidth: number): boolean {
    const isSame = content === this.content && fonts === this.fonts && wrapWidth === this.wrapWidth;
    return isSame && fonts.font.spacing === this.spacing && this.#imageSizes.every(isUnchanged);
  }

  #addLine(clusters: readonly Cluster[], width: number, start: number, length: number): void {
    const { content } = this;
    const fonts = new Set(clusters.map((cluster) => cluster.font));
    // A blank line is as high as its line end.
    if (fonts.size === 0) fonts.add(this.fonts.of(content.styleAt(start)));
    let ascent = largest(clusters, (cluster) => cluster.image?.height ?? 0);
    let descent = -Infinity;
    for (const font of fonts) {
      ascent = Math.max(ascent, font.ascent);
      descent = Math.max(descent, font.lineHeight - font.ascent);
      this.#usedFonts.add(font);
    }

    const previous = this.lines.at(-1);
    this.lines.push({
      clusters,
      width,
      top: previous ? previous.top + previous.height * this.spacing : 0,
      ascent,
      height: ascent + descent,
      firstGrapheme: length > 0 ? content.graphemeAt[start] : 0,
      endGrapheme: length > 0 ? content.graphemeAt[start + length - 1] + 1 : 0,
    });
  }
}

interface ImageSize {
  readonly skin: Skin;
  readonly width: number;
  readonly height: number;
}

function isUnchanged({ skin, width, height }: ImageSize): boolean {
  return skin.width === width && skin.height === height;
}

function largest<T>(items: readonly T[], measure: (item: T) => number): number {
  return items.reduce((most, item) => Math.max(most, measure(item)), 0);
}
