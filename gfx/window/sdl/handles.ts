/** What Deno.UnsafeWindowSurface needs to draw in a window, with pointers as numbers. */
export interface SurfaceHandles {
  readonly system: "x11" | "wayland" | "win32" | "cocoa";
  readonly windowHandle: bigint;
  readonly displayHandle: bigint;
}

/** The values of SDL_SYSWM_TYPE. */
const Subsystem = { windows: 1, x11: 2, cocoa: 4, wayland: 6 } as const;
/** Byte offsets in an SDL_SysWMinfo. X11 and Wayland have the same layout. */
const Field = { subsystem: 4, win32Window: 8, win32Instance: 24, display: 8, window: 16 } as const;

/**
 * Picks the handles out of an SDL_SysWMinfo. Returns null if SDL is using no window system that Deno can draw
 * on, as when there is no display. `createMetalView` is called on macOS alone.
 */
export function chooseHandles(info: DataView, createMetalView: () => bigint): SurfaceHandles | null {
  const pointerAt = (offset: number) => info.getBigUint64(offset, true);
  switch (info.getInt32(Field.subsystem, true)) {
    case Subsystem.windows:
      return {
        system: "win32",
        windowHandle: pointerAt(Field.win32Window),
        displayHandle: pointerAt(Field.win32Instance),
      };
    case Subsystem.x11:
      return { system: "x11", windowHandle: pointerAt(Field.window), displayHandle: pointerAt(Field.display) };
    case Subsystem.cocoa: {
      // Deno takes the view from the display handle, but refuses a null window handle.
      const view = createMetalView();
      return { system: "cocoa", windowHandle: view, displayHandle: view };
    }
    case Subsystem.wayland:
      return { system: "wayland", windowHandle: pointerAt(Field.window), displayHandle: pointerAt(Field.display) };
    default:
      return null;
  }
}
