import type { Bounds } from "../../core/types.ts";
import type { Font } from "../../font/font.ts";
import { lazy } from "../../font/layout/graphemes.ts";
import type { Input } from "../../gfx/input/input.ts";
import { DRIVER } from "../../gfx/input/internal.ts";
import { shortcutLetter } from "../../gfx/input/shortcuts.ts";
import type { Row } from "./widget.ts";

/** What an editor needs to know of one event. Its `input` answers for that event alone. */
export type EditEvent = Pick<Row, "input" | "font" | "dragged" | "stepX" | "stepY">;

/** In pixels. */
export const CARET_WIDTH = 2;
/** How far apart the presses of a double click may be, in pixels and in updates: half a second at the usual rate. */
const DOUBLE_CLICK_DISTANCE = 6;
const DOUBLE_CLICK_UPDATES = 30;

const WORDS = lazy(() => new Intl.Segmenter("en", { granularity: "word" }));

/** The caret, the selection and the scrolling of one line of text. Places in the text count graphemes. */
export class TextSelection {
  caret = 0;
  /** The selection's other end. It is at the caret if nothing is selected. */
  anchor = 0;
  /** The pixels of the text that are hidden on the left. */
  scroll = 0;
  /** The last press of the pointer, and how many have come in quick succession. */
  #press = { x: 0, update: -Infinity, count: 0 };
  #drag: "none" | "pressed" | "moving" = "none";

  get start(): number {
    return Math.min(this.caret, this.anchor);
  }

  get end(): number {
    return Math.max(this.caret, this.anchor);
  }

  get isEmpty(): boolean {
    return this.caret === this.anchor;
  }

  /** Without an anchor, it only places the caret. */
  set(caret: number, anchor: number = caret): void {
    this.caret = caret;
    this.anchor = anchor;
  }

  /** The game may have shortened the text. */
  limitTo(length: number): void {
    this.set(Math.min(this.caret, length), Math.min(this.anchor, length));
  }

  /** The nearest scroll at which the caret, at `caretX` in the text, is in sight and no room is left unused. */
  scrollFor(caretX: number, textWidth: number, boxWidth: number): number {
    const least = caretX + CARET_WIDTH - boxWidth;
    const most = Math.min(caretX, textWidth + CARET_WIDTH - boxWidth);
    return Math.max(0, least, Math.min(this.scroll, most));
  }

  /** Counts a press of the pointer, if the row has one. Call it with each row, and before `followPointer`. */
  countPress({ input, dragged }: EditEvent): void {
    if (!dragged) this.#drag = "none";
    if (!dragged || !input.wasPressed("MouseLeft")) return;
    const { x } = input.pointer;
    const update = input[DRIVER].history.updates;
    const last = this.#press;
    const isRepeat = update - last.update <= DOUBLE_CLICK_UPDATES && Math.abs(x - last.x) <= DOUBLE_CLICK_DISTANCE;
    this.#press = { x, update, count: isRepeat ? last.count + 1 : 1 };
    this.#drag = "none";
  }

  /** A press places the caret and a drag selects. A double click selects a word, and a triple click all. */
  followPointer({ input, font, dragged }: EditEvent, box: Bounds, letters: readonly string[]): void {
    if (!dragged) return;
    const { x } = input.pointer;
    const textX = x - box.x + this.scroll;
    if (!input.wasPressed("MouseLeft")) {
      if (this.#drag === "pressed" && x !== this.#press.x) this.#drag = "moving";
      if (this.#drag === "moving") this.caret = nearestGap(font, letters, textX);
      return;
    }

    const isOnLabel = x < box.x - DOUBLE_CLICK_DISTANCE;
    if (isOnLabel) return;
    const { count } = this.#press;
    if (count === 1) {
      const gap = nearestGap(font, letters, textX);
      this.set(gap, holds(input, "Shift") ? this.anchor : gap);
      this.#drag = "pressed";
    } else if (count === 2) {
      this.#selectWord(letters, letterAt(font, letters, textX));
    } else {
      this.set(letters.length, 0);
    }
  }

  #selectWord(letters: readonly string[], letter: number): void {
    const word = WORDS().segment(letters.join("")).containing(letters.slice(0, letter).join("").length);
    if (!word) return;
    const lettersBefore = (index: number) => {
      let count = 0;
      for (let length = 0; length < index; count++) length += letters[count].length;
      return count;
    };
    this.set(lettersBefore(word.index + word.segment.length), lettersBefore(word.index));
  }
}

/** Whether either key of a modifier was down for the row's event. A row also tells of the releases just after it. */
export function holds(input: Input, modifier: "Shift" | "Control" | "Alt" | "Meta"): boolean {
  return [`${modifier}Left`, `${modifier}Right`].some((code) => input.isDown(code) || input.wasReleased(code));
}

/** What the row's keys ask for. Ctrl and Cmd both count on every system, so that a replay is the same on each. */
export function shortcutOf(input: Input): "selectAll" | "copy" | "cut" | undefined {
  if (holds(input, "Shift") && input.wasPressed("Delete")) return "cut";
  // Windows reports AltGr as Ctrl and Alt.
  if (!(holds(input, "Control") || holds(input, "Meta")) || holds(input, "Alt")) return undefined;
  const { buttons, letter } = input[DRIVER].history.shown;
  const letters = Array.from(buttons.pressed, (code) => shortcutLetter(code, letter));
  if (letters.includes("a")) return "selectAll";
  if (letters.includes("x")) return "cut";
  return letters.includes("c") || input.wasPressed("Insert") ? "copy" : undefined;
}

export function widthBefore(font: Font, letters: readonly string[], count: number): number {
  return font.widthOf(letters.slice(0, count).join(""));
}

/** The index of the letter at an x of the text, or of the nearest one. */
function letterAt(font: Font, letters: readonly string[], x: number): number {
  let low = 0;
  let high = letters.length - 1;
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (widthBefore(font, letters, middle) <= x) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The place of the caret that is nearest to an x of the text. */
function nearestGap(font: Font, letters: readonly string[], x: number): number {
  const letter = letterAt(font, letters, x);
  const middle = (widthBefore(font, letters, letter) + widthBefore(font, letters, letter + 1)) / 2;
  return Math.min(letters.length, x < middle ? letter : letter + 1);
}
