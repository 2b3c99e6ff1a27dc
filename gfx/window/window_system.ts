import { hasFileSystem } from "../../core/io/file_system.ts";
import type { Gpu } from "../gpu/gpu.ts";
import type { GlCanvas } from "../gpu/webgl/gl.ts";
import type { InputDriver } from "../input/driver.ts";
import type { Backend, WindowEvents } from "./backend.ts";
import { ClaimedCanvas } from "./canvas/claim.ts";
import { page } from "./canvas/dom.ts";
import { HeadlessBackend } from "./headless.ts";
import type { Size } from "./view.ts";

interface WindowRequest {
  readonly gpu: Gpu;
  readonly events: WindowEvents;
  readonly input: InputDriver;
  readonly title: string;
  readonly size: Size;
}

/** What can open one window. */
export interface WindowSystem {
  /** In a page, the canvas that the window will be. */
  readonly canvas?: GlCanvas;
  open(request: WindowRequest): Backend;
  /** Call if the window is not opened after all. */
  abandon?(): void;
}

/** Does what a window needs that does not depend on the GPU. With a pixel ratio, the window will be headless. */
export async function connectToWindowSystem(headlessPixelRatio: number | undefined): Promise<WindowSystem> {
  if (headlessPixelRatio !== undefined) {
    return { open: ({ events, size }) => new HeadlessBackend(events, size, headlessPixelRatio) };
  }
  if (hasFileSystem()) {
    const { SdlBackend, startSdl } = await import("./sdl/sdl_backend.ts");
    const sdl = startSdl();
    return { open: ({ events, input, title, size }) => new SdlBackend(sdl, events, input, title, size) };
  }
  const { CanvasBackend } = await import("./canvas/canvas_backend.ts");
  const claim = new ClaimedCanvas();
  return {
    canvas: claim.element,
    open: ({ gpu, events, input, title, size }) => new CanvasBackend(claim, gpu, events, input, title, size),
    abandon: () => claim.release(),
  };
}

/** WebGL2 needs a canvas even for a headless game. */
export function detachedCanvas(): GlCanvas {
  return page.document.createElement("canvas");
}
