import { Lru } from "../../../core/cache/lru.ts";
import { BLEND_FACTORS } from "../blending.ts";
import { BLEND_MODES, type BlendMode } from "../frame.ts";
import type { ProgramProblem } from "../gpu.ts";
import { RECORD_WORDS, RecordField, STATIC_WORDS, StaticField } from "../layout.ts";
import { type Features, PLAIN, variantOf } from "../shader/features.ts";
import { shaderSource } from "../shader/source.ts";
import { FORMAT } from "./textures.ts";

const MAX_CUSTOM_SOURCES = 256;

function blendStateOf(blend: BlendMode): GPUBlendState {
  const { color, alpha } = BLEND_FACTORS[blend];
  return { color: { srcFactor: color[0], dstFactor: color[1] }, alpha: { srcFactor: alpha[0], dstFactor: alpha[1] } };
}

const RECORD_LAYOUT: GPUVertexBufferLayout = {
  arrayStride: RECORD_WORDS * 4,
  stepMode: "instance",
  attributes: [
    { shaderLocation: 0, offset: RecordField.centreX * 4, format: "float32x4" },
    { shaderLocation: 1, offset: RecordField.angle * 4, format: "uint32x3" },
  ],
};

const STATIC_LAYOUT: GPUVertexBufferLayout = {
  arrayStride: STATIC_WORDS * 4,
  stepMode: "instance",
  attributes: [
    { shaderLocation: 0, offset: StaticField.acrossX * 4, format: "float32x4" },
    { shaderLocation: 1, offset: StaticField.fractionX * 4, format: "float32x4" },
    { shaderLocation: 2, offset: StaticField.wholeX * 4, format: "uint32x4" },
  ],
};

/** The pipelines that draw records, each made when it is first needed. */
export class Pipelines {
  readonly #device: GPUDevice;
  readonly #layoutsFor: (pages: number) => GPUBindGroupLayout[];
  /** By source, so that shaders with the same code share theirs. */
  readonly #custom = new Lru<string, Map<number, GPURenderPipeline>>(MAX_CUSTOM_SOURCES);
  readonly #builtIn = new Map<number, GPURenderPipeline>();

  constructor(device: GPUDevice, layoutsFor: (pages: number) => GPUBindGroupLayout[]) {
    this.#device = device;
    this.#layoutsFor = layoutsFor;
  }

  get(features: Features, blend: BlendMode, samples: number): GPURenderPipeline {
    const made = this.#madeFor(features.custom);
    const variantAndBlend = variantOf(features) * BLEND_MODES.length + BLEND_MODES.indexOf(blend);
    const key = variantAndBlend * 2 + Number(samples > 1);
    if (!made.has(key)) made.set(key, this.#create(this.#compile(features), features, blend, samples));
    return made.get(key)!;
  }

  async check(source: string): Promise<ProgramProblem | undefined> {
    const features = { ...PLAIN, custom: source };
    this.#device.pushErrorScope("validation");
    const module = this.#compile(features);
    this.#create(module, features, "normal", 1);
    const error = await this.#device.popErrorScope();
    if (!error) return;

    const { messages } = await module.getCompilationInfo();
    const message = messages.find(({ type }) => type === "error");
    return { text: message?.message ?? error.message, line: message?.lineNum ?? 0 };
  }

  #madeFor(custom: string | undefined): Map<number, GPURenderPipeline> {
    if (custom === undefined) return this.#builtIn;
    return this.#custom.get(custom) ?? this.#custom.set(custom, new Map());
  }

  #compile(features: Features): GPUShaderModule {
    return this.#device.createShaderModule({ code: shaderSource(features) });
  }

  #create(module: GPUShaderModule, features: Features, blend: BlendMode, samples: number): GPURenderPipeline {
    return this.#device.createRenderPipeline({
      label: blend,
      layout: this.#device.createPipelineLayout({ bindGroupLayouts: this.#layoutsFor(features.pages) }),
      vertex: { module, entryPoint: "lv_vertex", buffers: [features.static ? STATIC_LAYOUT : RECORD_LAYOUT] },
      primitive: { topology: "triangle-strip" },
      fragment: { module, entryPoint: "lv_fragment", targets: [{ format: FORMAT, blend: blendStateOf(blend) }] },
      multisample: { count: samples },
    });
  }
}
