import { PAINT_FLOATS } from "./paint.ts";

/** x and y in pixels of the target, the colour, and the paint's row and corner. */
export const VERTEX_BYTES = 16;
/** The 32-bit words in a quad, whose corners are top left, top right, bottom left and bottom right. */
export const QUAD_WORDS = 16;

/** The vertices and paints of one submit, in arrays that grow as needed and are used again. */
export class VertexStream {
  floats: Float32Array<ArrayBuffer> = new Float32Array(1024 * QUAD_WORDS);
  /** The same memory as `floats`. */
  words: Int32Array<ArrayBuffer> = new Int32Array(this.floats.buffer);
  quadCount = 0;
  paints: Float32Array<ArrayBuffer> = new Float32Array(256 * PAINT_FLOATS);
  paintCount = 0;

  /** Appends quads for the caller to fill in, and returns the index of their first word. */
  addQuads(count: number): number {
    const start = this.quadCount * QUAD_WORDS;
    this.quadCount += count;
    if (this.quadCount * QUAD_WORDS > this.floats.length) this.#growQuads();
    return start;
  }

  /** Appends a paint for the caller to fill in, and returns its row. */
  addPaint(): number {
    if ((this.paintCount + 1) * PAINT_FLOATS > this.paints.length) {
      const old = this.paints;
      this.paints = new Float32Array(old.length * 2);
      this.paints.set(old);
    }
    return this.paintCount++;
  }

  reset(): void {
    this.quadCount = this.paintCount = 0;
  }

  #growQuads(): void {
    const old = this.words;
    this.words = new Int32Array(Math.ceil(this.quadCount * 1.5) * QUAD_WORDS);
    this.words.set(old);
    this.floats = new Float32Array(this.words.buffer);
  }
}
