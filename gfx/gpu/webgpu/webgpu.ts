// The back end on WebGPU. `submit` uploads a frame's arrays (FrameBuffers), and encodes each of its passes as one render
// pass. A draw call gets its shader from Pipelines and its textures from PageBindings. The Presenter then shows it.

import type { Draw, Frame, Pass, Texture } from "../frame.ts";
import type { Gpu, Presentation, ProgramProblem } from "../gpu.ts";
import { featuresOf } from "../shader/features.ts";
import { StaticBuffers } from "../static_buffers.ts";
import { TexturePool } from "../texture_pool.ts";
import { Blitter } from "./blitter.ts";
import { GpuErrors, requestDevice } from "./device.ts";
import { FrameBuffers, uploadStatic } from "./frame_buffers.ts";
import { PageBindings } from "./page_bindings.ts";
import { Pipelines } from "./pipelines.ts";
import { Presenter } from "./presenter.ts";
import { own, Textures, type WebGpuTexture } from "./textures.ts";

const SAMPLES = 4;
const CORNERS = 4;

export class WebGpu implements Gpu {
  readonly api = "webgpu";
  readonly device: GPUDevice;
  readonly textures: Textures;
  readonly #antialias: boolean;
  readonly #errors: GpuErrors;
  readonly #buffers: FrameBuffers;
  readonly #statics: StaticBuffers<GPUBuffer>;
  readonly #pages: PageBindings;
  readonly #pipelines: Pipelines;
  readonly #blitter: Blitter;
  readonly #presenter: Presenter;
  readonly #multisampled: TexturePool<WebGpuTexture>;

  private constructor(device: GPUDevice, antialias: boolean) {
    const textures = new Textures(device);
    this.device = device;
    this.textures = textures;
    this.#antialias = antialias;
    this.#errors = new GpuErrors(device);
    this.#buffers = new FrameBuffers(device);
    this.#statics = new StaticBuffers((words) => uploadStatic(device, words), (buffer) => buffer.destroy());
    this.#pages = new PageBindings(device, textures);
    this.#blitter = new Blitter(device, textures);
    this.#presenter = new Presenter(device, this.#blitter);
    this.#pipelines = new Pipelines(
      device,
      (pages) => [this.#buffers.layout, this.#pages.layoutFor(pages), textures.layout, this.#buffers.uniformLayout],
    );
    this.#multisampled = new TexturePool(
      (width, height) => textures.create("a multisampled target", width, height, { samples: SAMPLES }),
      (texture) => textures.destroy(texture),
    );
  }

  static async open(antialias: boolean): Promise<WebGpu> {
    return new WebGpu(await requestDevice(), antialias);
  }

  get textureBytes(): number {
    return this.textures.bytes;
  }

  get bufferBytes(): number {
    return this.#buffers.bytes + this.#statics.bytes;
  }

  get lost(): Promise<unknown> {
    return this.device.lost;
  }

  createTexture(label: string, width: number, height: number, mipmapped = false): Texture {
    return this.textures.create(label, width, height, { mipmapped });
  }

  destroyTexture(texture: Texture): void {
    this.textures.destroy(own(texture));
  }

  write(texture: Texture, x: number, y: number, width: number, height: number, data: Uint8Array<ArrayBuffer>): void {
    const destination = { texture: own(texture).gpu, origin: [x, y] };
    this.device.queue.writeTexture(destination, data, { bytesPerRow: width * 4 }, [width, height]);
    texture.staleMipmaps = true;
  }

  copy(from: Texture, to: Texture): void {
    const encoder = this.device.createCommandEncoder();
    encoder.copyTextureToTexture({ texture: own(from).gpu }, { texture: own(to).gpu }, [from.width, from.height]);
    this.device.queue.submit([encoder.finish()]);
  }

  async read(texture: Texture): Promise<Uint8ClampedArray<ArrayBuffer>> {
    // A game's own texture may have another format, or not allow copying.
    const readable = texture.foreign ? this.#redrawn(own(texture)) : own(texture);
    try {
      const data = await this.textures.read(readable);
      this.checkErrors();
      return data;
    } catch (cause) {
      if (!await this.wasLost()) throw cause;
      throw new Error("Cannot read the pixels: the GPU device was lost; draw them again", { cause });
    } finally {
      if (readable !== texture) this.textures.destroy(readable);
    }
  }

  submit(frame: Frame, presentation?: Presentation): void {
    this.#buffers.upload(frame);
    const encoder = this.device.createCommandEncoder();
    for (const pass of frame.passes) this.#encodePass(encoder, pass);
    if (presentation) this.#presenter.show(encoder, own(presentation.from), presentation.to as GPUTexture);
    this.device.queue.submit([encoder.finish()]);
    this.#multisampled.trim();
    this.#statics.trim();
  }

  finished(): Promise<void> {
    // It fails if the device is lost, which is dealt with elsewhere.
    return this.device.queue.onSubmittedWorkDone().catch(() => {});
  }

  checkProgram(source: string): Promise<ProgramProblem | undefined> {
    return this.#pipelines.check(source);
  }

  checkErrors(): void {
    this.#errors.check();
  }

  wasLost(): Promise<boolean> {
    return this.#errors.wasLost();
  }

  reopen(): Promise<Gpu> {
    return WebGpu.open(this.#antialias);
  }

  destroy(): void {
    this.device.destroy();
    this.#errors.close();
  }

  #redrawn(texture: WebGpuTexture): WebGpuTexture {
    const copy = this.textures.create("a copy to read", texture.width, texture.height);
    const encoder = this.device.createCommandEncoder();
    this.#blitter.stretch(encoder, texture, copy.gpu, copy.levels[0]);
    this.device.queue.submit([encoder.finish()]);
    return copy;
  }

  #encodePass(encoder: GPUCommandEncoder, pass: Pass): void {
    const target = own(pass.target);
    for (const texture of pass.mipmaps) this.#blitter.updateMipmaps(encoder, own(texture));

    // Only passes with shapes pay for multisampling: images get their smooth edges from alpha.
    const isSmoothed = pass.hasShapes && this.#antialias;
    const samples = isSmoothed ? this.#multisampled.take(target.width, target.height) : undefined;
    if (samples && !pass.clear) this.#blitter.stretch(encoder, target, samples.gpu, samples.levels[0]);

    const commands = encoder.beginRenderPass({
      colorAttachments: [{
        view: (samples ?? target).levels[0],
        resolveTarget: samples && target.levels[0],
        loadOp: pass.clear ? "clear" : "load",
        clearValue: [...pass.clear ?? [0, 0, 0, 0]],
        storeOp: "store",
      }],
    });
    this.#encodeDraws(commands, pass.draws, samples ? SAMPLES : 1);
    commands.end();
    if (samples) this.#multisampled.give(samples);
  }

  /** It sets only what differs from the draw call before, since each call into WebGPU takes a microsecond or more. */
  #encodeDraws(commands: GPURenderPassEncoder, draws: readonly Draw[], samples: number): void {
    let previous: Draw | undefined;
    let boundPipeline: GPURenderPipeline | undefined;
    let boundPages: GPUBindGroup | undefined;
    let boundRecords: GPUBuffer | undefined;
    for (const draw of draws) {
      const { clip } = draw;
      const pipeline = this.#pipelines.get(featuresOf(draw, samples > 1), draw.blend, samples);
      const pages = this.#pages.bindingFor(draw.pages);
      const records = draw.static ? this.#statics.bufferOf(draw.static.records) : this.#buffers.records;

      if (pipeline !== boundPipeline) commands.setPipeline(pipeline);
      if (pages !== boundPages) commands.setBindGroup(1, pages);
      if (records !== boundRecords) commands.setVertexBuffer(0, records);
      this.#buffers.bind(commands, draw, previous);
      if (clip !== previous?.clip) {
        commands.setBindGroup(2, own(clip.mask ?? this.#pages.blank).binding!);
        commands.setScissorRect(clip.left, clip.top, clip.right - clip.left, clip.bottom - clip.top);
      }
      if (draw.static) commands.draw(CORNERS, draw.static.records.count);
      else commands.draw(CORNERS, draw.end - draw.first, 0, draw.first);

      previous = draw;
      boundPipeline = pipeline;
      boundPages = pages;
      boundRecords = records;
    }
  }
}

/** For what gives WebGPU's own objects to a game, or takes them. `member` names it in the error. */
export function asWebGpu(gpu: Gpu, member: string): WebGpu {
  if (gpu instanceof WebGpu) return gpu;
  throw new Error(
    `Cannot use ${member}: it needs WebGPU, and this browser draws with WebGL2; use Images and Shaders, which work ` +
      'on both, or first check that g.gpuApi is "webgpu"',
  );
}
