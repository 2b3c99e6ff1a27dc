import type { Bounds } from "../../core/types.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import { UiContainer, type UiContainerOptions } from "./container.ts";
import type { UiElement } from "./element.ts";
import { DESCRIBE, type Flow, PAINT, ROLE, type Role } from "./internal.ts";
import { drawSurface } from "./surfaces.ts";
import { checkSurface, type UiSurface, type UiTheme } from "./theme.ts";

/** A column with a background, which keeps clicks and the wheel from the game beneath. */
export class UiPanel extends UiContainer {
  /** With null it is the theme's. */
  background: UiSurface | null;

  /** Takes its children from the top. */
  constructor(children: readonly UiElement[] = [], options: UiContainerOptions & { background?: UiSurface } = {}) {
    super(children, options);
    this.background = options.background ? checkSurface("A panel's background", options.background) : null;
  }

  /** @ignore Internal. */
  override get [ROLE](): Role {
    return "solid";
  }

  /** @ignore Internal. */
  override [DESCRIBE](theme: UiTheme): Flow {
    return { ...super[DESCRIBE](theme), padding: this.padding ?? theme.padding };
  }

  /** @ignore Internal. */
  override [PAINT](g: Graphics, box: Bounds, theme: UiTheme): void {
    drawSurface(g, this.background ?? theme.panel, box);
  }
}
