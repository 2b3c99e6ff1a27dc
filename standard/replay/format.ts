// What the file of a recording holds.

import type { InputEvent } from "../../gfx/input/events.ts";
import type { Size } from "../../gfx/window/view.ts";

export const FORMAT = "leveret-recording";
export const LATEST_VERSION = 2;
/** The kinds of event that readers of version 1 do not know. */
const VERSION_2_KINDS = ["touch", "leave"];

/** @internal An event, or a new size of the scene, after the number of the update that first sees it. */
export type Entry = readonly [update: number, ...InputEvent | readonly [kind: "scene", width: number, height: number]];

/** @internal All of a recording but its events. */
export interface Header extends Size {
  readonly seed: number;
  readonly updateRate: number;
  readonly updates: number;
  /** The first update whose events the game took in order. Without it, it took all of an update's as simultaneous. */
  readonly orderedFrom?: number;
  /** The first update in which text fields had a selection. Without it, Shift, Ctrl and the pointer never selected. */
  readonly selectsFrom?: number;
}

/** The lowest that can hold the entries, so that as many releases as possible open the file. */
export function versionFor(entries: readonly Entry[]): number {
  return entries.some(([, kind]) => VERSION_2_KINDS.includes(kind)) ? 2 : 1;
}
