import { show } from "../../core/check.ts";
import type { Updateable } from "../../core/types.ts";
import { ABANDON, ADVANCE, RECONFIGURE } from "../internal.ts";
import { Sprite, type SpriteOptions } from "../world/sprite.ts";
import { Animation, type AnimationOptions } from "./animation.ts";
import type { SpriteSheet } from "./sprite_sheet.ts";

/** Options of {@linkcode AnimatedSprite.play}. */
export interface PlayAnimationOptions extends AnimationOptions {
  /** Starts the animation afresh even if it is the one that is playing, or has finished. */
  restart?: boolean;
}

/**
 * A sprite that plays the animations of a sheet. A subclass with its own `update` calls `super.update`.
 *
 * ```ts
 * import { AnimatedSprite, Image, SpriteSheet, World } from "@leveret/engine";
 *
 * const image = Image.fromPixels("hero", new ImageData(64, 16)); // Or await Image.load("hero.png").
 * const sheet = SpriteSheet.fromGrid(image, { width: 16, animations: { idle: [0], run: [1, 2, 3] } });
 * const hero = new AnimatedSprite(sheet, "idle", { x: 100, y: 50 });
 * new World().add(hero);
 * hero.play("run", { loop: 2 }).onEnd = () => hero.play("idle");
 * ```
 */
export class AnimatedSprite extends Sprite implements Updateable {
  /** The animation that is playing. */
  declare skin: Animation;
  readonly #sheet: SpriteSheet;
  #playing: string | undefined;

  /** Starts with the named animation, or without a name with all the frames. */
  constructor(sheet: SpriteSheet, animation?: string, options?: SpriteOptions) {
    super(checkSheet(sheet).animation(animation), options);
    this.#sheet = sheet;
    this.#playing = animation;
  }

  /** The name of the animation that is playing. */
  get playing(): string | undefined {
    return this.#playing;
  }

  /**
   * Switches to an animation and returns it. The last one then reads as finished, and reports nothing more. If that
   * one is playing already, it goes on, with whatever options are given.
   */
  play(name: string, options?: PlayAnimationOptions): Animation {
    const previous = this.skin;
    if (name === this.#playing && !options?.restart) {
      if (options && previous instanceof Animation) previous[RECONFIGURE](options);
      return previous;
    }

    this.skin = this.#sheet.animation(name, options);
    this.#playing = name;
    if (previous instanceof Animation) previous[ABANDON]();
    return this.skin;
  }

  /** Advances the animation. */
  update(delta: number): void {
    const { skin } = this;
    if (skin instanceof Animation) return skin[ADVANCE](delta, this);

    // A game may have given it a skin of its own that updates.
    const other = skin as Partial<Updateable> | null;
    if (typeof other?.update === "function") return other.update(delta);
    throw new TypeError(
      `An AnimatedSprite's skin must be an Animation, but is ${show(skin)}; use play, or a plain Sprite`,
    );
  }
}

function checkSheet(sheet: SpriteSheet): SpriteSheet {
  if (typeof sheet?.animation === "function") return sheet;
  throw new TypeError(
    `An AnimatedSprite needs a SpriteSheet, but got ${show(sheet)}; use SpriteSheet.load or SpriteSheet.fromGrid`,
  );
}
