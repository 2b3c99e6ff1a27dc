import { show } from "../../core/check.ts";
import { warnOnce } from "../../core/warn.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import { checkCallback, checkLabel, notAFunction } from "./checks.ts";
import { drawLabel, type Row, type Widget } from "./widget.ts";

/**
 * A row that does something when it is chosen.
 *
 * ```ts
 * import { Button, Font, Input, Menu } from "@leveret/engine";
 *
 * const input = new Input(); // In a game: game.input
 * const play = new Button("Play", () => console.log("Off we go"));
 * const menu = new Menu(input, await Font.default(), [play]);
 * input.press("Enter");
 * menu.update(1 / 60); // Off we go
 * ```
 */
export class Button implements Widget {
  /** What it says. */
  label: string;
  /** What it does. */
  onPress: () => void;
  /** Whether it can be chosen. */
  enabled = true;

  /** Takes what it says and does. */
  constructor(label: string, onPress: () => void) {
    this.label = checkLabel("A button's label", label);
    checkCallback(`The onPress of the button ${show(label)}`, onPress);
    // It may be meant to stay disabled, or to get its function later.
    if (!onPress) warnOnce(`The button ${show(label)} has no function to call; pass () => action(), and not action()`);
    this.onPress = onPress;
  }

  /** Called by the menu. */
  handle({ chosen }: Row): boolean {
    if (!chosen) return false;
    if (typeof this.onPress !== "function") {
      throw notAFunction(`The onPress of the button ${show(this.label)}`, this.onPress);
    }
    this.onPress();
    return false;
  }

  /** Called by the menu. */
  render(g: Graphics, row: Row): void {
    drawLabel(g, row, this.label, row.box.x + row.box.width / 2, "center");
  }
}
