import { BLIT_SOURCE } from "../shader/blit.ts";
import { isEvenLevel } from "../texture_size.ts";
import type { Textures, WebGpuTexture } from "./textures.ts";

/** Between textures of one size, this gives what `stretch` does, and a software driver is quicker at it. */
const COPY_SOURCE = /* wgsl */ `
@fragment fn copy(corner: Corner) -> @location(0) vec4f {
  return textureLoad(source, vec2i(corner.position.xy), 0);
}
`;

/** Stretches one texture over another: for presenting, for mipmaps, and to resume a multisampled pass. */
export class Blitter {
  readonly #device: GPUDevice;
  readonly #textures: Textures;
  readonly #sampler: GPUBindGroup;
  readonly #layout: GPUPipelineLayout;
  readonly #pipelines = new Map<string, GPURenderPipeline>();

  constructor(device: GPUDevice, textures: Textures) {
    this.#device = device;
    this.#textures = textures;
    const layout = device.createBindGroupLayout({
      entries: [{ binding: 0, visibility: GPUShaderStage.FRAGMENT, sampler: {} }],
    });
    const resource = device.createSampler({ magFilter: "linear", minFilter: "linear" });
    this.#sampler = device.createBindGroup({ layout, entries: [{ binding: 0, resource }] });
    this.#layout = device.createPipelineLayout({ bindGroupLayouts: [textures.layout, layout] });
  }

  /** `view` is a view of `target`. */
  stretch(encoder: GPUCommandEncoder, source: WebGpuTexture, target: GPUTexture, view: GPUTextureView): void {
    const isSameSize = source.width === target.width && source.height === target.height;
    this.#blit(encoder, this.#pipeline(isSameSize ? "copy" : "stretch", target), source.binding!, view);
  }

  updateMipmaps(encoder: GPUCommandEncoder, { gpu, levels, width, height }: WebGpuTexture): void {
    for (let i = 1; i < levels.length; i++) {
      const pipeline = this.#pipeline(isEvenLevel(width, height, i - 1) ? "stretch" : "halve", gpu);
      this.#blit(encoder, pipeline, this.#textures.bind(levels[i - 1]), levels[i]);
    }
  }

  #blit(encoder: GPUCommandEncoder, pipeline: GPURenderPipeline, source: GPUBindGroup, view: GPUTextureView): void {
    const pass = encoder.beginRenderPass({ colorAttachments: [{ view, loadOp: "clear", storeOp: "store" }] });
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, source);
    pass.setBindGroup(1, this.#sampler);
    pass.draw(3);
    pass.end();
  }

  #pipeline(entryPoint: "copy" | "stretch" | "halve", { format, sampleCount }: GPUTexture): GPURenderPipeline {
    // Deno gives a window's texture a sample count of 0.
    const count = sampleCount || 1;
    const key = `${entryPoint} ${format} ${count}`;
    let pipeline = this.#pipelines.get(key);
    if (!pipeline) {
      const module = this.#device.createShaderModule({ label: "blit", code: BLIT_SOURCE + COPY_SOURCE });
      pipeline = this.#device.createRenderPipeline({
        layout: this.#layout,
        vertex: { module },
        fragment: { module, entryPoint, targets: [{ format }] },
        multisample: { count },
      });
      this.#pipelines.set(key, pipeline);
    }
    return pipeline;
  }
}
