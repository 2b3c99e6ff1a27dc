import type { Clock } from "./clock.ts";
import type { Context, Node, Param } from "./web_audio.ts";

/** The seconds over which a sudden change of volume is spread, so that it does not click. */
export const DECLICK = 0.005;

/** An even change of value between two times. */
interface Ramp {
  readonly from: number;
  readonly to: number;
  readonly start: number;
  readonly end: number;
}

/**
 * A volume that can fade, and the node that applies it once there is a context. Its course depends only on the calls
 * and their times, whether or not there is a node yet. It also smooths a pan.
 */
export class Level {
  readonly #clock: Clock;
  readonly #isHeard: (now: number) => boolean;
  /** What was asked for. A volume that is set takes no time here, so a fade that follows starts from it. */
  #fade: Ramp;
  /** Leads from what was last heard to the fade. */
  #declick: Ramp;
  /** The time at which its fade stands still. */
  #heldAt = Infinity;
  #node: Node | undefined;
  #param: Param | undefined;

  /** `isHeard` says whether sound has been going through it. If not, a change has nothing to click against. */
  constructor(volume: number, clock: Clock, isHeard: (now: number) => boolean) {
    this.#clock = clock;
    this.#isHeard = isHeard;
    this.#fade = { from: volume, to: volume, start: -Infinity, end: -Infinity };
    this.#declick = this.#fade;
  }

  /** Where it is, or is fading to. */
  get goal(): number {
    return this.#fade.to;
  }

  /** The volume that a fade has reached at a time. */
  at(time: number): number {
    return valueAt(this.#fade, Math.min(time, this.#heldAt));
  }

  /** Starts an even change at `now`, from `from`. */
  fadeTo(volume: number, seconds: number, now: number = this.#clock.now, from: number = this.at(now)): void {
    // This is worked out here, since not every browser can hold a ramp where it is.
    const heard = this.#isHeard(now) ? this.#gainAt(now) : undefined;
    const start = Math.min(now, this.#heldAt);
    this.#fade = { from, to: volume, start, end: start + seconds };
    if (heard === undefined) this.#declick = { from, to: from, start: -Infinity, end: -Infinity };
    else this.#declick = { from: heard, to: this.at(now + DECLICK), start: now, end: now + DECLICK };
    this.#schedule(now);
  }

  /** Makes its fade stand still, or go on from where it stood. */
  hold(isHeld: boolean, now: number): void {
    if (isHeld === (this.#heldAt !== Infinity)) return;
    const { to, end } = this.#fade;
    const secondsLeft = Math.max(0, end - Math.min(now, this.#heldAt));
    const from = this.at(now);
    this.#heldAt = isHeld ? now : Infinity;
    this.fadeTo(to, secondsLeft, now, from);
  }

  /** Smooths the start of a sound that is joined part way through. */
  riseFromSilence(now: number): void {
    this.#declick = { from: 0, to: this.at(now + DECLICK), start: now, end: now + DECLICK };
    this.#schedule(now);
  }

  /** Its node. `output` is asked for when the node is first made. */
  nodeIn(context: Context, output: () => Node): Node {
    if (this.#node) return this.#node;
    const node = context.createGain();
    this.#node = node;
    this.drive(node.gain);
    node.connect(output());
    return node;
  }

  /** Has a node's parameter follow it. */
  drive(param: Param): void {
    this.#param = param;
    this.#schedule(this.#clock.now);
  }

  /** Lets go of its node. */
  disconnect(): void {
    this.#node?.disconnect();
    this.#node = undefined;
    this.#param = undefined;
  }

  #gainAt(time: number): number {
    return time < this.#declick.end ? valueAt(this.#declick, time) : this.at(time);
  }

  #schedule(now: number): void {
    const gain = this.#param;
    if (!gain) return;
    const start = this.#clock.toContextTime(now);
    gain.cancelScheduledValues(start);
    // Rounding can put an event a sample late, and that sample would have the old volume.
    if (now >= this.#declick.end) gain.value = this.#gainAt(now);
    gain.setValueAtTime(this.#gainAt(now), start);
    let reached = now;
    for (const { to, end } of this.#heldAt === Infinity ? [this.#declick, this.#fade] : [this.#declick]) {
      if (end <= reached) continue;
      gain.linearRampToValueAtTime(to, this.#clock.toContextTime(end));
      reached = end;
    }
  }
}

function valueAt({ from, to, start, end }: Ramp, time: number): number {
  if (time >= end) return to;
  return from + (to - from) * (time - start) / (end - start);
}
