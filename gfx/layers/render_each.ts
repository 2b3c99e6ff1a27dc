import type { Graphics } from "../graphics.ts";
import { STATE } from "../internal.ts";
import { type FastRenderable, RENDER_RUN } from "../shortcuts.ts";

/** Draws things in order. Each starts from the current state, whatever the one before it left behind. */
export function renderEach(g: Graphics, members: readonly FastRenderable[]): void {
  if (members.length === 0) return;
  const next = renderRun(g, members, 0);
  if (next < members.length) renderGuarded(g, members, next);
}

/** Lets the sprites from `start` on draw themselves as a run. Returns the index of the first member that is left. */
function renderRun(g: Graphics, members: readonly FastRenderable[], start: number): number {
  if (start === members.length) return start;
  return members[start][RENDER_RUN]?.(g, members, start) ?? start;
}

/** From the first member that may change the state, that has to be saved. */
function renderGuarded(g: Graphics, members: readonly FastRenderable[], start: number): void {
  const state = g[STATE];
  const { depth, floor, touched } = state;
  state.push();
  state.floor = depth + 1;
  state.touched = false;
  try {
    let i = start;
    while (i < members.length) {
      members[i].render(g);
      if (state.touched) state.revertTo(depth);
      i = renderRun(g, members, i + 1);
    }
  } finally {
    state.floor = floor;
    state.popTo(depth);
    state.touched = touched;
  }
}
