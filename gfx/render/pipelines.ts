import { Lru } from "../../core/cache/lru.ts";
import type { BlendMode } from "../types.ts";
import type { Draw } from "./pass.ts";
import type { Program } from "./program.ts";
import { FORMAT } from "./texture.ts";
import { VERTEX_BYTES } from "./vertex_stream.ts";
import { type Features, streamShader } from "./wgsl.ts";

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
  readonly #builtIn: GPURenderPipeline[] = [];
  /** By source, so that shaders with the same code share theirs. */
  readonly #custom = new Lru<string, GPURenderPipeline[]>(256);

  constructor(device: GPUDevice, bindGroupLayouts: GPUBindGroupLayout[]) {
    this.#device = device;
    this.#layout = device.createPipelineLayout({ bindGroupLayouts });
  }

  get({ blend, general, clip, program, still }: Draw, samples: number): GPURenderPipeline {
    const made = program ? this.#custom.get(program.source) ?? this.#custom.set(program.source, []) : this.#builtIn;
    const masked = clip.mask !== undefined, fenced = samples > 1 && clip.left + clip.top > 0;
    const key = BLEND_MODES.indexOf(blend) * 32 + (still ? 16 : 0) + (fenced ? 8 : 0) + (masked ? 4 : 0) +
      (general ? 2 : 0) +
      (samples > 1 ? 1 : 0);
    return made[key] ??= this.#create(
      this.#compile({ general, masked, fenced, still: still !== null, custom: program?.source }),
      blend,
      samples,
    );
  }

  /** What is wrong with a game's shader, if anything. The line is 0 if the compiler gave none. */
  async check({ source }: Program): Promise<{ text: string; line: number } | undefined> {
    this.#device.pushErrorScope("validation");
    const module = this.#compile({ general: false, masked: false, fenced: false, custom: source });
    this.#create(module, "normal", 1);
    const error = await this.#device.popErrorScope();
    if (!error) return;
    const message = (await module.getCompilationInfo()).messages.find(({ type }) => type === "error");
    return { text: message?.message ?? error.message, line: message?.lineNum ?? 0 };
  }

  #compile(features: Features): GPUShaderModule {
    return this.#device.createShaderModule({ code: streamShader(features) });
  }

  #create(module: GPUShaderModule, blend: BlendMode, count: number): GPURenderPipeline {
    return this.#device.createRenderPipeline({
      label: blend,
      layout: this.#layout,
      vertex: { module, entryPoint: "lv_vertex", buffers: [VERTEX_LAYOUT] },
      fragment: { module, entryPoint: "lv_fragment", targets: [{ format: FORMAT, blend: BLEND_STATES[blend] }] },
      multisample: { count },
    });
  }
}
