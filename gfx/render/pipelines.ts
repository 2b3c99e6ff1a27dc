import type { BlendMode } from "../types.ts";
import type { Draw } from "./pass.ts";
import { FORMAT } from "./texture.ts";
import { VERTEX_BYTES } from "./vertex_stream.ts";
import { streamShader } from "./wgsl.ts";

function blending(srcFactor: GPUBlendFactor, dstFactor: GPUBlendFactor): GPUBlendComponent {
  return { operation: "add", srcFactor, dstFactor };
}

const OVER = blending("one", "one-minus-src-alpha");

/** For premultiplied colours. */
const BLEND_STATES: Readonly<Record<BlendMode, GPUBlendState>> = {
  normal: { color: OVER, alpha: OVER },
  add: { color: blending("one", "one"), alpha: blending("one", "one") },
  multiply: { color: blending("dst", "one-minus-src-alpha"), alpha: OVER },
  screen: { color: blending("one", "one-minus-src"), alpha: OVER },
  replace: { color: blending("one", "zero"), alpha: blending("one", "zero") },
  erase: { color: blending("zero", "one-minus-src-alpha"), alpha: blending("zero", "one-minus-src-alpha") },
};

export const BLEND_MODES = Object.keys(BLEND_STATES) as readonly BlendMode[];

const VERTEX_LAYOUT: GPUVertexBufferLayout = {
  arrayStride: VERTEX_BYTES,
  attributes: [
    { shaderLocation: 0, offset: 0, format: "float32x2" },
    { shaderLocation: 1, offset: 8, format: "unorm8x4" },
    { shaderLocation: 2, offset: 12, format: "uint32" },
  ],
};

/** The pipelines that draw the vertex stream, each made when it is first needed. */
export class Pipelines {
  readonly #device: GPUDevice;
  readonly #layout: GPUPipelineLayout;
  readonly #made: GPURenderPipeline[] = [];

  constructor(device: GPUDevice, paints: GPUBindGroupLayout, texture: GPUBindGroupLayout) {
    this.#device = device;
    this.#layout = device.createPipelineLayout({ bindGroupLayouts: [paints, texture] });
  }

  get({ blend, general }: Draw, samples: number): GPURenderPipeline {
    const key = BLEND_MODES.indexOf(blend) * 4 + (general ? 2 : 0) + (samples > 1 ? 1 : 0);
    if (this.#made[key]) return this.#made[key];
    const module = this.#device.createShaderModule({ label: "stream", code: streamShader(general) });
    return this.#made[key] = this.#device.createRenderPipeline({
      label: blend,
      layout: this.#layout,
      vertex: { module, buffers: [VERTEX_LAYOUT] },
      fragment: { module, targets: [{ format: FORMAT, blend: BLEND_STATES[blend] }] },
      multisample: { count: samples },
    });
  }
}
