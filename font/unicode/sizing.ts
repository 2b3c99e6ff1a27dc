import { largestScale, type Matrix } from "../../core/math/matrix.ts";

/** Glyphs are painted at 2^(step/64) times the font's size, so at most half a percent off the size that is wanted. */
const STEPS = 64;
/** Below this many pixels to the em, a glyph is painted for each quarter of a pixel that it may start at. */
export const SUBPIXEL_BELOW_EM = 48;
/** Above this many pixels to the em, plain glyphs are filled as shapes. */
export const SHAPES_ABOVE_EM = 160;
/** No picture has more pixels to the em than this. Beyond, it is stretched. */
const MAX_PICTURE_EM = 512;

/** How a font's glyphs get to the target under a transform. */
export interface Sizing {
  readonly matrix: Matrix;
  /** Pixels of the target to the em. */
  readonly em: number;
  /** Upright text is painted at its very size and set on whole pixels. Other text is resampled from a larger picture. */
  readonly upright: boolean;
  /** The size of the pictures: see `scaleOf`. */
  readonly step: number;
}

export function sizingOf(matrix: Matrix, size: number): Sizing {
  const { a, b, c, d } = matrix;
  const scale = largestScale(matrix);
  const em = size * scale;
  const upright = b === 0 && c === 0 && a > 0 && Math.abs(a - d) < a * 0.004 && em <= MAX_PICTURE_EM;
  const step = upright ? Math.round(Math.log2(scale) * STEPS) : stepToResample(Math.min(scale, MAX_PICTURE_EM / size));
  return { matrix, em, upright, step };
}

/** The next half octave above a scale. */
export function stepToResample(scale: number): number {
  return Math.ceil(Math.log2(scale) * 2 - 0.01) * STEPS / 2;
}

/** Pixels of a picture to a pixel of the font. */
export function scaleOf(step: number): number {
  return step === 0 ? 1 : 2 ** (step / STEPS);
}

/** The x at which an upright glyph is set, in quarters of a pixel. */
export function quartersOf(x: number, em: number): number {
  return em < SUBPIXEL_BELOW_EM ? Math.round(x * 4) : Math.round(x) * 4;
}
