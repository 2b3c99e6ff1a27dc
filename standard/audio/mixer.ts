import { checkNotNegative, show } from "../../core/check.ts";
import type { Destroyable } from "../../core/types.ts";
import { Level } from "./level.ts";
import { Sound } from "./sound.ts";
import { type PlayOptions, Voice } from "./voice.ts";
import type { Context, Node } from "./web_audio.ts";

/** A volume that many voices share. */
export class Channel {
  /** @ignore Internal. */
  readonly level: Level = new Level(1);

  /** Multiplies the volume of all that plays through it. It starts at 1. */
  get volume(): number {
    return this.level.goal;
  }

  set volume(volume: number) {
    this.fadeTo(volume, 0);
  }

  /** Changes the volume evenly over some seconds. */
  fadeTo(volume: number, seconds: number): void {
    this.level.fadeTo(checkNotNegative("The volume", volume), checkNotNegative("The seconds of a fade", seconds));
  }
}

/**
 * Plays sounds. Each game has one, as `game.audio`. It opens the sound device with the first sound, and without one it
 * keeps time silently. The mixing runs on a thread of its own, so a slow frame never makes it stutter.
 */
export class Mixer implements Destroyable, Disposable {
  /** Everything goes through it. */
  readonly master: Channel = new Channel();
  readonly #channels = new Map<string, Channel>([["", this.master]]);
  readonly #output: "device" | "none" | object;
  /** Undefined until it is needed, and null if there is none. */
  #context: Context | null | undefined;
  #voices: Voice[] = [];
  #music: Voice | null = null;
  #destroyed = false;

  /** Plays on the sound device, nowhere, or in a Web Audio context of your own, such as an offline one for tests. */
  constructor(output: "device" | "none" | object = "device") {
    this.#output = output;
  }

  /** The voice of `playMusic`, or null. */
  get music(): Voice | null {
    return this.#music?.playing ? this.#music : null;
  }

  /** The channel of this name, which is made if there is none. "effects/steps" plays through "effects". */
  channel(name: string): Channel {
    if (!this.#channels.has(name)) this.#channels.set(name, new Channel());
    return this.#channels.get(name)!;
  }

  /** Starts a sound. Any number can play at once. */
  play(sound: Sound, options: PlayOptions = {}): Voice {
    if (!(sound instanceof Sound)) throw new TypeError(`Cannot play ${show(sound)}: it is not a Sound; use Sound.load`);
    if (this.#destroyed) throw new Error(`Cannot play ${show(sound.reference)}: the mixer has been destroyed`);
    const output = this.#output;
    if (this.#context === undefined) {
      this.#context = output === "none"
        ? null
        : output === "device"
        ? sound.decoded?.webAudio.open() ?? null
        : output as Context;
    }
    const voice = new Voice(sound, options, this.#context, () => this.#nodeOf(options.channel ?? ""));
    this.#voices = [...this.#voices.filter((each) => each.playing), voice];
    return voice;
  }

  /** Loops a sound on the "music" channel, and fades out the last one meanwhile. If it is playing already, it goes on. */
  playMusic(sound: Sound, options: PlayOptions = {}): Voice {
    if (this.music?.sound === sound) return this.music;
    const voice = this.play(sound, { loop: true, channel: "music", ...options });
    this.stopMusic(options.fadeIn);
    return this.#music = voice;
  }

  /** Ends the music, at once or after fading out. */
  stopMusic(fadeOut = 0): void {
    this.#music?.stop(fadeOut);
    this.#music = null;
  }

  /** Ends every voice. */
  stopAll(): void {
    for (const voice of this.#voices.splice(0)) voice.stop();
  }

  /** Ends every voice and gives the sound device back. */
  destroy(): void {
    this.release();
    this.#destroyed = true;
  }

  /** Calls `destroy`. */
  [Symbol.dispose](): void {
    this.destroy();
  }

  /** @ignore Internal. An open device would keep the program from ending. The next sound opens it again. */
  release(): void {
    this.stopAll();
    if (this.#output !== "device" || !this.#context) return;
    for (const { level } of this.#channels.values()) level.disconnect();
    this.#context.close?.().catch(() => {});
    this.#context = undefined;
  }

  #nodeOf(name: string): Node {
    const context = this.#context!, parent = name.slice(0, Math.max(0, name.lastIndexOf("/")));
    return this.channel(name).level.nodeIn(context, () => name === "" ? context.destination : this.#nodeOf(parent));
  }
}
