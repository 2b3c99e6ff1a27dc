import type { Texture } from "../frame.ts";
import { checkTextureSize, levelCountOf, textureBytesOf } from "../texture_size.ts";
import { maxTextureSideOf } from "./device.ts";

/** Every texture that the back end makes has this format, and holds premultiplied sRGB values. */
export const FORMAT: GPUTextureFormat = "rgba8unorm";

/** WebGPU copies rows to a buffer only at multiples of this many bytes. */
const ROW_ALIGNMENT = 256;

/** A GPU texture with its views. */
export class WebGpuTexture implements Texture {
  /** Unique on its device. */
  readonly id: number;
  readonly gpu: GPUTexture;
  readonly width: number;
  readonly height: number;
  readonly foreign: boolean;
  readonly bytes: number;
  /** One view for each mipmap level, to draw on. Of a foreign texture, only the first is used. */
  readonly levels: GPUTextureView[] = [];
  /** All levels, for sampling, and their bind group. Multisampled textures have neither. */
  readonly view: GPUTextureView | undefined;
  readonly binding: GPUBindGroup | undefined;
  staleMipmaps = false;
  destroyed = false;

  constructor(id: number, gpu: GPUTexture, bind: (view: GPUTextureView) => GPUBindGroup, foreign: boolean) {
    this.id = id;
    this.gpu = gpu;
    this.width = gpu.width;
    this.height = gpu.height;
    this.foreign = foreign;

    const levelCount = foreign ? 1 : gpu.mipLevelCount;
    for (let level = 0; level < levelCount; level++) {
      this.levels.push(gpu.createView({ baseMipLevel: level, mipLevelCount: 1 }));
    }
    this.bytes = textureBytesOf(gpu.width, gpu.height, this.levels.length) * gpu.sampleCount;
    if (gpu.sampleCount > 1) return;
    this.view = gpu.createView();
    this.binding = bind(this.view);
  }

  get mipmapped(): boolean {
    return this.levels.length > 1;
  }
}

/** Every texture that reaches this back end was made by it. */
export function own(texture: Texture): WebGpuTexture {
  return texture as WebGpuTexture;
}

/** Throws if a game's own texture cannot be a target. */
export function checkPaintable(texture: Texture): void {
  const { format, usage } = own(texture).gpu;
  if (format === FORMAT && usage & GPUTextureUsage.RENDER_ATTACHMENT) return;
  throw new Error(`Cannot paint on a texture that is not ${FORMAT} and renderable; make it with painter.createTexture`);
}

interface TextureOptions {
  mipmapped?: boolean;
  samples?: number;
}

/** Makes and counts the textures of one device. */
export class Textures {
  /** The layout of {@linkcode WebGpuTexture.binding}. */
  readonly layout: GPUBindGroupLayout;
  bytes = 0;
  readonly #device: GPUDevice;
  #made = 0;

  constructor(device: GPUDevice) {
    this.#device = device;
    this.layout = device.createBindGroupLayout({
      entries: [{ binding: 0, visibility: GPUShaderStage.FRAGMENT, texture: {} }],
    });
  }

  /** A transparent texture. `label` names it in errors. */
  create(label: string, width: number, height: number, options: TextureOptions = {}): WebGpuTexture {
    const texture = this.#adopt(this.createBare(label, width, height, options), false);
    this.bytes += texture.bytes;
    return texture;
  }

  wrap(gpu: GPUTexture): WebGpuTexture {
    if (gpu.sampleCount !== 1 || gpu.dimension !== "2d" || !(gpu.usage & GPUTextureUsage.TEXTURE_BINDING)) {
      throw new TypeError(
        `Cannot use the texture "${gpu.label}": it must be 2D, with one sample and the TEXTURE_BINDING usage`,
      );
    }
    return this.#adopt(gpu, true);
  }

  /** As `create`, but it is not counted. */
  createBare(label: string, width: number, height: number, options: TextureOptions = {}): GPUTexture {
    checkTextureSize(label, width, height, maxTextureSideOf(this.#device));
    const { RENDER_ATTACHMENT, TEXTURE_BINDING, COPY_SRC, COPY_DST } = GPUTextureUsage;
    return this.#device.createTexture({
      label,
      size: [width, height],
      format: FORMAT,
      sampleCount: options.samples ?? 1,
      mipLevelCount: options.mipmapped ? levelCountOf(width, height) : 1,
      usage: options.samples ? RENDER_ATTACHMENT : RENDER_ATTACHMENT | TEXTURE_BINDING | COPY_SRC | COPY_DST,
    });
  }

  bind(view: GPUTextureView): GPUBindGroup {
    return this.#device.createBindGroup({ layout: this.layout, entries: [{ binding: 0, resource: view }] });
  }

  /** The premultiplied RGBA of a texture, as of the last submit. */
  async read({ gpu, width, height }: WebGpuTexture): Promise<Uint8ClampedArray<ArrayBuffer>> {
    const pixelBytesPerRow = width * 4;
    const bytesPerRow = Math.ceil(pixelBytesPerRow / ROW_ALIGNMENT) * ROW_ALIGNMENT;
    const usage = GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ;
    const buffer = this.#device.createBuffer({ size: bytesPerRow * height, usage });
    try {
      const encoder = this.#device.createCommandEncoder();
      encoder.copyTextureToBuffer({ texture: gpu }, { buffer, bytesPerRow }, [width, height]);
      this.#device.queue.submit([encoder.finish()]);
      await buffer.mapAsync(GPUMapMode.READ);

      const rows = new Uint8Array(buffer.getMappedRange());
      const data = new Uint8ClampedArray(pixelBytesPerRow * height);
      for (let y = 0; y < height; y++) {
        const start = y * bytesPerRow;
        data.set(rows.subarray(start, start + pixelBytesPerRow), y * pixelBytesPerRow);
      }
      return data;
    } finally {
      buffer.destroy();
    }
  }

  destroy(texture: WebGpuTexture): void {
    this.bytes -= texture.bytes;
    texture.destroyed = true;
    texture.gpu.destroy();
  }

  #adopt(gpu: GPUTexture, foreign: boolean): WebGpuTexture {
    this.#made++;
    return new WebGpuTexture(this.#made, gpu, (view) => this.bind(view), foreign);
  }
}
