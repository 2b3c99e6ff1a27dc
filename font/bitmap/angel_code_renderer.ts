import { checkNotNegative, checkPositive, show } from "../../core/check.ts";
import { createLoader, readBytes, type Source } from "../../core/io/loader.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import { BATCH } from "../../gfx/internal.ts";
import { Patch } from "../../gfx/render/patch.ts";
import { drawPatchIn } from "../../gfx/render/rectangles.ts";
import { SPACES_IN_A_TAB } from "../layout/shape_line.ts";
import type { FontRenderer } from "../types.ts";
import type { CharRecord, Descriptor } from "./descriptor.ts";

/** The settings of a bitmap font. */
export interface AngelCodeOptions {
  /** The size to draw it at. The default is the size that it was made at. */
  size?: number;
  /** For a distance field that its file does not declare: the pixels between its values 0 and 1. 0 means that it is none. */
  distanceRange?: number;
}

interface Char extends CharRecord {
  readonly patch: Patch | null;
  /** By the id of the character that follows. */
  readonly kerning: Map<number, number>;
}

/** Draws text from a bitmap font in AngelCode's BMFont format. It kerns, but does not shape or reorder. */
export class AngelCodeRenderer implements FontRenderer, Disposable {
  /** From the top of one line to the top of the next. */
  readonly lineHeight: number;
  /** From the top of a line to its baseline. */
  readonly ascent: number;
  /** The indices at which a new line may start, by Unicode's rules. */
  readonly breaks: (text: string) => number[];
  readonly #reference: string;
  readonly #chars: Map<number, Char>;
  readonly #scale: number;
  #valid = true;

  private constructor(
    reference: string,
    font: Descriptor,
    chars: Map<number, Char>,
    size: number,
    breaks: (text: string) => number[],
  ) {
    this.#reference = reference;
    this.#chars = chars;
    this.#scale = size / font.size;
    this.lineHeight = font.lineHeight * this.#scale;
    this.ascent = font.base * this.#scale;
    this.breaks = breaks;
  }

  /** Reads a descriptor in text, XML or binary form, and its pages. Rejects with an AssetError. */
  static async load(source: Source, options: AngelCodeOptions = {}): Promise<AngelCodeRenderer> {
    const loader = createLoader(source);
    const [{ readDescriptor }, { loadPages }, { lineBreaks }] = await Promise.all([
      import("./descriptor.ts"),
      import("./pages.ts"),
      import("../layout/breaks.ts"),
    ]);
    const font = await readDescriptor(await readBytes(loader), loader.reference),
      size = checkPositive("A font's size", options.size ?? font.size);
    checkNotNegative("The distanceRange", options.distanceRange ?? 0);
    const bitmapOf = await loadPages(font, loader, options.distanceRange), chars = new Map<number, Char>();
    for (const char of font.chars) {
      const patch = char.width > 0 && char.height > 0
        ? new Patch(bitmapOf(char), char.x, char.y, char.width, char.height)
        : null;
      chars.set(char.id, { ...char, patch, kerning: new Map() });
    }
    for (const { first, second, amount } of font.kernings) chars.get(first)?.kerning.set(second, amount);
    return new AngelCodeRenderer(loader.reference, font, chars, size, lineBreaks);
  }

  /** False once it has been destroyed. */
  get valid(): boolean {
    return this.#valid;
  }

  /** The width of a line. */
  widthOf(text: string): number {
    return this.#walk(text) * this.#scale;
  }

  /** Draws a line whose top-left corner is (x, y). */
  render(g: Graphics, text: string, x = 0, y = 0): void {
    const scale = this.#scale, batch = g[BATCH];
    this.#walk(text, ({ patch, xoffset, yoffset, width, height }, pen) => {
      const left = x + (pen + xoffset) * scale, top = y + yoffset * scale;
      if (patch) drawPatchIn(batch, patch, { left, top, right: left + width * scale, bottom: top + height * scale });
    });
  }

  /** Frees its pages. */
  destroy(): void {
    for (const { patch } of this.#chars.values()) patch?.bitmap.destroy();
    this.#valid = false;
  }

  /** Calls `destroy`. */
  [Symbol.dispose](): void {
    this.destroy();
  }

  /** Visits each character with its place along the line, and returns the end. A missing one shows as the font's box or "?". */
  #walk(text: string, visit?: (char: Char, pen: number) => void): number {
    if (!this.#valid) {
      throw new Error(`Cannot use the font ${show(this.#reference)}: it has been destroyed; load it again`);
    }
    const chars = this.#chars, space = chars.get(32)?.xadvance ?? this.lineHeight / this.#scale / 4;
    let pen = 0, previous: Char | undefined;
    for (const letter of /[\u0300-\u036f]/.test(text) ? text.normalize() : text) {
      const codePoint = letter.codePointAt(0)!, own = codePoint < 32 ? undefined : chars.get(codePoint);
      if (!own && /[\t\p{Zs}]/u.test(letter)) pen += space * (letter === "\t" ? SPACES_IN_A_TAB : 1);
      const char = own ??
        (/[\p{Cc}\p{Zs}\p{Default_Ignorable_Code_Point}]/u.test(letter)
          ? undefined
          : chars.get(-1) ?? chars.get(0xfffd) ?? chars.get(63));
      if (char) {
        pen += previous?.kerning.get(char.id) ?? 0;
        visit?.(char, pen);
        pen += char.xadvance;
      }
      previous = char;
    }
    return pen;
  }
}
