import type { Graphics } from "../graphics.ts";
import type { Image } from "../image/image.ts";
import type { Effect } from "../types.ts";
import { colorMatrixShader } from "./built_in_shaders.ts";

/** How bright red, green and blue look. */
const LUMA = [0.2126, 0.7152, 0.0722];

/**
 * Recolours pixels, as SVG's feColorMatrix does.
 *
 * ```ts
 * import { ColorMatrix, Game } from "@leveret/engine";
 *
 * using game = await Game.create({ headless: true });
 * game.effects = [ColorMatrix.saturation(0)]; // The whole frame turns grey.
 * ```
 */
export class ColorMatrix implements Effect {
  /** A row each for red, green, blue and alpha: the factors of those four, with straight alpha, and an offset. */
  values: readonly number[];
  readonly #shader = colorMatrixShader();

  /** Takes the 20 values. */
  constructor(values: readonly number[]) {
    this.values = checkValues(values);
  }

  /** 0 is grey, 1 changes nothing, and more is more colourful. */
  static saturation(amount: number): ColorMatrix {
    const row = (channel: number) => {
      const factors = LUMA.map((luma, i) => luma * (1 - amount) + (i === channel ? amount : 0));
      return [...factors, 0, 0];
    };
    return new ColorMatrix([...row(0), ...row(1), ...row(2), 0, 0, 0, 1, 0]);
  }

  /** The negative of the picture. */
  static invert(): ColorMatrix {
    return new ColorMatrix([-1, 0, 0, 0, 1, 0, -1, 0, 0, 1, 0, 0, -1, 0, 1, 0, 0, 0, 1, 0]);
  }

  /** Draws the source recoloured. */
  apply(g: Graphics, source: Image): void {
    const values = checkValues(this.values);
    const { uniforms } = this.#shader;
    uniforms.factors = values.filter((_, i) => i % 5 < 4);
    uniforms.offsets = values.filter((_, i) => i % 5 === 4);
    this.#shader.apply(g, source);
  }
}

function checkValues(values: readonly number[]): readonly number[] {
  if (values.length === 20) return values;
  throw new RangeError(`A colour matrix needs 4 rows of 5 numbers, but has ${values.length} numbers`);
}
