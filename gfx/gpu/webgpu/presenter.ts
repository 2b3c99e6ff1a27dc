import type { Blitter } from "./blitter.ts";
import type { WebGpuTexture } from "./textures.ts";

/**
 * Puts the finished frame on a window's texture. Where that texture can be copied to, no view of it is made: DirectX
 * cannot resize a window while one is alive, and Deno frees a view only on garbage collection.
 */
export class Presenter {
  readonly #device: GPUDevice;
  readonly #blitter: Blitter;
  /** A texture of the window's size and format, for a frame that has another. */
  #staging: { texture: GPUTexture; view: GPUTextureView } | undefined;

  constructor(device: GPUDevice, blitter: Blitter) {
    this.#device = device;
    this.#blitter = blitter;
  }

  show(encoder: GPUCommandEncoder, frame: WebGpuTexture, window: GPUTexture): void {
    if (this.#staging && !areAlike(this.#staging.texture, window)) {
      this.#staging.texture.destroy();
      this.#staging = undefined;
    }
    if (!(window.usage & GPUTextureUsage.COPY_DST)) {
      this.#blitter.stretch(encoder, frame, window, window.createView());
      return;
    }
    const source = areAlike(frame.gpu, window) ? frame.gpu : this.#convert(encoder, frame, window);
    encoder.copyTextureToTexture({ texture: source }, { texture: window }, [window.width, window.height]);
  }

  /** Draws the frame on a texture that can be copied to the window. */
  #convert(encoder: GPUCommandEncoder, frame: WebGpuTexture, { width, height, format }: GPUTexture): GPUTexture {
    if (!this.#staging) {
      const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
      const texture = this.#device.createTexture({ label: "the window's frame", size: [width, height], format, usage });
      this.#staging = { texture, view: texture.createView() };
    }
    const { texture, view } = this.#staging;
    this.#blitter.stretch(encoder, frame, texture, view);
    return texture;
  }
}

function areAlike(a: GPUTexture, b: GPUTexture): boolean {
  return a.width === b.width && a.height === b.height && a.format === b.format;
}
