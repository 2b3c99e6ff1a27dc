import { checkNotNegative } from "../../core/check.ts";
import { RANGES, type Ranges } from "../../core/ranges.ts";
import type { Graphics } from "../graphics.ts";
import type { Image } from "../image/image.ts";
import type { Effect } from "../types.ts";
import { paintScratch, pixelsOf } from "./scratch.ts";
import { Shader } from "./shader.ts";

const GAUSSIAN = /* wgsl */ `
fn shade(pixel: Pixel) -> vec4f {
  var sum = sample(pixel.uv);
  var total = 1.0;
  for (var i = 1.0; i <= ceil(uniforms.sigma * 3.0); i += 1.0) {
    let weight = exp(-i * i / (2.0 * uniforms.sigma * uniforms.sigma));
    let offset = uniforms.axis * i / pixel.size;
    sum += (sample(pixel.uv + offset) + sample(pixel.uv - offset)) * weight;
    total += 2.0 * weight;
  }
  return sum / total;
}`;

// Each pixel is the mean of just two by two texels, and an odd side repeats its edge. Squeezing such a side to fit would
// share a thin line out unevenly, and its glow would pulse as it moves.
const HALVE = /* wgsl */ `
fn shade(pixel: Pixel) -> vec4f {
  return sample(pixel.position * 2.0 / pixel.size);
}`;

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
  readonly #shader = new Shader(GAUSSIAN, { sigma: 0, axis: [1, 0] });
  readonly #halve = new Shader(HALVE, {});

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
