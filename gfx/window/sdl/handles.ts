/** What Deno.UnsafeWindowSurface needs to draw in a window, with pointers as numbers. */
export interface SurfaceHandles {
  readonly system: "x11" | "wayland" | "win32" | "cocoa";
  readonly windowHandle: bigint;
  readonly displayHandle: bigint;
}

/**
 * Picks the handles out of an SDL_SysWMinfo. Returns null if SDL is using no window system that Deno can draw
 * on, as when there is no display. `createMetalView` is called on macOS alone.
 */
export function chooseHandles(info: DataView, createMetalView: () => bigint): SurfaceHandles | null {
  const pointerAt = (offset: number) => info.getBigUint64(offset, true);
  switch (info.getInt32(4, true)) {
    case 1:
      return { system: "win32", windowHandle: pointerAt(8), displayHandle: pointerAt(24) };
    case 2:
      return { system: "x11", windowHandle: pointerAt(16), displayHandle: pointerAt(8) };
    case 4: {
      // Deno takes the view from the display handle, but refuses a null window handle.
      const view = createMetalView();
      return { system: "cocoa", windowHandle: view, displayHandle: view };
    }
    case 6:
      return { system: "wayland", windowHandle: pointerAt(16), displayHandle: pointerAt(8) };
    default:
      return null;
  }
}
