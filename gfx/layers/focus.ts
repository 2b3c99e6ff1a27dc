// The point that the camera looks at, which a map's layers take their parallax from.

import type { Point } from "../../core/types.ts";
import type { Graphics } from "../graphics.ts";
import { STATE } from "../internal.ts";

/** Makes the current origin that point, until the next `pop`. At first it is the middle of the scene. */
export function markFocus(g: Graphics): void {
  const { now } = g[STATE];
  now.focusX = now.e;
  now.focusY = now.f;
}

/** That point in the current coordinates, which must not be flat. */
export function focusOf(g: Graphics): Point {
  const { focusX, focusY } = g[STATE].now;
  return g.matrix.invert().apply({ x: focusX, y: focusY });
}
