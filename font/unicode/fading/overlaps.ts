// Text with one layer of paint can be faded glyph by glyph, except where two glyphs put ink on the same pixel.

import type { Box } from "../../../geom/area/box.ts";
import type { GlyphPixels } from "../glyph_pages.ts";
import type { Piece } from "./pieces.ts";
import { forEachTile } from "./tiles.ts";

/** Fading two alphas apart is off by at most a quarter of their product. This keeps that within 1.5 in 255. */
const MAX_PRODUCT = 6 / 255;
/** A pile of more pieces than this counts as overlapping, unseen. */
const MAX_COMPARED = 8;

/**
 * Sets `overlaps` of the pieces whose first layers share a pixel, and returns whether any do. Pieces that are
 * `resampled` spread by half a pixel, and may be seen between their pixels' centres.
 */
export function markOverlaps(pieces: readonly Piece[], resampled: boolean): boolean {
  const margin = resampled ? 0.5 : 0;
  const spacing = resampled ? 0.5 : 1;
  let found = false;
  forEachTile(pieces, margin, (members, tile) => {
    const isPile = members.length > MAX_COMPARED;
    for (let i = 1; i < members.length; i++) {
      // In a pile, marking each with the one before it marks them all.
      const first = isPile ? i - 1 : 0;
      for (let k = first; k < i; k++) {
        if (!isPile && !sharesInk(members[i], members[k], tile, spacing)) continue;
        members[i].overlaps = true;
        members[k].overlaps = true;
        found = true;
      }
    }
  });
  return found;
}

/** Looks at points that are `spacing` apart along each row. */
function sharesInk(one: Piece, other: Piece, tile: Box, spacing: number): boolean {
  const onePixels = one.stack.layer(0)!;
  const otherPixels = other.stack.layer(0)!;
  const top = Math.max(tile.top, one.top, other.top);
  const bottom = Math.min(tile.bottom, one.bottom, other.bottom);
  for (let y = top; y < bottom; y++) {
    for (let x = tile.left + spacing / 2; x < tile.right; x += spacing) {
      const alpha = alphaAt(onePixels, x - one.x, y + 0.5 - one.y);
      if (alpha > MAX_PRODUCT && alpha * alphaAt(otherPixels, x - other.x, y + 0.5 - other.y) > MAX_PRODUCT) {
        return true;
      }
    }
  }
  return false;
}

/** From 0 to 1, at a point from the origin. It is blended along the row, whose first and last pixels are clear. */
function alphaAt(pixels: GlyphPixels, x: number, y: number): number {
  const { width, height, bytes } = pixels;
  const across = x - pixels.x - 0.5;
  const column = Math.floor(across);
  const row = Math.floor(y - pixels.y);
  if (column < 0 || column >= width - 1 || row < 0 || row >= height) return 0;
  const at = (row * width + column) * 4 + 3;
  const left = bytes[at];
  const right = bytes[at + 4];
  return (left + (right - left) * (across - column)) / 255;
}
