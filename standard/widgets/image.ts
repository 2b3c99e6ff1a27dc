import { show } from "../../core/check.ts";
import type { Bounds } from "../../core/types.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import type { Skin } from "../../gfx/types.ts";
import { centerOf } from "./boxes.ts";
import { UiElement, type UiElementOptions } from "./element.ts";
import { type Content, DESCRIBE, PAINT } from "./internal.ts";

/** An image or any other skin. It keeps its proportions, and is its own size unless it has a `width` or a `height`. */
export class UiImage extends UiElement {
  /** What it shows. */
  skin: Skin;

  /** Takes what it shows. */
  constructor(skin: Skin, options: UiElementOptions = {}) {
    super(options);
    this.skin = checkSkin("A UiImage's skin", skin);
  }

  /** @ignore Internal. */
  override [DESCRIBE](): Content {
    const { width, height } = checkSkin("A UiImage's skin", this.skin);
    const measure = (maxWidth: number) => {
      if (width === 0 || height === 0) return { width: 0, height: 0 };
      const scale = Math.min(this.#wantedScale(maxWidth), maxWidth / width);
      return { width: width * scale, height: height * scale };
    };
    return { key: [width, height], measure };
  }

  /** @ignore Internal. */
  override [PAINT](g: Graphics, box: Bounds): void {
    drawFitted(g, this.skin, box, this.width === "auto" && this.height === "auto" ? 1 : Infinity);
  }

  #wantedScale(maxWidth: number): number {
    if (typeof this.height === "number") return this.height / this.skin.height;
    return this.width === "auto" || maxWidth === Infinity ? 1 : maxWidth / this.skin.width;
  }
}

export function checkSkin(name: string, skin: Skin): Skin {
  if (typeof skin?.render === "function" && typeof skin.width === "number") return skin;
  throw new TypeError(`${name} must be an image or another skin, but is ${show(skin)}`);
}

/** Draws a skin in the middle of a box, as large as fits. */
export function drawFitted(g: Graphics, skin: Skin, box: Bounds, maxScale: number): void {
  if (skin.width === 0 || skin.height === 0) return;
  const scale = Math.min(maxScale, box.width / skin.width, box.height / skin.height);
  g.draw(skin, { ...centerOf(box), scaleX: scale, scaleY: scale });
}
