import { PAINT_FLOATS } from "./paint.ts";
import { MAX_UNIFORM_BYTES } from "./program.ts";
import { QUAD_WORDS, type VertexStream } from "./vertex_stream.ts";

/** The GPU's copy of the vertex stream. Its buffers grow with the stream's arrays. */
export class StreamBuffers {
  /** The layout of the bind group that holds the paints and the sampler. */
  readonly layout: GPUBindGroupLayout;
  readonly uniformLayout: GPUBindGroupLayout;
  readonly #device: GPUDevice;
  readonly #sampler: GPUSampler;
  #vertices: GPUBuffer | undefined;
  #indices: GPUBuffer | undefined;
  #paints: GPUBuffer | undefined;
  #uniforms: GPUBuffer | undefined;
  #binding: GPUBindGroup | undefined;
  #uniformBinding: GPUBindGroup | undefined;

  constructor(device: GPUDevice) {
    this.#device = device;
    this.#sampler = device.createSampler({ magFilter: "linear", minFilter: "linear", mipmapFilter: "linear" });
    this.layout = device.createBindGroupLayout({
      entries: [
        {
          binding: 0,
          visibility: GPUShaderStage.VERTEX | GPUShaderStage.FRAGMENT,
          buffer: { type: "read-only-storage" },
        },
        { binding: 1, visibility: GPUShaderStage.FRAGMENT, sampler: {} },
      ],
    });
    this.uniformLayout = device.createBindGroupLayout({
      entries: [{ binding: 0, visibility: GPUShaderStage.FRAGMENT, buffer: { hasDynamicOffset: true } }],
    });
  }

  get bytes(): number {
    return [this.#vertices, this.#indices, this.#paints, this.#uniforms].reduce(
      (sum, buffer) => sum + (buffer?.size ?? 0),
      0,
    );
  }

  upload({ floats, quadCount, paints, paintCount, uniforms, uniformCount }: VertexStream): void {
    const { queue } = this.#device;
    if (this.#vertices?.size !== floats.byteLength) {
      const indices = quadIndices(floats.length / QUAD_WORDS);
      this.#vertices = this.#replace(this.#vertices, floats.byteLength, GPUBufferUsage.VERTEX);
      this.#indices = this.#replace(this.#indices, indices.byteLength, GPUBufferUsage.INDEX);
      queue.writeBuffer(this.#indices, 0, indices);
    }
    if (this.#paints?.size !== paints.byteLength) {
      const buffer = this.#paints = this.#replace(this.#paints, paints.byteLength, GPUBufferUsage.STORAGE);
      const entries = [{ binding: 0, resource: { buffer } }, { binding: 1, resource: this.#sampler }];
      this.#binding = this.#device.createBindGroup({ layout: this.layout, entries });
    }
    if (this.#uniforms?.size !== uniforms.byteLength) {
      const buffer = this.#uniforms = this.#replace(this.#uniforms, uniforms.byteLength, GPUBufferUsage.UNIFORM);
      const entries = [{ binding: 0, resource: { buffer, size: MAX_UNIFORM_BYTES } }];
      this.#uniformBinding = this.#device.createBindGroup({ layout: this.uniformLayout, entries });
    }
    if (paintCount === 0) return;
    if (uniformCount > 0) queue.writeBuffer(this.#uniforms, 0, uniforms.subarray(0, uniformCount));
    if (quadCount > 0) queue.writeBuffer(this.#vertices, 0, floats.subarray(0, quadCount * QUAD_WORDS));
    queue.writeBuffer(this.#paints, 0, paints.subarray(0, paintCount * PAINT_FLOATS));
  }

  bind(pass: GPURenderPassEncoder): void {
    pass.setVertexBuffer(0, this.#vertices!);
    pass.setIndexBuffer(this.#indices!, "uint32");
    pass.setBindGroup(0, this.#binding!);
  }

  bindUniforms(pass: GPURenderPassEncoder, offset: number): void {
    pass.setBindGroup(3, this.#uniformBinding!, [offset]);
  }

  #replace(old: GPUBuffer | undefined, size: number, usage: number): GPUBuffer {
    old?.destroy();
    return this.#device.createBuffer({ label: "stream", size, usage: usage | GPUBufferUsage.COPY_DST });
  }
}

/** Everything in the stream is a quad, so the indices never change. */
export function quadIndices(quads: number): Uint32Array<ArrayBuffer> {
  const pattern = [0, 1, 2, 2, 1, 3];
  const indices = new Uint32Array(quads * 6);
  for (let quad = 0; quad < quads; quad++) {
    for (let i = 0; i < 6; i++) indices[quad * 6 + i] = quad * 4 + pattern[i];
  }
  return indices;
}
