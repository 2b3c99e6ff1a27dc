import { show } from "../../core/check.ts";
import type { Updateable } from "../../core/types.ts";
import { Color } from "../../gfx/color.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import type { Renderable, Skin } from "../../gfx/types.ts";

/**
 * What lies behind a world's layers. If it is not opaque, the last frame shows through, and moving things leave trails.
 *
 * ```ts
 * import { Background, Color, World } from "@leveret/engine";
 *
 * const world = new World();
 * world.background = new Background(Color.parse("skyblue"));
 * ```
 */
export class Background implements Renderable, Updateable {
  /** A colour, or a skin that is stretched over the scene. */
  fill: Color | Skin;

  /** The default is opaque black. */
  constructor(fill: Color | Skin = Color.BLACK) {
    this.fill = checkFill(fill);
  }

  /** Called by the world before its objects. Override it to change the background. */
  update(_delta: number): void {}

  /** Covers the scene. */
  render(g: Graphics): void {
    const fill = checkFill(this.fill);
    const { width, height } = g;
    if (fill instanceof Color) {
      g.push();
      g.color = g.color.multiply(fill);
      g.cover();
      g.pop();
    } else {
      g.quads.drawIn(fill, { left: 0, top: 0, right: width, bottom: height });
    }
  }
}

function checkFill(fill: Color | Skin): Color | Skin {
  if (fill instanceof Color || typeof fill?.render === "function") return fill;
  throw new TypeError(`A background must be a Color or a Skin, but is ${show(fill)}; for CSS text, use Color.parse`);
}

/** Catches a colour or an image that was not wrapped. Any object with the same methods will do. */
export function checkBackground(background: Background): Background {
  if (typeof background?.update === "function" && typeof background.render === "function") return background;
  throw new TypeError(
    `A world's background must be a Background, but is ${show(background)}; use new Background(colour or image)`,
  );
}
