import { PAINT_FLOATS } from "./paint.ts";
import { MAX_UNIFORM_BYTES } from "./program.ts";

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
  /** The values of shaders' uniforms, and the floats of them in use. */
  uniforms: Float32Array<ArrayBuffer> = new Float32Array(1024);
  uniformCount = 0;
  #lastUniforms = 0;

  /** Appends quads for the caller to fill in, and returns the index of their first word. */
  addQuads(count: number): number {
    const start = this.quadCount * QUAD_WORDS;
    this.quadCount += count;
    if (this.quadCount * QUAD_WORDS > this.floats.length) this.#growQuads();
    return start;
  }

  /** Appends a paint for the caller to fill in, and returns its row. */
  addPaint(): number {
    if ((this.paintCount + 1) * PAINT_FLOATS > this.paints.length) this.paints = doubled(this.paints);
    return this.paintCount++;
  }

  /** Appends uniforms unless they equal the last ones, and returns their offset in bytes. */
  addUniforms(values: Float32Array): number {
    const last = this.#lastUniforms;
    if (last + values.length <= this.uniformCount && values.every((value, i) => value === this.uniforms[last + i])) {
      return last * 4;
    }
    // Offsets must be multiples of 256 bytes, and the largest possible uniforms must fit after each.
    const start = this.#lastUniforms = Math.ceil(this.uniformCount / 64) * 64;
    if (start + MAX_UNIFORM_BYTES / 4 > this.uniforms.length) this.uniforms = doubled(this.uniforms);
    this.uniforms.set(values, start);
    this.uniformCount = start + values.length;
    return start * 4;
  }

  reset(): void {
    this.quadCount =
      this.paintCount =
      this.uniformCount =
      this.#lastUniforms =
        0;
  }

  #growQuads(): void {
    const old = this.words;
    this.words = new Int32Array(Math.ceil(this.quadCount * 1.5) * QUAD_WORDS);
    this.words.set(old);
    this.floats = new Float32Array(this.words.buffer);
  }
}

function doubled(old: Float32Array): Float32Array<ArrayBuffer> {
  const array = new Float32Array(old.length * 2);
  array.set(old);
  return array;
}
