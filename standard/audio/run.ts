import type { Clock } from "./clock.ts";
import { DECLICK, Level } from "./level.ts";
import type { Node, Samples, SourceNode } from "./web_audio.ts";

/** How a run begins. */
interface Start {
  readonly samples: Samples;
  readonly loop: boolean;
  readonly pitch: number;
  /** Seconds into the sound. */
  readonly position: number;
  readonly gain: number;
  /** Whether it is smoothed in, as it must be in the middle of a wave. */
  readonly rises: boolean;
}

/**
 * An unbroken stretch of a playback. A source node can neither pause nor seek, so either ends one run, and another
 * takes over.
 */
export class Run {
  /** The share of the volume that the playback's surroundings leave. It also smooths the run's two ends. */
  readonly level: Level;
  readonly #clock: Clock;
  readonly #source: SourceNode;

  /** The clock must have a context. `ended` is called some time after the last sound, unless `disconnect` is first. */
  constructor(clock: Clock, now: number, start: Start, output: Node, ended: () => void) {
    const context = clock.context!;
    this.#clock = clock;
    this.level = new Level(start.gain, clock, (time) => start.rises || time > now);
    if (start.rises) this.level.riseFromSilence(now);

    const source = context.createBufferSource();
    source.buffer = start.samples;
    source.loop = start.loop;
    source.playbackRate.value = start.pitch;
    source.onended = () => {
      this.level.disconnect();
      ended();
    };
    source.connect(this.level.nodeIn(context, () => output));
    source.start(0, start.position);
    this.#source = source;
  }

  set pitch(pitch: number) {
    this.#source.playbackRate.value = pitch;
  }

  /** Ends it once a fall to silence at this time has been smoothed. */
  stopAfter(time: number): void {
    this.#source.stop(this.#clock.toContextTime(time + DECLICK));
  }

  /** Ends it smoothly. */
  cut(now: number): void {
    this.level.fadeTo(0, 0, now);
    this.stopAfter(now);
  }

  /** Ends it at once. */
  disconnect(): void {
    this.#source.onended = null;
    this.#source.disconnect();
    this.#source.stop();
    this.level.disconnect();
  }
}
