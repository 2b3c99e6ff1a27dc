import type { Batch } from "../batch/batch.ts";
import { appendCover } from "../batch/boxes.ts";
import { Color } from "../color.ts";
import { imageOfTexture } from "../effects/scratch.ts";
import type { Texture } from "../gpu/frame.ts";
import type { Gpu } from "../gpu/gpu.ts";
import type { Graphics } from "../graphics.ts";
import type { Backend } from "./backend.ts";
import { sameSize, type Size, type View } from "./view.ts";

/**
 * The texture that a frame is drawn on before it is shown. Unlike a window's own, it keeps its pixels, which trails,
 * embedding and screenshots need.
 */
export class Screen {
  /** What is drawn on. It and the next two are set by `arrange`. */
  view!: View;
  #whole!: View;
  #size!: Size;
  readonly #batch: Batch;
  #texture: Texture | undefined;
  /** The device that made the texture. */
  #gpu: Gpu | undefined;
  #mustClear = true;
  #rendering = false;

  constructor(batch: Batch) {
    this.#batch = batch;
  }

  /** Takes effect at once, or after the frame that is being drawn. `whole` is the view without embedding. */
  arrange(size: Size, whole: View, view: View, clear: boolean): void {
    this.#size = size;
    this.#whole = whole;
    this.view = view;
    this.#mustClear ||= clear;
    if (!this.#rendering) this.prepare();
  }

  begin(): void {
    this.#rendering = true;
    this.prepare();
  }

  end(backend?: Backend): void {
    const batch = this.#batch;
    this.#rendering = false;
    batch.state.reset();
    this.submit(backend);
    batch.countFrame();
    this.#aim(this.view);
  }

  /** Submits what has been drawn. With a back end, it also offers the frame to the window. */
  submit(backend?: Backend): void {
    const batch = this.#batch;
    const to = backend?.acquire(batch.gpu);
    batch.flush(to ? { from: this.#texture!, to } : undefined);
    if (to) backend!.present();
  }

  /** The last frame. */
  read(): Promise<ImageData> {
    return this.#batch.read(this.#texture!);
  }

  /** Draws the last frame's view over the whole of the current target, which has the view's size. */
  drawLastFrame(g: Graphics): void {
    const { viewport } = this.view;
    g.push();
    g.quads.drawOnPixels(imageOfTexture(g, this.#texture!), -viewport.x, -viewport.y);
    g.pop();
  }

  /** Points drawing at the view, first making and clearing the texture if it must. */
  prepare(): void {
    const batch = this.#batch;
    const { gpu } = batch;
    const size = this.#size;
    batch.state.reset();
    const old = gpu === this.#gpu ? this.#texture : undefined;
    if (!old || !sameSize(old, size)) {
      this.#texture = gpu.createTexture("the frame", size.width, size.height);
      this.#gpu = gpu;
      this.#mustClear = true;
      if (old) batch.release({ free: () => gpu.destroyTexture(old) });
    }
    if (this.#mustClear) this.#clear();
    this.#aim(this.view);
  }

  /** Transparent within the scene, and black in the bars around it. */
  #clear(): void {
    const batch = this.#batch;
    const hasBars = !sameSize(this.#whole.viewport, this.#size);
    this.#mustClear = false;
    this.#aim(this.#whole);
    batch.clear(hasBars ? Color.BLACK : Color.TRANSPARENT);
    if (!hasBars) return;
    batch.state.now.setColor(Color.TRANSPARENT);
    batch.state.now.blend = "replace";
    batch.state.invalidate();
    appendCover(batch);
  }

  #aim({ width, height, viewport }: View): void {
    const { x, y } = viewport;
    const clip = { left: x, top: y, right: x + viewport.width, bottom: y + viewport.height };
    this.#batch.state.aim({ texture: this.#texture!, width, height }, clip);
  }
}
