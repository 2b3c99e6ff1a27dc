import { show } from "../../core/check.ts";
import type { Bounds } from "../../core/types.ts";
import { graphemeEnds } from "../../font/layout/graphemes.ts";
import { Path } from "../../geom/path/path.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import { DRIVER } from "../../gfx/input/internal.ts";
import { reportChange } from "./change_report.ts";
import { checkCallback, checkLabel, warnUnlessOptions } from "./checks.ts";
import { CARET_WIDTH, holds, shortcutOf, TextSelection, widthBefore } from "./text_selection.ts";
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
const SELECTION_OPACITY = 0.4;
const END_EDITING = ["Enter", "NumpadEnter", "Escape", "Tab", "GamepadSouth", "GamepadEast"];

/**
 * A row with one line of text. Choosing it starts editing, and Enter or Escape ends that. On a gamepad, up and down change
 * the letter before the caret, right adds one, and the west button deletes. While it is edited, Shift and the pointer
 * select, and Ctrl or Cmd with A, X, C and V select all, cut, copy and paste.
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
  readonly #selection = new TextSelection();
  #isEditing = false;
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
    return this.#isEditing;
  }

  /** Called by the menu. */
  handle(row: Row): boolean {
    const { input } = row;
    this.#lastRow = row;
    this.#selection.countPress(row);
    if (!this.#isEditing) {
      if (!row.chosen) return false;
      this.#isEditing = true;
      this.#selection.set(this.#letters().length);
      this.#selection.scroll = 0;
    } else if (input.composition === "") {
      this.#edit(row);
      if (END_EDITING.some((code) => input.wasPressed(code))) this.blur(row);
    } else if (input[DRIVER].history.ordered) {
      // The keys are the input method's while it composes, but what it finished before that is the field's.
      this.#insert(input.text);
    }
    if (this.editing) input[DRIVER].holdTextEntry(fieldOf(row));
    // Where a press lands in the text depends on this, so it must not depend on which frames are drawn.
    if (this.editing && input[DRIVER].history.selects) this.#selection.scroll = this.#layOut(row).scroll;
    return true;
  }

  /** Called by the menu. */
  blur({ input }: Row): void {
    if (!this.editing) return;
    // The player has seen an unfinished composition in the field, so it stays there.
    if (input[DRIVER].history.ordered) this.#insert(input.composition);
    input.stopTextEntry();
    this.#isEditing = false;
  }

  /** Called by the menu. */
  render(g: Graphics, row: Row): void {
    const { font, theme } = row;
    const box = fieldOf(row);
    const { letters, start, end, caretX, scroll } = this.#layOut(row);
    const x = box.x - scroll;
    drawLabel(g, row, this.label, row.box.x + INSET);
    g.clip(box);
    g.fill(Path.rectangle(box.x, box.y + box.height - 1, box.width, 1), theme.accent.withAlpha(0.5));
    if (!this.editing) return drawLabel(g, row, this.value, x);

    const left = x + widthBefore(font, letters, start);
    const width = x + widthBefore(font, letters, end) - left;
    const isComposing = row.input.composition !== "";
    const highlight = theme.accent.withAlpha(SELECTION_OPACITY);
    if (!isComposing && start < end) g.fill(Path.rectangle(left, box.y, width, box.height - 3), highlight);
    drawLabel(g, row, letters.join(""), x);
    if (isComposing) g.fill(Path.rectangle(left, box.y + box.height - 3, width, 2), theme.accent);
    g.fill(Path.rectangle(x + caretX, box.y, CARET_WIDTH, box.height - 3), theme.accent);
  }

  /** What it shows. From `start` to `end` is the selection, or the composition that is going to replace it. */
  #layOut(row: Row): { letters: string[]; start: number; end: number; caretX: number; scroll: number } {
    const { font, input } = row;
    const letters = this.#letters();
    if (!this.editing) return { letters, start: 0, end: 0, caretX: 0, scroll: 0 };

    const selection = this.#selection;
    const start = Math.min(selection.start, letters.length);
    let { end, caret } = selection;
    if (input.composition !== "") {
      letters.splice(start, end - start, input.composition);
      end = start + 1;
      caret = end;
    }
    const caretX = widthBefore(font, letters, caret);
    const scroll = selection.scrollFor(caretX, font.widthOf(letters.join("")), fieldOf(row).width);
    return { letters, start, end, caretX, scroll };
  }

  get #maxLength(): number {
    return this.#options.maxLength ?? MAX_LENGTH;
  }

  #letters(): string[] {
    return splitGraphemes(checkText("A text field's value", this.value));
  }

  #edit(row: Row): void {
    const { input } = row;
    const selection = this.#selection;
    const letters = this.#letters();
    const { selects } = input[DRIVER].history;
    selection.limitTo(letters.length);
    if (selects) {
      selection.followPointer(row, fieldOf(row), letters);
      if (this.#followShortcut(row, letters)) return this.#store(letters, "");
    }
    this.#followDirections(row, letters, selects && holds(input, "Shift"));

    const deletesBack = input.wasTyped("Backspace") || input.wasPressed("GamepadWest");
    const deletesAhead = input.wasTyped("Delete");
    const { caret } = selection;
    if (selection.isEmpty) {
      selection.set(deletesBack ? Math.max(0, caret - 1) : caret, deletesAhead ? caret + 1 : caret);
    }
    if (deletesBack || deletesAhead) this.#deleteSelection(letters);
    this.#store(letters, input.text);
  }

  /** Returns whether the keys were a shortcut that did something. */
  #followShortcut({ input }: Row, letters: string[]): boolean {
    const selection = this.#selection;
    const shortcut = shortcutOf(input);
    if (shortcut === "selectAll") {
      selection.set(letters.length, 0);
      return true;
    }
    if (!shortcut || selection.isEmpty) return false;
    input[DRIVER].writeClipboard(letters.slice(selection.start, selection.end).join(""));
    if (shortcut === "cut") this.#deleteSelection(letters);
    return true;
  }

  /** Moves the caret, and the anchor with it unless the selection is being extended. */
  #followDirections(row: Row, letters: string[], isExtending: boolean): void {
    const { input, stepX } = row;
    const selection = this.#selection;
    const moveTo = (caret: number) => selection.set(caret, isExtending ? selection.anchor : caret);
    if (this.#followGamepad(row, letters)) return;
    if (input.wasTyped("Home")) return moveTo(0);
    if (input.wasTyped("End")) return moveTo(letters.length);
    if (stepX === 0) return;
    if (!isExtending && !selection.isEmpty) return moveTo(stepX < 0 ? selection.start : selection.end);
    moveTo(Math.min(letters.length, Math.max(0, selection.caret + stepX)));
  }

  /** Lets a gamepad add or change a letter. Returns whether it did. */
  #followGamepad({ input, stepX, stepY }: Row, letters: string[]): boolean {
    const { caret } = this.#selection;
    const onPad = (...names: string[]) =>
      names.some((name) => input.isDown(`Gamepad${name}`) || input.wasPressed(`Gamepad${name}`));
    const cyclesLetter = stepY !== 0 && onPad("Up", "Down", "LeftStickUp", "LeftStickDown");
    const passesEnd = stepX > 0 && caret === letters.length && onPad("Right", "LeftStickRight");
    const addsLetter = passesEnd || (cyclesLetter && caret === 0);
    if (addsLetter && letters.length < this.#maxLength) {
      letters.splice(caret, 0, GAMEPAD_LETTERS[0]);
      this.#selection.set(caret + 1);
      return true;
    }
    if (cyclesLetter && caret > 0) {
      const place = GAMEPAD_LETTERS.indexOf(letters[caret - 1]) + stepY;
      letters[caret - 1] = GAMEPAD_LETTERS.at(place % GAMEPAD_LETTERS.length)!;
      this.#selection.set(caret);
      return true;
    }
    return false;
  }

  #deleteSelection(letters: string[]): void {
    const { start, end } = this.#selection;
    letters.splice(start, end - start);
    this.#selection.set(start);
  }

  #insert(text: string): void {
    if (text === "") return;
    const letters = this.#letters();
    this.#selection.limitTo(letters.length);
    this.#store(letters, text);
  }

  /** Makes the letters the value, with as much of the typed text in place of the selection as there is room for. */
  #store(letters: string[], typed: string): void {
    const selection = this.#selection;
    const text = typed.replace(/\p{Cc}/gu, "");
    if (text !== "") this.#deleteSelection(letters);
    const { caret } = selection;
    // A typed mark joins the letter before it, so the two are split together.
    const head = splitGraphemes(letters.slice(0, caret).join("") + text);
    const tail = letters.slice(caret);
    head.length = Math.min(head.length, Math.max(caret, this.#maxLength - tail.length));
    if (selection.isEmpty) selection.set(head.length);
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
