import type { Game } from "../game/game.ts";
import { ValueTracker } from "./value_tracker.ts";

/** The lines that every game's profiler has after its times. */
export function gameFigures(game: Game): ValueTracker[] {
  const { graphics } = game;
  return Object.entries({
    "Draw calls": () => graphics.stats.drawCalls,
    "Quads": () => graphics.stats.quads,
    "Objects updated": () => game.world.updated.size,
    "Objects drawn": () => [...game.world.layers].reduce((sum, layer) => sum + layer.size, 0),
    "GPU memory": () => `${((graphics.stats.textureBytes + graphics.stats.bufferBytes) / 2 ** 20).toFixed(1)} MiB`,
    "Cached images, fonts, sounds": () => [game.images, game.fonts, game.sounds].map((cache) => cache.size).join(", "),
  }).map(([name, read]) => new ValueTracker(name, read));
}
