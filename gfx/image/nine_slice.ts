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

/** A panel of any size from a small picture: its corners keep their size, and its sides and middle stretch. */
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
    if (!(Math.min(left, top, right, bottom) >= 0 && left + right < image.width && top + bottom < image.height)) {
      throw new RangeError(
        `A border of ${
          [left, top, right, bottom].join(", ")
        } leaves no middle in ${image.width}×${image.height} pixels`,
      );
    }
    this.width = width;
    this.height = height;
    this.#border = { left, top, right, bottom };
    const xs = cuts(image.width, left, right).map((x) => whole.x + x * whole.width / image.width);
    const ys = cuts(image.height, top, bottom).map((y) => whole.y + y * whole.height / image.height);
    for (let i = 0; i < 9; i++) {
      const column = i % 3;
      const row = Math.floor(i / 3);
      const w = xs[column + 1] - xs[column];
      const h = ys[row + 1] - ys[row];
      this.#patches.push(w > 0 && h > 0 ? new Patch(whole.bitmap, xs[column], ys[row], w, h) : null);
    }
  }

  /** Draws it centred on the origin. */
  render(g: Graphics): void {
    const { left, top, right, bottom } = this.#border;
    const { width, height } = this;
    const xs = cuts(checkNotNegative("A nine-slice's width", width), left, right);
    const ys = cuts(checkNotNegative("A nine-slice's height", height), top, bottom);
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

function cuts(length: number, before: number, after: number): number[] {
  const fit = Math.min(1, length / (before + after)) || 0;
  return [0, before * fit, length - after * fit, length];
}
