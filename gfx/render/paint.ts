// A vertex carries no texture coordinates. It names a row of the paint table, which says how to colour it.
// That keeps a vertex at 16 bytes, and lets sprites, shapes and gradients share a draw call.

/** What a paint does with the texture. */
export const Mode = {
  /** Blends the four nearest texels. */
  linear: 0,
  /** Takes the nearest texel. */
  nearest: 1,
  /** Ignores the texture. */
  solid: 2,
  /** As `linear`, from the mipmap level that suits the scale. */
  mipmapped: 3,
  /** As `nearest`, but blends across one pixel at each texel's edge. */
  crisp: 4,
  /** Gradients: the spare is the number of stops, which fill the rows after. */
  linearGradient: 5,
  radialGradient: 6,
  /** A distance field in the median of the colours. The spare is the texels between its values 0 and 1. */
  distance: 7,
} as const;

/** Flags that may be added to a mode. */
export const Flag = {
  /** The paint's matrix takes a position on the target, not a corner of the quad. */
  mapped: 16,
  /** Texel coordinates wrap around the paint's rectangle. */
  repeat: 32,
} as const;

/** Paints up to this mode can use a shorter shader, which matters to a software rasteriser. */
export const LAST_SIMPLE_MODE = Mode.solid;

/** The floats in a row: rectangle (4), matrix (6), mode, a spare, the target's scale (2) and the clip's corner (2). */
export const PAINT_FLOATS = 16;
