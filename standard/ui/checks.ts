// Checks of what menus and their rows are given. They throw only for what could never work.

import { checkFinite, show } from "../../core/check.ts";
import { warnOnce } from "../../core/warn.ts";
import type { Font } from "../../font/font.ts";
import { Input } from "../../gfx/input/input.ts";
import { checkText, type Theme, type Widget } from "./widget.ts";

export function checkInput(input: Input): Input {
  if (input instanceof Input) return input;
  throw new TypeError(`A menu's input must be an Input, but is ${show(input)}; pass game.input`);
}

export function checkFont(font: Font): Font {
  if (typeof font?.heightOf === "function") return font;
  throw new TypeError(`A menu's font must be a Font, but is ${show(font)}; use await Font.load or await Font.default`);
}

/** Returns a copy of the list. */
export function checkWidgets(widgets: readonly Widget[]): Widget[] {
  if (typeof widgets !== "object" || typeof widgets?.[Symbol.iterator] !== "function") {
    throw new TypeError(`A menu's rows must be an array, but are ${show(widgets)}; pass [new Button(…), …]`);
  }
  return Array.from(widgets, checkWidget);
}

export function checkWidget(widget: Widget, index: number): Widget {
  // A heading is never enabled, so nothing calls its `handle`.
  if (typeof widget?.render === "function" && (typeof widget.handle === "function" || !widget.enabled)) return widget;
  throw new TypeError(
    `Row ${index} of a menu must be a Widget, but is ${show(widget)}; ` +
      "use a Button, a Slider, a TextField or an object with enabled, handle and render",
  );
}

export function checkTheme(theme: Theme): Theme {
  for (const name of ["text", "panel", "accent"] as const) {
    const color: unknown = theme[name];
    // A gradient or an image will do for a panel, and no paint at all means the current colour.
    const isObject = typeof color === "object" && color !== null && !(color instanceof Promise || Array.isArray(color));
    if (isObject || (color === undefined && name !== "text")) continue;
    throw new TypeError(`A menu's theme.${name} must be a Color, but is ${show(color)}; use Color.parse or new Color`);
  }
  return theme;
}

/** A number, or text that works as one. */
export function checkNumeric(name: string, value: number): number {
  return Number.isFinite(Number(value)) ? value : checkFinite(name, value);
}

/** A label that is left out may still be set before it is drawn. */
export function checkLabel(name: string, label: string): string {
  return label === undefined ? label : checkText(name, label);
}

/** A callback that may be left out. */
export function checkCallback(name: string, callback: unknown): void {
  if (callback === undefined || callback === null || typeof callback === "function") return;
  throw notAFunction(name, callback);
}

export function notAFunction(name: string, value: unknown): TypeError {
  return new TypeError(`${name} must be a function, but is ${show(value)}; pass () => action(), and not action()`);
}

/** Anything but an object gives the defaults, which is hardly what was meant. */
export function warnUnlessOptions(name: string, options: unknown, example: string): void {
  if (options === undefined || (typeof options === "object" && !(options instanceof Promise))) return;
  warnOnce(`${name} should be an object such as ${example}, but is ${show(options)}, so it is ignored`);
}
