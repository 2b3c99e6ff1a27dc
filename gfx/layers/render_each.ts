import type { Graphics } from "../graphics.ts";
import { STATE } from "../internal.ts";
import type { Renderable } from "../types.ts";

/** Draws things in order. Each starts from the current state, whatever the one before it left behind. */
export function renderEach(g: Graphics, members: readonly Renderable[]): void {
  const state = g[STATE];
  const { depth, floor } = state;
  state.pushFloor();
  try {
    for (let i = 0; i < members.length; i++) {
      members[i].render(g);
      if (!state.touched) continue;
      state.popTo(depth);
      state.pushFloor();
    }
  } finally {
    state.floor = floor;
    state.popTo(depth);
  }
}
