// Icons and cursors.

import type { CursorName, CursorPicture } from "../backend.ts";
import type { Sdl } from "./library.ts";

/** The values of SDL_SystemCursor. */
const SYSTEM_CURSORS: Readonly<Record<Exclude<CursorName, "none">, number>> = {
  "default": 0,
  "text": 1,
  "wait": 2,
  "crosshair": 3,
  "ew-resize": 7,
  "ns-resize": 8,
  "move": 9,
  "not-allowed": 10,
  "pointer": 11,
};

/** SDL_PIXELFORMAT_ABGR8888, which is RGBA in memory. */
const RGBA = 0x16762004;

/** Lends `use` an SDL_Surface over the pixels. */
export function withSurface<T>(
  sdl: Sdl,
  { data, width, height }: ImageData,
  use: (surface: Deno.PointerValue) => T,
): T {
  const bytes = new Uint8Array(data);
  const surface = sdl.SDL_CreateRGBSurfaceWithFormatFrom(bytes, width, height, 32, width * 4, RGBA);
  try {
    return use(surface);
  } finally {
    sdl.SDL_FreeSurface(surface);
    // SDL only borrows the bytes, and this use keeps them from being collected any earlier.
    bytes.fill(0);
  }
}

/** Shows a cursor, and returns it for the caller to free. SDL has one cursor for all the windows of a process. */
export function showCursor(sdl: Sdl, cursor: CursorName | CursorPicture): Deno.PointerValue {
  sdl.SDL_ShowCursor(cursor === "none" ? 0 : 1);
  if (cursor === "none") return null;
  const made = typeof cursor === "string"
    ? sdl.SDL_CreateSystemCursor(SYSTEM_CURSORS[cursor])
    : withSurface(sdl, cursor.pixels, (surface) => sdl.SDL_CreateColorCursor(surface, cursor.x, cursor.y));
  sdl.SDL_SetCursor(made);
  return made;
}
