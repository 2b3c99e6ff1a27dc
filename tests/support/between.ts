import type { Game, Graphics } from "@leveret/engine";

/** A skin that notes where, and at what moment, it is drawn. `time` counts updates, with a fraction between two. */
export function probe(game: Game) {
  const frames: { x: number; y: number; angle: number; time: number }[] = [];
  const render = (g: Graphics) => {
    const { a, b, e, f } = g.matrix;
    const time = game.updates - 1 + g.interpolation;
    if (game.updates > 0) frames.push({ x: e - g.width / 2, y: f - g.height / 2, angle: Math.atan2(b, a), time });
  };
  return { width: 1, height: 1, render, frames };
}

/**
 * Runs a game in real time, and calls `script` at the start of each update with its number, from 1. It goes on until
 * `enough` holds, so a busy machine only makes it take longer.
 */
export async function runUntil(game: Game, script: (update: number) => void, enough: () => boolean) {
  game.world.add({
    update() {
      script(game.updates + 1);
      if (enough() || game.updates > 20 * game.updateRate) game.quit();
    },
  });
  await game.run();
  if (!enough()) throw new Error("The frames that the test needs never came");
}
