import { checkNotNegative } from "../../core/check.ts";
import { RANGES, type Ranges } from "../../core/ranges.ts";
import { appendBox, snapOddSize } from "../batch/boxes.ts";
import { Patch } from "../batch/patch.ts";
import type { Graphics } from "../graphics.ts";
import { BATCH } from "../internal.ts";
import type { Skin } from "../types.ts";
import { rectangleOf } from "./region.ts";

/** The widths of the four sides of a frame. */
export interface Insets {
  /** The left side's. */
  readonly left: number;
  /** The top side's. */
  readonly top: number;
  /** The right side's. */
  readonly right: number;
  /** The bottom side's. */
  readonly bottom: number;
}

/**
 * A panel of any size from a small picture: its corners keep their size, and its sides and middle stretch.
 *
 * ```ts
 * import { Image, NineSlice } from "@leveret/engine";
 *
 * using frame = new Image("frame", 24, 24);
 * const panel = new NineSlice(frame, 8, 200, 100);
 * panel.width = 300; // The corners stay 8 pixels wide.
 * ```
 */
export class NineSlice implements Skin {
  /** @ignore Internal. */
  static readonly [RANGES]: Ranges = { width: "notNegative", height: "notNegative" };

  /** The width to draw. If the corners do not fit, they shrink. */
  width: number;
  /** The height to draw. */
  height: number;
  readonly #border: Insets;
  /** Row by row, with null for a part of no size. */
  readonly #patches: (Patch | null)[] = [];

  /** `image` is an image or a region of one, and `border` the width of its frame. */
  constructor(image: Skin, border: number | Insets, width: number, height: number) {
    const whole = rectangleOf(image, "for a nine-slice");
    const { left, top, right, bottom } = typeof border === "number"
      ? { left: border, top: border, right: border, bottom: border }
      : border;
    const hasMiddle = left + right < image.width && top + bottom < image.height;
    if (!(Math.min(left, top, right, bottom) >= 0 && hasMiddle)) {
      const sides = [left, top, right, bottom].join(", ");
      throw new RangeError(`A border of ${sides} leaves no middle in ${image.width}×${image.height} pixels`);
    }
    this.width = width;
    this.height = height;
    this.#border = { left, top, right, bottom };

    const xs = sliceEdges(image.width, left, right).map((x) => whole.x + x * whole.width / image.width);
    const ys = sliceEdges(image.height, top, bottom).map((y) => whole.y + y * whole.height / image.height);
    for (let row = 0; row < 3; row++) {
      for (let column = 0; column < 3; column++) {
        const partWidth = xs[column + 1] - xs[column];
        const partHeight = ys[row + 1] - ys[row];
        const hasArea = partWidth > 0 && partHeight > 0;
        this.#patches.push(hasArea ? new Patch(whole.bitmap, xs[column], ys[row], partWidth, partHeight) : null);
      }
    }
  }

  /** Draws it centred on the origin. */
  render(g: Graphics): void {
    const { left, top, right, bottom } = this.#border;
    const { width, height } = this;
    const xs = sliceEdges(checkNotNegative("A nine-slice's width", width), left, right);
    const ys = sliceEdges(checkNotNegative("A nine-slice's height", height), top, bottom);
    g.push();
    snapOddSize(g[BATCH].state.now, width, height);
    g.translate(-width / 2, -height / 2);
    this.#patches.forEach((patch, i) => {
      const column = i % 3;
      const row = Math.floor(i / 3);
      if (patch) {
        const box = { left: xs[column], top: ys[row], right: xs[column + 1], bottom: ys[row + 1] };
        appendBox(g[BATCH], patch, box, g[BATCH].state.now.tint);
      }
    });
    g.pop();
  }
}

/** The edges of the three slices along one side. The outer two shrink if they do not fit. */
function sliceEdges(length: number, before: number, after: number): number[] {
  const fit = Math.min(1, length / (before + after)) || 0;
  return [0, before * fit, length - after * fit, length];
}
