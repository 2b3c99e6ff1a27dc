import type { Size } from "../view.ts";
import type { SurfaceHandles } from "./handles.ts";

/** A window whose surface fails this many frames in a row will not recover. */
const MAX_FAILURES = 300;

/** The pixels of a native window. It is made once and resized, because Deno leaks every surface that it makes. */
export class Surface {
  readonly #surface: Deno.UnsafeWindowSurface;
  readonly #context: GPUCanvasContext;
  /** The device that the context is set up for, or undefined if it must be set up again. */
  #device: GPUDevice | undefined;
  #failures = 0;

  constructor({ system, windowHandle, displayHandle }: SurfaceHandles, { width, height }: Size) {
    this.#surface = new Deno.UnsafeWindowSurface({
      system,
      windowHandle: Deno.UnsafePointer.create(windowHandle),
      displayHandle: Deno.UnsafePointer.create(displayHandle),
      width,
      height,
    });
    this.#context = this.#surface.getContext("webgpu") as GPUCanvasContext;
  }

  /** The texture for the next frame, or null if the system has just changed the window under us. */
  acquire(device: GPUDevice, { width, height }: Size): GPUTexture | null {
    const surface = this.#surface;
    if (surface.width !== width) surface.width = width;
    if (surface.height !== height) surface.height = height;
    if (this.#device !== device) {
      // Deno's default way of presenting waits for the display's vertical sync.
      this.#context.configure({ device, format: navigator.gpu.getPreferredCanvasFormat(), alphaMode: "opaque" });
      this.#device = device;
    }
    return this.#attempt(() => this.#context.getCurrentTexture());
  }

  present(): void {
    this.#attempt(() => {
      this.#surface.present();
      this.#failures = 0;
    });
  }

  #attempt<T>(step: () => T): T | null {
    try {
      return step();
    } catch (cause) {
      this.#device = undefined;
      this.#failures++;
      if (this.#failures < MAX_FAILURES) return null;
      throw new Error("Cannot draw in the window: the system keeps refusing; check the GPU's driver", { cause });
    }
  }
}
