import type { Gpu } from "../gpu/gpu.ts";
import type { Backend, WindowEvents } from "./backend.ts";
import type { Size } from "./view.ts";

/** Draws frames and shows them nowhere. */
export class HeadlessBackend implements Backend {
  readonly visible = true;
  readonly refreshRate = 60;
  readonly desktop: Size = { width: 1920, height: 1080 };
  #lastFrame: Promise<void> | undefined;

  constructor(readonly events: WindowEvents, size: Size, readonly pixelRatio: number) {
    this.setWindowed(size);
  }

  setWindowed(size: Size): void {
    const toPixels = (units: number) => Math.max(1, Math.round(units * this.pixelRatio));
    this.events.resized(size, { width: toPixels(size.width), height: toPixels(size.height) });
  }

  setFullscreen(): void {
    this.setWindowed(this.desktop);
  }

  acquire(): null {
    return null;
  }

  /** With no display to wait for, nothing else would stop frames from piling up faster than the GPU draws them. */
  async caughtUp(gpu: Gpu): Promise<void> {
    const previous = this.#lastFrame;
    this.#lastFrame = gpu.finished();
    await previous;
  }

  // With no system behind it, there is nothing to ask, show or give back.
  poll(): void {}
  setTitle(): void {}
  setIcon(): void {}
  setCursor(): void {}
  enterText(): void {}
  rumble(): void {}
  show(): void {}
  present(): void {}
  close(): void {}
}
