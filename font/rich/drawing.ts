import { firstIndex } from "../../core/math/binary_search.ts";
import type { Bounds } from "../../core/types.ts";
import { ringOf } from "../../geom/area/box.ts";
import { Color } from "../../gfx/color.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import type { TextAlign } from "../font.ts";
import { isFading } from "../unicode/fading/fader.ts";
import { drawFadedGroup } from "../unicode/fading/group.ts";
import type { Layout, RichLine } from "./layout.ts";
import { cutLine, type ImagePiece, type Pieces, type TextPiece } from "./pieces.ts";
import { isSameColor } from "./runs.ts";
import type { View } from "./styled_font.ts";

/** Draws a layout centred on the origin. A line is cut into pieces when it is first seen, and as it is revealed. */
export class Drawing {
  readonly #top: number;
  readonly #cuts = new Map<RichLine, { revealed: number; pieces: Pieces }>();

  constructor(readonly layout: Layout, readonly align: TextAlign) {
    this.#top = -Math.round(layout.height / 2);
  }

  /** Draws the first `revealed` graphemes. `color` is for the runs that have none. */
  draw(g: Graphics, revealed: number, color: Color): void {
    const bounds = g.visibleBounds;
    const lines = this.#linesInSight(bounds, revealed);
    if (!isFading(g)) return this.#drawLines(g, lines, color, bounds);
    if (lines.length === 0 || g.color.alpha === 0) return;

    const texts = lines.flatMap((line) => line.texts);
    const isLikePlain = lines.every((line) => line.images.length === 0) &&
      texts.every((text) => isAlike(text, texts[0]));
    if (!isLikePlain) return drawFadedGroup(g, this.#corners(bounds), () => this.#drawLines(g, lines, color, bounds));
    if (texts.length === 0) return;
    const tint = g.color;
    g.color = tint.multiply(texts[0].color ?? color);
    texts[0].font.draw(g, texts);
    g.color = tint;
  }

  #linesInSight(bounds: Bounds, revealed: number): Pieces[] {
    const { lines, reach, spacing } = this.layout;
    // With a negative spacing, the lines run upwards.
    const margin = spacing >= 0 ? reach : Infinity;
    const highest = bounds.y - margin - this.#top;
    const lowest = bounds.y + bounds.height + margin - this.#top;
    const seen: Pieces[] = [];
    for (let i = firstIndex(lines.length, (i) => lines[i].top >= highest); lines[i]?.top <= lowest; i++) {
      if (lines[i].firstGrapheme >= revealed) break;
      seen.push(this.#piecesOf(lines[i], Math.min(revealed, lines[i].endGrapheme)));
    }
    return seen;
  }

  #piecesOf(line: RichLine, revealed: number): Pieces {
    const known = this.#cuts.get(line);
    if (known?.revealed === revealed) return known.pieces;
    const origin = { x: this.#leftOf(line), y: this.#top + line.top + line.ascent };
    const pieces = cutLine(this.layout.content, line, origin, revealed);
    this.#cuts.set(line, { revealed, pieces });
    return pieces;
  }

  /** Rounded as a TextSkin's lines are. */
  #leftOf({ width }: RichLine): number {
    const half = Math.round(this.layout.width / 2);
    if (this.align === "left") return -half;
    return this.align === "right" ? half - Math.round(width) : -Math.round(width / 2);
  }

  /** A line gets each layer of paint in turn, so that the outline of one run does not cover the letters of another. */
  #drawLines(g: Graphics, lines: readonly Pieces[], color: Color, bounds: Bounds): void {
    const view = { matrix: g.matrix, bounds };
    const tint = g.color;
    try {
      for (const { texts, images } of lines) {
        for (let depth = this.layout.layerCount - 1; depth >= 0; depth--) {
          for (const text of texts) {
            g.color = tint.multiply(text.color ?? color);
            drawText(g, text, depth, view);
          }
        }
        for (const image of images) drawImage(g, image, tint.alpha * (image.color ?? color).alpha);
      }
    } finally {
      g.color = tint;
    }
  }

  /** Of a box around all that it paints within the bounds. */
  #corners(bounds: Bounds): number[] {
    const { width, widestLine, height, reach, spacing, fonts } = this.layout;
    const isMirrored = fonts.regular.transform.a < 0;
    // A grapheme that is wider than the text sticks out on either side, as the alignment has it.
    const halfWidth = isMirrored ? Infinity : Math.max(width, widestLine) - width / 2 + reach;
    const halfHeight = spacing >= 0 ? height / 2 + reach : Infinity;
    const left = Math.max(bounds.x, -halfWidth);
    const top = Math.max(bounds.y, -halfHeight);
    const right = Math.min(bounds.x + bounds.width, halfWidth);
    const bottom = Math.min(bounds.y + bounds.height, halfHeight);
    return ringOf({ left, top, right: Math.max(left, right), bottom: Math.max(top, bottom) });
  }
}

function isAlike(one: TextPiece, other: TextPiece): boolean {
  return !one.clip && one.font === other.font && isSameColor(one.color, other.color);
}

/** `depth` counts the layers of paint from the top. A translucent run is drawn whole with the top one, and fades as one. */
function drawText(g: Graphics, text: TextPiece, depth: number, view: View): void {
  const { font, clip } = text;
  const isWhole = isFading(g);
  if (depth >= (isWhole ? 1 : font.layerCount)) return;
  if (clip) {
    g.push();
    g.clip(clip);
  }
  try {
    if (isWhole) font.draw(g, [text]);
    else font.drawLayer(g, text, font.layerCount - 1 - depth, view);
  } finally {
    if (clip) g.pop();
  }
}

function drawImage(g: Graphics, { skin, x, y, scale }: ImagePiece, alpha: number): void {
  g.color = alpha === 1 ? Color.WHITE : Color.WHITE.withAlpha(alpha);
  g.draw(skin, { x, y, scaleX: scale, scaleY: scale });
}
