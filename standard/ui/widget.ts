import { show } from "../../core/check.ts";
import type { Bounds } from "../../core/types.ts";
import type { Font } from "../../font/font.ts";
import type { Color } from "../../gfx/color.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import type { Input } from "../../gfx/input/input.ts";

/** How a menu looks. */
export interface Theme {
  /** Labels. */
  readonly text: Color;
  /** Behind each row. */
  readonly panel: Color;
  /** The focus, and a slider's bar. */
  readonly accent: Color;
}

/** What a menu tells one of its rows. */
export interface Row {
  /** The game's input. During `handle`, it answers for the events that this call is about. */
  readonly input: Input;
  /** The menu's font. */
  readonly font: Font;
  /** The menu's colours. */
  readonly theme: Theme;
  /** The row's box, in scene coordinates. */
  readonly box: Bounds;
  /** Whether it was chosen in this update: by Enter, Space, the gamepad's south button, or a click that began and ended on it. */
  readonly chosen: boolean;
  /** Whether the mouse button went down on it and is still down, or has only just come up. */
  readonly dragged: boolean;
  /** -1, 0 or 1 for a step to the left or right in this update. Holding the key or the stick repeats it. */
  readonly stepX: number;
  /** The same for up and down. */
  readonly stepY: number;
}

/** A row of a Menu. */
export interface Widget {
  /** A row that is not enabled is dimmed, and cannot get the focus. */
  enabled: boolean;
  /**
   * Called in each update while it has the focus, and again if the update holds more than one Row can tell, such as two
   * steps to the right. Returning true keeps the menu from using the keys.
   */
  handle(row: Row): boolean;
  /** Called when it loses the focus. */
  blur?(row: Row): void;
  /** Draws its content, over the menu's panel. */
  render(g: Graphics, row: Row): void;
}

/** The room between a row's edge and its content. */
export const INSET = 14;

/** Draws text in the vertical middle of a row. */
export function drawLabel(
  g: Graphics,
  { font, box }: Row,
  text: string,
  x: number,
  align: "left" | "center" = "left",
): void {
  const label = checkText("The label of a menu's row", text);
  const y = Math.round(box.y + (box.height - font.heightOf(1)) / 2);
  font.render(g, label, x, y, align);
}

export function checkText(name: string, text: string): string {
  if (typeof text === "string") return text;
  throw new TypeError(`${name} must be a string, but is ${show(text)}`);
}
