import { checkNotNegative } from "../../core/check.ts";
import { Clock } from "./clock.ts";
import { Level } from "./level.ts";

/**
 * A volume that many voices share.
 *
 * ```ts
 * import { Mixer } from "@leveret/engine";
 *
 * using audio = new Mixer("none"); // In a game: game.audio
 * const effects = audio.channel("effects");
 * effects.fadeTo(0.25, 2);
 * console.log(effects.volume); // 0.25
 * ```
 */
export class Channel {
  readonly #level: Level;

  /** @ignore Internal. */
  constructor(level: Level = new Level(1, new Clock(), () => false)) {
    this.#level = level;
  }

  /** Multiplies the volume of all that plays through it. It starts at 1, and during a fade it reads as the goal. */
  get volume(): number {
    return this.#level.goal;
  }

  set volume(volume: number) {
    this.fadeTo(volume, 0);
  }

  /** Changes the volume evenly over some seconds, starting now, whether or not anything plays through it. */
  fadeTo(volume: number, seconds: number): void {
    checkNotNegative("The volume", volume);
    checkNotNegative("The seconds of a fade", seconds);
    this.#level.fadeTo(volume, seconds);
  }
}
