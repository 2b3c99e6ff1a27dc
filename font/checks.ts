// Checks of the arguments that several of the text classes take.

import { checkFinite, show } from "../core/check.ts";
import { warnOnce } from "../core/warn.ts";
import { Color } from "../gfx/color.ts";
import { Graphics } from "../gfx/graphics.ts";
import type { GlyphPainter } from "./unicode/glyph_painter.ts";

export function checkText(text: string): string {
  if (typeof text === "string") return text;
  throw new TypeError(`Text must be a string, but is ${show(text)}; use String() or a template`);
}

export function checkGraphics(g: Graphics): Graphics {
  if (g instanceof Graphics) return g;
  throw new TypeError(`Text is drawn on a Graphics, but got ${show(g)}; write font.render(g, text, x, y)`);
}

export function checkPainter(painter: GlyphPainter): GlyphPainter {
  if (typeof painter?.paint !== "function") {
    throw new TypeError(
      `A glyph painter needs a paint method, but is ${show(painter)}; make one with new FillPainter(color) or the like`,
    );
  }
  checkFinite("A glyph painter's reach (0 if it stays inside the outline)", painter.reach);
  return painter;
}

/** Options that are a number, a colour or a Promise have no members to read, so the call works and ignores them. */
export function checkOptions<T extends object>(owner: string, options: T, example: string): T {
  const isObject = typeof options === "object" && !(options instanceof Promise || options instanceof Color);
  if (isObject && options !== null) return options;
  const key = `${owner} ${typeof options}`;
  warnOnce(`${owner} ignores its options, which are ${show(options)}; pass an object such as ${example}`, key);
  return {} as T;
}
