import { checkNotNegative } from "../../core/check.ts";
import { RANGES, type Ranges } from "../../core/ranges.ts";
import type { Graphics } from "../graphics.ts";
import type { Image } from "../image/image.ts";
import type { Effect } from "../types.ts";
import { gaussianShader, halvingShader } from "./built_in_shaders.ts";
import { paintScratch, pixelsOf } from "./scratch.ts";

/** A wider blur is done on a picture of half the size, so that its cost does not grow with the radius. */
const MAX_SIGMA = 3;

/**
 * A Gaussian blur.
 *
 * ```ts
 * import { Blur, DefaultLayer, World } from "@leveret/engine";
 *
 * const world = new World();
 * const blur = new Blur(2);
 * world.layers.add(new DefaultLayer("hills", { effects: [blur] }));
 * blur.radius = 6; // Further out of focus.
 * ```
 */
export class Blur implements Effect {
  /** @ignore Internal. */
  static readonly [RANGES]: Ranges = { radius: "notNegative" };

  /** The standard deviation in units of the scene, as in CSS's `blur()`. */
  radius: number;
  readonly #shader = gaussianShader();
  readonly #halve = halvingShader();

  /** The default radius is 4. */
  constructor(radius = 4) {
    this.radius = radius;
  }

  /** Draws the source blurred. */
  apply(g: Graphics, source: Image): void {
    const radius = checkNotNegative("A blur's radius", this.radius);
    const through = (effect: Effect, from: Image, pixels = pixelsOf(from)) =>
      paintScratch(g, pixels, source, () => effect.apply(g, from));

    let image = source;
    // The part of `image` that the source fills, in texels.
    let { width, height } = pixelsOf(source);
    while (radius * width / source.width > MAX_SIGMA && width > 1) {
      width /= 2;
      height /= 2;
      image = through(this.#halve, image, { width: Math.ceil(width), height: Math.ceil(height) });
    }
    const { uniforms } = this.#shader;
    const axes = [{ axis: [1, 0], scale: width / source.width }, { axis: [0, 1], scale: height / source.height }];
    for (const { axis, scale } of axes) {
      uniforms.axis = axis;
      uniforms.sigma = Math.min(radius * scale, 4 * MAX_SIGMA);
      image = through(this.#shader, image);
    }
    image.setDimensions(source.width * image.textureWidth / width, source.height * image.textureHeight / height);
    image.renderSubImage(g, [0, 0, width / image.textureWidth, height / image.textureHeight]);
  }
}
