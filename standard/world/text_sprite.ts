import type { Font } from "../../font/font.ts";
import { type TextOptions, TextSkin } from "../../font/text_skin.ts";
import { Sprite, type SpriteOptions } from "./sprite.ts";

/**
 * A sprite that shows text, centred on its position and in its colour.
 *
 * ```ts
 * import { Font, TextSprite, World } from "@leveret/engine";
 *
 * const world = new World();
 * const score = new TextSprite(await Font.default(), "Score: 0", { x: 400, y: 20 });
 * world.add(score);
 * score.text = "Score: 10";
 * ```
 */
export class TextSprite extends Sprite {
  /** The block of text. */
  declare skin: TextSkin;

  /** Takes the options of a sprite and of a text block together. */
  constructor(font: Font, text: string, options: SpriteOptions & TextOptions = {}) {
    super(new TextSkin(font, text, options), options);
  }

  /** What it says. */
  get text(): string {
    return this.skin.text;
  }

  set text(text: string) {
    this.skin.text = text;
  }
}
