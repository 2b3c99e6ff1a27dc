import { type Draw, type Frame, MAX_UNIFORM_BYTES, type Numbers, UNIFORM_ALIGNMENT } from "../frame.ts";
import { RECORD_WORDS, RecordField, STATIC_WORDS, StaticField, TABLE_WIDTH } from "../layout.ts";
import { DrawConstants } from "../shader/draw_constants.ts";
import { DRAW_FLOATS } from "../shader/source.ts";
import { StaticBuffers, staticBytesOf } from "../static_buffers.ts";
import type { Gl, GlObject } from "./gl.ts";
import { Block } from "./programs.ts";
import { bindToUnit, Unit } from "./textures.ts";

const ROW_FLOATS = TABLE_WIDTH * 4;

interface Attribute {
  /** The word of the record that it starts at. */
  readonly field: number;
  readonly size: number;
  readonly isInteger?: boolean;
}

/** By location. */
const RECORD_ATTRIBUTES: readonly Attribute[] = [
  { field: RecordField.centreX, size: 4 },
  { field: RecordField.angle, size: 3, isInteger: true },
];
const STATIC_ATTRIBUTES: readonly Attribute[] = [
  { field: StaticField.acrossX, size: 4 },
  { field: StaticField.fractionX, size: 4 },
  { field: StaticField.wholeX, size: 4, isInteger: true },
];

/** A buffer or a table, and the bytes that it has room for. */
interface Store {
  handle: GlObject;
  size: number;
}

/** The GPU's copy of a frame's arrays, and of the static records that it draws. */
export class FrameBuffers {
  readonly #gl: Gl;
  readonly #constants = new DrawConstants();
  readonly #statics: StaticBuffers<Store>;
  readonly #recordBuffer: Store;
  readonly #constantBuffer: Store;
  readonly #uniformBuffer: Store;
  readonly #paintTable: Store = { handle: null, size: 0 };
  readonly #vertexTable: Store = { handle: null, size: 0 };
  readonly #maxRows: number;

  constructor(gl: Gl) {
    this.#gl = gl;
    this.#maxRows = gl.getParameter(gl.MAX_TEXTURE_SIZE) ?? Infinity;
    this.#recordBuffer = { handle: gl.createBuffer(), size: 0 };
    this.#constantBuffer = { handle: gl.createBuffer(), size: 0 };
    this.#uniformBuffer = { handle: gl.createBuffer(), size: 0 };
    this.#statics = new StaticBuffers((words) => this.#uploadStatic(words), ({ handle }) => gl.deleteBuffer(handle));
    for (const location of STATIC_ATTRIBUTES.keys()) gl.vertexAttribDivisor(location, 1);
  }

  get bytes(): number {
    const stores = [this.#recordBuffer, this.#constantBuffer, this.#uniformBuffer, this.#paintTable, this.#vertexTable];
    return stores.reduce((sum, { size }) => sum + size, this.#statics.bytes);
  }

  upload(frame: Frame): void {
    const { ARRAY_BUFFER, UNIFORM_BUFFER } = this.#gl;
    this.#constants.collect(frame.passes);
    this.#fillBuffer(this.#recordBuffer, frame.records, ARRAY_BUFFER);
    this.#fillBuffer(this.#constantBuffer, this.#constants, UNIFORM_BUFFER);
    this.#fillBuffer(this.#uniformBuffer, frame.uniforms, UNIFORM_BUFFER);
    this.#fillTable(this.#paintTable, frame.paints, Unit.paints);
    this.#fillTable(this.#vertexTable, frame.vertices, Unit.vertices);
  }

  /** Makes a draw call's records the instances from 0 on, since WebGL2 cannot start at another. */
  bind(draw: Draw): void {
    const gl = this.#gl;
    const block = this.#constants.blockOf(draw);
    if (block !== undefined) {
      const offset = block * UNIFORM_ALIGNMENT;
      gl.bindBufferRange(gl.UNIFORM_BUFFER, Block.draw, this.#constantBuffer.handle, offset, DRAW_FLOATS * 4);
    }
    if (draw.program) {
      gl.bindBufferRange(
        gl.UNIFORM_BUFFER,
        Block.uniforms,
        this.#uniformBuffer.handle,
        draw.uniforms,
        MAX_UNIFORM_BYTES,
      );
    }
    if (draw.static) this.#point(this.#statics.bufferOf(draw.static.records), STATIC_ATTRIBUTES, STATIC_WORDS, 0);
    else this.#point(this.#recordBuffer, RECORD_ATTRIBUTES, RECORD_WORDS, draw.first);
  }

  /** Call after a pass's draws. An attribute that stays on would refuse all drawing once its buffer is deleted. */
  unbind(): void {
    for (const location of STATIC_ATTRIBUTES.keys()) this.#gl.disableVertexAttribArray(location);
  }

  /** Call after each submit. */
  trim(): void {
    this.#statics.trim();
  }

  destroy(): void {
    const gl = this.#gl;
    for (const { handle } of [this.#recordBuffer, this.#constantBuffer, this.#uniformBuffer]) gl.deleteBuffer(handle);
    for (const { handle } of [this.#paintTable, this.#vertexTable]) gl.deleteTexture(handle);
    this.#statics.clear();
  }

  #point(buffer: Store, attributes: readonly Attribute[], words: number, first: number): void {
    const gl = this.#gl;
    const stride = words * 4;
    gl.bindBuffer(gl.ARRAY_BUFFER, buffer.handle);
    for (const [location, { field, size, isInteger }] of attributes.entries()) {
      const offset = first * stride + field * 4;
      gl.enableVertexAttribArray(location);
      if (isInteger) gl.vertexAttribIPointer(location, size, gl.UNSIGNED_INT, stride, offset);
      else gl.vertexAttribPointer(location, size, gl.FLOAT, false, stride, offset);
    }
    for (let unused = attributes.length; unused < STATIC_ATTRIBUTES.length; unused++) {
      gl.disableVertexAttribArray(unused);
    }
  }

  #fillBuffer(buffer: Store, { floats, length }: Numbers, target: number): void {
    const gl = this.#gl;
    gl.bindBuffer(target, buffer.handle);
    if (buffer.size !== floats.byteLength) gl.bufferData(target, floats.byteLength, gl.DYNAMIC_DRAW);
    buffer.size = floats.byteLength;
    if (length > 0) gl.bufferSubData(target, 0, floats, 0, length);
  }

  /** The table stays bound to its unit. */
  #fillTable(table: Store, { floats, length }: Numbers, unit: number): void {
    const gl = this.#gl;
    const { TEXTURE_2D } = gl;
    const capacity = Math.min(floats.length / ROW_FLOATS, this.#maxRows);
    const isOutgrown = table.size !== capacity * ROW_FLOATS * 4;
    if (isOutgrown) {
      gl.deleteTexture(table.handle);
      table.handle = gl.createTexture();
      table.size = capacity * ROW_FLOATS * 4;
    }
    bindToUnit(gl, unit, table.handle);
    if (isOutgrown) {
      gl.texStorage2D(TEXTURE_2D, 1, gl.RGBA32F, TABLE_WIDTH, capacity);
      // A float texture that asks to be filtered reads as black.
      gl.texParameteri(TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
      gl.texParameteri(TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    }
    if (length === 0) return;
    const rows = Math.ceil(length / ROW_FLOATS);
    const width = rows > 1 ? TABLE_WIDTH : length / 4;
    gl.texSubImage2D(TEXTURE_2D, 0, 0, 0, width, rows, gl.RGBA, gl.FLOAT, floats.subarray(0, rows * width * 4));
  }

  #uploadStatic(words: Int32Array): Store {
    const gl = this.#gl;
    const handle = gl.createBuffer();
    gl.bindBuffer(gl.ARRAY_BUFFER, handle);
    gl.bufferData(gl.ARRAY_BUFFER, words, gl.STATIC_DRAW);
    return { handle, size: staticBytesOf(words) };
  }
}
