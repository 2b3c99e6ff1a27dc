import { Color } from "../../gfx/color.ts";
import type { Graphics } from "../../gfx/graphics.ts";

/** The colour over a world's layers that `fadeOut` and `fadeIn` change. */
export class Overlay {
  color: Color = Color.BLACK;
  opacity = 0;

  render(g: Graphics): void {
    if (this.opacity === 0) return;
    g.push();
    g.blend = "normal";
    g.color = g.color.multiply(this.color.withAlpha(this.color.alpha * this.opacity));
    g.cover();
    g.pop();
  }
}
