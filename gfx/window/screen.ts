import { Color } from "../color.ts";
import type { Graphics } from "../graphics.ts";
import { Image } from "../image/image.ts";
import { PATCH } from "../internal.ts";
import type { Batch } from "../render/batch.ts";
import { drawCover } from "../render/quads.ts";
import type { Renderer } from "../render/renderer.ts";
import type { Texture } from "../render/texture.ts";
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
  /** The renderer that made the texture. */
  #renderer: Renderer | undefined;
  #mustClear = true;
  #rendering = false;

  constructor(batch: Batch) {
    this.#batch = batch;
  }

  /** Takes effect at once, or after the frame that is being drawn. `whole` is the view without embedding. */
  arrange(size: Size, whole: View, view: View, clear: boolean): void {
    [this.#size, this.#whole, this.view] = [size, whole, view];
    this.#mustClear ||= clear;
    if (!this.#rendering) this.prepare();
  }

  begin(): void {
    this.#rendering = true;
    this.prepare();
  }

  end(backend?: Backend): void {
    const batch = this.#batch, to = backend?.acquire(batch.renderer.device);
    this.#rendering = false;
    batch.state.reset();
    batch.flush(to ? { from: this.#texture!, to } : undefined);
    if (to) backend!.present();
    batch.countFrame();
    this.#aim(this.view);
  }

  /** The last frame. */
  read(): Promise<ImageData> {
    return this.#batch.read(this.#texture!);
  }

  /** Draws the last frame's view over the whole of the current target, which has the view's size. */
  drawLastFrame(g: Graphics): void {
    const texture = this.#texture!;
    const { viewport } = this.view;
    using frame = new Image("the last frame", texture.width, texture.height);
    frame[PATCH].bitmap.adopt(this.#batch, texture);
    g.push();
    g.scale(g.width / viewport.width, g.height / viewport.height);
    g.draw(frame, { x: texture.width / 2 - viewport.x, y: texture.height / 2 - viewport.y });
    g.pop();
  }

  /** Points drawing at the view, first making and clearing the texture if it must. */
  prepare(): void {
    const batch = this.#batch, { renderer } = batch, size = this.#size;
    batch.state.reset();
    const old = renderer === this.#renderer ? this.#texture : undefined;
    if (!old || !sameSize(old, size)) {
      this.#texture = renderer.textures.create("the frame", size.width, size.height);
      this.#renderer = renderer;
      this.#mustClear = true;
      if (old) batch.release({ free: () => renderer.textures.destroy(old) });
    }
    if (this.#mustClear) this.#clear();
    this.#aim(this.view);
  }

  /** Transparent within the scene, and black in the bars around it. */
  #clear(): void {
    const batch = this.#batch, hasBars = !sameSize(this.#whole.viewport, this.#size);
    this.#mustClear = false;
    this.#aim(this.#whole);
    batch.clear(hasBars ? Color.BLACK : Color.TRANSPARENT);
    if (!hasBars) return;
    Object.assign(batch.state.now, { color: Color.TRANSPARENT, blend: "replace" });
    drawCover(batch);
  }

  #aim({ width, height, viewport }: View): void {
    const { x, y } = viewport;
    const clip = { left: x, top: y, right: x + viewport.width, bottom: y + viewport.height };
    this.#batch.state.aim({ texture: this.#texture!, width, height }, clip);
  }
}
