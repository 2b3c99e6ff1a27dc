import { MAX_UNIFORM_BYTES, type Numbers, UNIFORM_ALIGNMENT } from "../gpu/frame.ts";
import { RECORD_WORDS, TABLE_WIDTH } from "../gpu/layout.ts";

const TABLE_ROW_FLOATS = TABLE_WIDTH * 4;

/** Words that are appended for one submit, in an array that grows as needed and is used again. */
export class Stream implements Numbers {
  floats: Float32Array<ArrayBuffer>;
  /** The same memory as `floats`. */
  words: Int32Array<ArrayBuffer>;
  length = 0;
  /** The array's length is always a multiple of this. */
  readonly #granule: number;

  constructor(granule: number) {
    this.#granule = granule;
    this.floats = new Float32Array(granule);
    this.words = new Int32Array(this.floats.buffer);
  }

  static ofRecords(): Stream {
    return new Stream(1024 * RECORD_WORDS);
  }

  static ofTexels(): Stream {
    return new Stream(TABLE_ROW_FLOATS);
  }

  /** Appends words for the caller to fill in, and returns the index of the first. Read the arrays afterwards. */
  append(count: number): number {
    const start = this.length;
    this.length = start + count;
    if (start + count > this.floats.length) this.#grow();
    return start;
  }

  #grow(): void {
    const old = this.words;
    const granules = Math.ceil(this.length * 1.5 / this.#granule);
    this.words = new Int32Array(granules * this.#granule);
    this.words.set(old);
    this.floats = new Float32Array(this.words.buffer);
  }
}

/** The values of programs' uniforms. */
export class UniformStream extends Stream {
  #last = 0;

  constructor() {
    super(MAX_UNIFORM_BYTES);
  }

  /** Appends uniforms unless they equal the last ones, and returns their offset in bytes. */
  add(values: Float32Array): number {
    const last = this.length === 0 ? 0 : this.#last;
    const isSame = last + values.length <= this.length && values.every((value, i) => value === this.floats[last + i]);
    if (isSame) return last * 4;

    // The largest possible uniforms must fit after each offset.
    const alignment = UNIFORM_ALIGNMENT / 4;
    const start = Math.ceil(this.length / alignment) * alignment;
    this.append(start + MAX_UNIFORM_BYTES / 4 - this.length);
    this.floats.set(values, start);
    this.length = start + values.length;
    this.#last = start;
    return start * 4;
  }
}
