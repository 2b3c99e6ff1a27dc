import { checkInteger } from "../../core/check.ts";
import { UiContainer, type UiContainerOptions } from "./container.ts";
import type { UiElement } from "./element.ts";
import { DESCRIBE, type Flow } from "./internal.ts";
import type { UiTheme } from "./theme.ts";

const MAX_COLUMNS = 1000;

/** Widgets in columns of equal width. Each row is as high as its highest widget, and `align` counts within a cell. */
export class UiGrid extends UiContainer {
  /** How many widgets go in a row. The default is 2. */
  columns: number;

  /** Takes its children in reading order. */
  constructor(children: readonly UiElement[] = [], options: UiContainerOptions & { columns?: number } = {}) {
    super(children, options);
    this.columns = options.columns ?? 2;
  }

  /** @ignore Internal. */
  override [DESCRIBE](theme: UiTheme): Flow {
    return { ...super[DESCRIBE](theme), columns: checkInteger("A grid's columns", this.columns, 1, MAX_COLUMNS) };
  }
}
