// Sound, on top of Web Audio (runtime.ts). A Sound holds decoded samples, once formats/ has checked its file. Mixer starts
// a Playback for each `play`, routes it through a Bus for each Channel and then a limiter, and hands the game a Voice to
// control it by. All times come from a Clock, so everything behaves the same without a sound device, or while a browser
// holds the device back (suspension.ts). A SoundSpace gives voices places in a world.

import { show } from "../../core/check.ts";
import type { Destroyable } from "../../core/types.ts";
import { warnOnce } from "../../core/warn.ts";
import { DECODED, RELEASE_DEVICE } from "../internal.ts";
import { Bus } from "./bus.ts";
import { Channel } from "./channel.ts";
import { Clock } from "./clock.ts";
import { CREATE_PLAYBACK, PLAYBACK } from "./internal.ts";
import type { Output } from "./output.ts";
import { Sound } from "./sound.ts";
import { type PlayOptions, settingsOf, Voice, warnUnlessOptions } from "./voice.ts";
import type { Context, WebAudio } from "./web_audio.ts";

/** How a mixer is made. */
export interface MixerOptions {
  /** Whether a mix that is too loud is turned down. The default is true. */
  limiter?: boolean;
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
  readonly #channels = new Map<string, Channel>();
  readonly #clock: Clock;
  readonly #output: Output;
  readonly #usesDevice: boolean;
  /** Whether the device has been asked for since the last release. There may have been none. */
  #opened = false;
  /** The device's context. The clock follows it only while it can be heard. */
  #device: Context | null = null;
  /** The tune that is playing, and those that are fading out. */
  readonly #tunes = new Set<Voice>();
  /** The voice that the next `play` takes over from, if it is of the same sound. */
  #returning: Voice | undefined;
  #destroyed = false;

  /** Plays on the sound device, nowhere, or in a Web Audio context of your own, such as an offline one for tests. */
  constructor(output: "device" | "none" | object = "device", options: MixerOptions = {}) {
    this.#usesDevice = output === "device";
    this.#clock = new Clock(contextOf(output));
    this.#output = { hasLimiter: options.limiter ?? true, stops: 0 };
    this.master = this.#channel("");
  }

  /** The voice of `playMusic`, or null once that has ended or been told to stop. */
  get music(): Voice | null {
    for (const voice of this.#tunes) {
      if (voice.playing && !voice[PLAYBACK]?.stopped) return voice;
    }
    return null;
  }

  /** The channel of this name, which is made if there is none. "effects/steps" plays through "effects". */
  channel(name: string): Channel {
    if (typeof name !== "string") {
      warnOnce(`Nothing plays through the channel ${show(name)}; name it with text, such as "effects"`, "channel name");
    }
    return this.#channel(name);
  }

  /** Starts a sound. Any number can play at once, unless `maxVoices` says otherwise. */
  play(sound: Sound, options: PlayOptions = {}): Voice {
    if (!(sound instanceof Sound)) throw new TypeError(`Cannot play ${show(sound)}: it is not a Sound; use Sound.load`);
    if (this.#destroyed) throw new Error(`Cannot play ${show(sound.reference)}: the mixer has been destroyed`);
    warnUnlessOptions(options);
    const settings = settingsOf(options);
    const decoded = sound[DECODED];
    if (this.#usesDevice && !this.#opened) this.#open(decoded?.webAudio);

    const predecessor = this.#returning?.sound === sound ? this.#returning[PLAYBACK] : undefined;
    const playback = sound[CREATE_PLAYBACK](settings, this.#clock, predecessor);
    playback.connect(this.#bus(settings.channel), this.#output);
    return new Voice(playback);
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
      // One that was refused takes nothing's place.
      if (voice[PLAYBACK]?.stopped) return voice;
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

  /** Ends every voice, paused ones too. */
  stopAll(): void {
    const now = this.#clock.now;
    for (const playback of this.#bus("").playbacks) playback.stop(0, now);
    this.#output.stops++;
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
    this.#clock.isHeldBack = false;
    this.#output.limiter = undefined;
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
    const now = this.#clock.follow(() => context);
    this.#clock.isHeldBack = !audible;
    for (const playback of playbacks) playback.reconnect(now);
  }

  #channel(name: string): Channel {
    const channel = this.#channels.get(name) ?? new Channel(this.#bus(name));
    this.#channels.set(name, channel);
    return channel;
  }

  #bus(name: string): Bus {
    const bus = this.#buses.get(name) ?? new Bus(this.#clock, name === "" ? undefined : this.#bus(parentOf(name)));
    this.#buses.set(name, bus);
    return bus;
  }
}

/** The name of the channel above. */
function parentOf(name: string): string {
  return typeof name === "string" ? name.slice(0, Math.max(0, name.lastIndexOf("/"))) : "";
}

/** The context that a mixer has from the start, if any. */
function contextOf(output: string | object): Context | null {
  if (output === "device" || output === "none" || output === null) return null;
  if (typeof (output as Context).createGain === "function") return output as Context;
  throw new TypeError(`A mixer's output must be "device", "none" or a Web Audio context, but is ${show(output)}`);
}
