import type { Texture, Textures } from "./texture.ts";

const SHADER = /* wgsl */ `
@group(0) @binding(0) var source: texture_2d<f32>;
@group(1) @binding(0) var linear: sampler;

struct Corner {
  @builtin(position) position: vec4f,
  @location(0) uv: vec2f,
}

// One triangle that covers the target.
@vertex fn vertex(@builtin(vertex_index) index: u32) -> Corner {
  let uv = vec2f(f32(index & 1u), f32(index >> 1u)) * 2.0;
  return Corner(vec4f(uv.x * 2.0 - 1.0, 1.0 - uv.y * 2.0, 0.0, 1.0), uv);
}

@fragment fn fragment(corner: Corner) -> @location(0) vec4f {
  return textureSampleLevel(source, linear, corner.uv, 0.0);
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
  blit(encoder: GPUCommandEncoder, source: GPUBindGroup, target: GPUTexture, view: GPUTextureView): void {
    const pass = encoder.beginRenderPass({ colorAttachments: [{ view, loadOp: "clear", storeOp: "store" }] });
    // Deno gives a window's texture a sample count of 0.
    pass.setPipeline(this.#pipeline(target.format, target.sampleCount || 1));
    pass.setBindGroup(0, source);
    pass.setBindGroup(1, this.#sampler);
    pass.draw(3);
    pass.end();
  }

  updateMipmaps(encoder: GPUCommandEncoder, { gpu, levels }: Texture): void {
    for (let i = 1; i < levels.length; i++) this.blit(encoder, this.#textures.bind(levels[i - 1]), gpu, levels[i]);
  }

  #pipeline(format: GPUTextureFormat, count: number): GPURenderPipeline {
    const key = `${format} ${count}`;
    let pipeline = this.#pipelines.get(key);
    if (!pipeline) {
      const module = this.#device.createShaderModule({ label: "blit", code: SHADER });
      pipeline = this.#device.createRenderPipeline({
        layout: this.#layout,
        vertex: { module },
        fragment: { module, targets: [{ format }] },
        multisample: { count },
      });
      this.#pipelines.set(key, pipeline);
    }
    return pipeline;
  }
}
