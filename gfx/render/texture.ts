/** Every texture that the renderer makes has this format, and holds premultiplied sRGB values. */
export const FORMAT: GPUTextureFormat = "rgba8unorm";

/** A GPU texture with its views. */
export class Texture {
  readonly width: number;
  readonly height: number;
  readonly bytes: number = 0;
  /** One view for each mipmap level, to draw on. */
  readonly levels: GPUTextureView[] = [];
  /** Binds all levels for sampling. Multisampled textures have none. */
  readonly binding: GPUBindGroup | undefined;
  /** Whether level 0 has changed since the smaller levels were made. */
  staleMipmaps = false;
  destroyed = false;

  /** A `foreign` texture is the game's own. Only its first level is used. */
  constructor(readonly gpu: GPUTexture, bind: (view: GPUTextureView) => GPUBindGroup, readonly foreign = false) {
    this.width = gpu.width;
    this.height = gpu.height;
    for (let level = 0; level < (foreign ? 1 : gpu.mipLevelCount); level++) {
      this.levels.push(gpu.createView({ baseMipLevel: level, mipLevelCount: 1 }));
      this.bytes += (gpu.width >> level || 1) * (gpu.height >> level || 1) * 4 * gpu.sampleCount;
    }
    if (gpu.sampleCount === 1) this.binding = bind(gpu.createView());
  }
}

interface TextureOptions {
  mipmaps?: boolean;
  samples?: number;
}

/** Makes and counts the textures of one device. */
export class Textures {
  /** The layout of {@linkcode Texture.binding}. */
  readonly layout: GPUBindGroupLayout;
  bytes = 0;
  readonly #device: GPUDevice;

  constructor(device: GPUDevice) {
    this.#device = device;
    this.layout = device.createBindGroupLayout({
      entries: [{ binding: 0, visibility: GPUShaderStage.VERTEX | GPUShaderStage.FRAGMENT, texture: {} }],
    });
  }

  /** A transparent texture. `label` names it in errors. */
  create(label: string, width: number, height: number, options: TextureOptions = {}): Texture {
    const texture = new Texture(this.createBare(label, width, height, options), (view) => this.bind(view));
    this.bytes += texture.bytes;
    return texture;
  }

  wrap(gpu: GPUTexture): Texture {
    if (gpu.sampleCount !== 1 || gpu.dimension !== "2d" || !(gpu.usage & GPUTextureUsage.TEXTURE_BINDING)) {
      throw new TypeError(
        `Cannot use the texture "${gpu.label}": it must be 2D, with one sample and the TEXTURE_BINDING usage`,
      );
    }
    return new Texture(gpu, (view) => this.bind(view), true);
  }

  /** As `create`, but it is not counted. */
  createBare(label: string, width: number, height: number, options: TextureOptions = {}): GPUTexture {
    const limit = this.#device.limits.maxTextureDimension2D ?? 8192;
    if (Math.max(width, height) > limit) {
      throw new RangeError(
        `Cannot draw ${label}: it is ${width}×${height} pixels and this GPU allows ${limit} a side; make it smaller`,
      );
    }
    const { RENDER_ATTACHMENT, TEXTURE_BINDING, COPY_SRC, COPY_DST } = GPUTextureUsage;
    return this.#device.createTexture({
      label,
      size: [width, height],
      format: FORMAT,
      sampleCount: options.samples ?? 1,
      mipLevelCount: options.mipmaps ? 32 - Math.clz32(Math.max(width, height)) : 1,
      usage: options.samples ? RENDER_ATTACHMENT : RENDER_ATTACHMENT | TEXTURE_BINDING | COPY_SRC | COPY_DST,
    });
  }

  bind(view: GPUTextureView): GPUBindGroup {
    return this.#device.createBindGroup({ layout: this.layout, entries: [{ binding: 0, resource: view }] });
  }

  /** Writes premultiplied RGBA at once, so before any drawing that has not been submitted. */
  write(texture: Texture, x: number, y: number, width: number, height: number, data: Uint8Array<ArrayBuffer>): void {
    const destination = { texture: texture.gpu, origin: [x, y] };
    this.#device.queue.writeTexture(destination, data, { bytesPerRow: width * 4 }, [width, height]);
    texture.staleMipmaps = true;
  }

  /** Copies at once, like `write`, to the top-left corner of a texture that is at least as large. */
  copy(from: Texture, to: Texture): void {
    const encoder = this.#device.createCommandEncoder();
    encoder.copyTextureToTexture({ texture: from.gpu }, { texture: to.gpu }, [from.width, from.height]);
    this.#device.queue.submit([encoder.finish()]);
  }

  /** The premultiplied RGBA of a texture, as of the last submit. */
  async read({ gpu, width, height }: Texture): Promise<Uint8ClampedArray<ArrayBuffer>> {
    const bytesPerRow = Math.ceil(width * 4 / 256) * 256;
    const usage = GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ;
    const buffer = this.#device.createBuffer({ size: bytesPerRow * height, usage });
    try {
      const encoder = this.#device.createCommandEncoder();
      encoder.copyTextureToBuffer({ texture: gpu }, { buffer, bytesPerRow }, [width, height]);
      this.#device.queue.submit([encoder.finish()]);
      await buffer.mapAsync(GPUMapMode.READ);
      const rows = new Uint8Array(buffer.getMappedRange());
      const data = new Uint8ClampedArray(width * height * 4);
      for (let y = 0; y < height; y++) {
        data.set(rows.subarray(y * bytesPerRow, y * bytesPerRow + width * 4), y * width * 4);
      }
      return data;
    } finally {
      buffer.destroy();
    }
  }

  destroy(texture: Texture): void {
    this.bytes -= texture.bytes;
    texture.destroyed = true;
    texture.gpu.destroy();
  }
}
