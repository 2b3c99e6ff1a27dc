import type { Box } from "../../../geom/area/box.ts";
import { Color } from "../../../gfx/color.ts";
import { type Glyph, GlyphPages, type GlyphPixels } from "../glyph_pages.ts";
import type { Piece } from "./pieces.ts";

/** Keys stay integers that no JavaScript engine allocates. */
const KEY_MASK = 2 ** 30 - 1;
const NO_TINT = -1;
/** 2^32 divided by the golden ratio, which spreads near numbers far apart. */
const HASH_MULTIPLIER = 0x9e3779b1;

/** Pictures of pieces laid over each other as opaque text lays them, on pages of their own. */
export class Composites {
  readonly pages = new GlyphPages();
  /** How many it has ever made. */
  made = 0;
  readonly #layerCount: number;
  /** All that the wanted picture depends on, in its first `#signatureLength` numbers. */
  readonly #signature: number[] = [];
  #signatureLength = 0;

  constructor(layerCount: number) {
    this.#layerCount = layerCount;
  }

  /**
   * What shows in a box, for drawing in this frame. The box and the pieces lie on whole pixels. If the picture is
   * `colored`, it has been given `color` already wherever that applies.
   */
  get(pieces: readonly Piece[], box: Box, color: Color): Glyph {
    let key = this.#describe(pieces, box, color);
    let composite = this.pages.get(key);
    while (composite && !this.#isWanted(composite.signature!)) {
      key = (key + 1) & KEY_MASK;
      composite = this.pages.get(key);
    }
    composite ??= this.#add(key, pieces, box, color);
    this.pages.markDrawn(composite);
    return composite;
  }

  /** Writes the signature (width, height and tint, then four numbers for each piece), and returns its hash. */
  #describe(pieces: readonly Piece[], box: Box, color: Color): number {
    const signature = this.#signature;
    signature[0] = box.right - box.left | 0;
    signature[1] = box.bottom - box.top | 0;
    signature[2] = NO_TINT;
    let length = 3;
    let colored = 0;
    for (const { stack, x, y, line } of pieces) {
      signature[length] = stack.id;
      signature[length + 1] = x - box.left | 0;
      signature[length + 2] = y - box.top | 0;
      signature[length + 3] = line - pieces[0].line;
      length += 4;
      if (stack.colored) colored++;
    }
    if (colored > 0 && colored < pieces.length) signature[2] = rgbOf(color);
    this.#signatureLength = length;

    let hash = 0;
    for (let i = 0; i < length; i++) {
      const mixed = hash ^ (hash >>> 15) ^ signature[i];
      hash = Math.imul(mixed, HASH_MULTIPLIER);
    }
    return hash >>> 2;
  }

  #isWanted(signature: readonly number[]): boolean {
    if (signature.length !== this.#signatureLength) return false;
    for (let i = 0; i < signature.length; i++) if (signature[i] !== this.#signature[i]) return false;
    return true;
  }

  #add(key: number, pieces: readonly Piece[], box: Box, color: Color): Glyph {
    const width = box.right - box.left;
    const height = box.bottom - box.top;
    const colored = pieces.some(({ stack }) => stack.colored);
    const bytes = new Uint8ClampedArray(width * height * 4);
    for (const line of Map.groupBy(pieces, (piece) => piece.line).values()) {
      for (let layer = 0; layer < this.#layerCount; layer++) {
        for (const piece of line) {
          const pixels = piece.stack.layer(layer);
          if (pixels) layOver(bytes, box, pixels, piece, colored && !pixels.colored ? color : Color.WHITE);
        }
      }
    }
    this.made++;
    const picture = { x: 0, y: 0, width, height, colored, bytes: () => bytes };
    return this.pages.add(key, picture, this.#signature.slice(0, this.#signatureLength))!;
  }
}

function rgbOf({ red, green, blue }: Color): number {
  return Math.round(red * 255) | Math.round(green * 255) << 8 | Math.round(blue * 255) << 16;
}

/** Blends one layer of a piece onto the straight RGBA of a box. */
function layOver(target: Uint8ClampedArray, box: Box, pixels: GlyphPixels, piece: Piece, tint: Color): void {
  const { bytes, width, height } = pixels;
  const { red, green, blue } = tint;
  const boxWidth = box.right - box.left;
  const left = piece.x + pixels.x - box.left | 0;
  const top = piece.y + pixels.y - box.top | 0;
  const endX = Math.min(boxWidth, left + width);
  const endY = Math.min(box.bottom - box.top, top + height);
  for (let y = Math.max(0, top); y < endY; y++) {
    for (let x = Math.max(0, left); x < endX; x++) {
      const from = ((y - top) * width + x - left) * 4;
      const own = bytes[from + 3];
      if (own === 0) continue;
      const to = (y * boxWidth + x) * 4;
      const alpha = own + target[to + 3] * (1 - own / 255);
      const share = own / alpha;
      target[to] += (bytes[from] * red - target[to]) * share;
      target[to + 1] += (bytes[from + 1] * green - target[to + 1]) * share;
      target[to + 2] += (bytes[from + 2] * blue - target[to + 2]) * share;
      target[to + 3] = alpha;
    }
  }
}
