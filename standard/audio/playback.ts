import { DECODED } from "../internal.ts";
import type { Clock } from "./clock.ts";
import { DECLICK, Level } from "./level.ts";
import type { Sound } from "./sound.ts";
import type { Node, Param, Samples, SourceNode } from "./web_audio.ts";

/** The options of a playback, checked and with their defaults. */
export interface Settings {
  readonly volume: number;
  readonly pitch: number;
  readonly pan: number;
  readonly loop: boolean;
  readonly fadeIn: number;
  readonly channel: string;
}

/**
 * The machinery behind a Voice. All that it reports is worked out from the clock, and never read from the nodes, so it
 * is the same with no context.
 */
export class Playback {
  readonly sound: Sound;
  readonly level: Level;
  readonly #clock: Clock;
  readonly #loop: boolean;
  /** Its own reference, since the sound may be destroyed while it plays. */
  readonly #samples: Samples | undefined;
  #nodes: { source: SourceNode; panner: Node & { pan: Param } } | undefined;
  /** What `connect` was given. */
  #route: { output: () => Node; ended: () => void } | undefined;
  #pitch: number;
  #pan: number;
  /** Once the clock has passed this, some of the sound has been heard. */
  #heardAfter: number;
  /** At the time `#since`, this many seconds of the sound had been played. */
  #played = 0;
  #since: number;
  /** A loop that cannot be heard keeps its place, so that the player misses none of a tune. */
  #keepsPlace = false;
  #stopsAt = Infinity;
  /** Later than `#stopsAt` while a sudden stop is smoothed. */
  #silentAt = Infinity;

  /** Given a playback of the same sound to take over from, it goes on from that one's place and volume, and ends it. */
  constructor(sound: Sound, settings: Settings, clock: Clock, predecessor?: Playback) {
    const now = clock.now;
    this.sound = sound;
    this.#samples = sound[DECODED]?.samples;
    this.#clock = clock;
    this.#loop = settings.loop;
    this.#pitch = settings.pitch;
    this.#pan = settings.pan;
    this.#since = now;
    this.#heardAfter = now;
    this.level = new Level(0, clock, (time) => this.isHeard(time));

    let firstVolume = 0;
    if (predecessor) {
      firstVolume = predecessor.level.at(now);
      this.#played = predecessor.#positionAt(now) % sound.duration || 0;
      // It then rises as smoothly as the other falls, and their sum is steady.
      this.#heardAfter = predecessor.#heardAfter;
      predecessor.stop(0, now);
    }
    this.level.fadeTo(settings.volume, settings.fadeIn, now, firstVolume);
  }

  get playing(): boolean {
    const now = this.#clock.now;
    return now < this.#stopsAt && !this.#hasRunOut(now);
  }

  /** Whether it has been told to stop. It may still be fading out. */
  get stopped(): boolean {
    return this.#stopsAt !== Infinity;
  }

  get pitch(): number {
    return this.#pitch;
  }

  set pitch(pitch: number) {
    this.#markPosition(this.#clock.now);
    this.#pitch = pitch;
    if (this.#nodes && this.playing) this.#nodes.source.playbackRate.value = pitch;
  }

  get pan(): number {
    return this.#pan;
  }

  set pan(pan: number) {
    this.#pan = pan;
    if (this.#nodes && this.playing) this.#nodes.panner.pan.value = pan;
  }

  /** Whether it has made its last sound. */
  isOver(now: number): boolean {
    return now >= this.#silentAt || this.#hasRunOut(now);
  }

  /** Whether it has made its first sound, and not yet its last. */
  isHeard(now: number): boolean {
    return now > this.#heardAfter && !this.isOver(now);
  }

  /** Makes it audible. `ended` is called some time after its last sound, unless the context is closed first. */
  connect(output: () => Node, ended: () => void): void {
    const { context } = this.#clock;
    this.#route = { output, ended };
    this.#keepsPlace = this.#loop && !context;
    if (!context || !this.#samples) return;

    const source = context.createBufferSource();
    source.buffer = this.#samples;
    source.loop = this.#loop;
    source.playbackRate.value = this.#pitch;
    source.onended = () => {
      this.level.disconnect();
      this.#nodes = undefined;
      // The native package also reports an end to whatever is still playing when an offline context finishes.
      if (this.isOver(this.#clock.now)) ended();
    };
    const panner = context.createStereoPanner();
    panner.pan.value = this.#pan;

    source.connect(panner);
    panner.connect(this.level.nodeIn(context, output));
    source.start(0, this.#played);
    this.#nodes = { source, panner };
  }

  /** Takes it out of its context. It goes on in silence. */
  disconnect(): void {
    if (!this.#nodes) return;
    this.#markPosition(this.#clock.now);
    this.#keepsPlace = this.#loop;
    const { source } = this.#nodes;
    source.onended = null;
    source.disconnect();
    source.stop();
    this.level.disconnect();
    this.#nodes = undefined;
  }

  /** Goes on from the place that it has reached, in whatever context the clock has now. */
  reconnect(): void {
    const now = this.#clock.now;
    const { output, ended } = this.#route!;
    if (!this.playing) return ended();
    this.#markPosition(now);
    if (this.#loop) this.#played = this.#played % this.sound.duration || 0;
    if (this.#played > 0) this.level.riseFromSilence(now);
    this.connect(output, ended);
    if (this.stopped) this.#scheduleStop();
  }

  /** Fades it out and ends it, unless it is to stop sooner already. */
  stop(fadeOut: number, now: number = this.#clock.now): void {
    const end = now + fadeOut;
    if (end >= this.#stopsAt || this.#hasRunOut(now)) return;
    this.level.fadeTo(0, fadeOut, now);
    this.#silentAt = this.isHeard(now) ? Math.max(end, now + DECLICK) : end;
    this.#stopsAt = end;
    this.#scheduleStop();
  }

  #scheduleStop(): void {
    this.#nodes?.source.stop(this.#clock.toContextTime(this.#stopsAt + DECLICK));
  }

  #markPosition(now: number): void {
    this.#played = this.#positionAt(now);
    this.#since = now;
  }

  #positionAt(time: number): number {
    if (this.#keepsPlace) return this.#played;
    return this.#played + (time - this.#since) * this.#pitch;
  }

  #hasRunOut(now: number): boolean {
    return !this.#loop && this.#positionAt(now) >= this.sound.duration;
  }
}
