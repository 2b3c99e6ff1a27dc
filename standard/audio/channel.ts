import { checkNotNegative } from "../../core/check.ts";
import { Bus } from "./bus.ts";
import { Clock } from "./clock.ts";

/**
 * A volume that many voices share, and a way to pause them together.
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
  readonly #bus: Bus;

  /** @ignore Internal. */
  constructor(bus: Bus = new Bus(new Clock())) {
    this.#bus = bus;
  }

  /** Multiplies the volume of all that plays through it. It starts at 1, and during a fade it reads as the goal. */
  get volume(): number {
    return this.#bus.level.goal;
  }

  set volume(volume: number) {
    this.fadeTo(volume, 0);
  }

  /** Changes the volume evenly over some seconds, starting now, whether or not anything plays through it. */
  fadeTo(volume: number, seconds: number): void {
    checkNotNegative("The volume", volume);
    checkNotNegative("The seconds of a fade", seconds);
    this.#bus.level.fadeTo(volume, seconds);
  }

  /** Whether it has itself been told to pause. A channel above it may hold it too. */
  get paused(): boolean {
    return this.#bus.paused;
  }

  /** Makes all that plays through it stand still, along with its fades. A voice that is started on it meanwhile waits. */
  pause(): void {
    this.#bus.setPaused(true);
  }

  /** Goes on after `pause`. Voices and channels that were paused themselves stay so. */
  resume(): void {
    this.#bus.setPaused(false);
  }
}
