// Menus. CommandReader turns an update's input into Commands. Menu moves the focus by them, joins them into Turns, and
// hands each Turn to the focused Widget as a Row. ChangeReport holds `onChange` back until the row has had its events.

import type { Bounds, Point, Updateable } from "../../core/types.ts";
import type { Font } from "../../font/font.ts";
import { Path } from "../../geom/path/path.ts";
import { Color } from "../../gfx/color.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import type { Input } from "../../gfx/input/input.ts";
import { DRIVER } from "../../gfx/input/internal.ts";
import { type Moment, samePoint } from "../../gfx/input/moment.ts";
import type { Renderable } from "../../gfx/types.ts";
import { addCover, type Cover } from "../pointer/covers.ts";
import { Button } from "./button.ts";
import { CHANGE_REPORT, ChangeReport, type ReportingRow } from "./change_report.ts";
import {
  checkCallback,
  checkFont,
  checkInput,
  checkNumeric,
  checkTheme,
  checkWidget,
  checkWidgets,
  warnUnlessOptions,
} from "./checks.ts";
import { type Command, CommandReader, mayAct, onlyReleases } from "./commands.ts";
import { CHOOSE } from "./key_codes.ts";
import { Slider } from "./slider.ts";
import { TextField } from "./text_field.ts";
import { Turn } from "./turn.ts";
import type { Row, Theme, Widget } from "./widget.ts";

/** Where a menu is, and how it looks. */
export interface MenuOptions extends Partial<Point> {
  /** The width of its rows. The default is 320. */
  width?: number;
  /** Colours in place of the usual ones. */
  theme?: Partial<Theme>;
  /** Called for Escape and the gamepad's east button. */
  onBack?(): void;
}

const THEME: Theme = { text: Color.WHITE, panel: new Color(0.08, 0.1, 0.16, 0.85), accent: new Color(0.3, 0.8, 1) };
const DISABLED_OPACITY = 0.4;

// In pixels.
const GAP = 8;
const CORNER_RADIUS = 8;
const DEFAULT_WIDTH = 320;
/** How much higher a row is than a line of text. */
const ROW_PADDING = 18;

/**
 * A column of buttons, sliders and text fields that works by pointer, keys and gamepad. Put it on a layer in screen space.
 *
 * ```ts
 * import { Button, Font, Game, Menu } from "@leveret/engine";
 *
 * using game = await Game.create({ headless: true });
 * const quit = new Button("Quit", () => game.quit());
 * game.world.add(new Menu(game.input, await Font.default(), [quit]));
 * ```
 */
export class Menu implements Updateable, Renderable, Point {
  /** The x of its middle in the scene. */
  x: number;
  /** The y of its top in the scene. */
  y: number;
  /** Its rows, from the top. */
  readonly widgets: Widget[];
  readonly #base: Pick<Row, "input" | "font" | "theme">;
  readonly #options: MenuOptions;
  #focus = 0;
  /** Whether the mouse button went down on the focused row. */
  #dragged = false;
  /** Where it last saw the pointer. */
  #pointer: Readonly<Point>;
  readonly #commands: CommandReader;
  readonly #change = new ChangeReport();
  readonly #cover: Cover = {
    member: this,
    holds: (point) => this.widgets.some((_, index) => this.#rowHolds(index, point)),
  };

  /** The first row that is enabled has the focus. */
  constructor(input: Input, font: Font, widgets: readonly Widget[], options: MenuOptions = {}) {
    warnUnlessOptions("The last argument of a Menu", options, "{ x: 400, y: 200 }");
    warnUnlessOptions("A menu's theme", options.theme, "{ accent: Color.WHITE }");
    checkCallback("A menu's onBack", options.onBack);
    if (options.width !== undefined) checkNumeric("A menu's width", options.width);
    this.#base = { input: checkInput(input), font: checkFont(font), theme: checkTheme({ ...THEME, ...options.theme }) };
    this.x = checkNumeric("A menu's x", options.x ?? 0);
    this.y = checkNumeric("A menu's y", options.y ?? 0);
    this.widgets = checkWidgets(widgets);
    this.#options = options;
    this.#pointer = { ...input.pointer };
    this.#commands = new CommandReader(input[DRIVER].history);
    addCover(input[DRIVER], this.#cover);
  }

  /** The row that has the focus, or null if none is enabled. */
  get focused(): Widget | null {
    return this.widgets[this.#focus]?.enabled ? this.widgets[this.#focus] : null;
  }

  /** Follows the input, event by event. */
  update(delta: number): void {
    const { input } = this.#base;
    // The button may have come up unseen.
    if (this.#commands.missedUpdates && input[DRIVER].history.ordered) this.#dragged = false;
    if (this.widgets.some((widget) => widget instanceof TextField && widget.enabled)) input[DRIVER].expectText(CHOOSE);
    this.#change.sent = false;
    try {
      this.#follow(this.#commands.read(delta));
    } finally {
      this.#change.holding = false;
    }
    this.#change.send();
  }

  /** Draws the rows. */
  render(g: Graphics): void {
    const { theme } = this.#base;
    this.widgets.forEach((widget, i) => {
      checkWidget(widget, i);
      const row = this.#row(i);
      const { x, y, width, height } = row.box;
      const panel = Path.roundedRectangle(x, y, width, height, CORNER_RADIUS);
      g.push();
      g.color = g.color.withAlpha(g.color.alpha * (widget.enabled ? 1 : DISABLED_OPACITY));
      g.fill(panel, theme.panel);
      if (widget === this.focused) g.stroke(panel, { width: 2, paint: theme.accent });
      g.color = g.color.multiply(theme.text);
      widget.render(g, row);
      g.pop();
    });
  }

  #box(index: number): Bounds {
    const { width = DEFAULT_WIDTH } = this.#options;
    const height = Math.round(this.#base.font.heightOf(1)) + ROW_PADDING;
    return { x: Math.round(this.x - width / 2), y: Math.round(this.y) + index * (height + GAP), width, height };
  }

  #row(index: number): ReportingRow {
    const box = this.#box(index);
    return { ...this.#base, box, chosen: false, dragged: false, stepX: 0, stepY: 0, [CHANGE_REPORT]: this.#change };
  }

  get #isEditing(): boolean {
    return Boolean((this.focused as { editing?: boolean } | null)?.editing);
  }

  #follow(commands: readonly Command[]): void {
    let turn = new Turn();
    let mayBeClosed = false;
    for (const [index, command] of commands.entries()) {
      if (!turn.empty && !this.#canJoin(turn, command)) {
        if (this.#play(turn)) mayBeClosed = true;
        turn = new Turn();
      }
      if (this.#passesFocusedRow(command)) this.#change.send();
      // A second press of "Resume" must not pop a second world. Only being updated again shows that the menu is open.
      if ((mayBeClosed || this.#change.sent) && mayAct(command)) {
        this.#commands.postpone(commands.slice(index));
        break;
      }
      this.#base.input[DRIVER].history.showing(command.moment, () => {
        if (turn.empty && !this.focused) this.#moveFocus(1);
        this.#followPointer(command);
      });
      turn.add(command);
    }
    if (!turn.empty) this.#play(turn);
  }

  /** Whether a command acts on another row, or on the menu. */
  #passesFocusedRow({ back, moment }: Command): boolean {
    if (back) return !this.#isEditing;
    if (!moment.buttons.pressed.has("MouseLeft")) return false;
    const under = this.#rowAt(moment.pointer);
    return under >= 0 && under !== this.#focus;
  }

  /** Whether the focused row can be told of a command in the same call as of those before it. */
  #canJoin(turn: Turn, command: Command): boolean {
    if (onlyReleases(command)) return true;
    if (takesEachEvent(this.focused) || !turn.hasRoomFor(command)) return false;
    const { moment } = command;
    const under = this.#rowAt(moment.pointer);
    if (under === this.#focus) return true;
    if (moment.buttons.pressed.has("MouseLeft")) return false;
    const isDragging = this.#dragged && moment.buttons.down.has("MouseLeft");
    return !moment.moved || under < 0 || isDragging;
  }

  /** Gives a turn to the focused row, and then to the menu. Returns whether that ran what may have closed the menu. */
  #play(turn: Turn): boolean {
    const { chosen, stepX, stepY, moment } = turn;
    const widget = this.focused && checkWidget(this.focused, this.#focus);
    this.#change.holding = isPlainValueRow(widget);
    return this.#base.input[DRIVER].history.showing(moment, () => {
      const keepsKeys = widget?.handle({ ...this.#row(this.#focus), chosen, dragged: this.#dragged, stepX, stepY });
      this.#dragged &&= moment.buttons.down.has("MouseLeft");
      const wasPressed = chosen && !(widget instanceof TextField || widget instanceof Slider);
      if (keepsKeys) return wasPressed;
      const direction = stepY || turn.tab;
      if (direction !== 0 || turn.back) this.#change.send();
      if (direction !== 0) this.#moveFocus(direction);
      if (!turn.back || !this.#options.onBack) return wasPressed;
      this.#options.onBack();
      return true;
    });
  }

  /** Moves the focus to the row that the pointer moves on or presses, and marks a click on it as a choice. */
  #followPointer(command: Command): void {
    const { moment } = command;
    const under = this.#rowAt(moment.pointer);
    const pressed = moment.buttons.pressed.has("MouseLeft");
    const isBusy = this.#dragged || this.#isEditing;
    const hovers = this.#playerMovedPointer(moment) && !isBusy;
    this.#pointer = moment.pointer;
    if (pressed && under < 0) this.focused?.blur?.(this.#row(this.#focus));
    if (under >= 0 && (pressed || hovers)) this.#setFocus(under);
    if (pressed && under >= 0) this.#dragged = true;
    const released = moment.buttons.released.has("MouseLeft") && !moment.cancelled;
    if (released && this.#dragged && under === this.#focus) command.chosen = true;
  }

  /** A pointer at rest leaves the focus to the keys, however it came to be over a row. */
  #playerMovedPointer(moment: Moment): boolean {
    if (samePoint(moment.pointer, this.#pointer)) return false;
    // Where events have no order, any new place counts, or the recording would not play as it was made.
    return moment.moved || !this.#base.input[DRIVER].history.ordered;
  }

  /** The index of the enabled row at a point of the scene, or -1. */
  #rowAt(point: Readonly<Point>): number {
    return this.widgets.findIndex((widget, index) => widget.enabled && this.#rowHolds(index, point));
  }

  #rowHolds(index: number, { x, y }: Readonly<Point>): boolean {
    const box = this.#box(index);
    return x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height;
  }

  #moveFocus(direction: number): void {
    const { length } = this.widgets;
    for (let i = 1; i <= length; i++) {
      const unwrapped = this.#focus + direction * i;
      const index = (unwrapped % length + length) % length;
      if (this.widgets[index].enabled) return this.#setFocus(index);
    }
  }

  #setFocus(index: number): void {
    if (index === this.#focus) return;
    this.widgets[this.#focus]?.blur?.(this.#row(this.#focus));
    this.#change.send();
    this.#focus = index;
    this.#dragged = false;
  }
}

/** A game's own `handle` may count on being called once in an update, so its events are joined where they can be. */
function takesEachEvent(widget: Widget | null): boolean {
  if (widget === null || widget instanceof TextField) return true;
  return widget.handle === Button.prototype.handle || widget.handle === Slider.prototype.handle;
}

/** A game's own `handle` may count on `onChange` having been called when the one that it wraps returns. */
function isPlainValueRow(widget: Widget | null): boolean {
  return widget?.handle === Slider.prototype.handle || widget?.handle === TextField.prototype.handle;
}
