import type { Graphics } from "../../gfx/graphics.ts";
import { drawLabel, type Row, type Widget } from "./widget.ts";

/** A row that does something when it is chosen. */
export class Button implements Widget {
  /** What it says. */
  label: string;
  /** What it does. */
  onPress: () => void;
  /** Whether it can be chosen. */
  enabled = true;

  /** Takes what it says and does. */
  constructor(label: string, onPress: () => void) {
    this.label = label;
    this.onPress = onPress;
  }

  /** Called by the menu. */
  handle({ chosen }: Row): boolean {
    if (chosen) this.onPress();
    return false;
  }

  /** Called by the menu. */
  render(g: Graphics, row: Row): void {
    drawLabel(g, row, this.label, row.box.x + row.box.width / 2, "center");
  }
}
