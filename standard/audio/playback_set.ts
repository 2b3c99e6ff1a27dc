import type { Playback } from "./playback.ts";

/** Looking at more than one for each that is added keeps the ended ones to a fraction of the rest. */
const CHECKS_PER_ADD = 4;

/** Playbacks, oldest first. Those that are over drop out a few at a time, so adding one costs the same among many. */
export class PlaybackSet implements Iterable<Playback> {
  readonly #members = new Set<Playback>();
  /** Goes round and round the members. */
  #cursor = this.#members.values();

  add(playback: Playback, now: number): void {
    for (let i = 0; i < CHECKS_PER_ADD; i++) {
      const { value: member } = this.#cursor.next();
      if (!member) this.#cursor = this.#members.values();
      else if (member.isOver(now)) this.#members.delete(member);
    }
    this.#members.add(playback);
  }

  delete(playback: Playback): void {
    this.#members.delete(playback);
  }

  clear(): void {
    this.#members.clear();
    // An iterator holds on to the members that there were when it last moved.
    this.#cursor = this.#members.values();
  }

  /** Whether any of them is being heard. */
  isHeard(now: number): boolean {
    for (const member of this.#members) {
      if (member.isHeard(now)) return true;
      if (member.isOver(now)) this.#members.delete(member);
    }
    return false;
  }

  [Symbol.iterator](): Iterator<Playback> {
    return this.#members.values();
  }
}
