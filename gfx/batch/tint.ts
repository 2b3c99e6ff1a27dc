/** The key of a colour's 32 bits, as a record holds them: straight RGBA, with red in the lowest byte. */
export const PACKED: unique symbol = Symbol("packed");

/** What the batch needs of a Color. */
export interface Tint {
  readonly red: number;
  readonly green: number;
  readonly blue: number;
  readonly alpha: number;
  readonly [PACKED]: number;
}

export const PACKED_WHITE = -1;
export const WHITE: Tint = { red: 1, green: 1, blue: 1, alpha: 1, [PACKED]: PACKED_WHITE };

/** Red, green, blue and alpha as the GPU blends them. */
export function premultipliedChannels({ red, green, blue, alpha }: Tint): number[] {
  return [red * alpha, green * alpha, blue * alpha, alpha];
}

/** Multiplies each channel, rounding to the nearest. */
export function multiplyPacked(one: number, other: number): number {
  if (other === PACKED_WHITE) return one;
  if (one === PACKED_WHITE) return other;
  let product = 0;
  for (let shift = 0; shift < 32; shift += 8) {
    const channel = ((one >>> shift) & 255) * ((other >>> shift) & 255);
    product |= ((channel + 127) / 255) << shift;
  }
  return product;
}

/** Multiplies the alpha. */
export function fadePacked(packed: number, opacity: number): number {
  const rgb = packed & 0xffffff;
  // The shift below cuts the fraction off, so adding a half rounds.
  const alpha = (packed >>> 24) * opacity + 0.5;
  if (alpha > 255) return rgb | (255 << 24);
  return alpha > 0 ? rgb | (alpha << 24) : rgb;
}
