import type { StaticRecords } from "./frame.ts";

/** Buffers that have not been drawn for this many submits are freed, and uploaded again if they are needed. */
const MAX_IDLE = 240;
const PAGE_BYTES = 4096;

/** What a buffer really takes: drivers hand memory out in pages. */
export function staticBytesOf(words: Int32Array): number {
  return Math.ceil(words.byteLength / PAGE_BYTES) * PAGE_BYTES;
}

/** The GPU's copies of static records. */
export class StaticBuffers<B extends { readonly size: number }> {
  readonly #upload: (words: Int32Array<ArrayBuffer>) => B;
  readonly #destroy: (buffer: B) => void;
  readonly #uploaded = new Map<StaticRecords, { buffer: B; idle: number }>();

  constructor(upload: (words: Int32Array<ArrayBuffer>) => B, destroy: (buffer: B) => void) {
    this.#upload = upload;
    this.#destroy = destroy;
  }

  get bytes(): number {
    let bytes = 0;
    for (const { buffer } of this.#uploaded.values()) bytes += buffer.size;
    return bytes;
  }

  bufferOf(records: StaticRecords): B {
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
      this.#destroy(entry.buffer);
      this.#uploaded.delete(records);
    }
  }

  clear(): void {
    for (const { buffer } of this.#uploaded.values()) this.#destroy(buffer);
    this.#uploaded.clear();
  }
}
