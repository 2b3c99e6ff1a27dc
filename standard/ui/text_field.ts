import { show } from "../../core/check.ts";
import type { Bounds } from "../../core/types.ts";
import { Path } from "../../geom/path/path.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import { reportChange } from "./change_report.ts";
import { checkCallback, checkLabel, warnUnlessOptions } from "./checks.ts";
import { MAX_LENGTH, TextEditor } from "./text_editor.ts";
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
  readonly #editor = new TextEditor({
    value: () => this.value,
    maxLength: () => this.#options.maxLength ?? MAX_LENGTH,
    change: (value) => this.#change(value),
  });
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
    return this.#editor.isEditing;
  }

  /** Called by the menu. */
  handle(row: Row): boolean {
    const editor = this.#editor;
    this.#lastRow = row;
    editor.countPress(row);
    if (!editor.isEditing) {
      if (!row.chosen) return false;
      editor.begin();
    } else if (editor.follow(row, fieldOf(row))) {
      this.blur(row);
    }
    if (this.editing) editor.hold(row, fieldOf(row));
    return true;
  }

  /** Called by the menu. */
  blur({ input }: Row): void {
    if (this.editing) this.#editor.end(input);
  }

  /** Called by the menu. */
  render(g: Graphics, row: Row): void {
    const { accent } = row.theme;
    const box = fieldOf(row);
    drawLabel(g, row, this.label, row.box.x + INSET);
    g.clip(box);
    g.fill(Path.rectangle(box.x, box.y + box.height - 1, box.width, 1), accent.withAlpha(0.5));
    this.#editor.render(g, row, box, accent, (text, x) => drawLabel(g, row, text, x));
  }

  #change(value: string): void {
    this.value = value;
    if (this.#options.onChange) reportChange(this.#lastRow, () => this.#options.onChange?.(value));
  }
}

function fieldOf({ box }: Row): Bounds {
  return {
    x: Math.round(box.x + box.width * 0.4),
    y: box.y + 6,
    width: box.width * 0.6 - INSET,
    height: box.height - 12,
  };
}
