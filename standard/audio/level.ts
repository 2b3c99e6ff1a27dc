import type { Context, Node, Param } from "./web_audio.ts";

/** The seconds over which a sudden change of volume is spread, so that it does not click. */
export const DECLICK = 0.005;

/** A volume that can fade, and the node that applies it once there is a context. */
export class Level {
  #from: number;
  #to: number;
  #start = 0;
  #end = 0;
  #live: { context: Context; node: Node & { gain: Param } } | undefined;

  constructor(volume: number) {
    this.#from = this.#to = volume;
  }

  /** Where it is, or is fading to. */
  get goal(): number {
    return this.#to;
  }

  /** Its node in a context. `output` is asked for when the node is first made. */
  nodeIn(context: Context, output: () => Node): Node {
    if (this.#live?.context === context) return this.#live.node;
    const node = context.createGain();
    node.gain.value = this.#from = this.#to;
    node.connect(output());
    this.#live = { context, node };
    this.#end = 0;
    return node;
  }

  fadeTo(volume: number, seconds: number): void {
    const now = this.#live?.context.currentTime ?? 0, gain = this.#live?.node.gain;
    // The point that an earlier fade has reached is worked out here, since not every browser can hold it.
    this.#from = now >= this.#end
      ? this.#to
      : this.#from + (this.#to - this.#from) * (now - this.#start) / (this.#end - this.#start);
    [this.#to, this.#start, this.#end] = [volume, now, now + Math.max(seconds, DECLICK)];
    gain?.cancelScheduledValues(now);
    gain?.setValueAtTime(this.#from, now);
    gain?.linearRampToValueAtTime(volume, this.#end);
  }

  disconnect(): void {
    this.#live?.node.disconnect();
    this.#live = undefined;
  }
}
