// The part of SDL2 that the engine calls. Offsets and constants elsewhere in this folder are those of its
// headers on 64-bit systems.

import { messageOf } from "../../../core/check.ts";
import { warnOnce } from "../../../core/warn.ts";
import { withDefaultIcon } from "./default_icon.ts";
import { searchForSdl } from "./find_library.ts";

/** Called in every frame. Deno compiles a fast call for each as it loads the library, which takes 0.2 ms. */
const FREQUENT = {
  SDL_GetWindowFlags: { parameters: ["pointer"], result: "u32" },
  SDL_GetWindowSize: { parameters: ["pointer", "buffer", "buffer"], result: "void" },
  SDL_GetWindowSizeInPixels: { parameters: ["pointer", "buffer", "buffer"], result: "void", optional: true },
  SDL_GetWindowDisplayIndex: { parameters: ["pointer"], result: "i32" },
  SDL_GetDesktopDisplayMode: { parameters: ["i32", "buffer"], result: "i32" },
  SDL_PumpEvents: { parameters: [], result: "void" },
  SDL_PeepEvents: { parameters: ["buffer", "i32", "i32", "u32", "u32"], result: "i32" },
  SDL_NumJoysticks: { parameters: [], result: "i32" },
  SDL_JoystickGetDeviceInstanceID: { parameters: ["i32"], result: "i32" },
  SDL_GameControllerGetAttached: { parameters: ["pointer"], result: "i32" },
  SDL_GameControllerGetButton: { parameters: ["pointer", "i32"], result: "u8" },
  SDL_GameControllerGetAxis: { parameters: ["pointer", "i32"], result: "i16" },
} as const;

/** Called through their addresses, which is slower by a few microseconds but needs no compiling. */
const OCCASIONAL = {
  SDL_GetError: { parameters: [], result: "pointer" },
  SDL_GetVersion: { parameters: ["buffer"], result: "void" },
  SDL_SetHint: { parameters: ["buffer", "buffer"], result: "i32" },
  SDL_InitSubSystem: { parameters: ["u32"], result: "i32" },
  SDL_WasInit: { parameters: ["u32"], result: "u32" },
  SDL_CreateWindow: { parameters: ["buffer", "i32", "i32", "i32", "i32", "u32"], result: "pointer" },
  SDL_DestroyWindow: { parameters: ["pointer"], result: "void" },
  SDL_ShowWindow: { parameters: ["pointer"], result: "void" },
  SDL_HideWindow: { parameters: ["pointer"], result: "void" },
  SDL_GetWindowID: { parameters: ["pointer"], result: "u32" },
  SDL_GetWindowFromID: { parameters: ["u32"], result: "pointer" },
  SDL_GetWindowWMInfo: { parameters: ["pointer", "buffer"], result: "i32" },
  SDL_Vulkan_GetDrawableSize: { parameters: ["pointer", "buffer", "buffer"], result: "void" },
  SDL_GetDisplayBounds: { parameters: ["i32", "buffer"], result: "i32" },
  SDL_SetWindowSize: { parameters: ["pointer", "i32", "i32"], result: "void" },
  SDL_SetWindowFullscreen: { parameters: ["pointer", "u32"], result: "i32" },
  SDL_RestoreWindow: { parameters: ["pointer"], result: "void" },
  SDL_SetWindowTitle: { parameters: ["pointer", "buffer"], result: "void" },
  SDL_SetWindowIcon: { parameters: ["pointer", "pointer"], result: "void" },
  SDL_CreateRGBSurfaceWithFormatFrom: { parameters: ["buffer", "i32", "i32", "i32", "i32", "u32"], result: "pointer" },
  SDL_FreeSurface: { parameters: ["pointer"], result: "void" },
  SDL_CreateSystemCursor: { parameters: ["i32"], result: "pointer" },
  SDL_CreateColorCursor: { parameters: ["pointer", "i32", "i32"], result: "pointer" },
  SDL_SetCursor: { parameters: ["pointer"], result: "void" },
  SDL_ShowCursor: { parameters: ["i32"], result: "i32" },
  SDL_FreeCursor: { parameters: ["pointer"], result: "void" },
  SDL_Metal_CreateView: { parameters: ["pointer"], result: "pointer", optional: true },
  SDL_GetTouchDeviceType: { parameters: ["i64"], result: "i32", optional: true },
  SDL_IsGameController: { parameters: ["i32"], result: "i32" },
  SDL_GameControllerOpen: { parameters: ["i32"], result: "pointer" },
  SDL_GameControllerClose: { parameters: ["pointer"], result: "void" },
  SDL_GameControllerName: { parameters: ["pointer"], result: "pointer" },
  SDL_GameControllerRumble: { parameters: ["pointer", "u16", "u16", "u32"], result: "i32" },
  SDL_GetKeyFromScancode: { parameters: ["i32"], result: "i32" },
  SDL_GetClipboardText: { parameters: [], result: "pointer" },
  SDL_SetClipboardText: { parameters: ["buffer"], result: "i32" },
  SDL_free: { parameters: ["pointer"], result: "void" },
  SDL_SetTextInputRect: { parameters: ["buffer"], result: "void" },
  SDL_IsTextInputActive: { parameters: [], result: "i32" },
  SDL_StartTextInput: { parameters: [], result: "void" },
  SDL_StopTextInput: { parameters: [], result: "void" },
} as const;

/** SDL's functions. */
export type Sdl = Deno.DynamicLibrary<typeof FREQUENT & typeof OCCASIONAL>["symbols"];

/** The names of the functions that a library must have. */
export function requiredFunctions(): string[] {
  const functions = Object.entries<Deno.ForeignFunction>({ ...FREQUENT, ...OCCASIONAL });
  return functions.filter(([, { optional }]) => !optional).map(([name]) => name);
}

/**
 * Loads SDL2 from where find_library.ts says. It is never unloaded: Deno frees a window's surface only on garbage
 * collection, and needs the connection to the display until then.
 */
export function loadSdl(): Sdl {
  const { own, others, failure } = searchForSdl();
  let cause: unknown;
  for (const name of [...own, ...others]) {
    try {
      return withDefaultIcon(bindFunctions(name));
    } catch (error) {
      if (error instanceof Deno.errors.NotCapable) {
        throw cannotOpen("the program may not load SDL2; run Deno with --allow-ffi");
      }
      if (own.includes(name)) warnOnce(`Cannot load "${name}": ${messageOf(error)}; replace it or delete it`);
      cause ??= error;
    }
  }
  throw cannotOpen(failure, cause);
}

function bindFunctions(library: string): Sdl {
  const occasional = Object.entries<Deno.ForeignFunction>(OCCASIONAL);
  const addresses = occasional.map(([name, { optional }]) => [name, { type: "pointer", optional: optional ?? false }]);
  const { symbols } = Deno.dlopen(library, { ...FREQUENT, ...Object.fromEntries(addresses) });
  const functions: Record<string, unknown> = { ...symbols };
  for (const [name, definition] of occasional) {
    const address = functions[name] as Deno.PointerObject<Deno.ForeignFunction> | null;
    if (!address) continue;
    const pointer = new Deno.UnsafeFnPointer(address, definition);
    functions[name] = pointer.call.bind(pointer);
  }
  return functions as Sdl;
}

export function cannotOpen(reason: string, cause?: unknown): Error {
  return new Error(`Cannot open a window: ${reason}, or pass headless: true`, cause ? { cause } : undefined);
}

export function lastError(sdl: Sdl): string {
  return Deno.UnsafePointerView.getCString(sdl.SDL_GetError()!);
}

export function cString(text: string): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(`${text}\0`);
}
