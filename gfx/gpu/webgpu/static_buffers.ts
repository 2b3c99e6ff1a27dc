import type { StaticRecords } from "../frame.ts";

/** Buffers that have not been drawn for this many submits are freed, and uploaded again if they are needed. */
const MAX_IDLE = 240;
/** Drivers hand memory out in pages, so this is what a buffer really takes. */
const PAGE_BYTES = 4096;

/** The GPU's copies of static records. */
export class StaticBuffers {
  readonly #device: GPUDevice;
  readonly #uploaded = new Map<StaticRecords, { buffer: GPUBuffer; idle: number }>();

  constructor(device: GPUDevice) {
    this.#device = device;
  }

  get bytes(): number {
    return this.#uploaded.values().reduce((sum, { buffer }) => sum + buffer.size, 0);
  }

  bufferOf(records: StaticRecords): GPUBuffer {
    const entry = this.#uploaded.get(records) ?? { buffer: this.#upload(records.words), idle: 0 };
    entry.idle = 0;
    this.#uploaded.set(records, entry);
    return entry.buffer;
  }

  /** Call after each submit. */
  trim(): void {
    for (const [records, entry] of this.#uploaded) {
      entry.idle++;
      if (!records.obsolete && entry.idle < MAX_IDLE) continue;
      entry.buffer.destroy();
      this.#uploaded.delete(records);
    }
  }

  #upload(words: Int32Array<ArrayBuffer>): GPUBuffer {
    const buffer = this.#device.createBuffer({
      label: "static layer",
      size: Math.ceil(words.byteLength / PAGE_BYTES) * PAGE_BYTES,
      usage: GPUBufferUsage.VERTEX | GPUBufferUsage.COPY_DST,
    });
    this.#device.queue.writeBuffer(buffer, 0, words);
    return buffer;
  }
}
