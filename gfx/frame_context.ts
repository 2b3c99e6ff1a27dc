import type { SkipList } from "./layers/skip_list.ts";

/** The key of a Graphics' FrameContext. */
export const CONTEXT: unique symbol = Symbol("context");

/** What the game and its world tell those who draw in a frame. */
export class FrameContext {
  /** The frame lies this far from the state before `lastUpdate` to the one after it. */
  share = 1;
  /** Stands for the last update before which objects noted their places. */
  lastUpdate: object = {};
  /** The members that layers pass over, or null if there are none. */
  skipped: SkipList | null = null;

  /** How far to draw something from where it noted that it was before an update. 1 if that note is out of date. */
  shareSince(update: object | null): number {
    return update === this.lastUpdate ? this.share : 1;
  }
}
