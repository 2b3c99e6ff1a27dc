import type { Batch } from "../render/batch.ts";
import { WindowController, type WindowParts } from "./window_controller.ts";

/** Draws frames and shows them nowhere. */
export class HeadlessWindow extends WindowController {
  readonly #batch: Batch;
  readonly #pixelRatio: number;
  #lastFrame: Promise<void> | undefined;

  constructor(parts: WindowParts, pixelRatio: number) {
    super(parts);
    this.#batch = parts.batch;
    this.#pixelRatio = pixelRatio;
    this.resolveWindowRequest(parts.width, parts.height);
  }

  get visible(): boolean {
    return true;
  }

  get refreshRate(): number {
    return 60;
  }

  /** Nothing else would stop frames from piling up faster than the GPU draws them. */
  override async caughtUp(): Promise<void> {
    const previous = this.#lastFrame;
    if (this.valid) this.#lastFrame = this.#batch.renderer.device.queue.onSubmittedWorkDone();
    await previous;
  }

  protected resolveWindowRequest(width: number, height: number): void {
    const toPixels = (units: number) => Math.max(1, Math.round(units * this.#pixelRatio));
    this.resized({ width, height }, { width: toPixels(width), height: toPixels(height) });
  }

  protected acquireTexture(): null {
    return null;
  }

  // With no system behind it, there is nothing to ask, show or give back.
  pollEvents(): void {}
  show(): void {}
  protected present(): void {}
  protected close(): void {}
}
