import type { Updateable } from "../../core/types.ts";
import { Sprite, type SpriteOptions } from "../world/sprite.ts";
import type { Animation, AnimationOptions } from "./animation.ts";
import type { SpriteSheet } from "./sprite_sheet.ts";

/** A sprite that plays the animations of a sheet. A subclass with its own `update` calls `super.update`. */
export class AnimatedSprite extends Sprite implements Updateable {
  /** The animation that is playing. */
  declare skin: Animation;
  readonly #sheet: SpriteSheet;
  #playing: string | undefined;

  /** Starts with the named animation, or without a name with all the frames. */
  constructor(sheet: SpriteSheet, animation?: string, options?: SpriteOptions) {
    super(sheet.animation(animation), options);
    this.#sheet = sheet;
    this.#playing = animation;
  }

  /** The name of the animation that is playing. */
  get playing(): string | undefined {
    return this.#playing;
  }

  /** Switches to an animation, unless that one is playing already, and returns it. */
  play(name: string, options?: AnimationOptions): Animation {
    if (name !== this.#playing) this.skin = this.#sheet.animation(name, options);
    this.#playing = name;
    return this.skin;
  }

  /** Advances the animation. */
  update(delta: number): void {
    this.skin.update(delta);
  }
}
