import type { Graphics } from "../graphics.ts";
import { STATE } from "../internal.ts";
import type { Renderable } from "../types.ts";

/** Draws things in order. Each starts from the current state, whatever the one before it left behind. */
export function renderEach(g: Graphics, members: readonly Renderable[]): void {
  const state = g[STATE];
  const { depth, floor, touched } = state;
  state.push();
  state.floor = depth + 1;
  state.touched = false;
  try {
    for (let i = 0; i < members.length; i++) {
      members[i].render(g);
      if (state.touched) state.revertTo(depth);
    }
  } finally {
    state.floor = floor;
    if (state.touched) state.popTo(depth);
    state.depth = depth;
    state.touched = touched;
  }
}
