import { MAX_PASTE_LENGTH } from "../../../core/limits.ts";
import type { Sdl } from "./library.ts";

/** The clipboard's text as one line, as a browser pastes it into a field. It is empty if there is no text. */
export function readClipboard(sdl: Sdl): string {
  const pointer = sdl.SDL_GetClipboardText();
  if (!pointer) return "";
  try {
    const start = Deno.UnsafePointerView.getCString(pointer).slice(0, MAX_PASTE_LENGTH);
    // The cut may have split a surrogate pair.
    return start.replace(/\p{Cs}$/u, "").replace(/[\r\n]+$/, "").replace(/\r\n?|\n/g, " ");
  } finally {
    sdl.SDL_free(pointer);
  }
}
