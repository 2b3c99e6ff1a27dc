import { Color } from "../color.ts";
import type { Batch } from "../render/batch.ts";
import { drawCover } from "../render/quads.ts";
import type { Texture } from "../render/texture.ts";
import type { Size, View } from "./view.ts";

/**
 * The texture that a frame is drawn on before it is shown. Unlike a window's own, it keeps its pixels, which
 * trails and screenshots need.
 */
export class Screen {
  readonly #batch: Batch;
  #texture: Texture | undefined;

  constructor(batch: Batch) {
    this.#batch = batch;
  }

  get texture(): Texture {
    return this.#texture!;
  }

  /** Starts over at a size, transparent within the view and black around it. */
  reset({ width, height }: Size, view: View): void {
    const batch = this.#batch, { textures } = batch.renderer, old = this.#texture;
    if (old?.width !== width || old.height !== height) {
      this.#texture = textures.create("the frame", width, height);
      if (old) batch.release({ free: () => textures.destroy(old) });
    }
    this.aim(view);
    const hasBars = view.viewport.width < width || view.viewport.height < height;
    batch.clear(hasBars ? Color.BLACK : Color.TRANSPARENT);
    if (!hasBars) return;
    Object.assign(batch.state.now, { color: Color.TRANSPARENT, blend: "replace" });
    drawCover(batch);
    this.aim(view);
  }

  /** Points drawing at the view, in scene coordinates. */
  aim({ width, height, viewport }: View): void {
    const { x, y } = viewport;
    const clip = { left: x, top: y, right: x + viewport.width, bottom: y + viewport.height };
    this.#batch.state.aim({ texture: this.texture, width, height }, clip);
  }
}
