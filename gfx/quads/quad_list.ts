import { checkInteger } from "../../core/check.ts";
import { PACKED, PACKED_WHITE } from "../batch/tint.ts";
import { checkColor, type Color } from "../color.ts";

/** A colour as one number, for the arrays of a {@linkcode QuadList} or a {@linkcode TriangleMesh}. */
export function packColor(color: Color): number {
  return checkColor("The colour to pack", color)[PACKED];
}

/**
 * The places of many copies of a skin, for `g.quads.drawMany`. Fill in the arrays and set `count`. A list of a few
 * hundred that is filled and drawn again and again is faster than one long one.
 *
 * ```ts
 * import { Game, type Graphics, Image, QuadList } from "@leveret/engine";
 *
 * using game = await Game.create({ headless: true });
 * using star = new Image("star", 8, 8);
 * const stars = QuadList.create(100);
 * stars.x.set([20, 40, 60]);
 * stars.y.set([30, 10, 30]);
 * stars.count = 3;
 * game.world.add({ render: (g: Graphics) => g.quads.drawMany(star, stars) });
 * game.step();
 * ```
 */
export class QuadList {
  /** How many of the places are drawn. */
  count = 0;
  /** The most places that it holds. */
  readonly capacity: number;
  /** The x of each centre. */
  readonly x: Float64Array;
  /** The y of each centre. */
  readonly y: Float64Array;
  /** Clockwise radians, at first 0. */
  readonly rotation: Float64Array;
  /** At first 1. */
  readonly scaleX: Float64Array;
  /** At first 1. */
  readonly scaleY: Float64Array;
  /** Tints from {@linkcode packColor}, at first white. */
  readonly colors: Int32Array;

  private constructor(capacity: number) {
    this.capacity = capacity;
    this.x = new Float64Array(capacity);
    this.y = new Float64Array(capacity);
    this.rotation = new Float64Array(capacity);
    this.scaleX = new Float64Array(capacity).fill(1);
    this.scaleY = new Float64Array(capacity).fill(1);
    this.colors = new Int32Array(capacity).fill(PACKED_WHITE);
  }

  /** An empty list with room for this many. */
  static create(capacity: number): QuadList {
    return new QuadList(checkInteger("A quad list's capacity", capacity, 1, 2 ** 24));
  }
}
