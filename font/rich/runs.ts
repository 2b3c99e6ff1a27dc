import { checkPositive, show } from "../../core/check.ts";
import { MAX_RUN_SIZE } from "../../core/limits.ts";
import { checkColor, type Color } from "../../gfx/color.ts";
import { checkSkin } from "../../gfx/engine.ts";
import type { Skin } from "../../gfx/types.ts";

/** How a run of rich text looks. What is left out is as in the text's font. */
export interface RunStyle {
  /** Its colour, which the current colour tints. Images and colour emoji take only its alpha. */
  readonly color?: Color;
  /** Whether it is bold. */
  readonly bold?: boolean;
  /** Whether it is italic. */
  readonly italic?: boolean;
  /** Pixels to the em. */
  readonly size?: number;
}

/** A stretch of rich text in one style. It has either a `text` or an `image`. */
export interface TextRun extends RunStyle {
  /** What it says. This is never read as markup. */
  readonly text?: string;
  /** For a player's name or the like: its direction cannot reorder the words around it, and its line ends are spaces. */
  readonly isolate?: boolean;
  /** A skin that stands on the baseline, or its name among the text's `images`. */
  readonly image?: Skin | string;
  /** The height that the image is scaled to. The default is its own. */
  readonly height?: number;
}

const FIRST_STRONG_ISOLATE = "\u2068";
const POP_ISOLATE = "\u2069";
/** Embeddings, overrides and isolates. A stray one could end the isolate early, or keep it from ending. */
const DIRECTION_CONTROLS = /[\u202a-\u202e\u2066-\u2069]/g;

export const LINE_ENDS = /\r\n|[\n\r\u0085\u2028\u2029]/g;

/** The text as one neutral character to the bidirectional algorithm. A line end would end that, so it becomes a space. */
export function isolate(text: string): string {
  return FIRST_STRONG_ISOLATE + text.replace(DIRECTION_CONTROLS, "").replace(LINE_ENDS, " ") + POP_ISOLATE;
}

export function isSameColor(one: Color | undefined, other: Color | undefined): boolean {
  return one && other ? one.equals(other) : one === other;
}

export function checkRun(run: TextRun, index: number): TextRun {
  const name = `run ${index} of a rich text`;
  if ((run?.text === undefined) === (run?.image === undefined)) {
    throw new TypeError(`Each run needs either a text or an image, as in { text: "Hi" }, but ${name} is ${show(run)}`);
  }
  const { text, image, color, size, height } = run;
  if (text !== undefined && typeof text !== "string") {
    throw new TypeError(`The text of ${name} must be a string, but is ${show(text)}; use String() or a template`);
  }
  if (image !== undefined && typeof image !== "string") checkSkin(`The image of ${name}`, image);
  if (color !== undefined) checkColor(`The colour of ${name}`, color);
  if (size !== undefined) checkSize(`The size of ${name}`, size);
  if (height !== undefined) checkSize(`The height of ${name}`, height);
  return run;
}

function checkSize(name: string, size: number): void {
  if (checkPositive(name, size) > MAX_RUN_SIZE) {
    throw new RangeError(`${name} must be at most ${MAX_RUN_SIZE}, but is ${size}; scale the sprite instead`);
  }
}
