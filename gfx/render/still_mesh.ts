import { checkColor } from "../color.ts";
import { PACKED } from "../internal.ts";
import type { Page } from "./atlas.ts";
import type { Patch } from "./patch.ts";
import type { Placed } from "./quads.ts";
import { quadIndices } from "./stream_buffers.ts";
import { QUAD_WORDS, VertexStream } from "./vertex_stream.ts";

/** Bits of a tag that let the shader move a quad of odd size onto whole pixels, as `drawPatch` does. */
const SNAP_X = 1 << 30, SNAP_Y = 1 << 31;

/** Buffers that have not been drawn for this many submits are freed, and uploaded again if they are needed. */
const MAX_IDLE = 240;

/**
 * Quads from one page that stay on the GPU, in their layer's coordinates. A tag counts patches and not paints: those
 * are made anew in each frame, so they are never out of date.
 */
export class StillMesh {
  readonly stream: VertexStream = new VertexStream();
  readonly patches: Map<Patch, number> = new Map();
  obsolete = false;

  constructor(readonly page: Page) {}

  add(patch: Patch, { x, y, rotation, scaleX, scaleY, color }: Placed): void {
    if (!this.patches.has(patch)) this.patches.set(patch, this.patches.size);
    const upright = rotation === 0, cos = Math.cos(rotation), sin = Math.sin(rotation);
    const tag = this.patches.get(patch)! << 2 |
      (upright && Math.abs(patch.halfWidth * scaleX) === patch.snapX ? SNAP_X : 0) |
      (upright && Math.abs(patch.halfHeight * scaleY) === patch.snapY ? SNAP_Y : 0);
    const { stream } = this, tint = checkColor("A sprite's color", color)[PACKED];
    for (let corner = 0, i = stream.addQuads(1); corner < 4; corner++, i += 4) {
      const u = (patch.offsetX + (corner & 1 ? patch.halfWidth : -patch.halfWidth)) * scaleX;
      const v = (patch.offsetY + (corner & 2 ? patch.halfHeight : -patch.halfHeight)) * scaleY;
      stream.floats[i] = x + u * cos - v * sin;
      stream.floats[i + 1] = y + u * sin + v * cos;
      stream.words[i + 2] = tint;
      stream.words[i + 3] = tag | corner;
    }
  }
}

/** The GPU's copies of still meshes. */
export class StillBuffers {
  readonly #uploaded = new Map<StillMesh, { vertices: GPUBuffer; indices: GPUBuffer; idle: number }>();

  constructor(readonly device: GPUDevice) {}

  get bytes(): number {
    return this.#uploaded.values().reduce((sum, { vertices, indices }) => sum + vertices.size + indices.size, 0);
  }

  bind(pass: GPURenderPassEncoder, mesh: StillMesh): void {
    const { floats, quadCount } = mesh.stream;
    const buffers = this.#uploaded.get(mesh) ?? {
      vertices: this.#upload(floats.subarray(0, quadCount * QUAD_WORDS), GPUBufferUsage.VERTEX),
      indices: this.#upload(quadIndices(quadCount), GPUBufferUsage.INDEX),
      idle: 0,
    };
    buffers.idle = 0;
    this.#uploaded.set(mesh, buffers);
    pass.setVertexBuffer(0, buffers.vertices);
    pass.setIndexBuffer(buffers.indices, "uint32");
  }

  /** Call after each submit. */
  trim(): void {
    for (const [mesh, buffers] of this.#uploaded) {
      if (!mesh.obsolete && ++buffers.idle < MAX_IDLE) continue;
      buffers.vertices.destroy();
      buffers.indices.destroy();
      this.#uploaded.delete(mesh);
    }
  }

  #upload(data: Float32Array<ArrayBuffer> | Uint32Array<ArrayBuffer>, usage: number): GPUBuffer {
    const buffer = this.device.createBuffer({
      label: "static layer",
      size: data.byteLength,
      usage: usage | GPUBufferUsage.COPY_DST,
    });
    this.device.queue.writeBuffer(buffer, 0, data);
    return buffer;
  }
}
