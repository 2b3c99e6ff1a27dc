import { show } from "../../core/check.ts";
import type { Bounds } from "../../core/types.ts";
import { graphemeEnds } from "../../font/layout/graphemes.ts";
import { Path } from "../../geom/path/path.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import { DRIVER } from "../../gfx/input/internal.ts";
import { reportChange } from "./change_report.ts";
import { checkCallback, checkLabel, warnUnlessOptions } from "./checks.ts";
import { checkText, drawLabel, INSET, type Row, type Widget } from "./widget.ts";

/** The settings of a text field. */
export interface TextFieldOptions {
  /** The text at first. */
  value?: string;
  /** The most graphemes that it takes. The default is 100. */
  maxLength?: number;
  /** Called when the player changes the text. Several changes in a row within one update give one call. */
  onChange?(value: string): void;
}

const MAX_LENGTH = 100;
/** What up and down on a gamepad go through. */
const GAMEPAD_LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 ";
const END_EDITING = ["Enter", "NumpadEnter", "Escape", "Tab", "GamepadSouth", "GamepadEast"];

/**
 * A row with one line of text. Choosing it starts editing, and Enter or Escape ends that. On a gamepad, up and down change
 * the letter before the caret, right adds one, and the west button deletes.
 *
 * ```ts
 * import { Font, Input, Menu, TextField } from "@leveret/engine";
 *
 * const input = new Input(); // In a game: game.input
 * const name = new TextField("Name", { maxLength: 12 });
 * const menu = new Menu(input, await Font.default(), [name]);
 * input.press("Enter");
 * input.type("Hazel");
 * menu.update(1 / 60);
 * console.log(name.value); // Hazel
 * ```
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
  #lastRow: Row | undefined;

  /** Takes what it says and its settings. */
  constructor(label: string, options: TextFieldOptions = {}) {
    warnUnlessOptions("The second argument of a TextField", options, '{ value: "Ada", onChange }');
    checkCallback("A text field's onChange", options.onChange);
    if (Number.isNaN(Number(options.maxLength ?? MAX_LENGTH))) {
      throw new TypeError(`A text field's maxLength must be a number, but is ${show(options.maxLength)}`);
    }
    this.label = checkLabel("A text field's label", label);
    this.value = checkText("A text field's value", options.value ?? "");
    this.#options = options;
  }

  /** Whether it is taking text. */
  get editing(): boolean {
    return this.#caret !== null;
  }

  /** Called by the menu. */
  handle(row: Row): boolean {
    const { input } = row;
    this.#lastRow = row;
    if (this.#caret === null) {
      if (!row.chosen) return false;
      this.#caret = this.#letters().length;
    } else if (input.composition === "") {
      this.#edit(row);
      if (END_EDITING.some((code) => input.wasPressed(code))) this.blur(row);
    } else if (input[DRIVER].history.ordered) {
      // The keys are the input method's while it composes, but what it finished before that is the field's.
      this.#insert(input.text);
    }
    if (this.editing) input[DRIVER].holdTextEntry(fieldOf(row));
    return true;
  }

  /** Called by the menu. */
  blur({ input }: Row): void {
    if (!this.editing) return;
    // The player has seen an unfinished composition in the field, so it stays there.
    if (input[DRIVER].history.ordered) this.#insert(input.composition);
    input.stopTextEntry();
    this.#caret = null;
  }

  /** Called by the menu. */
  render(g: Graphics, row: Row): void {
    const { font, theme } = row;
    const box = fieldOf(row);
    const letters = this.#letters();
    const before = letters.slice(0, this.#caret ?? 0).join("");
    const composed = this.editing ? row.input.composition : "";
    const caret = font.widthOf(before + composed);
    const x = box.x - Math.max(0, caret + 2 - box.width);
    drawLabel(g, row, this.label, row.box.x + INSET);
    g.clip(box);
    g.fill(Path.rectangle(box.x, box.y + box.height - 1, box.width, 1), theme.accent.withAlpha(0.5));
    drawLabel(g, row, before + composed + this.value.slice(before.length), x);
    if (!this.editing) return;

    const compositionUnderline = Path.rectangle(x + caret, box.y + box.height - 3, font.widthOf(before) - caret, 2);
    const caretBar = Path.rectangle(x + caret, box.y, 2, box.height - 3);
    g.fill(compositionUnderline, theme.accent);
    g.fill(caretBar, theme.accent);
  }

  get #maxLength(): number {
    return this.#options.maxLength ?? MAX_LENGTH;
  }

  #letters(): string[] {
    return splitGraphemes(checkText("A text field's value", this.value));
  }

  #edit(row: Row): void {
    const { input } = row;
    const letters = this.#letters();
    let caret = this.#followDirections(row, letters, Math.min(this.#caret ?? 0, letters.length));
    if (input.wasTyped("Delete")) letters.splice(caret, 1);
    if ((input.wasTyped("Backspace") || input.wasPressed("GamepadWest")) && caret > 0) {
      caret--;
      letters.splice(caret, 1);
    }
    this.#store(letters, caret, input.text);
  }

  /** Moves the caret, or lets a gamepad add or change a letter. Returns the new caret. */
  #followDirections({ input, stepX, stepY }: Row, letters: string[], caret: number): number {
    const onPad = (...names: string[]) =>
      names.some((name) => input.isDown(`Gamepad${name}`) || input.wasPressed(`Gamepad${name}`));
    const cyclesLetter = stepY !== 0 && onPad("Up", "Down", "LeftStickUp", "LeftStickDown");
    const passesEnd = stepX > 0 && caret === letters.length && onPad("Right", "LeftStickRight");
    const addsLetter = passesEnd || (cyclesLetter && caret === 0);
    if (addsLetter && letters.length < this.#maxLength) {
      letters.splice(caret, 0, GAMEPAD_LETTERS[0]);
      return caret + 1;
    }
    if (cyclesLetter && caret > 0) {
      const place = GAMEPAD_LETTERS.indexOf(letters[caret - 1]) + stepY;
      letters[caret - 1] = GAMEPAD_LETTERS.at(place % GAMEPAD_LETTERS.length)!;
      return caret;
    }
    if (input.wasTyped("Home")) return 0;
    if (input.wasTyped("End")) return letters.length;
    return Math.min(letters.length, Math.max(0, caret + stepX));
  }

  #insert(text: string): void {
    if (text === "") return;
    const letters = this.#letters();
    this.#store(letters, Math.min(this.#caret ?? 0, letters.length), text);
  }

  /** Makes the letters the value, with as much of the typed text at the caret as there is room for. */
  #store(letters: readonly string[], caret: number, typed: string): void {
    // A typed mark joins the letter before it, so the two are split together.
    const head = splitGraphemes(letters.slice(0, caret).join("") + typed.replace(/\p{Cc}/gu, ""));
    const tail = letters.slice(caret);
    head.length = Math.min(head.length, Math.max(caret, this.#maxLength - tail.length));
    this.#caret = head.length;
    const value = [...head, ...tail].join("");
    if (value === this.value) return;
    this.value = value;
    if (this.#options.onChange) reportChange(this.#lastRow, () => this.#options.onChange?.(value));
  }
}

function splitGraphemes(text: string): string[] {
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
