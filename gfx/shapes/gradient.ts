import { checkFinite, checkPoint, checkPositive } from "../../core/check.ts";
import { Matrix } from "../../core/math/matrix.ts";
import type { Point } from "../../core/types.ts";
import type { Batch } from "../batch/batch.ts";
import type { GradientStop } from "../batch/paints.ts";
import { premultipliedChannels } from "../batch/tint.ts";
import { checkColor, type Color } from "../color.ts";
import { Mode } from "../gpu/layout.ts";
import { PAINT_TAG } from "../internal.ts";

/** Colours spread evenly, or each with its offset from 0 to 1. Two at one offset make a hard edge. */
export type GradientStops = readonly Color[] | readonly (readonly [offset: number, color: Color])[];

/**
 * A paint that fades between colours, in the current coordinates. It holds no GPU memory, so one can be made each
 * frame. Colours mix premultiplied, as in CSS: a fade to transparent does not pass through grey.
 *
 * ```ts
 * import { Color, Game, Gradient, Path } from "@leveret/engine";
 *
 * using game = await Game.create({ headless: true });
 * const dusk = Gradient.linear({ x: 0, y: 0 }, { x: 0, y: 600 }, [Color.parse("navy"), Color.parse("orange")]);
 * game.graphics.fill(Path.rectangle(0, 0, 800, 600), dusk);
 * ```
 */
export class Gradient {
  readonly #mode: number;
  /** From the gradient's own space, where it runs from 0 to 1, to the current coordinates. */
  readonly #space: Matrix;
  readonly #stops: GradientStop[];

  private constructor(mode: number, space: Matrix, stops: GradientStops) {
    if (!(stops?.length > 0)) throw new RangeError("A gradient needs an array of at least one colour");
    this.#mode = mode;
    this.#space = space;
    this.#stops = stops.map((stop, i) => {
      const [offset, color] = Array.isArray(stop) ? stop : [i / (stops.length - 1 || 1), stop];
      return {
        color: premultipliedChannels(checkColor("A gradient's colour", color)),
        offset: checkFinite("A gradient's offset", offset),
      };
    }).sort((one, other) => one.offset - other.offset);
  }

  /** Changes along the line from one point to the other. */
  static linear(from: Point, to: Point, stops: GradientStops): Gradient {
    const dx = checkPoint("The gradient's end", to).x - checkPoint("The gradient's start", from).x;
    const dy = to.y - from.y;
    checkPositive("The gradient's length", Math.hypot(dx, dy));
    return new Gradient(Mode.linearGradient, new Matrix(dx, dy, -dy, dx, from.x, from.y), stops);
  }

  /** Changes from a centre outwards. */
  static radial(center: Point, radius: number, stops: GradientStops): Gradient {
    const { x, y } = checkPoint("The gradient's centre", center);
    return new Gradient(
      Mode.radialGradient,
      new Matrix(checkPositive("The gradient's radius", radius), 0, 0, radius, x, y),
      stops,
    );
  }

  /** @ignore Internal. Its paint, under the transform to pixels of the target. */
  [PAINT_TAG](batch: Batch, transform: Matrix): number {
    return batch.paints.gradient(this.#mode, transform.multiply(this.#space).invert(), this.#stops);
  }
}
