import { Color, premultipliedChannels } from "../color.ts";
import { Atlas } from "./atlas.ts";
import { Blitter } from "./blitter.ts";
import { GpuErrors } from "./device.ts";
import type { Draw, Pass } from "./pass.ts";
import { Pipelines } from "./pipelines.ts";
import { StillBuffers } from "./still_mesh.ts";
import { StreamBuffers } from "./stream_buffers.ts";
import { type Texture, Textures } from "./texture.ts";
import { TexturePool } from "./texture_pool.ts";
import type { VertexStream } from "./vertex_stream.ts";

/** Everything that lives on one GPU device. It turns recorded passes into a submit. */
export class Renderer {
  readonly errors: GpuErrors;
  readonly textures: Textures;
  readonly atlas: Atlas;
  readonly pool: TexturePool;
  readonly buffers: StreamBuffers;
  readonly stills: StillBuffers;
  readonly pipelines: Pipelines;
  readonly #blitter: Blitter;
  /** Bound where a draw call has no page or no mask. */
  readonly #blank: Texture;

  constructor(readonly device: GPUDevice, readonly antialias: boolean) {
    this.errors = new GpuErrors(device);
    this.textures = new Textures(device);
    this.atlas = new Atlas(this.textures);
    this.pool = new TexturePool(this.textures);
    this.buffers = new StreamBuffers(device);
    this.stills = new StillBuffers(device);
    this.#blitter = new Blitter(device, this.textures);
    const { layout } = this.textures;
    this.pipelines = new Pipelines(device, [this.buffers.layout, layout, layout, this.buffers.uniformLayout]);
    this.#blank = this.textures.create("the blank texture", 1, 1);
  }

  /** Draws the passes and then, in the same submit, stretches `present.from` over `present.to`. */
  submit(stream: VertexStream, passes: readonly Pass[], present?: { from: Texture; to: GPUTexture }): void {
    this.buffers.upload(stream);
    const encoder = this.device.createCommandEncoder();
    for (const pass of passes) this.#encode(encoder, pass);
    if (present) this.#blitter.blit(encoder, present.from.binding!, present.to, present.to.createView());
    this.device.queue.submit([encoder.finish()]);
    this.pool.trim();
    this.stills.trim();
  }

  /** The premultiplied RGBA of a texture, as of the last submit. */
  async read(texture: Texture): Promise<Uint8ClampedArray<ArrayBuffer>> {
    // A game's own texture may have another format, or not allow copying.
    const readable = texture.foreign ? this.pool.take(texture.width, texture.height) : texture;
    if (texture.foreign) {
      const encoder = this.device.createCommandEncoder();
      this.#blitter.blit(encoder, texture.binding!, readable.gpu, readable.levels[0]);
      this.device.queue.submit([encoder.finish()]);
      this.pool.give(readable);
    }
    try {
      const data = await this.textures.read(readable);
      this.errors.check();
      return data;
    } catch (cause) {
      if (!await this.errors.wasLost()) throw cause;
      throw new Error("Cannot read the pixels: the GPU device was lost; draw them again", { cause });
    }
  }

  destroy(): void {
    this.device.destroy();
    this.errors.close();
  }

  #encode(encoder: GPUCommandEncoder, { target, clear, mipmaps, draws, hasShapes }: Pass): void {
    for (const texture of mipmaps) this.#blitter.updateMipmaps(encoder, texture);

    // Only passes with shapes pay for multisampling: images get their smooth edges from alpha.
    const samples = hasShapes && this.antialias ? this.pool.take(target.width, target.height, 4) : undefined;
    if (samples && !clear) this.#blitter.blit(encoder, target.binding!, samples.gpu, samples.levels[0]);

    const pass = encoder.beginRenderPass({
      colorAttachments: [{
        view: (samples ?? target).levels[0],
        resolveTarget: samples && target.levels[0],
        loadOp: clear ? "clear" : "load",
        clearValue: premultipliedChannels(clear ?? Color.TRANSPARENT),
        storeOp: "store",
      }],
    });
    this.buffers.bind(pass);
    this.#encodeDraws(pass, draws, samples ? 4 : 1);
    pass.end();
    if (samples) this.pool.give(samples);
  }

  #encodeDraws(pass: GPURenderPassEncoder, draws: readonly Draw[], samples: number): void {
    let previous: Draw | undefined;
    let bound: GPURenderPipeline | undefined;
    for (const draw of draws) {
      const { clip, page } = draw;
      const pipeline = this.pipelines.get(draw, samples);
      if (pipeline !== bound) pass.setPipeline(bound = pipeline);
      if (page !== previous?.page) pass.setBindGroup(1, (page?.texture ?? this.#blank).binding!);
      if (draw.uniforms !== previous?.uniforms) this.buffers.bindUniforms(pass, draw.uniforms);
      if (clip !== previous?.clip) {
        pass.setBindGroup(2, (clip.mask ?? this.#blank).binding!);
        pass.setScissorRect(clip.left, clip.top, clip.right - clip.left, clip.bottom - clip.top);
      }
      if (draw.still) {
        // The number of the first instance is the cheapest way to tell the shader a row.
        this.stills.bind(pass, draw.still.mesh);
        pass.drawIndexed(draw.still.mesh.stream.quadCount * 6, 1, 0, 0, draw.still.row);
        this.buffers.bind(pass);
      } else pass.drawIndexed((draw.end - draw.first) * 6, 1, draw.first * 6);
      previous = draw;
    }
  }
}
