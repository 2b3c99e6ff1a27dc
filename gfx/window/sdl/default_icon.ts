// The icon that a packaged game's windows have until the game sets one. Its launcher names the file.

import { optionalEnv } from "../../../core/io/file_system.ts";
import type { Sdl } from "./library.ts";
import { withSurface } from "./pictures.ts";

/** It names a file of bare RGBA pixels, so that opening a window needs no decoder. */
export const ICON_VARIABLE = "LEVERET_WINDOW_ICON";
export const ICON_SIDE = 128;

/** SDL, with each window that it creates given that icon, if there is one. */
export function withDefaultIcon(sdl: Sdl): Sdl {
  const icon = readIcon();
  if (!icon) return sdl;
  return {
    ...sdl,
    SDL_CreateWindow(...parameters) {
      const window = sdl.SDL_CreateWindow(...parameters);
      if (window) withSurface(sdl, icon, (surface) => sdl.SDL_SetWindowIcon(window, surface));
      return window;
    },
  };
}

function readIcon(): ImageData | undefined {
  const path = optionalEnv(ICON_VARIABLE);
  try {
    return path ? new ImageData(new Uint8ClampedArray(Deno.readFileSync(path)), ICON_SIDE, ICON_SIDE) : undefined;
  } catch {
    // A game is better without its icon than not at all.
    return undefined;
  }
}
