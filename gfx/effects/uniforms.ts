import { show } from "../../core/check.ts";
import type { Point } from "../../core/types.ts";
import { premultipliedChannels } from "../batch/tint.ts";
import { Color } from "../color.ts";
import { MAX_UNIFORM_BYTES } from "../gpu/frame.ts";

/**
 * A number is an `f32`, a point a `vec2f` and a Color a premultiplied `vec4f`. An array of 2, 3 or 4 numbers is a
 * vector, and one of 16 a `mat4x4f`, column by column.
 */
export type Uniform = number | Point | Color | readonly number[];

/** By the number of floats. The alignment is in floats too. */
const TYPES: Readonly<Record<number, { name: string; align: number }>> = {
  1: { name: "f32", align: 1 },
  2: { name: "vec2f", align: 2 },
  3: { name: "vec3f", align: 4 },
  4: { name: "vec4f", align: 4 },
  16: { name: "mat4x4f", align: 4 },
};

/** The WGSL struct for a set of uniforms, whose types are those of their first values. */
export class UniformLayout {
  readonly declaration: string;
  readonly #fields: { name: string; offset: number; count: number }[] = [];
  readonly #floats: Float32Array;

  constructor(values: Readonly<Record<string, Uniform>>) {
    let end = 0;
    for (const [name, value] of Object.entries(values)) {
      if (!/^[a-z]\w*$/i.test(name)) {
        throw new RangeError(`A uniform cannot be called ${show(name)}; use letters, digits and "_"`);
      }
      const count = numbersOf(value).length;
      if (!TYPES[count]) {
        throw new TypeError(
          `The uniform "${name}" must be a number, a point, a Color or 2, 3, 4 or 16 numbers, but is ${show(value)}`,
        );
      }
      const offset = Math.ceil(end / TYPES[count].align) * TYPES[count].align;
      this.#fields.push({ name, offset, count });
      end = offset + count;
    }
    if (end * 4 > MAX_UNIFORM_BYTES) {
      throw new RangeError(`A shader's uniforms may take ${MAX_UNIFORM_BYTES} bytes, but take ${end * 4}`);
    }
    this.#floats = new Float32Array(end);
    const members = this.#fields.map(({ name, count }) => `${name}: ${TYPES[count].name}`).join(", ");
    this.declaration = members &&
      `struct lv_Uniforms { ${members} }\n@group(3) @binding(0) var<uniform> uniforms: lv_Uniforms;`;
  }

  /** The result is overwritten by the next call. */
  encode(values: Readonly<Record<string, Uniform>>): Float32Array {
    for (const { name, offset, count } of this.#fields) {
      const numbers = numbersOf(values[name]);
      if (numbers.length !== count || !numbers.every(Number.isFinite)) {
        const found = numbers.join(", ") || show(values[name]);
        throw new TypeError(`The uniform "${name}" must stay a finite ${TYPES[count].name}, but is ${found}`);
      }
      this.#floats.set(numbers, offset);
    }
    return this.#floats;
  }
}

function numbersOf(value: Uniform): readonly number[] {
  if (typeof value === "number") return [value];
  if (value instanceof Color) return premultipliedChannels(value);
  if (Array.isArray(value)) return value.length > 1 ? value : [];
  return typeof (value as Point)?.x === "number" ? [(value as Point).x, (value as Point).y] : [];
}
