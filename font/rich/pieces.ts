// Cuts a shaped line into what is drawn: pieces of one font and colour. Colours and the typewriter come in only here,
// which is why neither can move a glyph.

import type { Bounds, Point } from "../../core/types.ts";
import type { Color } from "../../gfx/color.ts";
import { GlyphIndex, SHORT_LINE } from "../culling/glyph_index.ts";
import type { Content } from "./content.ts";
import type { RichLine } from "./layout.ts";
import type { Cluster, SizedImage } from "./paragraph.ts";
import { isSameColor } from "./runs.ts";
import type { Stretch, StyledFont } from "./styled_font.ts";

/** Glyphs of one font and colour. */
export interface TextPiece extends Stretch {
  readonly font: StyledFont;
  readonly color: Color | undefined;
  /** Set for a part of a ligature. */
  readonly clip: Bounds | undefined;
}

/** An inline image with its centre at (x, y). */
export interface ImagePiece extends SizedImage, Point {
  readonly color: Color | undefined;
}

export interface Pieces {
  /** From left to right. */
  readonly texts: TextPiece[];
  readonly images: ImagePiece[];
}

/** Neighbouring graphemes of a cluster that have one colour. `from` and `to` are shares of it, in reading order. */
interface Part {
  readonly color: Color | undefined;
  readonly from: number;
  to: number;
}

/** The clip of a ligature's part is open on its other sides by this many line heights. */
const OPEN_SIDE = 4;

/** The pieces of a line whose baseline starts at `origin`, for the graphemes with a number below `revealed`. */
export function cutLine(content: Content, line: RichLine, origin: Point, revealed: number): Pieces {
  const pieces: Pieces = { texts: [], images: [] };
  let pending: Cluster[] = [];
  let pendingColor: Color | undefined;
  const flush = () => {
    if (pending.length > 0) pieces.texts.push(textPiece(pending, origin, pendingColor));
    pending = [];
  };

  for (const cluster of line.clusters) {
    const parts = partsOf(content, cluster, revealed);
    if (!cluster.image && parts[0]?.to === 1) {
      const { color } = parts[0];
      if (pending[0]?.font !== cluster.font || !isSameColor(color, pendingColor)) flush();
      pending.push(cluster);
      pendingColor = color;
      continue;
    }
    flush();
    for (const part of parts) {
      if (cluster.image) pieces.images.push(imagePiece(cluster, cluster.image, origin, part.color));
      else pieces.texts.push(textPiece([cluster], origin, part.color, clipOf(cluster, part, origin)));
    }
  }
  flush();
  return pieces;
}

/** The revealed parts. The graphemes of a ligature share its width equally. */
function partsOf(content: Content, { start, end }: Cluster, revealed: number): Part[] {
  const { graphemeAt } = content;
  const first = graphemeAt[start];
  const count = graphemeAt[end - 1] - first + 1;
  const parts: Part[] = [];
  for (let i = start; i < end && graphemeAt[i] < revealed; i++) {
    if (i > start && graphemeAt[i] === graphemeAt[i - 1]) continue;
    const { color } = content.styleAt(i);
    const to = (graphemeAt[i] - first + 1) / count;
    const last = parts.at(-1);
    if (last && isSameColor(last.color, color)) last.to = to;
    else parts.push({ color, from: last?.to ?? 0, to });
  }
  return parts;
}

function clipOf({ font, left, right, rtl }: Cluster, { from, to }: Part, origin: Point): Bounds {
  const { a, b } = font.transform;
  const margin = OPEN_SIDE * font.lineHeight;
  const xOf = (share: number) => {
    const fromLeft = rtl ? 1 - share : share;
    if (fromLeft === 0) return a * (left - margin);
    if (fromLeft === 1) return a * (right + margin);
    return a * (left + (right - left) * fromLeft);
  };
  return {
    x: origin.x + Math.min(xOf(from), xOf(to)),
    y: origin.y + b * left - margin,
    width: Math.abs(xOf(to) - xOf(from)),
    height: 2 * margin,
  };
}

function textPiece(clusters: readonly Cluster[], origin: Point, color: Color | undefined, clip?: Bounds): TextPiece {
  const { font, left } = clusters[0];
  // An underline starts where its piece does. Other pieces start with their line, so they round just as plain text does.
  const shift = font.hasRules ? left : 0;
  const glyphs = clusters.flatMap((cluster) => cluster.glyphs);
  for (let i = 1; i < glyphs.length; i += 3) glyphs[i] -= shift;
  const count = glyphs.length / 3;
  const index = count > SHORT_LINE ? new GlyphIndex(count, (i) => glyphs[i * 3 + 1]) : null;
  return {
    font,
    color,
    clip,
    text: clusters.map((cluster) => cluster.text).join(""),
    line: { glyphs, advance: clusters[clusters.length - 1].right - shift, index },
    x: origin.x + font.transform.a * shift,
    y: origin.y + font.transform.b * shift,
  };
}

/** Whole pixels keep it sharp. */
function imagePiece({ font, left }: Cluster, image: SizedImage, origin: Point, color: Color | undefined): ImagePiece {
  const { a, b } = font.transform;
  const x = Math.round(origin.x + a * left) + (a < 0 ? -image.width : image.width) / 2;
  const y = Math.round(origin.y + b * left) - image.height / 2;
  return { ...image, x, y, color };
}
