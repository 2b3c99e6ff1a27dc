import type { Bounds } from "../../core/types.ts";
import { graphemeEnds } from "../../font/layout/graphemes.ts";
import { Path } from "../../geom/path/path.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import { drawLabel, INSET, type Row, type Widget } from "./widget.ts";

/** The settings of a text field. */
export interface TextFieldOptions {
  /** The text at first. */
  value?: string;
  /** The most graphemes that it takes. The default is 100. */
  maxLength?: number;
  /** Called when the player changes the text. */
  onChange?(value: string): void;
}

/** What up and down on a gamepad go through. */
const WHEEL = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 ";
const ENDS = ["Enter", "NumpadEnter", "Escape", "Tab", "GamepadSouth", "GamepadEast"];

/**
 * A row with one line of text. Choosing it starts editing, and Enter or Escape ends that. On a gamepad, up and down change
 * the letter before the caret, right adds one, and the west button deletes.
 */
export class TextField implements Widget {
  /** What it says. */
  label: string;
  /** The text. */
  value: string;
  /** Whether it can be edited. */
  enabled = true;
  readonly #options: TextFieldOptions;
  /** The graphemes before the caret, or null while it is not being edited. */
  #caret: number | null = null;

  /** Takes what it says and its settings. */
  constructor(label: string, options: TextFieldOptions = {}) {
    this.label = label;
    this.value = options.value ?? "";
    this.#options = options;
  }

  /** Whether it is taking text. */
  get editing(): boolean {
    return this.#caret !== null;
  }

  /** Called by the menu. */
  handle(row: Row): boolean {
    const { input } = row;
    if (this.#caret === null) {
      if (!row.chosen) return false;
      this.#caret = split(this.value).length;
      input.startTextEntry(fieldOf(row));
    } else if (input.composition === "") {
      // Until then, the keys are the input method's.
      this.#edit(row, Math.min(this.#caret, split(this.value).length));
      if (ENDS.some((code) => input.wasPressed(code))) this.blur(row);
    }
    return true;
  }

  /** Called by the menu. */
  blur({ input }: Row): void {
    if (this.editing) input.stopTextEntry();
    this.#caret = null;
  }

  /** Called by the menu. */
  render(g: Graphics, row: Row): void {
    const { font, theme } = row, box = fieldOf(row), letters = split(this.value);
    const before = letters.slice(0, this.#caret ?? 0).join(""), composed = this.editing ? row.input.composition : "";
    const caret = font.widthOf(before + composed), x = box.x - Math.max(0, caret + 2 - box.width);
    drawLabel(g, row, this.label, row.box.x + INSET);
    g.clip(box);
    g.fill(Path.rectangle(box.x, box.y + box.height - 1, box.width, 1), theme.accent.withAlpha(0.5));
    drawLabel(g, row, before + composed + this.value.slice(before.length), x);
    if (!this.editing) return;
    g.fill(Path.rectangle(x + caret, box.y + box.height - 3, font.widthOf(before) - caret, 2), theme.accent);
    g.fill(Path.rectangle(x + caret, box.y, 2, box.height - 3), theme.accent);
  }

  #edit({ input, stepX, stepY }: Row, caret: number): void {
    const letters = split(this.value), room = (this.#options.maxLength ?? 100) - letters.length;
    const onPad = (...names: string[]) =>
      names.some((name) => input.isDown(`Gamepad${name}`) || input.wasPressed(`Gamepad${name}`));
    const addsLetter = stepX > 0 && caret === letters.length && onPad("Right", "LeftStickRight") ||
      stepY !== 0 && caret === 0 && onPad("Up", "Down", "LeftStickUp", "LeftStickDown");
    if (addsLetter && room > 0) letters.splice(caret++, 0, WHEEL[0]);
    else if (stepY !== 0 && caret > 0 && onPad("Up", "Down", "LeftStickUp", "LeftStickDown")) {
      letters[caret - 1] = WHEEL.at((WHEEL.indexOf(letters[caret - 1]) + stepY) % WHEEL.length)!;
    } else {caret = input.wasTyped("Home")
        ? 0
        : input.wasTyped("End")
        ? letters.length
        : Math.min(letters.length, Math.max(0, caret + stepX));}

    if (input.wasTyped("Delete")) letters.splice(caret, 1);
    if ((input.wasTyped("Backspace") || input.wasPressed("GamepadWest")) && caret > 0) letters.splice(--caret, 1);
    // A typed mark joins the letter before it, so the two are split together.
    const head = split(letters.slice(0, caret).join("") + input.text.replace(/\p{Cc}/gu, "")),
      tail = letters.slice(caret);
    head.length = Math.min(head.length, Math.max(caret, (this.#options.maxLength ?? 100) - tail.length));
    this.#caret = head.length;
    const value = [...head, ...tail].join("");
    if (value === this.value) return;
    this.value = value;
    this.#options.onChange?.(value);
  }
}

function split(text: string): string[] {
  return graphemeEnds(text).map((end, i, ends) => text.slice(ends[i - 1] ?? 0, end));
}

function fieldOf({ box }: Row): Bounds {
  return {
    x: Math.round(box.x + box.width * 0.4),
    y: box.y + 6,
    width: box.width * 0.6 - INSET,
    height: box.height - 12,
  };
}
