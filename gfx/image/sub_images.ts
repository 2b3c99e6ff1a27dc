import { show } from "../../core/check.ts";
import { Patch } from "../batch/patch.ts";

/** The left, top, right and bottom of a part of an image, as fractions of its size. */
export type SubImageCoords = readonly number[];

/** An image's numbered parts. */
export class SubImages {
  readonly #whole: Patch;
  readonly #patches: (Patch | undefined)[] = [];
  readonly #keys: string[] = [];
  readonly #ids = new Map<string, number>();

  constructor(whole: Patch) {
    this.#whole = whole;
  }

  /** Identical parts share a number, and the lowest free one is used first. */
  add(coords: SubImageCoords): number {
    const patch = subPatch(this.#whole, coords);
    const key = String([patch.x, patch.y, patch.width, patch.height]);
    if (this.#ids.has(key)) return this.#ids.get(key)!;

    const hasGap = this.#ids.size !== this.#patches.length;
    const id = hasGap ? this.#patches.indexOf(undefined) : this.#patches.length;
    this.#patches[id] = patch;
    this.#keys[id] = key;
    this.#ids.set(key, id);
    return id;
  }

  /** At the image's current size. */
  get(id: number): Patch {
    const patch = this.#patches[id];
    if (patch) return scaleLike(patch, this.#whole);
    throw new RangeError(
      `Cannot draw sub-image ${show(id)} of ${this.#whole.bitmap.name}: there is none; use a number from subImage`,
    );
  }

  remove(id: number): boolean {
    if (!this.#patches[id]) return false;
    this.#patches[id] = undefined;
    return this.#ids.delete(this.#keys[id]);
  }
}

/** A part of a whole image's patch. */
export function subPatch(whole: Patch, coords: SubImageCoords): Patch {
  const { bitmap, width, height } = whole;
  bitmap.checkAlive();
  const [left, top, right, bottom] = Array.from(
    coords,
    (fraction, i) => toTexels(fraction, i % 2 === 0 ? width : height),
  );
  if (!(left >= 0 && top >= 0 && right > left && bottom > top && right <= width && bottom <= height)) {
    throw new RangeError(
      `Cannot take ${right - left}×${bottom - top} pixels at (${left}, ${top}) from ${bitmap.name}: ` +
        `the rectangle must have an area and lie within its ${width}×${height} pixels`,
    );
  }
  return scaleLike(new Patch(bitmap, left, top, right - left, bottom - top), whole);
}

/** Rounds off the error that leaves a fraction such as 1/3 just beside the whole texel that it stands for. */
function toTexels(fraction: number, length: number): number {
  const stepsPerTexel = 2 ** 20;
  return Math.round(fraction * length * stepsPerTexel) / stepsPerTexel;
}

function scaleLike(part: Patch, whole: Patch): Patch {
  part.halfWidth = part.width * whole.halfWidth / whole.width;
  part.halfHeight = part.height * whole.halfHeight / whole.height;
  return part;
}
