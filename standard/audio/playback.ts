import { DECODED } from "../internal.ts";
import type { Bus } from "./bus.ts";
import type { Clock } from "./clock.ts";
import { DECLICK, Level } from "./level.ts";
import { nodeOf, type Output } from "./output.ts";
import { Run } from "./run.ts";
import type { Sound } from "./sound.ts";
import type { Node, Samples } from "./web_audio.ts";

/** @internal What a place in a world does to a voice. */
export interface Surroundings {
  /** Multiplies its volume. */
  readonly gain: number;
  /** Is added to its pan. */
  readonly pan: number;
  readonly paused: boolean;
}

/** The options of a playback, checked and with their defaults. */
export interface Settings {
  readonly volume: number;
  readonly pitch: number;
  readonly pan: number;
  readonly loop: boolean;
  readonly fadeIn: number;
  readonly channel: string;
  readonly maxVoices: number;
  readonly whenFull: "stopOldest" | "refuse";
  readonly surroundings: Surroundings | undefined;
}

const NOWHERE: Surroundings = { gain: 1, pan: 0, paused: false };

/**
 * The machinery behind a Voice. All that it reports is worked out from the clock, and never read from the nodes, so it
 * is the same with no context. While it is paused its own time stands still, and on resuming all its times are put off.
 */
export class Playback {
  readonly sound: Sound;
  readonly level: Level;
  readonly #clock: Clock;
  readonly #settings: Settings;
  /** Its own reference, since the sound may be destroyed while it plays. */
  readonly #samples: Samples | undefined;
  /** What `connect` was given. */
  #route: { bus: Bus; output: Output } | undefined;
  /** The run that is going on. */
  #run: Run | undefined;
  /** That one, and those that are being smoothed out. */
  readonly #runs = new Set<Run>();
  #panner: Node | undefined;
  /** The pan that is heard. */
  readonly #panLevel: Level;
  #pitch: number;
  #pan: number;
  #surroundings: Surroundings;
  /** It is heard between these two times, until it is over. */
  #heardAfter: number;
  #heardUntil = Infinity;
  /** At the time `#since`, this many seconds of the sound had been played. */
  #played = 0;
  #since: number;
  /** A loop that a browser holds back keeps its place, so that the player misses none of a tune. */
  #keepsPlace = false;
  /** Whether the voice itself has been told to pause. Its channels and its surroundings can hold it too. */
  #paused = false;
  #heldAt = Infinity;
  /** While it is set aside, the output's count of stops at which that began. */
  #asideSince: number | undefined;
  #stopsAt = Infinity;
  /** Later than `#stopsAt` while a sudden stop is smoothed. */
  #silentAt = Infinity;

  /** Given a playback of the same sound to take over from, it goes on from that one's place and volume, and ends it. */
  constructor(sound: Sound, settings: Settings, clock: Clock, predecessor?: Playback) {
    const now = clock.now;
    this.sound = sound;
    this.#samples = sound[DECODED]?.samples;
    this.#clock = clock;
    this.#settings = settings;
    this.#pitch = settings.pitch;
    this.#pan = settings.pan;
    this.#surroundings = settings.surroundings ?? NOWHERE;
    this.#since = now;
    this.#heardAfter = now;
    this.level = new Level(0, clock, (time) => this.isHeard(time));
    this.#panLevel = new Level(this.#wholePan, clock, (time) => this.isHeard(time));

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
    return this.#isPlaying(this.#clock.now);
  }

  /** Whether it has been told to stop. It may still be fading out. */
  get stopped(): boolean {
    return this.#stopsAt !== Infinity;
  }

  get loop(): boolean {
    return this.#settings.loop;
  }

  get surroundings(): Surroundings {
    return this.#surroundings;
  }

  get pitch(): number {
    return this.#pitch;
  }

  set pitch(pitch: number) {
    this.#markPosition(this.#clock.now);
    this.#pitch = pitch;
    if (this.#run && this.playing) this.#run.pitch = pitch;
  }

  get pan(): number {
    return this.#pan;
  }

  set pan(pan: number) {
    this.#pan = pan;
    this.#applyPan(this.#clock.now);
  }

  get paused(): boolean {
    return this.#paused && this.playing;
  }

  set paused(paused: boolean) {
    this.#paused = paused;
    this.pauseOrResume(this.#clock.now);
  }

  /** Seconds into the sound. */
  get position(): number {
    return this.#withinSound(this.#positionAt(this.#clock.now));
  }

  seek(position: number): void {
    const now = this.#clock.now;
    if (!this.#isPlaying(now)) return;
    const wasHeard = this.isHeard(now);
    this.#markPosition(now);
    this.#played = this.#withinSound(position);
    this.#cutRun(now);
    this.#startRun(now, wasHeard || this.#played > 0);
    this.#leaveIfOver(now);
  }

  /** Whether it has made its last sound. */
  isOver(now: number): boolean {
    return this.#ownTime(now) >= this.#silentAt || this.#hasRunOut(now);
  }

  /** Whether its sound has been coming out until this moment. */
  isHeard(now: number): boolean {
    return now > this.#heardAfter && now < this.#heardUntil && !this.isOver(now);
  }

  /** Starts it on a bus, if there is room for another voice of its sound. It leaves some time after it is over. */
  connect(bus: Bus, output: Output): void {
    const now = this.#clock.now;
    this.#route = { bus, output };
    if (!this.#makeRoom(bus.route.at(-1)!, now)) return this.stop(0, this.#since);
    this.#keepsPlace = this.loop && this.#clock.isHeldBack;
    this.#join(now);
    // One that starts paused has not moved, however the clock has since it was made.
    if (this.#mustHold) this.pauseOrResume(this.#since);
    else this.#startRun(now, false);
  }

  /** Takes it out of its context. It goes on in silence. */
  disconnect(): void {
    for (const run of this.#runs) run.disconnect();
    this.#runs.clear();
    this.#dropNodes();
  }

  /** Goes on from the place that it has reached, in whatever context the clock has now. */
  reconnect(now: number): void {
    if (!this.#isPlaying(now)) return this.#leave();
    this.#markPosition(now);
    this.#keepsPlace = this.loop && this.#clock.isHeldBack;
    this.#startRun(now, this.#played > 0);
  }

  /** Stands still or goes on, as the voice, its channels and its surroundings now ask. */
  pauseOrResume(now: number): void {
    if (this.#mustHold === this.#isHeld || !this.#isPlaying(now)) return;
    const isHeard = this.isHeard(now);
    this.#markPosition(now);
    this.level.hold(!this.#isHeld, now);
    if (!this.#isHeld) {
      this.#heldAt = now;
      this.#heardUntil = isHeard ? now + DECLICK : now;
      this.#cutRun(now);
      return;
    }
    const gap = now - this.#heldAt;
    this.#heldAt = Infinity;
    this.#since = now;
    this.#stopsAt += gap;
    this.#silentAt += gap;
    if (!isHeard) this.#heardAfter = now;
    this.#heardUntil = Infinity;
    this.#keepsPlace = this.loop && this.#clock.isHeldBack;
    this.#startRun(now, isHeard || this.#played > 0);
  }

  /** Puts it in other surroundings. That takes it back if it was set aside. */
  place(surroundings: Surroundings): void {
    const now = this.#clock.now;
    if (!this.#isPlaying(now)) return;
    if (surroundings.gain !== this.#surroundings.gain) this.#run?.level.fadeTo(surroundings.gain, 0, now);
    this.#surroundings = surroundings;
    this.#applyPan(now);
    if (this.#asideSince !== undefined) this.#join(now);
    this.pauseOrResume(now);
  }

  /** Pauses it and has the mixer forget it, so that it is freed along with a world that never comes back. */
  setAside(): void {
    if (!this.playing) return;
    this.place({ ...this.#surroundings, paused: true });
    this.#asideSince = this.#route!.output.stops;
    this.#leave();
  }

  /** Fades it out and ends it, unless it is to stop sooner already. A paused one has nothing to fade, and ends at once. */
  stop(fadeOut: number, now: number = this.#clock.now): void {
    const seconds = this.#isHeld ? 0 : fadeOut;
    const end = this.#ownTime(now) + seconds;
    if (end >= this.#stopsAt || this.#hasRunOut(now)) return;
    this.level.fadeTo(0, seconds, now);
    this.#silentAt = this.isHeard(now) && !this.#isHeld ? Math.max(end, now + DECLICK) : end;
    this.#stopsAt = end;
    this.#run?.stopAfter(end);
    this.#leaveIfOver(now);
  }

  get #isHeld(): boolean {
    return this.#heldAt !== Infinity;
  }

  get #mustHold(): boolean {
    return this.#paused || this.#surroundings.paused || this.#route!.bus.isHeld;
  }

  get #wholePan(): number {
    return Math.min(1, Math.max(-1, this.#pan + this.#surroundings.pan));
  }

  #applyPan(now: number): void {
    const pan = this.#wholePan;
    if (pan !== this.#panLevel.goal && this.#isPlaying(now)) this.#panLevel.fadeTo(pan, 0, now);
  }

  /** Keeps the voices of its sound within `maxVoices`. Returns false if it is itself the one to give way. */
  #makeRoom(master: Bus, now: number): boolean {
    const { maxVoices, whenFull } = this.#settings;
    if (maxVoices === Infinity) return true;
    const others = [...master.playbacks].filter((other) => other.sound === this.sound && other.#isPlaying(now));
    if (others.length < maxVoices) return true;
    if (whenFull === "refuse") return false;
    // Those that are out of earshot give way first. The sort keeps the oldest ahead among equals.
    const voices = [...others, this].sort((a, b) => Math.sign(a.#surroundings.gain) - Math.sign(b.#surroundings.gain));
    const surplus = voices.slice(0, -maxVoices);
    for (const voice of surplus) if (voice !== this) voice.stop(0, now);
    return !surplus.includes(this);
  }

  #join(now: number): void {
    this.#asideSince = undefined;
    for (const bus of this.#route!.bus.route) bus.playbacks.add(this, now);
  }

  #leave(): void {
    for (const bus of this.#route?.bus.route ?? []) bus.playbacks.delete(this);
  }

  /** The native package also reports an end to whatever is still playing when an offline context finishes. */
  #leaveIfOver(now: number): void {
    if (this.#runs.size === 0 && this.isOver(now)) this.#leave();
  }

  /** Has the sound go on from `#played`, if it can be heard. */
  #startRun(now: number, rises: boolean): void {
    const { context } = this.#clock;
    if (!context || !this.#samples || this.#isHeld || this.#hasRunOut(now)) return;
    const { bus, output } = this.#route!;
    if (!this.#panner) {
      const panner = context.createStereoPanner();
      this.#panLevel.drive(panner.pan);
      panner.connect(this.level.nodeIn(context, () => nodeOf(bus.route, context, output)));
      this.#panner = panner;
    }
    const start = {
      samples: this.#samples,
      loop: this.loop,
      pitch: this.#pitch,
      position: this.#withinSound(this.#played),
      gain: this.#surroundings.gain,
      rises,
    };
    const run: Run = new Run(this.#clock, now, start, this.#panner, () => this.#forget(run));
    this.#run = run;
    this.#runs.add(run);
    if (this.stopped) run.stopAfter(this.#stopsAt);
  }

  #cutRun(now: number): void {
    this.#run?.cut(now);
    this.#run = undefined;
  }

  #forget(run: Run): void {
    this.#runs.delete(run);
    if (run === this.#run) this.#run = undefined;
    if (this.#runs.size === 0) this.#dropNodes();
    this.#leaveIfOver(this.#clock.now);
  }

  #dropNodes(): void {
    this.level.disconnect();
    this.#panLevel.disconnect();
    this.#panner = undefined;
    this.#run = undefined;
  }

  #isPlaying(now: number): boolean {
    const missedStop = this.#asideSince !== undefined && this.#asideSince !== this.#route!.output.stops;
    return !missedStop && this.#ownTime(now) < this.#stopsAt && !this.#hasRunOut(now);
  }

  #ownTime(now: number): number {
    return Math.min(now, this.#heldAt);
  }

  #markPosition(now: number): void {
    this.#played = this.#positionAt(now);
    this.#since = Math.min(this.#ownTime(now), this.#stopsAt);
  }

  /** For a loop, it counts every round. */
  #positionAt(time: number): number {
    if (this.#keepsPlace) return this.#played;
    return this.#played + (Math.min(this.#ownTime(time), this.#stopsAt) - this.#since) * this.#pitch;
  }

  #withinSound(position: number): number {
    const { duration } = this.sound;
    return this.loop ? position % duration || 0 : Math.min(position, duration);
  }

  #hasRunOut(now: number): boolean {
    return !this.loop && this.#positionAt(now) >= this.sound.duration;
  }
}
