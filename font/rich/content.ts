import { show } from "../../core/check.ts";
import { MAX_RICH_TEXT_LENGTH, MAX_RICH_TEXT_SIZES } from "../../core/limits.ts";
import { checkSkin } from "../../gfx/engine.ts";
import type { Skin } from "../../gfx/types.ts";
import { graphemeEnds } from "../layout/graphemes.ts";
import { MarkupParser, missingImage } from "./parser.ts";
import { checkRun, isolate, isSameColor, LINE_ENDS, type RunStyle, type TextRun } from "./runs.ts";

export type NamedImages = Readonly<Record<string, Skin>>;

export interface InlineImage {
  readonly skin: Skin;
  readonly height: number | undefined;
}

export const ISOLATES = /[\u2066-\u2069]/g;
/** Unicode's stand-in for an image, which has rules for direction and for breaking lines. */
const OBJECT_REPLACEMENT = "\ufffc";
const INVISIBLE = /^\p{Default_Ignorable_Code_Point}+$/u;

/** Runs joined into one text, with a style at each index. It knows nothing of fonts. */
export class Content {
  /** Each line end is "\n". Isolates are left out, so that they cannot disturb kerning or line breaks. */
  readonly text: string;
  /** The same with its isolates, for finding directions. */
  readonly withIsolates: string;
  /** By index. */
  readonly images = new Map<number, InlineImage>();
  /** For each index, the number of its grapheme. What is invisible, such as a soft hyphen, goes with the one before. */
  readonly graphemeAt: Int32Array;
  readonly graphemeCount: number;
  /** For each index. A whole grapheme has the style of its first character. */
  readonly #styles: RunStyle[] = [];

  constructor(source: string | readonly TextRun[], images: NamedImages) {
    const runs = toRuns(source, images).map(checkRun);
    checkLimits(runs);
    this.withIsolates = runs.map((run) => this.#add(run, images)).join("");
    this.text = this.withIsolates.replace(ISOLATES, "");
    this.graphemeAt = new Int32Array(this.text.length);

    let count = 0;
    let start = 0;
    for (const end of graphemeEnds(this.text)) {
      if (!INVISIBLE.test(this.text.slice(start, end))) count++;
      this.graphemeAt.fill(Math.max(0, count - 1), start, end);
      this.#styles.fill(this.#styles[start], start, end);
      start = end;
    }
    this.graphemeCount = count;
  }

  /** The end of the text has the style of its last character. */
  styleAt(index: number): RunStyle {
    return this.#styles[index] ?? this.#styles.at(-1) ?? {};
  }

  /** Whether the two would look the same. */
  equals(other: Content): boolean {
    if (this.withIsolates !== other.withIsolates || this.images.size !== other.images.size) return false;
    for (const [index, { skin, height }] of this.images) {
      const image = other.images.get(index);
      if (image?.skin !== skin || image.height !== height) return false;
    }
    return this.#styles.every((style, index) => isSameStyle(style, other.#styles[index]));
  }

  /** Notes a run's style and image, and returns its characters. */
  #add(run: TextRun, images: NamedImages): string {
    const { text = OBJECT_REPLACEMENT, image, height, color, bold, italic, size } = run;
    if (image !== undefined) this.images.set(this.#styles.length, { skin: skinOf(image, images), height });
    const characters = run.isolate ? isolate(text) : text.replace(LINE_ENDS, "\n");
    const style = { color, bold, italic, size };
    const { length } = characters.replace(ISOLATES, "");
    for (let i = 0; i < length; i++) this.#styles.push(style);
    return characters;
  }
}

function isSameStyle(one: RunStyle, other: RunStyle): boolean {
  const isSameFont = one.bold === other.bold && one.italic === other.italic && one.size === other.size;
  return isSameFont && isSameColor(one.color, other.color);
}

function toRuns(source: string | readonly TextRun[], images: NamedImages): readonly TextRun[] {
  if (Array.isArray(source)) return source;
  if (typeof source !== "string") {
    throw new TypeError(`A rich text's content must be markup or an array of runs, but is ${show(source)}`);
  }
  const parser = new MarkupParser(Object.keys(images));
  parser.read(source);
  return parser.finish();
}

function checkLimits(runs: readonly TextRun[]): void {
  const length = runs.reduce((sum, run) => sum + (run.text?.length ?? 1), 0);
  if (length > MAX_RICH_TEXT_LENGTH) {
    throw new RangeError(
      `A rich text may have at most ${MAX_RICH_TEXT_LENGTH} characters, but has ${length}; split it`,
    );
  }
  const sizes = new Set(runs.flatMap((run) => run.size ?? [])).size;
  if (sizes > MAX_RICH_TEXT_SIZES) {
    throw new RangeError(`A rich text may have at most ${MAX_RICH_TEXT_SIZES} sizes, but has ${sizes}; round them`);
  }
}

function skinOf(image: Skin | string, images: NamedImages): Skin {
  if (typeof image !== "string") return image;
  if (Object.hasOwn(images, image)) return checkSkin(`The image ${show(image)}`, images[image]);
  throw new RangeError(`Cannot show a rich text: ${missingImage(image, Object.keys(images))}`);
}
