import type { Bounds, Point, Updateable } from "../../core/types.ts";
import type { Font } from "../../font/font.ts";
import { Path } from "../../geom/path/path.ts";
import { Color } from "../../gfx/color.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import type { Input } from "../../gfx/input/input.ts";
import type { Renderable } from "../../gfx/types.ts";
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
const GAP = 8;
/** The seconds before a held direction repeats, and between its repeats. */
const REPEAT_DELAY = 0.4, REPEAT_EVERY = 0.08;

/** A column of buttons, sliders and text fields that works by pointer, keys and gamepad. Put it on a layer in screen space. */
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
  #pointer: Point;
  readonly #held = { Left: 0, Right: 0, Up: 0, Down: 0 };

  /** The first row that is enabled has the focus. */
  constructor(input: Input, font: Font, widgets: readonly Widget[], options: MenuOptions = {}) {
    this.x = options.x ?? 0;
    this.y = options.y ?? 0;
    this.widgets = [...widgets];
    this.#base = { input, font, theme: { ...THEME, ...options.theme } };
    this.#options = options;
    this.#pointer = { ...input.pointer };
  }

  /** The row that has the focus, or null if none is enabled. */
  get focused(): Widget | null {
    return this.widgets[this.#focus]?.enabled ? this.widgets[this.#focus] : null;
  }

  /** Follows the input. */
  update(delta: number): void {
    const { input } = this.#base, any = (...codes: string[]) => codes.some((code) => input.wasPressed(code));
    if (!this.focused) this.#step(1);
    const hovered = this.#followPointer(), clicked = this.#dragged && input.wasReleased("MouseLeft") && hovered;
    const stepX = this.#repeats("Right", delta) - this.#repeats("Left", delta),
      stepY = this.#repeats("Down", delta) - this.#repeats("Up", delta);
    const chosen = clicked || any("Enter", "NumpadEnter", "Space", "GamepadSouth");
    const keepsKeys = this.focused?.handle({ ...this.#row(this.#focus), chosen, dragged: this.#dragged, stepX, stepY });
    this.#dragged &&= input.isDown("MouseLeft");
    if (keepsKeys) return;
    if (stepY !== 0 || any("Tab")) {
      this.#step(stepY || (input.isDown("ShiftLeft") || input.isDown("ShiftRight") ? -1 : 1));
    }
    if (any("Escape", "GamepadEast")) this.#options.onBack?.();
  }

  /** Draws the rows. */
  render(g: Graphics): void {
    const { theme } = this.#base;
    this.widgets.forEach((widget, i) => {
      const row = this.#row(i),
        { x, y, width, height } = row.box,
        panel = Path.roundedRectangle(x, y, width, height, 8);
      g.push();
      g.color = g.color.withAlpha(g.color.alpha * (widget.enabled ? 1 : 0.4));
      g.fill(panel, theme.panel);
      if (widget === this.focused) g.stroke(panel, { width: 2, paint: theme.accent });
      g.color = g.color.multiply(theme.text);
      widget.render(g, row);
      g.pop();
    });
  }

  #box(index: number): Bounds {
    const { width = 320 } = this.#options, height = Math.round(this.#base.font.heightOf(1)) + 18;
    return { x: Math.round(this.x - width / 2), y: Math.round(this.y) + index * (height + GAP), width, height };
  }

  #row(index: number): Row {
    return { ...this.#base, box: this.#box(index), chosen: false, dragged: false, stepX: 0, stepY: 0 };
  }

  /** Returns whether the pointer is on the focused row. A pointer at rest leaves the focus to the keys. */
  #followPointer(): boolean {
    const { input } = this.#base, { x, y } = input.pointer, pressed = input.wasPressed("MouseLeft");
    const under = this.widgets.findIndex((widget, i) => {
      const box = this.#box(i);
      return widget.enabled && x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height;
    });
    const moved = x !== this.#pointer.x || y !== this.#pointer.y,
      busy = this.#dragged || (this.focused as { editing?: boolean })?.editing;
    this.#pointer = { x, y };
    if (pressed && under < 0) this.focused?.blur?.(this.#row(this.#focus));
    if (under >= 0 && (pressed || moved && !busy)) this.#setFocus(under);
    this.#dragged ||= pressed && under >= 0;
    return under === this.#focus;
  }

  /** 1 if a direction was pressed in this update, or has been held long enough to repeat. */
  #repeats(direction: "Left" | "Right" | "Up" | "Down", delta: number): number {
    const { input } = this.#base, codes = [`Arrow${direction}`, `Gamepad${direction}`, `GamepadLeftStick${direction}`];
    const before = this.#held[direction],
      now = this.#held[direction] = codes.some((code) => input.isDown(code)) ? before + delta : 0;
    const count = (seconds: number) => Math.floor(Math.max(0, seconds - REPEAT_DELAY + REPEAT_EVERY) / REPEAT_EVERY);
    return Number(codes.some((code) => input.wasPressed(code)) || count(now) > count(before));
  }

  #step(direction: number): void {
    const { length } = this.widgets;
    for (let i = 1; i <= length; i++) {
      const index = ((this.#focus + direction * i) % length + length) % length;
      if (this.widgets[index].enabled) return this.#setFocus(index);
    }
  }

  #setFocus(index: number): void {
    if (index === this.#focus) return;
    this.widgets[this.#focus]?.blur?.(this.#row(this.#focus));
    this.#focus = index;
    this.#dragged = false;
  }
}
