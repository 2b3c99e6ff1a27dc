import { type Draw, type Frame, MAX_UNIFORM_BYTES, type Numbers, UNIFORM_ALIGNMENT } from "../frame.ts";
import { TABLE_WIDTH } from "../layout.ts";
import { DrawConstants } from "../shader/draw_constants.ts";
import { DRAW_FLOATS } from "../shader/source.ts";
import { staticBytesOf } from "../static_buffers.ts";
import { maxTextureSideOf } from "./device.ts";

const TEXEL_FLOATS = 4;
const TEXEL_BYTES = 16;
const ROW_FLOATS = TABLE_WIDTH * TEXEL_FLOATS;

/** The GPU's copy of a frame's arrays. Its buffers and tables grow with them. */
export class FrameBuffers {
  /** The layout of group 0: a draw call's constants, the sampler and the two tables. */
  readonly layout: GPUBindGroupLayout;
  /** The layout of group 3: a program's uniforms. */
  readonly uniformLayout: GPUBindGroupLayout;
  readonly #device: GPUDevice;
  readonly #sampler: GPUSampler;
  readonly #constants = new DrawConstants();
  #recordBuffer: GPUBuffer | undefined;
  #constantBuffer: GPUBuffer | undefined;
  #uniformBuffer: GPUBuffer | undefined;
  #paintTable: GPUTexture | undefined;
  #vertexTable: GPUTexture | undefined;
  /** Undefined once something that they bind has been replaced. */
  #bindings: { frame: GPUBindGroup; uniforms: GPUBindGroup } | undefined;

  constructor(device: GPUDevice) {
    const { VERTEX, FRAGMENT } = GPUShaderStage;
    const table: GPUTextureBindingLayout = { sampleType: "unfilterable-float" };
    this.#device = device;
    // The shader blends levels by itself.
    this.#sampler = device.createSampler({ magFilter: "linear", minFilter: "linear", mipmapFilter: "nearest" });
    this.layout = device.createBindGroupLayout({
      entries: [
        { binding: 0, visibility: VERTEX | FRAGMENT, buffer: { hasDynamicOffset: true } },
        { binding: 1, visibility: FRAGMENT, sampler: {} },
        { binding: 2, visibility: VERTEX | FRAGMENT, texture: table },
        { binding: 3, visibility: VERTEX, texture: table },
      ],
    });
    this.uniformLayout = device.createBindGroupLayout({
      entries: [{ binding: 0, visibility: FRAGMENT, buffer: { hasDynamicOffset: true } }],
    });
  }

  get bytes(): number {
    let bytes = 0;
    for (const buffer of [this.#recordBuffer, this.#constantBuffer, this.#uniformBuffer]) bytes += buffer?.size ?? 0;
    for (const table of [this.#paintTable, this.#vertexTable]) {
      bytes += (table?.height ?? 0) * TABLE_WIDTH * TEXEL_BYTES;
    }
    return bytes;
  }

  get records(): GPUBuffer {
    return this.#recordBuffer!;
  }

  upload(frame: Frame): void {
    const { VERTEX, UNIFORM } = GPUBufferUsage;
    this.#constants.collect(frame.passes);
    this.#recordBuffer = this.#fillBuffer(this.#recordBuffer, frame.records, VERTEX);
    this.#constantBuffer = this.#fillBuffer(this.#constantBuffer, this.#constants, UNIFORM);
    this.#uniformBuffer = this.#fillBuffer(this.#uniformBuffer, frame.uniforms, UNIFORM);
    this.#paintTable = this.#fillTable(this.#paintTable, frame.paints);
    this.#vertexTable = this.#fillTable(this.#vertexTable, frame.vertices);
    this.#bindings ??= this.#bindAll();
  }

  /** `previous` is the draw call before this one in its pass. */
  bind(commands: GPURenderPassEncoder, draw: Draw, previous: Draw | undefined): void {
    const { frame, uniforms } = this.#bindings!;
    const block = this.#constants.blockOf(draw);
    if (block !== undefined) commands.setBindGroup(0, frame, [block * UNIFORM_ALIGNMENT]);
    if (draw.uniforms !== previous?.uniforms) commands.setBindGroup(3, uniforms, [draw.uniforms]);
  }

  #fillBuffer(old: GPUBuffer | undefined, { floats, length }: Numbers, usage: number): GPUBuffer {
    let buffer = old;
    if (buffer?.size !== floats.byteLength) {
      old?.destroy();
      buffer = this.#device.createBuffer({
        label: "frame",
        size: floats.byteLength,
        usage: usage | GPUBufferUsage.COPY_DST,
      });
      this.#bindings = undefined;
    }
    if (length > 0) this.#device.queue.writeBuffer(buffer, 0, floats.subarray(0, length));
    return buffer;
  }

  #fillTable(old: GPUTexture | undefined, { floats, length }: Numbers): GPUTexture {
    let table = old;
    const capacity = Math.min(floats.length / ROW_FLOATS, maxTextureSideOf(this.#device));
    if (table?.height !== capacity) {
      old?.destroy();
      const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
      table = this.#device.createTexture({
        label: "table",
        size: [TABLE_WIDTH, capacity],
        format: "rgba32float",
        usage,
      });
      this.#bindings = undefined;
    }
    if (length === 0) return table;

    const rows = Math.ceil(length / ROW_FLOATS);
    const width = rows > 1 ? TABLE_WIDTH : length / TEXEL_FLOATS;
    const data = floats.subarray(0, rows * width * TEXEL_FLOATS);
    this.#device.queue.writeTexture({ texture: table }, data, { bytesPerRow: width * TEXEL_BYTES }, [width, rows]);
    return table;
  }

  #bindAll(): { frame: GPUBindGroup; uniforms: GPUBindGroup } {
    const bind = (layout: GPUBindGroupLayout, resources: GPUBindingResource[]) =>
      this.#device.createBindGroup({ layout, entries: resources.map((resource, binding) => ({ binding, resource })) });
    return {
      frame: bind(this.layout, [
        { buffer: this.#constantBuffer!, size: DRAW_FLOATS * 4 },
        this.#sampler,
        this.#paintTable!.createView(),
        this.#vertexTable!.createView(),
      ]),
      uniforms: bind(this.uniformLayout, [{ buffer: this.#uniformBuffer!, size: MAX_UNIFORM_BYTES }]),
    };
  }
}

/** A buffer that holds static records. */
export function uploadStatic(device: GPUDevice, words: Int32Array<ArrayBuffer>): GPUBuffer {
  const buffer = device.createBuffer({
    label: "static layer",
    size: staticBytesOf(words),
    usage: GPUBufferUsage.VERTEX | GPUBufferUsage.COPY_DST,
  });
  device.queue.writeBuffer(buffer, 0, words);
  return buffer;
}
