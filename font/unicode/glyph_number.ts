// One number names a glyph among all of a renderer's fonts: the font's index above the 16 bits of the glyph's id.

export function glyphNumber(font: number, id: number): number {
  return font * 65_536 + id;
}

export function fontOf(glyph: number): number {
  return glyph >> 16;
}

export function idOf(glyph: number): number {
  return glyph & 0xffff;
}
