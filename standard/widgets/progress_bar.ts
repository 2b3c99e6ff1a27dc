import { checkFinite, checkPositive } from "../../core/check.ts";
import type { Bounds } from "../../core/types.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import { limit } from "./boxes.ts";
import { UiElement, type UiElementOptions } from "./element.ts";
import { type Content, DESCRIBE, PAINT } from "./internal.ts";
import { drawBar } from "./surfaces.ts";
import { checkSurface, type UiSurface, type UiTheme } from "./theme.ts";

/** The properties that a {@linkcode UiProgressBar} can be made with. */
export type UiProgressBarOptions = UiElementOptions & Partial<Pick<UiProgressBar, "value" | "max" | "fill">>;

const SIZE = { width: 160, height: 14 };

/** A bar that fills from the left, for loading or for health. */
export class UiProgressBar extends UiElement {
  /** It is empty at 0 and below, and full from `max` on. */
  value: number;
  /** The default is 1. */
  max: number;
  /** With null it is the theme's. */
  fill: UiSurface | null;

  /** Without options it is empty. */
  constructor(options: UiProgressBarOptions = {}) {
    super(options);
    this.value = options.value ?? 0;
    this.max = options.max ?? 1;
    this.fill = options.fill ?? null;
    this.#checkFields();
  }

  /** @ignore Internal. */
  override [DESCRIBE](): Content {
    this.#checkFields();
    return { key: [], measure: () => SIZE };
  }

  /** @ignore Internal. */
  override [PAINT](g: Graphics, box: Bounds, theme: UiTheme): void {
    drawBar(g, theme.track, this.fill ?? theme.fill, box, limit(this.value / this.max, 0, 1));
  }

  #checkFields(): void {
    checkFinite("A progress bar's value", this.value);
    checkPositive("A progress bar's max", this.max);
    if (this.fill) checkSurface("A progress bar's fill", this.fill);
  }
}
