import { UiContainer, type UiContainerOptions } from "./container.ts";
import type { UiElement } from "./element.ts";
import { DESCRIBE, type Flow } from "./internal.ts";
import type { UiTheme } from "./theme.ts";

/** Widgets from left to right, with nothing behind them. */
export class UiRow extends UiContainer {
  /** Whether those that do not fit go on a new line. Otherwise they are made narrower. */
  wrap: boolean;

  /** Takes its children from the left. */
  constructor(children: readonly UiElement[] = [], options: UiContainerOptions & { wrap?: boolean } = {}) {
    super(children, options);
    this.align = options.align ?? "center";
    this.wrap = options.wrap ?? false;
  }

  /** @ignore Internal. */
  override [DESCRIBE](theme: UiTheme): Flow {
    return { ...super[DESCRIBE](theme), direction: "row", wrap: this.wrap };
  }
}
