// Sound, on top of Web Audio (runtime.ts). A Sound holds decoded samples, once formats/ has checked its file. Mixer starts
// a Playback for each `play`, routes it through a Level for each Channel, and hands the game a Voice to control it by.
// All times come from a Clock, so everything behaves the same without a sound device, or while a browser holds the
// device back (suspension.ts).

import { show } from "../../core/check.ts";
import type { Destroyable } from "../../core/types.ts";
import { warnOnce } from "../../core/warn.ts";
import { DECODED, RELEASE_DEVICE } from "../internal.ts";
import { Channel } from "./channel.ts";
import { Clock } from "./clock.ts";
import { Level } from "./level.ts";
import { Playback } from "./playback.ts";
import { PlaybackSet } from "./playback_set.ts";
import { Sound } from "./sound.ts";
import { type PlayOptions, settingsOf, Voice, warnUnlessOptions } from "./voice.ts";
import type { Context, Node, WebAudio } from "./web_audio.ts";

/** The mixer's side of a channel. */
interface Bus {
  readonly channel: Channel;
  readonly level: Level;
  /** All that plays through it, including by way of the channels below it. */
  readonly playbacks: PlaybackSet;
}

/**
 * Plays sounds. Each game has one, as `game.audio`. It opens the sound device with the first sound, and without one it
 * keeps time silently. The mixing runs on a thread of its own, so a slow frame never makes it stutter.
 *
 * ```ts
 * import { Mixer } from "@leveret/engine";
 *
 * using audio = new Mixer("none"); // In a game: game.audio
 * audio.channel("music").volume = 0.5;
 * ```
 */
export class Mixer implements Destroyable, Disposable {
  /** Everything goes through it. */
  readonly master: Channel;
  /** By name. The master's is "". */
  readonly #buses = new Map<string, Bus>();
  readonly #clock: Clock;
  readonly #usesDevice: boolean;
  /** Whether the device has been asked for since the last release. There may have been none. */
  #opened = false;
  /** The device's context. The clock follows it only while it can be heard. */
  #device: Context | null = null;
  /** The tune that is playing, and those that are fading out. */
  readonly #tunes = new Set<Voice>();
  readonly #playbackOf = new WeakMap<Voice, Playback>();
  /** The voice that the next `play` takes over from, if it is of the same sound. */
  #returning: Voice | undefined;
  #destroyed = false;

  /** Plays on the sound device, nowhere, or in a Web Audio context of your own, such as an offline one for tests. */
  constructor(output: "device" | "none" | object = "device") {
    this.#usesDevice = output === "device";
    this.#clock = new Clock(contextOf(output));
    this.master = this.#bus("").channel;
  }

  /** The voice of `playMusic`, or null once that has ended or been told to stop. */
  get music(): Voice | null {
    for (const voice of this.#tunes) {
      if (voice.playing && !this.#playbackOf.get(voice)?.stopped) return voice;
    }
    return null;
  }

  /** The channel of this name, which is made if there is none. "effects/steps" plays through "effects". */
  channel(name: string): Channel {
    if (typeof name !== "string") {
      warnOnce(`Nothing plays through the channel ${show(name)}; name it with text, such as "effects"`, "channel name");
    }
    return this.#bus(name).channel;
  }

  /** Starts a sound. Any number can play at once. */
  play(sound: Sound, options: PlayOptions = {}): Voice {
    if (!(sound instanceof Sound)) throw new TypeError(`Cannot play ${show(sound)}: it is not a Sound; use Sound.load`);
    if (this.#destroyed) throw new Error(`Cannot play ${show(sound.reference)}: the mixer has been destroyed`);
    warnUnlessOptions(options);
    const settings = settingsOf(options);
    const decoded = sound[DECODED];
    if (this.#usesDevice && !this.#opened) this.#open(decoded?.webAudio);

    const predecessor = this.#returning?.sound === sound ? this.#playbackOf.get(this.#returning) : undefined;
    const playback = new Playback(sound, settings, this.#clock, predecessor);
    const route = this.#route(settings.channel);
    playback.connect(() => this.#nodeOf(route), () => {
      for (const bus of route) bus.playbacks.delete(playback);
    });
    const now = this.#clock.now;
    for (const bus of route) bus.playbacks.add(playback, now);

    const voice = new Voice(playback);
    this.#playbackOf.set(voice, playback);
    return voice;
  }

  /**
   * Loops a sound on the "music" channel, and fades out the last one meanwhile. If it is playing already, it goes on.
   * If it is fading out, it comes back from the place and the volume that it has reached, as a new voice.
   */
  playMusic(sound: Sound, options: PlayOptions = {}): Voice {
    const current = this.music;
    if (current && current.sound === sound) return current;
    warnUnlessOptions(options);
    for (const tune of this.#tunes) {
      if (!tune.playing) this.#tunes.delete(tune);
      else if (tune.sound === sound) this.#returning = tune;
    }
    try {
      const voice = this.play(sound, { ...options, loop: options.loop ?? true, channel: options.channel ?? "music" });
      current?.stop(options.fadeIn ?? 0);
      this.#tunes.add(voice);
      return voice;
    } finally {
      this.#returning = undefined;
    }
  }

  /** Ends the music, at once or after fading out. A tune that is fading out already ends no later than that. */
  stopMusic(fadeOut = 0): void {
    for (const tune of this.#tunes) tune.stop(fadeOut);
  }

  /** Ends every voice. */
  stopAll(): void {
    const now = this.#clock.now;
    for (const playback of this.#bus("").playbacks) playback.stop(0, now);
    this.#tunes.clear();
  }

  /** Ends every voice and gives the sound device back. */
  destroy(): void {
    this[RELEASE_DEVICE]();
    this.#destroyed = true;
  }

  /** Calls `destroy`. */
  [Symbol.dispose](): void {
    this.destroy();
  }

  /** @ignore Internal. An open device would keep the program from ending. The next sound opens it again. */
  [RELEASE_DEVICE](): void {
    this.stopAll();
    for (const bus of this.#buses.values()) bus.playbacks.clear();
    if (!this.#opened) return;
    for (const bus of this.#buses.values()) bus.level.disconnect();
    this.#clock.follow(() => null);
    this.#opened = false;
    this.#device?.close?.().catch(() => {});
    this.#device = null;
  }

  #open(webAudio: WebAudio | undefined): void {
    this.#clock.follow(() => {
      const device = webAudio?.open((audible) => {
        if (device === this.#device) this.#setAudible(audible);
      });
      this.#device = device ?? null;
      return this.#device;
    });
    this.#opened = true;
  }

  /** A suspended context would keep every sound that it is given, and start them all at once. So it is given none. */
  #setAudible(audible: boolean): void {
    const context = audible ? this.#device : null;
    if (context === this.#clock.context) return;
    const { playbacks } = this.#bus("");
    for (const playback of playbacks) playback.disconnect();
    for (const bus of this.#buses.values()) bus.level.disconnect();
    this.#clock.follow(() => context);
    for (const playback of playbacks) playback.reconnect();
  }

  #bus(name: string): Bus {
    const known = this.#buses.get(name);
    if (known) return known;
    const playbacks = new PlaybackSet();
    const level = new Level(1, this.#clock, (now) => playbacks.isHeard(now));
    const bus = { channel: new Channel(level), level, playbacks };
    this.#buses.set(name, bus);
    return bus;
  }

  /** A channel's bus, and then each one above it, ending with the master's. */
  #route(name: string): Bus[] {
    if (name === "") return [this.#bus("")];
    const parent = name.slice(0, Math.max(0, name.lastIndexOf("/")));
    return [this.#bus(name), ...this.#route(parent)];
  }

  #nodeOf([bus, ...above]: Bus[]): Node {
    const context = this.#clock.context!;
    return bus ? bus.level.nodeIn(context, () => this.#nodeOf(above)) : context.destination;
  }
}

/** The context that a mixer has from the start, if any. */
function contextOf(output: string | object): Context | null {
  if (output === "device" || output === "none" || output === null) return null;
  if (typeof (output as Context).createGain === "function") return output as Context;
  throw new TypeError(`A mixer's output must be "device", "none" or a Web Audio context, but is ${show(output)}`);
}
