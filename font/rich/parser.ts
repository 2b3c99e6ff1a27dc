import { listOf, messageOf, show } from "../../core/check.ts";
import { MAX_NESTING, MAX_RICH_TEXT_LENGTH, MAX_RUN_SIZE } from "../../core/limits.ts";
import { Color } from "../../gfx/color.ts";
import type { RunStyle, TextRun } from "./runs.ts";

const TAGS = ["b", "i", "color", "size", "image"];
const TAG = /^(\/?)([a-z]+)\s*(?:=(.*))?$/is;
const IMAGE_HEIGHT = /\sheight=(\S*)$/i;
const ESCAPE_HINT = 'for a "[" that is text, write "[["';
/** How many characters an error quotes on either side of its place. */
const QUOTED = 30;

interface OpenTag {
  readonly name: string;
  /** With that of the tags around it. */
  readonly style: RunStyle;
  /** Its index in all that has been read. */
  readonly at: number;
}

/** Turns markup into runs. It is read in parts, between which runs may be inserted. */
export class MarkupParser {
  readonly #runs: TextRun[] = [];
  readonly #open: OpenTag[] = [];
  readonly #imageNames: readonly string[] | undefined;
  /** All that has been read, for errors to quote. */
  #source = "";
  /** The index there of the tag that is being read. */
  #at = 0;

  /** Without `imageNames`, an image may have any name. */
  constructor(imageNames?: readonly string[]) {
    this.#imageNames = imageNames;
  }

  /** Reads a part, which may not end inside a tag. */
  read(part: string): void {
    const offset = this.#source.length;
    if (offset + part.length > MAX_RICH_TEXT_LENGTH) {
      throw new RangeError(`Markup may have at most ${MAX_RICH_TEXT_LENGTH} characters; split it into several texts`);
    }
    this.#source += part;
    let end = 0;
    for (const { 0: token, 1: tag, index } of part.matchAll(/\[\[|\[([^[\]]*)\]|\[/g)) {
      if (index > end) this.insert({ text: part.slice(end, index) });
      end = index + token.length;
      this.#at = offset + index;
      if (token === "[[") this.insert({ text: "[" });
      else if (tag === undefined) this.#fail(`the tag has no "]"; ${ESCAPE_HINT}`);
      else this.#readTag(tag);
    }
    if (end < part.length) this.insert({ text: part.slice(end) });
  }

  /** Adds a run in the style of the open tags, except where it has its own. */
  insert(run: TextRun): void {
    this.#runs.push(Object.freeze({ ...this.#open.at(-1)?.style, ...run }));
  }

  finish(): readonly TextRun[] {
    const unclosed = this.#open.at(-1);
    if (unclosed) {
      this.#at = unclosed.at;
      this.#fail(`the tag is never closed; add "[/${unclosed.name}]"`);
    }
    return Object.freeze(this.#runs);
  }

  #readTag(tag: string): void {
    const [, slash, spelling = "", rawValue = ""] = TAG.exec(tag) ?? [];
    const name = spelling.toLowerCase();
    const value = rawValue.trim();
    if (!TAGS.includes(name)) this.#fail(`${show(`[${tag}]`)} is none of the tags ${listOf(TAGS)}; ${ESCAPE_HINT}`);
    const takesValue = !slash && name !== "b" && name !== "i";
    if (takesValue && value === "") this.#fail(`the tag needs a value; write "[${name}=…]"`);
    if (!takesValue && value !== "") this.#fail(`the tag takes no value; write "[${slash}${name}]"`);

    if (slash) this.#close(name);
    else if (name === "image") this.insert(this.#imageOf(value));
    else this.#push(name, this.#styleOf(name, value));
  }

  #push(name: string, style: RunStyle): void {
    if (this.#open.length === MAX_NESTING) this.#fail(`more than ${MAX_NESTING} tags are open; close some first`);
    this.#open.push({ name, style: { ...this.#open.at(-1)?.style, ...style }, at: this.#at });
  }

  #close(name: string): void {
    if (!this.#open.some((tag) => tag.name === name)) this.#fail(`"[/${name}]" has no tag to close; take it out`);
    const innermost = this.#open.pop()!.name;
    if (innermost !== name) this.#fail(`"[${innermost}]" is still open; put "[/${innermost}]" before "[/${name}]"`);
  }

  #styleOf(name: string, value: string): RunStyle {
    if (name === "b") return { bold: true };
    if (name === "i") return { italic: true };
    if (name === "size") return { size: this.#pixelsOf("size", value) };
    try {
      return { color: Color.parse(value) };
    } catch (error) {
      this.#fail(messageOf(error).replace(/^Cannot/, "cannot"));
    }
  }

  #imageOf(value: string): TextRun {
    const height = IMAGE_HEIGHT.exec(value);
    const image = value.slice(0, height?.index).trim();
    if (this.#imageNames && !this.#imageNames.includes(image)) this.#fail(missingImage(image, this.#imageNames));
    return height ? { image, height: this.#pixelsOf("height", height[1]) } : { image };
  }

  #pixelsOf(name: string, value: string): number {
    const pixels = Number(value);
    if (pixels > 0 && pixels <= MAX_RUN_SIZE) return pixels;
    this.#fail(`the ${name} must be a number of pixels above 0 and up to ${MAX_RUN_SIZE}, but is ${show(value)}`);
  }

  #fail(cause: string): never {
    const start = Math.max(0, this.#at - QUOTED);
    const end = this.#at + QUOTED;
    const quote = (start > 0 ? "…" : "") + this.#source.slice(start, end) + (end < this.#source.length ? "…" : "");
    throw new SyntaxError(`Cannot parse the markup ${show(quote)} at character ${this.#at + 1}: ${cause}`);
  }
}

export function missingImage(name: string, known: readonly string[]): string {
  return `there is no image ${show(name)}; add it to the option "images", which has ${listOf(known)}`;
}
