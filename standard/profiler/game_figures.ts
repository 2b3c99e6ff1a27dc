import type { Graphics } from "../../gfx/graphics.ts";
import type { World } from "../world/world.ts";
import { ValueTracker } from "./value_tracker.ts";

/** What the figures are read from. */
interface MeasuredGame {
  readonly graphics: Graphics;
  readonly world: World;
  readonly images: { readonly size: number };
  readonly fonts: { readonly size: number };
  readonly sounds: { readonly size: number };
}

/** The lines that every game's profiler has after its times. */
export function gameFigures(game: MeasuredGame): ValueTracker[] {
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
