// Reads outline fonts. family.ts finds a font in a file or among the installed ones, and sfnt.ts unpacks its tables.
// opentype.js reads names and outlines from those, and a Face gives them to HarfBuzz for shaping.
//
// This module, and all that it imports, loads when the first font does.

import * as hb from "harfbuzzjs";
import { Lru } from "../../core/cache/lru.ts";
import { Matrix } from "../../core/math/matrix.ts";
import type { Bounds } from "../../core/types.ts";
import { Path } from "../../geom/path/path.ts";
import { Color } from "../../gfx/color.ts";
import type { Decoded } from "../../gfx/image/codecs/codec.ts";
import { lineBreaks } from "../layout/breaks.ts";
import { bidiRuns } from "../layout/bidi.ts";
import { bitmapBox } from "./cbdt.ts";
import type { FaceInfo, OutlineCommand } from "./opentype.ts";
import { assemble, type Tables } from "./sfnt.ts";

/** A glyph from the shaper, in font units with y down. */
export interface ShapedGlyph {
  id: number;
  cluster: number;
  advance: number;
  x: number;
  y: number;
}

/** What the shaper needs to know besides the text. */
export interface ShapeOptions {
  readonly rtl: boolean;
  readonly features: Readonly<Record<string, boolean | number>>;
  readonly language: string;
}

/** The characters on either side of a run that may affect it. HarfBuzz looks at five code points. */
const CONTEXT = 10;

/** One face of a font file. HarfBuzz's copy of it is freed when this is garbage collected. */
export class Face {
  /** The Unicode algorithms, which load together with the faces. */
  readonly unicode = { lineBreaks, bidiRuns };
  readonly info: FaceInfo;
  /** The range of each axis of a variable font. */
  readonly axes: Readonly<Record<string, { min: number; max: number } | undefined>>;
  readonly hasColor: boolean;
  readonly shaper: hb.Face;
  readonly buffer: hb.Buffer = new hb.Buffer();
  readonly bitmapTables: [cblc: Uint8Array, cbdt: Uint8Array] | undefined;
  decodePng: ((bytes: Uint8Array) => Decoded) | undefined;
  readonly #instances = new Lru<string, Instance>(16);

  constructor(tables: Tables, info: FaceInfo) {
    this.info = info;
    this.shaper = new hb.Face(new hb.Blob(assemble(tables)));
    if (tables.has("CBLC") && tables.has("CBDT")) this.bitmapTables = [tables.get("CBLC")!, tables.get("CBDT")!];
    this.axes = this.shaper.getAxisInfos();
    this.hasColor = this.shaper.hasColorLayers() || this.shaper.hasColorPng();
  }

  /** Glyphs are drawn without waiting, so the decoder of bitmap glyphs must be ready beforehand. */
  async prepare(): Promise<this> {
    if (!this.shaper.hasColorPng()) return this;
    const { preparePngDecoder } = await import("../../gfx/image/codecs/png.ts");
    this.decodePng ??= await preparePngDecoder();
    return this;
  }

  /** The face at a point on its axes. */
  instance(variations: Readonly<Record<string, number>>): Instance {
    const own = Object.entries(variations).filter(([tag]) => this.axes[tag]).sort();
    const key = String(own);
    return this.#instances.get(key) ?? this.#instances.set(key, new Instance(this, own));
  }
}

/** Shapes text and gives glyphs, in font units with y down. */
export class Instance {
  readonly #font: hb.Font;
  readonly #varied: boolean;
  readonly #outlines = new Lru<number, Path>(1024);
  #palette: Color[] | undefined;

  constructor(readonly face: Face, variations: readonly [string, number][]) {
    this.#font = new hb.Font(face.shaper);
    this.#font.setVariations(variations.map(([tag, value]) => new hb.Variation(tag, value)));
    this.#varied = variations.length > 0;
  }

  /** 0 if the face lacks the character. */
  glyphOf(codePoint: number): number {
    return this.#font.nominalGlyph(codePoint) ?? 0;
  }

  advanceOf(id: number): number {
    return this.#font.glyphHAdvance(id);
  }

  /** Shapes a run of one script and direction. The glyphs come from left to right. */
  shape(text: string, start: number, end: number, { rtl, features, language }: ShapeOptions): ShapedGlyph[] {
    const { buffer } = this.face;
    const from = Math.max(0, start - CONTEXT);
    buffer.clearContents();
    buffer.addText(text.slice(from, end + CONTEXT), start - from, end - start);
    buffer.setDirection(rtl ? hb.Direction.RTL : hb.Direction.LTR);
    if (language) buffer.setLanguage(language);
    buffer.guessSegmentProperties();
    const settings = Object.entries(features).map(([tag, value]) => new hb.Feature(tag, Number(value)));
    hb.shape(this.#font, buffer, settings);
    const positions = buffer.getGlyphPositions();
    return buffer.getGlyphInfos().map(({ codepoint, cluster }, i) => {
      const { xAdvance, xOffset, yOffset } = positions[i];
      return { id: codepoint, cluster: cluster + from, advance: xAdvance, x: xOffset, y: 0 - yOffset };
    });
  }

  /** Shared: do not change it. */
  outline(id: number): Path {
    return this.#outlines.get(id) ?? this.#outlines.set(id, toPath(this.#commands(id)));
  }

  /** The layers of a COLRv0 glyph, from the bottom up. A layer in the text's own colour is black. */
  layers(id: number): { id: number; color: Color }[] {
    const { shaper, hasColor } = this.face;
    if (!hasColor) return [];
    this.#palette ??= shaper.getColorPalettes()[0]?.colors.map(({ red, green, blue, alpha }) =>
      new Color(red / 255, green / 255, blue / 255, alpha / 255)
    );
    return shaper.getGlyphColorLayers(id).map(({ glyph, colorIndex = -1 }) => ({
      id: glyph,
      color: this.#palette?.[colorIndex] ?? Color.BLACK,
    }));
  }

  /** The picture of a CBDT or sbix glyph, and the box that it covers. */
  bitmap(id: number): { pixels: Decoded; box: Bounds } | undefined {
    const { decodePng, bitmapTables } = this.face;
    const { unitsPerEm: em, ascender, descender } = this.face.info;
    const png = decodePng && this.#font.getGlyphColorPng(id);
    if (!png) return;
    const pixels = decodePng(png);
    const box = bitmapTables && bitmapBox(...bitmapTables, id);
    if (box) return { pixels, box: { x: box.x * em, y: box.y * em, width: box.width * em, height: box.height * em } };
    // An sbix picture is made as wide as its advance, and centred on the line.
    const width = this.advanceOf(id);
    const height = width * pixels.height / pixels.width;
    return { pixels, box: { x: 0, y: -(ascender + descender + height) / 2, width, height } };
  }

  /** HarfBuzz draws what opentype.js cannot: varied glyphs, CFF2, and glyphs that it finds damaged. */
  #commands(id: number): readonly OutlineCommand[] {
    const { outline } = this.face.info;
    try {
      const commands = outline && !this.#varied ? outline(id) : undefined;
      return commands?.every(({ values }) => values.every(Number.isFinite)) ? commands : this.#font.glyphToJson(id);
    } catch {
      return this.#font.glyphToJson(id);
    }
  }
}

function toPath(commands: readonly OutlineCommand[]): Path {
  const path = new Path().moveTo(0, 0);
  let open = false;
  for (const { type, values } of commands) {
    if (open && (type === "M" || type === "Z")) path.closePath();
    if (type === "M") path.moveTo(values[0], values[1]);
    if (type === "L") path.lineTo(values[0], values[1]);
    if (type === "Q") path.quadTo(values[0], values[1], values[2], values[3]);
    if (type === "C") path.curveTo(values[0], values[1], values[2], values[3], values[4], values[5]);
    open = type !== "M" && type !== "Z";
  }
  if (open) path.closePath();
  // Fonts have y up.
  return path.transform(new Matrix(1, 0, 0, -1));
}
