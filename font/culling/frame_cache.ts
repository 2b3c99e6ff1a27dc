import { Lru } from "../../core/cache/lru.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import { FrameClock } from "./frame_clock.ts";

/** What is being drawn may weigh this many times the capacity. */
const DRAWN_FACTOR = 32;

/**
 * An Lru that also keeps what this frame or the last has drawn. A plain one forgets each entry just before its next
 * use as soon as one frame draws more than it holds. Pass `g` for an entry that is about to be drawn.
 */
export class FrameCache<K, V> {
  readonly #clock = new FrameClock();
  readonly #drawn = new Map<K, { readonly value: V; frame: number }>();
  readonly #others: Lru<K, V>;
  #drawnWeight = 0;

  constructor(capacity: number, weigh?: (value: V) => number) {
    this.#others = new Lru(capacity, weigh);
  }

  get(key: K, g?: Graphics): V | undefined {
    if (g && this.#clock.advance(g)) this.#releaseStale();
    const entry = this.#drawn.get(key);
    if (entry) {
      if (g) entry.frame = this.#clock.now;
      return entry.value;
    }
    const value = this.#others.get(key);
    if (g && value !== undefined) this.#keep(key, value);
    return value;
  }

  /** `get` must just have found nothing. */
  set(key: K, value: V, g?: Graphics): V {
    const kept = g && this.#keep(key, value);
    return kept ? value : this.#others.set(key, value);
  }

  /** Returns whether there was room. */
  #keep(key: K, value: V): boolean {
    const weight = this.#drawnWeight + this.#others.weigh(value);
    if (weight > this.#others.capacity * DRAWN_FACTOR) return false;
    this.#drawnWeight = weight;
    this.#drawn.set(key, { value, frame: this.#clock.now });
    return true;
  }

  #releaseStale(): void {
    this.#drawn.forEach(({ value, frame }, key) => {
      if (this.#clock.isRecent(frame)) return;
      this.#drawn.delete(key);
      this.#drawnWeight -= this.#others.weigh(value);
      if (this.#others.get(key) === undefined) this.#others.set(key, value);
    });
  }
}
