import { checkFinite, checkInteger, checkNotNegative, checkOneOf, checkPositive, show } from "../../core/check.ts";
import { warnOnce } from "../../core/warn.ts";
import { PLAYBACK, SURROUNDINGS } from "./internal.ts";
import type { Playback, Settings, Surroundings } from "./playback.ts";
import type { Sound } from "./sound.ts";

/** How a sound is played. */
export interface PlayOptions {
  /** The default is 1. */
  volume?: number;
  /** The speed: 2 is an octave higher and half as long. The default is 1. */
  pitch?: number;
  /** From -1, left, to 1, right. The default is 0. */
  pan?: number;
  /** Repeats it without a gap until it is stopped. */
  loop?: boolean;
  /** The seconds over which it rises from silence. */
  fadeIn?: number;
  /** The name of the channel to play it through. The default is none. */
  channel?: string;
  /** The most voices of this sound that may be playing, this one included. The default is any number. */
  maxVoices?: number;
  /**
   * What happens at `maxVoices`: the oldest voice is stopped, which is the default, or this one never plays. Voices that
   * are out of earshot in a SoundSpace, this one included, are stopped before the oldest.
   */
  whenFull?: "stopOldest" | "refuse";
}

/** The options that a SoundSpace plays with. */
export interface PlacedOptions extends PlayOptions {
  [SURROUNDINGS]?: Surroundings;
}

/**
 * One playing of a sound. Once it has ended, nothing that is done to it is heard.
 *
 * ```ts
 * import { Mixer, Sound } from "@leveret/engine";
 *
 * using audio = new Mixer("none"); // In a game: game.audio
 * using sound = await Sound.load("examples/burrow/sounds/jump.wav");
 * const voice = audio.play(sound, { loop: true });
 * voice.pan = -1; // To the left ear.
 * voice.stop();
 * ```
 */
export class Voice {
  /** What it plays. */
  readonly sound: Sound;
  readonly #playback: Playback;

  /** @ignore Internal. */
  constructor(playback: Playback) {
    this.sound = playback.sound;
    this.#playback = playback;
  }

  /** False once it has reached its end, or has been stopped and has faded out. A pause leaves it true. */
  get playing(): boolean {
    return this.#playback.playing;
  }

  /** Its own volume, or the one that it is fading to. */
  get volume(): number {
    return this.#playback.level.goal;
  }

  set volume(volume: number) {
    this.fadeTo(volume, 0);
  }

  /** The speed: 2 is an octave higher. */
  get pitch(): number {
    return this.#playback.pitch;
  }

  set pitch(pitch: number) {
    this.#playback.pitch = checkPositive("The pitch", pitch);
  }

  /** From -1, left, to 1, right. */
  get pan(): number {
    return this.#playback.pan;
  }

  set pan(pan: number) {
    this.#playback.pan = clampPan(pan);
  }

  /** Whether it has itself been told to pause, and has not ended. Its channel may hold it too. */
  get paused(): boolean {
    return this.#playback.paused;
  }

  /** How far it has got, in seconds of the sound, whatever the pitch. A loop starts again from 0. */
  get position(): number {
    return this.#playback.position;
  }

  /** Makes it stand still, along with its fade. */
  pause(): void {
    this.#playback.paused = true;
  }

  /** Goes on after `pause`, as soon as its channel is not paused either. */
  resume(): void {
    this.#playback.paused = false;
  }

  /** Jumps to some seconds into the sound, and stays paused if it is. Past the end, a loop goes round and others end. */
  seek(seconds: number): void {
    this.#playback.seek(checkNotNegative("The seconds to seek to", seconds));
  }

  /** Changes its volume evenly over some seconds. It does nothing once `stop` has been called. */
  fadeTo(volume: number, seconds: number): void {
    checkNotNegative("The seconds of a fade", seconds);
    if (this.#playback.stopped) return;
    this.#playback.level.fadeTo(checkNotNegative("The volume", volume), seconds);
  }

  /** Ends it, at once or after fading out. Another call can bring the end forward, but not put it off. A paused one ends at once. */
  stop(fadeOut = 0): void {
    this.#playback.stop(checkNotNegative("The seconds of a fade", fadeOut));
  }

  /** @ignore Internal. */
  get [PLAYBACK](): Playback {
    return this.#playback;
  }
}

/** Checks the options of `play`, and fills in their defaults. */
export function settingsOf(options: PlacedOptions): Settings {
  const channel = options.channel ?? "";
  if (typeof channel !== "string") {
    throw new TypeError(`The channel to play through must be a name, such as "effects", but is ${show(channel)}`);
  }
  const maxVoices = options.maxVoices ?? Infinity;
  return {
    volume: checkNotNegative("The volume", options.volume ?? 1),
    pitch: checkPositive("The pitch", options.pitch ?? 1),
    pan: clampPan(options.pan ?? 0),
    loop: options.loop ?? false,
    fadeIn: checkNotNegative("fadeIn", options.fadeIn ?? 0),
    channel,
    maxVoices: maxVoices === Infinity ? maxVoices : checkInteger("maxVoices", maxVoices, 1),
    whenFull: checkOneOf("whenFull", options.whenFull ?? "stopOldest", ["stopOldest", "refuse"]),
    surroundings: options[SURROUNDINGS],
  };
}

/** Warns of something in the place of the options that holds none, such as a bare volume. */
export function warnUnlessOptions(options: PlayOptions): void {
  if (typeof options === "object" && !(options instanceof Promise)) return;
  warnOnce(`The options of a sound are ignored: they are ${show(options)}; write { volume: 0.5 }`, "play options");
}

function clampPan(pan: number): number {
  return Math.min(1, Math.max(-1, checkFinite("The pan", pan)));
}
