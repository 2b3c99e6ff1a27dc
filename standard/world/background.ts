import { show } from "../../core/check.ts";
import type { Updateable } from "../../core/types.ts";
import { Color } from "../../gfx/color.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import type { Renderable, Skin } from "../../gfx/types.ts";

/** What lies behind a world's layers. If it is not opaque, the last frame shows through, and moving things leave trails. */
export class Background implements Renderable, Updateable {
  /** A colour, or a skin that is stretched over the scene. */
  fill: Color | Skin;

  /** The default is opaque black. */
  constructor(fill: Color | Skin = Color.BLACK) {
    if (!(fill instanceof Color) && typeof fill?.render !== "function") {
      throw new TypeError(
        `A background must be a Color or a Skin, but is ${show(fill)}; for CSS text, use Color.parse`,
      );
    }
    this.fill = fill;
  }

  /** Called by the world before its objects. Override it to change the background. */
  update(_delta: number): void {}

  /** Covers the scene. */
  render(g: Graphics): void {
    const { fill } = this, { width, height } = g;
    if (fill instanceof Color) {
      g.push();
      g.color = g.color.multiply(fill);
      g.cover();
      g.pop();
    } else {
      g.draw(fill, { x: width / 2, y: height / 2, scaleX: width / fill.width, scaleY: height / fill.height });
    }
  }
}
