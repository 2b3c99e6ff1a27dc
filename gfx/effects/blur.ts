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

// Where a side is odd, a pixel covers parts of three texels. Each counts by its area, or the glow of a thin line would
// pulse as it moves.
const HALVE = /* wgsl */ `
fn shade(pixel: Pixel) -> vec4f {
  let span = pixel.size / ceil(pixel.size / 2.0);
  let start = floor(pixel.position) * span;
  let first = floor(start + 0.0001);
  // The first two texels of each axis are blended by one sample, and the third has its own.
  let third = max(start + span - first - 2.0, vec2f(0.0));
  let pair = span - third;
  let between = first + 1.5 - (first + 1.0 - start) / pair;
  var sum = vec4f(0.0);
  for (var i = 0u; i < 4u; i++) {
    let far = vec2u(i & 1u, i >> 1u) == vec2u(1u);
    let weights = select(pair, third, far);
    sum += sample(select(between, first + 2.5, far) / pixel.size) * weights.x * weights.y;
  }
  return sum / (span.x * span.y);
}`;

/** A wider blur is done on a picture of half the size, so that its cost does not grow with the radius. */
const MAX_SIGMA = 3;

/** A Gaussian blur. */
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
    while (radius * image.textureWidth / source.width > MAX_SIGMA && image.textureWidth > 1) {
      const half = { width: Math.ceil(image.textureWidth / 2), height: Math.ceil(image.textureHeight / 2) };
      image = through(this.#halve, image, half);
    }
    const { uniforms } = this.#shader;
    const axes = [
      { axis: [1, 0], scale: image.textureWidth / source.width },
      { axis: [0, 1], scale: image.textureHeight / source.height },
    ];
    for (const { axis, scale } of axes) {
      uniforms.axis = axis;
      uniforms.sigma = Math.min(radius * scale, 4 * MAX_SIGMA);
      image = through(this.#shader, image);
    }
    image.render(g);
  }
}
