import { checkFinite, checkNotNegative, checkPositive } from "../../core/check.ts";
import { DECLICK, Level } from "./level.ts";
import type { Sound } from "./sound.ts";
import type { Context, Node, Param, SourceNode } from "./web_audio.ts";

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
}

/** One playing of a sound. */
export class Voice {
  /** What it plays. */
  readonly sound: Sound;
  readonly #level: Level;
  readonly #loop: boolean;
  readonly #now: () => number;
  readonly #nodes: { source: SourceNode; panner: Node & { pan: Param } } | undefined;
  #pitch = 1;
  #pan = 0;
  /** At the time `#since`, this many seconds of the sound had been played. */
  #played = 0;
  #since: number;
  #stopsAt = Infinity;

  /** @ignore Internal. Without a context it keeps time and makes no sound. */
  constructor(sound: Sound, options: PlayOptions, context: Context | null, output: () => Node) {
    const volume = checkNotNegative("The volume", options.volume ?? 1),
      fadeIn = checkNotNegative("fadeIn", options.fadeIn ?? 0);
    const samples = sound.decoded?.samples;
    this.sound = sound;
    this.#loop = options.loop ?? false;
    this.#level = new Level(fadeIn > 0 ? 0 : volume);
    this.#now = context ? () => context.currentTime : () => performance.now() / 1000;
    this.#since = this.#now();
    if (context && samples) {
      this.#nodes = { source: context.createBufferSource(), panner: context.createStereoPanner() };
    }
    this.pitch = options.pitch ?? 1;
    this.pan = options.pan ?? 0;
    if (this.#nodes) {
      const { source, panner } = this.#nodes;
      Object.assign(source, { buffer: samples, loop: this.#loop, onended: () => this.#level.disconnect() });
      source.connect(panner);
      panner.connect(this.#level.nodeIn(context!, output));
      source.start();
    }
    if (fadeIn > 0) this.#level.fadeTo(volume, fadeIn);
  }

  /** False once it has reached its end or been stopped. */
  get playing(): boolean {
    return this.#now() < this.#stopsAt && (this.#loop || this.#position() < this.sound.duration);
  }

  /** Its own volume, or the one that it is fading to. */
  get volume(): number {
    return this.#level.goal;
  }

  set volume(volume: number) {
    this.fadeTo(volume, 0);
  }

  /** The speed: 2 is an octave higher. */
  get pitch(): number {
    return this.#pitch;
  }

  set pitch(pitch: number) {
    [this.#played, this.#since, this.#pitch] = [this.#position(), this.#now(), checkPositive("The pitch", pitch)];
    if (this.#nodes) this.#nodes.source.playbackRate.value = pitch;
  }

  /** From -1, left, to 1, right. */
  get pan(): number {
    return this.#pan;
  }

  set pan(pan: number) {
    this.#pan = Math.min(1, Math.max(-1, checkFinite("The pan", pan)));
    if (this.#nodes) this.#nodes.panner.pan.value = this.#pan;
  }

  /** Changes its volume evenly over some seconds. */
  fadeTo(volume: number, seconds: number): void {
    checkNotNegative("The seconds of a fade", seconds);
    if (this.#stopsAt === Infinity) this.#level.fadeTo(checkNotNegative("The volume", volume), seconds);
  }

  /** Ends it, at once or after fading out. */
  stop(fadeOut = 0): void {
    const end = this.#now() + checkNotNegative("The seconds of a fade", fadeOut);
    if (!this.playing || end >= this.#stopsAt) return;
    this.#level.fadeTo(0, fadeOut);
    this.#stopsAt = end;
    this.#nodes?.source.stop(end + DECLICK);
  }

  #position(): number {
    return this.#played + (this.#now() - this.#since) * this.#pitch;
  }
}
