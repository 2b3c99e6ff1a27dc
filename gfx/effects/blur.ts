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

/** A wider blur is done on a picture of half the size, so that its cost does not grow with the radius. */
const MAX_SIGMA = 3;

/** A Gaussian blur. */
export class Blur implements Effect {
  /** @ignore Internal. */
  static readonly [RANGES]: Ranges = { radius: "notNegative" };

  /** The standard deviation in units of the scene, as in CSS's `blur()`. */
  radius: number;
  readonly #shader = new Shader(GAUSSIAN, { sigma: 0, axis: [1, 0] });

  /** The default radius is 4. */
  constructor(radius = 4) {
    this.radius = radius;
  }

  /** Draws the source blurred. */
  apply(g: Graphics, source: Image): void {
    const radius = checkNotNegative("A blur's radius", this.radius), shader = this.#shader;
    let image = source;
    const redraw = (pixels = pixelsOf(image), effect?: Effect) => {
      const from = image;
      image = paintScratch(g, pixels, source, () => effect ? effect.apply(g, from) : from.render(g));
    };
    while (radius * image.textureWidth / source.width > MAX_SIGMA && image.textureWidth > 1) {
      redraw({ width: Math.ceil(image.textureWidth / 2), height: Math.ceil(image.textureHeight / 2) });
    }
    for (
      const [axis, scale] of [[[1, 0], image.textureWidth / source.width], [
        [0, 1],
        image.textureHeight / source.height,
      ]] as const
    ) {
      Object.assign(shader.uniforms, { axis, sigma: Math.min(radius * scale, 4 * MAX_SIGMA) });
      redraw(undefined, shader);
    }
    image.render(g);
  }
}
