import { isBuiltIn } from "../built_in_renderer.ts";
import type { Font } from "../font.ts";
import { REVISION } from "../internal.ts";
import type { FontRenderer } from "../types.ts";
import { UnicodeRenderer } from "../unicode/unicode_renderer.ts";
import { OutlineFont } from "./outline_font.ts";
import type { RunStyle } from "./runs.ts";
import type { StyledFont } from "./styled_font.ts";
import { UnshapedFont } from "./unshaped_font.ts";

/** The fonts that a game has given for styles, in place of those that the regular one would make. */
export interface StyleFonts {
  readonly boldFont?: Font;
  readonly italicFont?: Font;
  readonly boldItalicFont?: Font;
}

/** Gives the font for each style of one text. Styles that differ only in colour get the same, and are shaped as one. */
export class FontSet {
  readonly regular: StyledFont;
  readonly #others: StyleFonts;
  readonly #revisions: readonly { font: Font; revision: number | undefined }[];
  readonly #byStyle = new Map<RunStyle, StyledFont>();
  readonly #byKey = new Map<string, StyledFont>();

  constructor(readonly font: Font, others: StyleFonts) {
    this.#others = others;
    const all: (Font | undefined)[] = [font, ...Object.values(others)];
    this.#revisions = all.filter((each) => each !== undefined).map((font) => ({ font, revision: revisionOf(font) }));
    this.regular = this.of({});
  }

  /** False once one of the fonts has been changed or destroyed. */
  get isCurrent(): boolean {
    return this.#revisions.every(isUnchanged);
  }

  of(style: RunStyle): StyledFont {
    let font = this.#byStyle.get(style);
    if (!font) {
      font = this.#find(style);
      this.#byStyle.set(style, font);
    }
    return font;
  }

  #find(style: RunStyle): StyledFont {
    const { fontRenderer } = this.font;
    const own = isOutline(fontRenderer)
      ? fontRenderer.font.attributes
      : { bold: false, italic: false, size: undefined };
    const { bold = own.bold, italic = own.italic, size = own.size } = style;
    const key = `${bold} ${italic} ${size}`;
    const font = this.#byKey.get(key) ?? this.#make(bold, italic, size);
    this.#byKey.set(key, font);
    return font;
  }

  /** A font that was given for a style has that style already. */
  #make(bold: boolean, italic: boolean, size: number | undefined): StyledFont {
    const { boldFont, italicFont, boldItalicFont } = this.#others;
    if (bold && italic && boldItalicFont) return styled(boldItalicFont, { size });
    if (italic && italicFont) return styled(italicFont, { size, bold });
    if (bold && boldFont) return styled(boldFont, { size, italic });
    return styled(this.font, { size, bold, italic });
  }
}

function styled({ fontRenderer }: Font, style: RunStyle): StyledFont {
  return isOutline(fontRenderer) ? new OutlineFont(fontRenderer, style) : new UnshapedFont(fontRenderer, style);
}

/** A subclass that measures or draws in its own way must be asked to. */
function isOutline(renderer: FontRenderer): renderer is UnicodeRenderer {
  const { render, widthOf } = UnicodeRenderer.prototype;
  return renderer instanceof UnicodeRenderer && renderer.render === render && renderer.widthOf === widthOf;
}

function revisionOf({ fontRenderer }: Font): number | undefined {
  return isBuiltIn(fontRenderer) ? fontRenderer[REVISION] : undefined;
}

function isUnchanged({ font, revision }: { font: Font; revision: number | undefined }): boolean {
  return revisionOf(font) === revision;
}
