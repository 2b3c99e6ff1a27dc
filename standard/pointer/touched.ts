// Whether a game's screen has ever been touched. It outlasts worlds, so a new level's controls are there from its start.

import type { InputDriver } from "../../gfx/input/driver.ts";
import { MOUSE } from "../../gfx/input/pointer_log.ts";

const touched = new WeakSet<InputDriver>();

/** Looks for a finger that is down, or has been since the last update. */
export function noteTouches(driver: InputDriver): void {
  const { fingers, reports } = driver.pointers;
  if (fingers.size > 0 || reports.some(({ id }) => id !== MOUSE)) touched.add(driver);
}

/** It is only for drawing, since a replay may draw other frames than the game did. */
export function wasTouched(driver: InputDriver): boolean {
  return touched.has(driver);
}
