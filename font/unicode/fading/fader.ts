// Translucent text is the opaque picture at less strength. Fading each quad by itself would show an outline through
// its letter, and darken whatever two glyphs share. So a text is drawn in the first of these ways that suits it:
//
// 1. Upright, in tiles that are put together on the CPU and do not overlap. They batch as glyphs do.
// 2. As it is, if it has one layer of paint and its glyphs keep apart.
// 3. In a group, which is exact for anything but costs two passes.
// 4. Where many texts would each need a group, as one picture that is resampled. It is exact but for its edges.

import { Matrix } from "../../../core/math/matrix.ts";
import type { Bounds } from "../../../core/types.ts";
import { type Box, ringOf } from "../../../geom/area/box.ts";
import { Color } from "../../../gfx/color.ts";
import type { Graphics } from "../../../gfx/graphics.ts";
import type { Glyph } from "../glyph_pages.ts";
import type { GlyphSet } from "../glyph_set.ts";
import { Origins, type PlacedLine } from "../origins.ts";
import { quartersOf, scaleOf, SHAPES_ABOVE_EM, type Sizing, stepToResample } from "../sizing.ts";
import { Composites } from "./composites.ts";
import { FadeBudget } from "./budget.ts";
import { drawFadedGroup } from "./group.ts";
import { markOverlaps } from "./overlaps.ts";
import { boxOf, Piece } from "./pieces.ts";
import { Stacks } from "./stacks.ts";
import { forEachTile } from "./tiles.ts";

/** Where ink lies is judged from pictures of about this many pixels to the em at most. */
const SKETCH_EM = 64;
/** The most that one picture of a whole text may have. */
const MAX_WHOLE_GLYPHS = 256;
const MAX_WHOLE_SIDE = 1024;
const MAX_WHOLE_PIXELS = 2 ** 17;

type DrawLines = (g: Graphics, lines: readonly PlacedLine[], sizing: Sizing) => void;

/**
 * Whether text must go through a Fader. Light that is added fades rightly glyph by glyph. Under the other blend modes
 * and under a shader, opaque text has no one picture, because they act on each layer of each glyph.
 */
export function isFading({ color, blend, shader }: Graphics): boolean {
  return color.alpha < 1 && (blend === "normal" || blend === "erase") && shader === null;
}

/** Draws the translucent texts of one font. */
export class Fader {
  readonly #glyphs: GlyphSet;
  readonly #drawLines: DrawLines;
  readonly #origins: Origins;
  readonly #stacks: Stacks;
  readonly #composites: Composites;
  readonly #budget = new FadeBudget();

  /** `drawLines` draws glyph by glyph, as opaque text is drawn. */
  constructor(glyphs: GlyphSet, drawLines: DrawLines) {
    this.#glyphs = glyphs;
    this.#drawLines = drawLines;
    this.#origins = new Origins(glyphs.fonts[0].profile.transform, glyphs.reach);
    this.#stacks = new Stacks(glyphs);
    this.#composites = new Composites(this.#stacks.layerCount);
  }

  draw(g: Graphics, lines: readonly PlacedLine[], sizing: Sizing): void {
    if (g.color.alpha === 0) return;
    const { hasRules, painters } = this.#glyphs;
    const view = g.visibleBounds;
    this.#composites.pages.beginDrawing(g);
    this.#budget.beginDrawing(g, this.#composites.made);

    const suitsTiles = sizing.upright && sizing.em <= SHAPES_ABOVE_EM && !hasRules;
    if (suitsTiles && this.#budget.askForTiles(sizing.step)) return this.#drawTiles(g, lines, sizing, view);

    const sketchStep = this.#stepFor(Math.min(sizing.em, SKETCH_EM));
    const keepsApart = painters.length === 1 && !hasRules && !markOverlaps(this.#sketch(lines, view, sketchStep), true);
    const isNearView = lines.some((placed) => this.#origins.find(placed, view).count > 0);
    if (keepsApart || !isNearView) return this.#drawLines(g, lines, sizing);
    if (!this.#budget.askForGroup() && this.#drawWhole(g, lines, sizing.em)) return;

    const sketch = this.#sketch(lines, view, sketchStep);
    // Resampling spreads ink by up to a pixel of the picture.
    const ink = sketch.length > 0 ? ringOf(scaled(boxOf(sketch, 1), scaleOf(-sketchStep))) : [];
    const corners = hasRules ? ink.concat(lines.flatMap((placed) => this.#cornersOfRules(placed))) : ink;
    if (corners.length === 0) return;
    drawFadedGroup(g, corners, () => this.#drawLines(g, lines, { ...sizing, matrix: g.matrix }));
  }

  clear(): void {
    this.#composites.pages.clear();
  }

  #drawTiles(g: Graphics, lines: readonly PlacedLine[], sizing: Sizing, view: Bounds): void {
    const { color } = g;
    const drawAt = (glyph: Glyph, x: number, y: number) => {
      if (glyph.colored) g.color = Color.WHITE.withAlpha(color.alpha);
      g.quads.drawOnPixels(glyph.skin, x + glyph.x, y + glyph.y);
      if (glyph.colored) g.color = color;
    };
    let pieces = this.#setOnPixels(lines, view, sizing);
    if (this.#glyphs.painters.length === 1) {
      const anyOverlap = markOverlaps(pieces, false);
      for (const { stack, x, y, overlaps } of pieces) {
        if (overlaps) continue;
        const glyph = stack.layer(0) as Glyph;
        this.#glyphs.pages.markDrawn(glyph);
        drawAt(glyph, x, y);
      }
      if (!anyOverlap) return;
      pieces = pieces.filter((piece) => piece.overlaps);
    }
    forEachTile(pieces, 0, (members, tile) => drawAt(this.#composites.get(members, tile, color), tile.left, tile.top));
  }

  /** Returns false, and draws nothing, if the text is too large for one picture. */
  #drawWhole(g: Graphics, lines: readonly PlacedLine[], em: number): boolean {
    const step = this.#stepFor(em);
    const scale = scaleOf(step);
    let glyphCount = 0;
    for (const { line } of lines) {
      glyphCount += line.glyphs.length / 3;
      if (line.advance * scale > MAX_WHOLE_SIDE) return false;
    }
    if (em > SHAPES_ABOVE_EM || glyphCount > MAX_WHOLE_GLYPHS) return false;

    // The picture does not depend on where the text is, so one serves for as long as it moves and turns.
    const { x, y } = lines[0];
    const atOrigin = lines.map((placed) => ({ line: placed.line, x: placed.x - x, y: placed.y - y }));
    const sizing = { matrix: new Matrix(scale, 0, 0, scale), em, upright: true, step };
    const pieces = this.#setOnPixels(atOrigin, null, sizing);
    if (pieces.length === 0) return true;
    // A clear pixel around it lets its edges fade out smoothly.
    const box = boxOf(pieces, 1);
    const width = box.right - box.left;
    const height = box.bottom - box.top;
    if (Math.max(width, height) > MAX_WHOLE_SIDE || width * height > MAX_WHOLE_PIXELS) return false;

    const { color } = g;
    const whole = this.#composites.get(pieces, box, color);
    const { left, top, right, bottom } = scaled(box, 1 / scale);
    if (whole.colored) g.color = Color.WHITE.withAlpha(color.alpha);
    g.quads.drawIn(whole.skin, { left: x + left, top: y + top, right: x + right, bottom: y + bottom });
    if (whole.colored) g.color = color;
    return true;
  }

  /** The pieces of upright text, in pixels of the target, at just the places that opaque text has. */
  #setOnPixels(lines: readonly PlacedLine[], view: Bounds | null, { matrix, em, step }: Sizing): Piece[] {
    const { a, d, e, f } = matrix;
    const pieces: Piece[] = [];
    for (let number = 0; number < lines.length; number++) {
      const { line, x, y } = lines[number];
      const origins = this.#origins.find(lines[number], view);
      for (let i = 0; i < origins.count; i++) {
        const quarters = quartersOf(a * origins.x[i] + e, em);
        const stack = this.#stacks.ofGlyph(origins.glyphs[i], step, quarters & 3);
        if (!stack) continue;
        const pixelX = quarters >> 2;
        const pixelY = Math.round(d * origins.y[i] + f);
        pieces.push(new Piece(stack, pixelX, pixelY, number, pieces.length));
      }
      const rules = this.#glyphs.hasRules ? this.#stacks.ofRules(line.advance, step) : null;
      if (rules) pieces.push(new Piece(rules, Math.round(a * x + e), Math.round(d * y + f), number, pieces.length));
    }
    return pieces;
  }

  /** The glyphs in the current coordinates times the step's scale, and not on whole pixels. */
  #sketch(lines: readonly PlacedLine[], view: Bounds, step: number): Piece[] {
    const scale = scaleOf(step);
    const pieces: Piece[] = [];
    for (let number = 0; number < lines.length; number++) {
      const origins = this.#origins.find(lines[number], view);
      for (let i = 0; i < origins.count; i++) {
        const stack = this.#stacks.ofGlyph(origins.glyphs[i], step, 0);
        if (stack) pieces.push(new Piece(stack, origins.x[i] * scale, origins.y[i] * scale, number, pieces.length));
      }
    }
    return pieces;
  }

  #stepFor(em: number): number {
    return stepToResample(em / this.#glyphs.fonts[0].profile.size);
  }

  #cornersOfRules({ line, x, y }: PlacedLine): number[] {
    const rules = this.#glyphs.fonts[0].decorations(line.advance).bounds;
    const left = x + rules.x;
    const top = y + rules.y;
    return ringOf({ left, top, right: left + rules.width, bottom: top + rules.height });
  }
}

function scaled({ left, top, right, bottom }: Box, scale: number): Box {
  return { left: left * scale, top: top * scale, right: right * scale, bottom: bottom * scale };
}
