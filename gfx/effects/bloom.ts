import { RANGES, type Ranges } from "../../core/ranges.ts";
import type { Graphics } from "../graphics.ts";
import type { Image } from "../image/image.ts";
import type { Effect } from "../types.ts";
import { Blur } from "./blur.ts";
import { amplifyingShader, brightPartsShader } from "./built_in_shaders.ts";
import { paintScratch, pixelsOf } from "./scratch.ts";

/**
 * Makes bright things glow.
 *
 * ```ts
 * import { Bloom, DefaultLayer, World } from "@leveret/engine";
 *
 * const world = new World();
 * const glow = new Bloom({ threshold: 0.8, radius: 12 });
 * world.layers.add(new DefaultLayer("lasers", { effects: [glow] }));
 * ```
 */
export class Bloom implements Effect {
  /** @ignore Internal. */
  static readonly [RANGES]: Ranges = { threshold: "fraction", radius: "notNegative", strength: "notNegative" };

  /** How bright a pixel's brightest channel must be to glow, from 0 to 1. The default is 0.6. */
  threshold: number;
  /** The glow's spread, as for a Blur. The default is 8. */
  radius: number;
  /** Multiplies the glow. The default is 1. */
  strength: number;
  readonly #bright = brightPartsShader();
  readonly #amplify = amplifyingShader();
  readonly #blur = new Blur();

  /** Takes any of its three settings. */
  constructor(options: Partial<Pick<Bloom, "threshold" | "radius" | "strength">> = {}) {
    this.threshold = options.threshold ?? 0.6;
    this.radius = options.radius ?? 8;
    this.strength = options.strength ?? 1;
  }

  /** Draws the source, and adds its glow. */
  apply(g: Graphics, source: Image): void {
    this.#bright.uniforms.threshold = this.threshold;
    this.#amplify.uniforms.strength = this.strength;
    this.#blur.radius = this.radius;
    const bright = paintScratch(g, pixelsOf(source), source, () => this.#bright.apply(g, source));
    source.render(g);
    g.blend = "add";
    g.shader = this.#amplify;
    this.#blur.apply(g, bright);
  }
}
